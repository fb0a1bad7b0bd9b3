#pragma once

#include "smt/solver.h"
#include "smt/terms.h"

#include <z3++.h>

#include <optional>
#include <unordered_map>
#include <vector>

namespace matchproof::smt {

/// Private to smt/. Turns terms into Z3's, each once, and Z3's values back. Throws `z3::exception`.
///
/// Z3's objects are only ever constructed here, never assigned: in Z3 4.8 a move assignment leaks
/// the old value.
class Z3Translation {
public:
  Z3Translation(const Terms& terms, z3::context& context) : terms(terms), context(context) {}

  z3::expr translate(Term root);
  Value read(const z3::expr& value) const;

private:
  z3::sort translate(Sort sort);
  z3::func_decl translate(Function function);
  z3::sort makeSort(const SortInfo& sort);
  z3::expr makeTerm(const TermInfo& term, const std::vector<Z3_ast>& operands);
  Z3_ast makeQuantifier(const TermInfo& term, const std::vector<Z3_ast>& operands);
  void declareDatatypes(Sort root);
  Z3_constructor describeConstructor(Function id, const std::vector<Sort>& group);
  void adoptConstructor(Function id, Z3_constructor description);

  const Terms& terms;
  z3::context& context;
  std::unordered_map<Sort, z3::sort> sorts;
  std::unordered_map<Function, z3::func_decl> functions;
  std::unordered_map<Function, z3::func_decl> testers;
  /// By Z3's id of the declaration.
  std::unordered_map<unsigned, Function> constructors;
  std::vector<std::optional<z3::expr>> translated;
};

} // namespace matchproof::smt
