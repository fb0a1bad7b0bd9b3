// What the analysis reads off a program's text, computed when first needed.
#pragma once

#include "analysis/program/loops.h"
#include "analysis/program/stubs.h"
#include "analysis/program/types.h"
#include "support/arena.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>

#include <deque>
#include <unordered_map>

namespace matchproof::analysis {

/// A lambda, as closures of it are represented.
struct Function {
  const lm::LambdaExpr* lambda = nullptr;
  const lm::Definition* definition = nullptr;
  /// The LetRec that binds it. Its members share one list of captures, which leaves them out: each
  /// call makes their closures anew.
  const lm::LetRecExpr* group = nullptr;
  std::span<const lm::Local> captures;
  bool isTopLevel = false;
  /// Those of its whole definition. See loops.h.
  const LocalSet* overwritten = nullptr;

  bool seesLaterValuesOf(lm::Local capture) const {
    return !lambda->capturesValues && overwritten->contains(capture);
  }
  size_t arity() const { return lambda->parameters.size(); }
};

/// Not thread-safe.
class Facts {
public:
  explicit Facts(const lm::Program& program) : stubs(program), program(program) {}

  const lm::Body& bodyOf(const lm::Definition& definition);
  const Function& functionOf(const lm::LambdaExpr& lambda, const lm::Definition& definition,
                             const lm::LetRecExpr* group = nullptr);
  /// See loops.h.
  const LocalSet& overwrittenIn(const lm::Definition& definition);
  /// In ascending order.
  std::span<const lm::Local> freeLocals(const lm::Expr& expr);
  /// No branch before this one matches a value with that constructor.
  size_t firstBranchFor(const lm::MatchExpr& match, const lm::Constructor& constructor);

  bool mayHoldFunction(const lm::Type& type);
  /// Whether `==` on the type means that the two values are the same, if its Ints are whole.
  bool hasPlainEquality(const lm::Type& type);
  /// Whether a type without values, such as Never, occurs in it.
  bool mentionsEmptyType(const lm::Type& type);

  Stubs stubs;

private:
  struct BranchIndex {
    llvm::DenseMap<const lm::Constructor*, size_t> first;
    size_t firstWildcard = 0;
  };

  const lm::Program& program;
  Arena arena;
  std::deque<Function> functions;
  llvm::DenseMap<const lm::Definition*, const lm::Body*> bodies;
  std::unordered_map<const lm::Definition*, LocalSet> overwritten;
  llvm::DenseMap<const lm::LambdaExpr*, const Function*> functionsByLambda;
  llvm::DenseMap<const lm::Expr*, std::span<const lm::Local>> freeLocalsByExpr;
  llvm::DenseMap<const lm::MatchExpr*, BranchIndex> branchIndexes;
  llvm::DenseMap<const lm::Type*, bool> holdsFunction, plainEquality, mentionsEmpty;
};

} // namespace matchproof::analysis
