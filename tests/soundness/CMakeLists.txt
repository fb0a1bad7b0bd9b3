file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(soundness ${sources})
matchproof_configure(soundness)
target_link_libraries(soundness PRIVATE matchproof_analysis matchproof_generator)
target_compile_definitions(soundness PRIVATE MATCHPROOF_TESTS_DIR="${PROJECT_SOURCE_DIR}/tests")

add_test(NAME soundness_programs COMMAND soundness programs 0 1000)
add_test(NAME soundness_mutants COMMAND soundness mutants 0 400)
