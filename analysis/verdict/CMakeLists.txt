matchproof_library(verdict . USES matchproof_program)
