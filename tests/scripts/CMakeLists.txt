matchproof_script_test(scripts test_run.py)
matchproof_script_test(letters test_letters.py)
matchproof_script_test(includes test_includes.py -G "${CMAKE_GENERATOR}"
                       "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}")
