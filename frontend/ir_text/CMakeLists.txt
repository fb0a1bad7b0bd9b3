matchproof_library(ir_text . USES matchproof_lower matchproof_names
                   PRIVATE matchproof_coverage matchproof_types)
