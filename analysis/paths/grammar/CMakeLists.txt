matchproof_library(grammar . USES matchproof_ir)
