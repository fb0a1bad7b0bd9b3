matchproof_script_test(witnesses-real run_witnesses.py)
set_property(TEST witnesses-real PROPERTY ENVIRONMENT "MATCHPROOF_BUILD_DIR=${PROJECT_BINARY_DIR}"
  "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests:${PROJECT_SOURCE_DIR}/tests/cases:${PROJECT_SOURCE_DIR}/tests/files")
