#pragma once

#include "analysis/values/laws/query.h"
#include "analysis/verdict/verdict.h"
#include "smt/datatypes/datatypes.h"
#include "smt/solver.h"

#include <llvm/ADT/DenseMap.h>

#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

namespace matchproof::analysis::values {

/// A query in SMT, and afterwards its model. Only the datatypes that the query's own terms have are
/// declared. The others are uninterpreted sorts, which keeps a large syntax tree out of Z3.
class Translation {
public:
  /// Z3 knows datatypes by name, so `tag` must differ between the queries of a session.
  Translation(const Query& query, Terms& source, AdtEncoding encoding, smt::Session& session,
              std::string tag);

  smt::Solver& solver() { return stack; }
  smt::Term translate(Term term);

  // These read the model of the last check.
  bool isTrueInModel(Term formula);
  Sketch sketch(Term value, unsigned depth = 0);

private:
  using Symbol = std::tuple<Op, uint32_t, const Node*, std::vector<const Sort*>>;

  void declareDatatypes();
  smt::Sort sortOf(const Sort* sort);
  smt::Term translateAfresh(Term term);
  smt::Term translateChoice(Term choice);
  smt::Term uninterpreted(Term term, std::vector<smt::Term> operands);

  std::optional<int64_t> integerInModel(Term term);
  Sketch sketchNumber(Term value);
  Sketch sketchText(Term value);
  Sketch sketchList(Term list, unsigned depth);
  Sketch sketchConstructed(Term value, unsigned depth);

  const Query& query;
  Terms& source;
  std::string tag;
  smt::Terms terms;
  smt::Datatypes datatypes;
  smt::Solver stack;
  llvm::DenseMap<const Sort*, smt::Sort> sorts;
  llvm::DenseMap<const Node*, smt::Term> translated;
  std::map<Symbol, smt::Function> functions;
};

} // namespace matchproof::analysis::values
