# Tests spend far longer in the compiler than they do running.
if(CMAKE_BUILD_TYPE STREQUAL Release)
  add_compile_options(-O0)
endif()

add_library(matchproof_test_main STATIC unit/main.cpp)
matchproof_configure(matchproof_test_main)
target_link_libraries(matchproof_test_main PUBLIC doctest::doctest)

# matchproof_unit_tests(NAME target...) makes one doctest program from the current folder.
function(matchproof_unit_tests name)
  file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/*.cpp")
  add_executable(${name}_tests ${sources})
  matchproof_configure(${name}_tests)
  target_link_libraries(${name}_tests PRIVATE matchproof_test_main ${ARGN})
  target_compile_definitions(${name}_tests PRIVATE MATCHPROOF_TESTS_DIR="${PROJECT_SOURCE_DIR}/tests")
  add_test(NAME ${name} COMMAND ${name}_tests)
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

# matchproof_script_test(NAME SCRIPT [ARG...]) runs a Python script that may import harness.py.
# It shows as skipped if it exits with 77, or if unittest skipped a case and none failed.
find_package(Python3 COMPONENTS Interpreter)
function(matchproof_script_test name script)
  add_test(NAME ${name} COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77
    SKIP_REGULAR_EXPRESSION "\nOK \\(skipped=" ENVIRONMENT
    "MATCHPROOF_BUILD_DIR=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_SOURCE_DIR}/tests")
endfunction()

# Every folder with a CMakeLists.txt is a suite.
file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt unit/*/CMakeLists.txt)
foreach(suite IN LISTS suites)
  get_filename_component(folder "${suite}" DIRECTORY)
  add_subdirectory("${folder}")
endforeach()
