// What the analysis reads off a program's code, computed when first needed.
#pragma once

#include "analysis/program/ground.h"
#include "analysis/program/locals.h"
#include "analysis/program/stubs.h"
#include "analysis/program/types.h"
#include "analysis/program/usage.h"

namespace matchproof::analysis::paths {

/// A lambda, as closures of it are represented.
struct Function {
  const ir::LambdaExpr* lambda = nullptr;
  const ir::Definition* definition = nullptr;
  /// The LetRec that binds it. Its members share one list of captures, which leaves them out: each
  /// call makes their closures anew.
  const ir::LetRecExpr* group = nullptr;
  std::span<const ir::Local> captures;
  bool isTopLevel = false;
  const Loops* loops = nullptr;

  bool seesLaterValuesOf(ir::Local capture) const {
    return loops->seesLaterValues(*lambda, capture);
  }
  size_t arity() const { return lambda->parameters.size(); }
};

/// Not thread-safe.
class Facts {
public:
  explicit Facts(const Usage& usage) : stubs(usage.program), usage(usage) {}

  const ir::Body& bodyOf(const ir::Definition& definition);
  const Function& functionOf(const ir::LambdaExpr& lambda, const ir::Definition& definition,
                             const ir::LetRecExpr* group = nullptr);
  const Loops& loopsIn(const ir::Definition& definition);
  /// No branch before this one matches a value with that constructor.
  size_t firstBranchFor(const ir::MatchExpr& match, const ir::Constructor& constructor);

  bool mayHoldFunction(const ir::Type& type);
  /// Whether `==` on the type means that the two values are the same, if its Ints are whole.
  bool equalMeansSame(const ir::Type& type);
  /// Whether a type without values, such as Never, occurs in it.
  bool mentionsEmptyType(const ir::Type& type);

  /// Whether the body of a function of `Array` has been asked for.
  bool hasReadArrays = false;
  Stubs stubs;
  FreeLocals freeLocals;
  Grounds grounds;

private:
  struct BranchIndex {
    llvm::DenseMap<const ir::Constructor*, size_t> first;
    size_t firstWildcard = 0;
  };

  const Usage& usage;
  Arena arena;
  llvm::DenseMap<const ir::Definition*, const ir::Body*> bodies;
  llvm::DenseMap<const ir::Definition*, const Loops*> loops;
  llvm::DenseMap<const ir::LambdaExpr*, const Function*> functionsByLambda;
  llvm::DenseMap<const ir::MatchExpr*, BranchIndex> branchIndexes;
  llvm::DenseMap<const ir::Type*, bool> holdsFunction, holdsLooseEquality, mentionsEmpty;
};

} // namespace matchproof::analysis::paths
