matchproof_library(program . USES matchproof_ir)
