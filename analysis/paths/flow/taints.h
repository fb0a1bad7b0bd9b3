#pragma once

#include "analysis/paths/flow/goal.h"
#include "analysis/paths/flow/value.h"

namespace matchproof::analysis::paths {

/// Tells the code and values that matter to a goal from those that do not. This is the slice: cold
/// code is never checked, and is evaluated only where a match on the way to a target asks for it.
class Taints {
public:
  Taints(const Goal& goal, Facts& facts);

  bool tracksSecrets() const { return !goal.secretTypes.empty(); }
  bool isSecret(const ir::DataType& type) const { return goal.secretTypes.count(&type) != 0; }
  bool isHot(const ir::Definition& definition) const {
    return goal.hotDefinitions->count(&definition) != 0;
  }
  /// Its place among the goal's targets.
  std::optional<size_t> targetIndex(const ir::Expr& expr) const;

  /// Whether the text holds a target or names a hot definition.
  bool isHot(const ir::Expr& expr, const ir::Definition& definition);
  /// The same, or whether it uses a hot value.
  bool isHot(const ir::Expr& expr, const Environment& environment);
  bool usesHotValue(const ir::Expr& expr, const Environment& environment);
  bool isHot(const Function& function);

  /// For a value of the type that was computed by hot code, or by cold code.
  Taint of(const ir::Type& type, bool byHotCode);
  Taint of(const ir::Expr& expr, const Environment& environment);

private:
  bool mayHoldSecret(const ir::Type& type);

  const Goal& goal;
  Facts& facts;
  llvm::DenseMap<const ir::Expr*, size_t> targetIndexes;
  llvm::DenseMap<const ir::Expr*, bool> hotTexts;
  llvm::DenseMap<const ir::Type*, bool> secretHolders;
};

} // namespace matchproof::analysis::paths
