cmake_minimum_required(VERSION 3.20)
project(matchproof VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Proves that the impossible branches of Elm programs are never reached")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" MATCHPROOF_IS_TOP_LEVEL)
option(MATCHPROOF_CHECKER "Build the checker, and not only the set-constraint library"
       ${MATCHPROOF_IS_TOP_LEVEL})
option(MATCHPROOF_TESTS "Build the tests" ${MATCHPROOF_IS_TOP_LEVEL})
option(MATCHPROOF_WERROR "Treat warnings as errors" OFF)
option(MATCHPROOF_FUZZ "Build the fuzzers in tests/fuzz with libFuzzer, which needs clang" OFF)
set(MATCHPROOF_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")

if(MATCHPROOF_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

# Most of the compiler's time goes to the libraries' headers, which a unity build reads once.
string(COMPARE EQUAL "${CMAKE_BUILD_TYPE}" Release is_release)
option(MATCHPROOF_UNITY "Compile each target as one file" ${is_release})

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(smt)
add_subdirectory(setconstraints)

if(MATCHPROOF_CHECKER)
  add_subdirectory(support)
  add_subdirectory(frontend)
  add_subdirectory(analysis)
  add_subdirectory(driver)
  add_subdirectory(packaging)
  add_subdirectory(bench)
  if(MATCHPROOF_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()

include(cmake/TargetGraph.cmake)
