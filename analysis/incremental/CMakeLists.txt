matchproof_library(incremental . USES matchproof_analysis matchproof_ir)
