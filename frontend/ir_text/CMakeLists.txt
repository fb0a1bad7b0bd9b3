matchproof_library(ir_text . USES matchproof_ir PRIVATE matchproof_lower matchproof_types)
