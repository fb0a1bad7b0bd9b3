matchproof_library(setconstraints . USES matchproof_smt)
file(GLOB phases CONFIGURE_DEPENDS */*.cpp)
target_sources(matchproof_setconstraints PRIVATE ${phases})

# Other projects link matchproof::setconstraints, after find_package or FetchContent.
add_library(matchproof::setconstraints ALIAS matchproof_setconstraints)
set_target_properties(matchproof_setconstraints PROPERTIES EXPORT_NAME setconstraints)
set_target_properties(matchproof_smt PROPERTIES EXPORT_NAME smt)

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(header_folder "${CMAKE_INSTALL_INCLUDEDIR}/matchproof")
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/matchproof")
install(TARGETS matchproof_setconstraints matchproof_smt EXPORT matchproof
        ARCHIVE COMPONENT library INCLUDES DESTINATION "${header_folder}")
install(FILES model.h solve.h system.h text.h DESTINATION "${header_folder}/setconstraints"
        COMPONENT library)
install(EXPORT matchproof NAMESPACE matchproof:: FILE matchproofTargets.cmake
        DESTINATION "${package_folder}" COMPONENT library)
write_basic_package_version_file(matchproofConfigVersion.cmake COMPATIBILITY SameMinorVersion)
get_filename_component(z3_folder "${Z3_LIBRARY}" DIRECTORY)
configure_file(../cmake/matchproofConfig.cmake.in matchproofConfig.cmake @ONLY)
install(FILES ../cmake/Z3.cmake "${CMAKE_CURRENT_BINARY_DIR}/matchproofConfig.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/matchproofConfigVersion.cmake"
        DESTINATION "${package_folder}" COMPONENT library)
