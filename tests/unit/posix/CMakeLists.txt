# The half of support/platform.cpp that a build on Linux leaves out.
matchproof_unit_tests(posix)
target_sources(posix_tests PRIVATE "${PROJECT_SOURCE_DIR}/support/platform.cpp")
target_compile_definitions(posix_tests PRIVATE MATCHPROOF_POSIX_ONLY)
