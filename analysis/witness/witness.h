// From open sites to inputs that reach them.
#pragma once

#include "analysis/verdict/proof.h"
#include "analysis/verdict/verdict.h"

#include <optional>
#include <span>
#include <vector>

namespace matchproof::analysis::witness {

struct OpenSite {
  const ir::Site* site = nullptr;
  std::vector<Lead> leads;
};

/// One answer for each site, in order. Every witness has been replayed in the interpreter. Pass all
/// the sites at once, since those that share entry points share the work. It needs a large stack.
std::vector<std::optional<Witness>>
findWitnesses(const ir::Program& program, const Options& options, std::span<const OpenSite> sites);

} // namespace matchproof::analysis::witness
