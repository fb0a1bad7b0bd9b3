matchproof_library(cli . USES matchproof_check PRIVATE matchproof_ir_text CLI11::CLI11)
