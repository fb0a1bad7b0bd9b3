# Finds the libraries that matchproof is built on, and makes the target matchproof_llvm.

find_path(Z3_INCLUDE_DIR z3++.h PATH_SUFFIXES z3 REQUIRED)
include("${CMAKE_CURRENT_LIST_DIR}/Z3.cmake")

# The set-constraint library needs nothing more.
if(NOT MATCHPROOF_CHECKER)
  return()
endif()

find_package(Threads REQUIRED)

# LLVMSupport is linked statically, because loading the shared libLLVM takes longer than checking
# a small project.
file(GLOB llvm_roots /usr/lib/llvm-* /usr/local/opt/llvm /opt/homebrew/opt/llvm)
list(SORT llvm_roots COMPARE NATURAL ORDER DESCENDING)
find_library(LLVM_SUPPORT_LIBRARY libLLVMSupport.a HINTS ${llvm_roots} PATH_SUFFIXES lib REQUIRED)
get_filename_component(llvm_library_folder "${LLVM_SUPPORT_LIBRARY}" DIRECTORY)
find_library(LLVM_DEMANGLE_LIBRARY libLLVMDemangle.a HINTS "${llvm_library_folder}" REQUIRED)
find_path(LLVM_INCLUDE_DIR llvm/ADT/DenseMap.h HINTS "${llvm_library_folder}/../include" REQUIRED)
find_library(TINFO_LIBRARY tinfo)

add_library(matchproof_llvm INTERFACE IMPORTED GLOBAL)
target_include_directories(matchproof_llvm SYSTEM INTERFACE "${LLVM_INCLUDE_DIR}")
target_link_libraries(matchproof_llvm INTERFACE "${LLVM_SUPPORT_LIBRARY}" "${LLVM_DEMANGLE_LIBRARY}"
                                                Threads::Threads ${CMAKE_DL_LIBS})
if(TINFO_LIBRARY)
  target_link_libraries(matchproof_llvm INTERFACE "${TINFO_LIBRARY}")
endif()

find_package(nlohmann_json 3 REQUIRED)
find_package(CLI11 REQUIRED)
if(MATCHPROOF_TESTS)
  find_package(doctest REQUIRED)
endif()
