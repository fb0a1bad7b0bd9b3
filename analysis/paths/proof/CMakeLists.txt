matchproof_library(proof . USES matchproof_flow PRIVATE matchproof_setconstraints)
