add_subdirectory(program)
add_subdirectory(verdict)
add_subdirectory(incremental)
add_subdirectory(interpreter)
add_subdirectory(witness)
add_subdirectory(values)
add_subdirectory(paths/grammar)
add_subdirectory(paths/flow)
add_subdirectory(paths/proof)

matchproof_library(analysis . USES matchproof_verdict
                   PRIVATE matchproof_proof matchproof_values matchproof_witness)
