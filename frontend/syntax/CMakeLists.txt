matchproof_library(syntax . USES matchproof_ir)
