#pragma once

#include "analysis/paths/flow/goal.h"
#include "analysis/paths/flow/value.h"

namespace matchproof::analysis::paths {

/// Tells the code and values that matter to a goal from those that do not. Code is *hot* if running
/// it may reach a target. Cold code is never checked, and is evaluated only where a match on the
/// way to a target asks for it.
class Slice {
public:
  Slice(const Goal& goal, Facts& facts);

  const Targets& targets() const { return goal.targets; }
  const llvm::SetVector<const ir::DataType*>& abstractTypes() const { return goal.abstractTypes; }
  bool hasAbstractTypes() const { return !goal.abstractTypes.empty(); }
  bool isAbstract(const ir::DataType& type) const { return goal.abstractTypes.count(&type) != 0; }
  /// Its place among the goal's targets.
  std::optional<size_t> targetIndex(const ir::Expr& expr) const;

  /// Whether the code itself holds a target or names a hot definition.
  bool isHot(const ir::Expr& expr, const ir::Definition& definition);
  /// The same, or whether it uses a local that may hold a hot function.
  bool isHot(const ir::Expr& expr, Environment environment);
  bool usesHotLocal(const ir::Expr& expr, Environment environment);
  bool isHot(const Function& function);

  /// While invariants are inferred, anything may be a client's function, and calling it matters.
  MayHold inAnything() const { return {.hotFunction = hasAbstractTypes()}; }
  /// For a value of the type that was computed by hot code, or by cold code.
  MayHold mayHold(const ir::Type& type, bool byHotCode);
  MayHold mayHold(const ir::Expr& expr, Environment environment);

private:
  const Goal& goal;
  Facts& facts;
  llvm::DenseMap<const ir::Expr*, size_t> targetIndexes;
  llvm::DenseMap<const ir::Expr*, bool> hotCode;
  llvm::DenseMap<const ir::Type*, bool> holdsAbstract;
};

} // namespace matchproof::analysis::paths
