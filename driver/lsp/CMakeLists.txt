matchproof_library(lsp . USES matchproof_check matchproof_project PRIVATE nlohmann_json::nlohmann_json)
