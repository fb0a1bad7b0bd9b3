#pragma once

#include "analysis/witness/api.h"
#include "analysis/witness/literals.h"
#include "analysis/witness/pool.h"

namespace matchproof::analysis::witness {

/// Everything that one search makes its candidates from.
struct Workshop {
  explicit Workshop(const Api& api) : program(api.program()), api(api) {}
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;

  /// Aims the search at the given sites.
  void aimAt(llvm::ArrayRef<const OpenSite*> sites);
  /// Whether a client can write every value of the type, so that one returned by the program
  /// offers nothing new: it holds no function and nothing opaque.
  bool isWritable(const Ground& type);

  const ir::Program& program;
  const Api& api;
  /// The definitions from which a site that is still open can be reached.
  Reach reach;
  Random random{0};
  Grounds grounds;
  Terms terms;
  Literals literals{program, random};
  Pool pool{terms, random};

private:
  bool findsOnlyWritable(const Ground& type, llvm::DenseSet<const Ground*>& seen);

  llvm::DenseMap<const Ground*, bool> writableTypes;
};

} // namespace matchproof::analysis::witness
