matchproof_library(lower . USES matchproof_sites PRIVATE matchproof_coverage)
