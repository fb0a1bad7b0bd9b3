matchproof_library(check . USES matchproof_report matchproof_frontend matchproof_incremental
                           PRIVATE matchproof_project nlohmann_json::nlohmann_json)
