matchproof_library(sites . USES matchproof_syntax PRIVATE matchproof_coverage)
