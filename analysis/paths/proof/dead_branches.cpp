#include "analysis/paths/proof/dead_branches.h"

#include "analysis/paths/proof/prover.h"
#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {
namespace {

bool isWrittenAndExhaustive(const ir::MatchExpr& match) {
  using Origin = ir::MatchExpr::Origin;
  const auto* last = match.branches.back().body->tryAs<ir::SiteExpr>();
  return (match.origin == Origin::Case || match.origin == Origin::If) &&
         match.branches.size() > 1 &&
         (last == nullptr || last->site->kind != ir::SiteKind::MissingBranch);
}

Region regionOf(const ir::MatchExpr& match, const ir::Branch& branch) {
  bool hasPattern = match.origin == ir::MatchExpr::Origin::Case && branch.pattern->region.isKnown();
  return {(hasPattern ? branch.pattern->region : branch.body->region).start,
          branch.body->region.end};
}

} // namespace

std::vector<DeadBranch> findDeadBranches(const ir::Definition& definition, const Usage& usage,
                                         const Options& options) {
  Targets targets{.definition = &definition, .areSites = false};
  std::vector<Region> regions;
  ir::forEachExpr(*usage.program.bodyOf(definition).expression, [&](const ir::Expr& expr) {
    const auto* match = expr.tryAs<ir::MatchExpr>();
    if (match == nullptr || !isWrittenAndExhaustive(*match))
      return;
    for (const ir::Branch& branch : match->branches) {
      targets.expressions.push_back(branch.body);
      regions.push_back(regionOf(*match, branch));
    }
  });
  if (regions.empty())
    return {};

  std::vector<Proof> proofs = prove(usage, targets, options);
  std::vector<size_t> untaken;
  for (size_t index = 0; index < proofs.size(); ++index)
    if (proofs[index].isProved() && proofs[index].reason != Reason::Unused)
      untaken.push_back(index);
  llvm::stable_sort(untaken,
                    [&](size_t a, size_t b) { return regions[a].start < regions[b].start; });

  std::vector<DeadBranch> dead;
  Position coveredUntil;
  for (size_t index : untaken) {
    if (regions[index].start < coveredUntil)
      continue;
    coveredUntil = regions[index].end;
    if (targets.expressions[index]->kind != ir::ExprKind::Site)
      dead.push_back({&definition, regions[index]});
  }
  return dead;
}

} // namespace matchproof::analysis::paths
