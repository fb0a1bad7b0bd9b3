# The three ways to install the program: `cmake --install`, and the targets deb and npm.
include(GNUInstallDirs)

# The npm package keeps its own libraries here. Elsewhere the folder is absent, and the system's serve.
# A Z3 outside the system's folders is found where it was linked.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  set_target_properties(matchproof PROPERTIES INSTALL_RPATH "$ORIGIN/../lib/matchproof"
                                              INSTALL_RPATH_USE_LINK_PATH ON
                                              BUILD_WITH_INSTALL_RPATH ON)
endif()

file(CREATE_LINK matchproof "${CMAKE_CURRENT_BINARY_DIR}/matchproof-elm" SYMBOLIC)
install(TARGETS matchproof COMPONENT program)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/matchproof-elm" TYPE BIN COMPONENT program)
install(FILES ../README.md TYPE DOC COMPONENT program)
install(FILES ../LICENSE TYPE DOC RENAME copyright COMPONENT program)
install(DIRECTORY ../docs ../examples TYPE DOC COMPONENT program PATTERN elm-stuff EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};matchproof;program;/")
set(CPACK_PACKAGE_CONTACT "The matchproof authors")
set(CPACK_PACKAGE_DESCRIPTION "A checker and compiler pass for Elm. It proves that a partial match or a
Debug.todo is never reached, or shows an input that reaches it.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS elm-compiler)
include(CPack)

add_custom_target(deb COMMAND "${CMAKE_CPACK_COMMAND}" DEPENDS matchproof
                  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" VERBATIM)

get_target_property(llvm_support_library LLVMSupport LOCATION)
configure_file(pack_npm.cmake.in "${PROJECT_BINARY_DIR}/pack_npm.cmake" @ONLY)
add_custom_target(npm COMMAND "${CMAKE_COMMAND}" -P pack_npm.cmake DEPENDS matchproof
                  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" VERBATIM)
