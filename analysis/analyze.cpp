// Each site goes through three stages, until one decides it: sets of values (paths/), conditions on
// single values (values/), and the search for an input that reaches it (witness/).
#include "analysis/analyze.h"

#include "analysis/paths/proof/dead_branches.h"
#include "analysis/paths/proof/prover.h"
#include "analysis/program/stubs.h"
#include "analysis/values/values.h"
#include "analysis/verdict/wording.h"
#include "analysis/witness/witness.h"
#include "support/parallel.h"

#include <llvm/ADT/MapVector.h>

#include <mutex>

namespace matchproof::analysis {
namespace {

/// The paths prover's failure comes with a trace, so it stands unless the later one says more.
void addLaterProof(Proof& proof, Proof later) {
  llvm::append_range(proof.statistics, later.statistics);
  llvm::append_range(proof.leads, later.leads);
  if (later.isProved()) {
    later.statistics = std::move(proof.statistics);
    proof = std::move(later);
  } else if (later.obstacle == Obstacle::SolverError || later.obstacle == Obstacle::OddInt) {
    if (!later.solverError.empty())
      proof.solverError = later.solverError;
    proof.stopAt(later.obstacle);
  }
}

class SiteJudge {
public:
  SiteJudge(const Usage& usage, const Options& options)
      : usage(usage), program(usage.program), options(options) {
    for (const ir::Site* site : program.sites())
      if (options.wantsSitesOf(*site->definition))
        sites.push_back(site);
    proofs.resize(sites.size());
    witnesses.resize(sites.size());
  }

  std::vector<SiteResult> judge() {
    proveWithPaths();
    parallelFor(sites.size(), options.jobs, [&](size_t index) {
      if (!options.isCancelled())
        proveWithValues(*sites[index], proofs[index]);
    });
    if (options.witnesses && !options.isCancelled())
      searchWitnesses();
    std::vector<SiteResult> results(sites.size());
    parallelFor(sites.size(), options.jobs, [&](size_t index) {
      results[index] = toResult(*sites[index], proofs[index], std::move(witnesses[index]), program,
                                options.effort);
    });
    return results;
  }

private:
  void proveWithPaths() {
    llvm::MapVector<const ir::Definition*, std::vector<size_t>> byDefinition;
    for (size_t index = 0; index < sites.size(); ++index)
      byDefinition[sites[index]->definition].push_back(index);
    parallelFor(byDefinition.size(), options.jobs, [&](size_t group) {
      const auto& [definition, indexes] = *(byDefinition.begin() + static_cast<ptrdiff_t>(group));
      if (!options.isCancelled())
        proveWithPaths(*definition, indexes);
      reportProgress(indexes.size());
    });
  }

  void proveWithPaths(const ir::Definition& definition, const std::vector<size_t>& indexes) {
    paths::Targets targets{&definition, sitesIn(program, definition)};
    std::vector<Proof> found = paths::prove(usage, targets, options);

    // A site that stands in several places is only as safe as the worst of them.
    llvm::DenseMap<const ir::Site*, Proof*> worstBySite;
    for (auto [expression, proof] : llvm::zip(targets.expressions, found)) {
      Proof*& worst = worstBySite[expression->as<ir::SiteExpr>().site];
      if (worst == nullptr || worst->isProved())
        worst = &proof;
    }
    for (size_t index : indexes)
      if (Proof* worst = worstBySite.lookup(sites[index]))
        proofs[index] = std::move(*worst);
  }

  void proveWithValues(const ir::Site& site, Proof& proof) {
    if (!proof.isProved())
      addLaterProof(proof, values::prove(usage, site, options));
    else if (proof.assumesWholeInts)
      proof.assumesWholeInts = !values::holdsForAnyInts(usage, site, options);
  }

  void searchWitnesses() {
    std::vector<witness::OpenSite> open;
    std::vector<size_t> indexes;
    for (size_t index = 0; index < sites.size(); ++index)
      if (!proofs[index].isProved()) {
        open.push_back({sites[index], std::move(proofs[index].leads)});
        indexes.push_back(index);
      }
    std::vector<std::optional<Witness>> found = witness::findWitnesses(program, options, open);
    for (auto [index, witness] : llvm::zip(indexes, found))
      witnesses[index] = std::move(witness);
  }

  void reportProgress(size_t finished) {
    if (!options.onProgress)
      return;
    std::lock_guard guard(progressLock);
    done += finished;
    options.onProgress(done, sites.size());
  }

  const Usage& usage;
  const ir::Program& program;
  const Options& options;
  std::vector<const ir::Site*> sites;
  /// One of each for each site.
  std::vector<Proof> proofs;
  std::vector<std::optional<Witness>> witnesses;
  std::mutex progressLock;
  size_t done = 0;
};

std::vector<DeadBranch> findAllDeadBranches(const Usage& usage, const Options& options) {
  std::vector<const ir::Definition*> definitions;
  for (const ir::Module* module : usage.program.modules())
    for (const ir::Definition* definition : module->definitions)
      if (module->isInProject() && options.wantsBranchesOf(*definition))
        definitions.push_back(definition);
  std::vector<std::vector<DeadBranch>> found(definitions.size());
  parallelFor(definitions.size(), options.jobs, [&](size_t index) {
    if (!options.isCancelled())
      found[index] = paths::findDeadBranches(*definitions[index], usage, options);
  });
  std::vector<DeadBranch> all;
  for (const std::vector<DeadBranch>& branches : found)
    llvm::append_range(all, branches);
  return all;
}

} // namespace

Results analyze(const ir::Program& program, const Options& options) {
  Usage usage(program);
  Results results{SiteJudge(usage, options).judge()};
  if (options.deadBranches)
    results.deadBranches = findAllDeadBranches(usage, options);
  return results;
}

} // namespace matchproof::analysis
