# The settings that every target of the project shares.

if(MATCHPROOF_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  # Every build keeps its assertions: a broken invariant must stop the program, not give a verdict.
  # LLVM's layout is not affected, since its installed abi-breaking.h fixes that and NDEBUG does not.
  foreach(type RELEASE RELWITHDEBINFO MINSIZEREL)
    string(REPLACE -DNDEBUG "" CMAKE_CXX_FLAGS_${type} "${CMAKE_CXX_FLAGS_${type}}")
  endforeach()
endif()

if(MATCHPROOF_FUZZ)
  set(MATCHPROOF_SANITIZE address,undefined,fuzzer-no-link)
endif()
if(MATCHPROOF_SANITIZE)
  add_compile_options(-fsanitize=${MATCHPROOF_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -O1 -g1)
  add_link_options(-fsanitize=${MATCHPROOF_SANITIZE})
endif()

function(matchproof_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                                           $<$<BOOL:${MATCHPROOF_WERROR}>:-Werror>)
  # GCC 12 warns falsely of overlap in `"text" + std::string` (its bug 105651).
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12[.]")
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  # GCC takes the inactive half of llvm::SmallDenseMap's storage for uninitialised data in use.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-maybe-uninitialized)
  endif()
  # In a unity build GCC takes each source for a header, where file-local types would be a fault.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND MATCHPROOF_UNITY)
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD "${MATCHPROOF_UNITY}"
                                             UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# matchproof_library(NAME FOLDER [USES target...] [PRIVATE target...])
# Makes matchproof_NAME from the sources directly in FOLDER, or from its headers if it has no others.
# Its headers may include those of USES, and its sources those of PRIVATE too.
function(matchproof_library name folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "USES;PRIVATE")
  file(GLOB sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
  if(NOT sources)
    file(GLOB headers CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.h")
    add_library(matchproof_${name} INTERFACE ${headers})
    target_link_libraries(matchproof_${name} INTERFACE ${arg_USES})
    return()
  endif()
  add_library(matchproof_${name} STATIC ${sources})
  matchproof_configure(matchproof_${name})
  target_link_libraries(matchproof_${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE})
endfunction()
