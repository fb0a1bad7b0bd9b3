matchproof_library(coverage . USES matchproof_ir)
