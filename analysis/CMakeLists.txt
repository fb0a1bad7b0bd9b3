add_subdirectory(program)
add_subdirectory(incremental)
add_subdirectory(interpreter)
add_subdirectory(witness)
add_subdirectory(values)
add_subdirectory(grammar)
add_subdirectory(flow)
add_subdirectory(proof)

matchproof_library(analysis . USES matchproof_lm
                   PRIVATE matchproof_proof matchproof_flow matchproof_values matchproof_witness)
