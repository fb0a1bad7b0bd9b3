# Writes targets.tsv in the build folder, for scripts/check-includes. Include it after every target.
# A line has a target's name, its type, its sources, all that it links, and what it uses publicly.

function(matchproof_write_targets folder output)
  get_property(targets DIRECTORY "${folder}" PROPERTY BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    foreach(property IN ITEMS TYPE SOURCES LINK_LIBRARIES INTERFACE_LINK_LIBRARIES)
      get_property(${property} TARGET ${target} PROPERTY ${property})
    endforeach()
    if(NOT TYPE STREQUAL "UTILITY")
      list(TRANSFORM SOURCES PREPEND "${folder}/" REGEX "^[^/]")
      file(APPEND "${output}"
           "${target}\t${TYPE}\t${SOURCES}\t${LINK_LIBRARIES}\t${INTERFACE_LINK_LIBRARIES}\n")
    endif()
  endforeach()
  get_property(children DIRECTORY "${folder}" PROPERTY SUBDIRECTORIES)
  foreach(child IN LISTS children)
    matchproof_write_targets("${child}" "${output}")
  endforeach()
endfunction()

file(WRITE "${PROJECT_BINARY_DIR}/targets.tsv" "")
matchproof_write_targets("${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}/targets.tsv")
