matchproof_library(ir ir USES matchproof_support)
add_subdirectory(syntax)
add_subdirectory(elm_core)
add_subdirectory(project)
add_subdirectory(coverage)
add_subdirectory(sites)
add_subdirectory(lower)
add_subdirectory(names)
add_subdirectory(types)
add_subdirectory(ir_text)

matchproof_library(frontend . USES matchproof_names matchproof_project matchproof_sites
                   PRIVATE matchproof_elm_core matchproof_ir_text matchproof_lower matchproof_types)
