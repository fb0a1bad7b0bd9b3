matchproof_library(make . USES matchproof_project matchproof_report
                   PRIVATE matchproof_analysis matchproof_frontend matchproof_syntax
                           nlohmann_json::nlohmann_json)
