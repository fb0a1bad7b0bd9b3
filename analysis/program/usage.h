#pragma once

#include "analysis/program/odd_ints.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

#include <mutex>
#include <vector>

namespace matchproof::analysis {

/// Who can use what. It may be shared between threads.
class Usage {
public:
  explicit Usage(const ir::Program& program);

  /// Whether code that we do not see may use it.
  bool isEntry(const ir::Definition& definition) const;
  /// Whether such code can neither make nor open the type's values.
  bool isOpaque(const ir::DataType& type) const;

  /// Whether an entry point mentions the definition, however indirectly. `known` holds definitions
  /// that are live, and gains some.
  bool isLive(const ir::Definition& definition, llvm::DenseSet<const ir::Definition*>& known) const;
  /// The definition and all that mention it, however indirectly.
  std::vector<const ir::Definition*> allUsersOf(const ir::Definition& definition) const;
  std::vector<const ir::Definition*> allEntries() const;

  /// Where the user's body names the definition: the call of it, or else the name itself.
  std::span<const ir::Expr* const> mentionsOf(const ir::Definition& definition,
                                              const ir::Definition& user) const;

  /// Found when first asked for, which means reading the whole program.
  const OddInts& oddInts() const;

  const ir::Program& program;

private:
  using Mentions = llvm::DenseMap<const ir::Definition*, std::vector<const ir::Expr*>>;

  llvm::DenseSet<const ir::Definition*> entryPoints;
  /// By user, so that one with thousands of hot callees is read once and not for each.
  mutable llvm::DenseMap<const ir::Definition*, std::unique_ptr<Mentions>> mentions;
  mutable std::mutex mentionsLock;
  mutable OddInts foundOddInts;
  mutable std::once_flag oddIntsAreFound;
};

} // namespace matchproof::analysis
