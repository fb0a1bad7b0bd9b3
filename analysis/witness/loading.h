// Elm evaluates a top-level constant as soon as a program that mentions it loads, even if the
// mention is in a branch that is never taken. So to name an entry point may be enough to reach a
// site, and an entry point that crashes in this way can be part of no other witness.
#pragma once

#include "analysis/program/call_graph.h"

#include <llvm/ADT/DenseMap.h>

#include <cstdint>

namespace matchproof::analysis::witness {

class Loading {
public:
  /// Evaluates the constants that lead to a site or to `modBy`, within `steps` for each and `total`
  /// for all.
  Loading(const ir::Program& program, uint64_t steps, uint64_t total);

  /// Whether it mentions a constant that crashes, or is one.
  bool crashes(const ir::Definition& definition) const {
    return crashSites.count(&definition) != 0;
  }
  /// An entry point whose loading certainly reaches the site, or null.
  const ir::Definition* entryPointFor(const ir::Site& site) const;

private:
  void spreadCrash(const ir::Definition& constant, const ir::Site* site);

  const ir::Program& program;
  DefinitionSet entryPoints;
  llvm::DenseMap<const ir::Site*, DefinitionList> constantsBySite;
  /// Where loading a definition crashes. Null if at no site, or if two constants crash at different
  /// ones, since the compiler decides which goes first.
  llvm::DenseMap<const ir::Definition*, const ir::Site*> crashSites;
};

} // namespace matchproof::analysis::witness
