matchproof_library(smt . PRIVATE matchproof::z3)
target_include_directories(matchproof_smt SYSTEM PRIVATE "${Z3_INCLUDE_DIR}")
add_subdirectory(datatypes)
