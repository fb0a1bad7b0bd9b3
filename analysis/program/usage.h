#pragma once

#include "analysis/program/call_graph.h"
#include "analysis/program/loops.h"
#include "analysis/program/odd_ints.h"

#include <mutex>
#include <unordered_map>

namespace matchproof::analysis {

/// Who can use what. It may be shared between threads.
class Usage {
public:
  explicit Usage(const ir::Program& program);

  /// Whether code that we do not see may use it.
  bool isEntry(const ir::Definition& definition) const;
  /// Whether it is a type of the project whose values such code can neither make nor open.
  bool isOpaque(const ir::DataType& type) const;

  /// Whether an entry point mentions the definition, however indirectly.
  bool isLive(const ir::Definition& definition) const;
  DefinitionList allEntries() const;

  /// Where the user's body names the definition: the call of it, or else the name itself.
  std::span<const ir::Expr* const> mentionsOf(const ir::Definition& definition,
                                              const ir::Definition& user) const;

  /// Kept here, so that a body with thousands of hot callees is read once and not for each.
  const Loops& loopsIn(const ir::Body& body) const;
  /// Found when first asked for, which means reading the whole program.
  const OddInts& oddInts() const;

  const ir::Program& program;

private:
  using Mentions = llvm::DenseMap<const ir::Definition*, std::vector<const ir::Expr*>>;

  DefinitionSet entryPoints;
  mutable DefinitionSet knownToBeLive;
  mutable std::mutex liveLock;
  /// By user, so that one with thousands of hot callees is read once and not for each.
  mutable llvm::DenseMap<const ir::Definition*, std::unique_ptr<Mentions>> mentions;
  mutable std::mutex mentionsLock;
  mutable std::unordered_map<const ir::Body*, Loops> loops;
  mutable std::mutex loopsLock;
  mutable OddInts foundOddInts;
  mutable std::once_flag oddIntsAreFound;
};

} // namespace matchproof::analysis
