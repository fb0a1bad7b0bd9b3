matchproof_unit_tests(lowering matchproof_frontend matchproof_ir_text matchproof_project)
target_sources(lowering_tests PRIVATE ../frontend/sandbox.cpp)
