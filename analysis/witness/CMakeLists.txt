matchproof_library(witness . USES matchproof_verdict matchproof_interpreter)
file(GLOB browser CONFIGURE_DEPENDS browser/*.cpp)
target_sources(matchproof_witness PRIVATE ${browser})
