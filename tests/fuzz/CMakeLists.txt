# NAME_fuzzer.cpp is a libFuzzer target when MATCHPROOF_FUZZ is on. In any other build it is a test
# that replays inputs/NAME, which holds its seeds and whatever it has found.
function(matchproof_fuzzer name)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  matchproof_configure(${name}_fuzzer)
  target_link_libraries(${name}_fuzzer PRIVATE matchproof_support ${ARGN})
  if(MATCHPROOF_FUZZ)
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${name}_fuzzer PRIVATE replay.cpp)
    add_test(NAME fuzz_${name} COMMAND ${name}_fuzzer "${CMAKE_CURRENT_SOURCE_DIR}/inputs/${name}")
  endif()
endfunction()

matchproof_fuzzer(elm matchproof_frontend matchproof_ir_text)
matchproof_fuzzer(elm_json matchproof_project)
matchproof_fuzzer(elm_syntax matchproof_syntax)
matchproof_fuzzer(lambda_match matchproof_ir_text)
matchproof_fuzzer(sets matchproof_setconstraints)
