# Finds the libraries that matchproof is built on, and makes the target matchproof_llvm.

find_path(Z3_INCLUDE_DIR z3++.h PATH_SUFFIXES z3 REQUIRED)
include("${CMAKE_CURRENT_LIST_DIR}/Z3.cmake")

# The set-constraint library needs nothing more.
if(NOT MATCHPROOF_CHECKER)
  return()
endif()

find_package(Threads REQUIRED)

# LLVM_DIR chooses an LLVM, and otherwise the newest is taken. Its package runs checks in C.
enable_language(C)
set(CMAKE_FIND_PACKAGE_SORT_ORDER NATURAL)
set(CMAKE_FIND_PACKAGE_SORT_DIRECTION DEC)
find_package(LLVM CONFIG REQUIRED PATHS /usr/local/opt/llvm /opt/homebrew/opt/llvm)
message(STATUS "Using LLVM ${LLVM_PACKAGE_VERSION} from ${LLVM_DIR}")

# We call neither LLVM's compression nor its SMT interface, so their libraries need not be there.
get_target_property(llvm_needs LLVMSupport INTERFACE_LINK_LIBRARIES)
list(FILTER llvm_needs EXCLUDE REGEX "ZLIB::|zstd|libz3")
set_target_properties(LLVMSupport PROPERTIES INTERFACE_LINK_LIBRARIES "${llvm_needs}")

# LLVMSupport is a static library. Loading the shared libLLVM takes longer than checking a small
# project.
add_library(matchproof_llvm INTERFACE IMPORTED GLOBAL)
target_include_directories(matchproof_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(matchproof_llvm INTERFACE LLVMSupport Threads::Threads)

find_package(nlohmann_json 3 REQUIRED)
find_package(CLI11 REQUIRED)
if(MATCHPROOF_TESTS)
  find_package(doctest REQUIRED)
endif()
