matchproof_library(report . USES matchproof_verdict PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(matchproof_report PRIVATE MATCHPROOF_VERSION="${PROJECT_VERSION}")
