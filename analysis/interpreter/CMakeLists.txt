matchproof_library(interpreter . USES matchproof_ir PRIVATE matchproof_program)

# JavaScript rounds after each operation, so a product and a sum may not be fused.
target_compile_options(matchproof_interpreter PRIVATE -ffp-contract=off)
