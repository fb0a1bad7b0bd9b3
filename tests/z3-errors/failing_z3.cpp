// Preloaded into matchproof, this makes every check fail as it does when Z3 runs out of memory.
#include <z3.h>

// NOLINTNEXTLINE(readability-identifier-naming): the name is Z3's.
Z3_lbool Z3_solver_check(Z3_context context, Z3_solver /*solver*/) {
  Z3_set_error(context, Z3_MEMOUT_FAIL);
  return Z3_L_UNDEF;
}
