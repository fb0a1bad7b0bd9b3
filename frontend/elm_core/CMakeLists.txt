matchproof_library(elm_core .)

# Each module becomes a raw string literal. An edit to one configures the build again.
file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/src" src/*.elm)
set(table "")
foreach(module IN LISTS modules)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "src/${module}")
  file(READ "src/${module}" source)
  string(REGEX REPLACE "\\.elm$" "" name "${module}")
  string(REPLACE "/" "." name "${name}")
  string(APPEND table "{\"${name}\", R\"elm(${source})elm\"},\n")
endforeach()
file(CONFIGURE OUTPUT core_modules.inc CONTENT "@table@" @ONLY)
target_include_directories(matchproof_elm_core PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
