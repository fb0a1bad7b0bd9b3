matchproof_script_test(scripts test_run.py)
matchproof_script_test(letters test_letters.py)
