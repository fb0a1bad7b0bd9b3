# Makes the target matchproof::z3. It is installed too, for projects that link the static library.
if(NOT TARGET matchproof::z3)
  find_library(Z3_LIBRARY z3 HINTS ${matchproof_z3_folder} REQUIRED)
  add_library(matchproof::z3 UNKNOWN IMPORTED GLOBAL)
  set_target_properties(matchproof::z3 PROPERTIES IMPORTED_LOCATION "${Z3_LIBRARY}")
endif()
