// Each site goes through three stages, until one decides it: sets of values (proof/), conditions on
// single values (values/), and the search for an input that reaches it (witness/).
#include "analysis/analyze.h"

#include "analysis/paths/proof/dead_branches.h"
#include "analysis/paths/proof/wording.h"
#include "analysis/values/values.h"
#include "frontend/ir/walk.h"
#include "support/parallel.h"

#include <llvm/ADT/MapVector.h>

#include <mutex>

namespace matchproof::analysis {
namespace {

/// Whatever else seemed to stop the proof, it might have gone through if Z3 had answered.
void reportSolverError(SiteResult& result, const std::string& error) {
  if (error.empty() || result.verdict == Verdict::Safe)
    return;
  result.obstacle = "Z3 failed with the error \"" + error + "\".";
  result.hint = "This says nothing about your code. Check that Z3 is installed properly and has "
                "enough memory, and otherwise report it as a fault in matchproof.";
}

void reportOddInt(SiteResult& result) {
  result.obstacle = "That would hold if every Int were a whole number, but this program may make "
                    "one that is not, as `round (0 / 0)`, `remainderBy 0 n` and `2 ^ -1` do.";
  result.hint = "Check that the number lies between two literals, which NaN never does. `truncate` "
                "and `//` always give a whole number.";
}

class SiteJudge {
public:
  SiteJudge(const Usage& usage, const Options& options)
      : usage(usage), program(usage.program), options(options) {
    for (const ir::Site* site : program.sites())
      if (options.wantsSitesOf(*site->definition))
        results.push_back({.site = site});
    hints.resize(results.size());
  }

  std::vector<SiteResult> judge() {
    proveWithSets();
    parallelFor(results.size(), options.jobs, [&](size_t index) {
      SiteResult& result = results[index];
      if (options.isCancelled())
        return;
      if (result.verdict != Verdict::Safe)
        proveWithValues(index);
      else if (result.assumesWholeInts)
        result.assumesWholeInts = !values::holdsForAnyInts(program, *result.site, options);
    });
    if (options.witnesses && !options.isCancelled())
      searchWitnesses();
    return std::move(results);
  }

private:
  void proveWithSets() {
    llvm::MapVector<const ir::Definition*, std::vector<size_t>> byDefinition;
    for (size_t index = 0; index < results.size(); ++index)
      byDefinition[results[index].site->definition].push_back(index);
    parallelFor(byDefinition.size(), options.jobs, [&](size_t group) {
      const auto& [definition, indexes] = *(byDefinition.begin() + static_cast<ptrdiff_t>(group));
      if (!options.isCancelled())
        proveWithSets(*definition, indexes);
      reportProgress(indexes.size());
    });
  }

  void proveWithSets(const ir::Definition& definition, const std::vector<size_t>& indexes) {
    paths::Targets targets{&definition};
    ir::forEachExpr(*program.bodyOf(definition).expression, [&](const ir::Expr& expr) {
      if (expr.kind == ir::ExprKind::Site)
        targets.expressions.push_back(&expr);
    });
    std::vector<paths::Proof> proofs = paths::Prover(usage, options).prove(targets);

    // A site that stands in several places is only as safe as the worst of them.
    llvm::DenseMap<const ir::Site*, paths::Proof*> proofsBySite;
    for (auto [expression, proof] : llvm::zip(targets.expressions, proofs)) {
      paths::Proof*& worst = proofsBySite[expression->as<ir::SiteExpr>().site];
      if (worst == nullptr || worst->isProved())
        worst = &proof;
    }
    for (size_t index : indexes) {
      const ir::Site& site = *results[index].site;
      paths::Proof* found = proofsBySite.lookup(&site);
      paths::Proof proof = found != nullptr ? std::move(*found) : paths::Proof{};
      results[index] = toResult(site, proof, program, options.effort);
      hints[index] = std::move(proof.hints);
      if (proof.mayMeetOddInt)
        reportOddInt(results[index]);
      reportSolverError(results[index], proof.solverError);
    }
  }

  void proveWithValues(size_t index) {
    SiteResult& result = results[index];
    values::Outcome outcome = values::prove(usage, *result.site, options);
    llvm::append_range(result.statistics, outcome.statistics);
    llvm::append_range(hints[index], outcome.hints);
    if (outcome.mayMeetOddInt)
      reportOddInt(result);
    reportSolverError(result, outcome.solverError);
    if (outcome.isProved)
      result = {.site = result.site,
                .verdict = Verdict::Safe,
                .provedBy = ProvedBy::Values,
                .message = outcome.reason,
                .assumesWholeInts = outcome.assumesWholeInts,
                .statistics = result.statistics};
  }

  void searchWitnesses() {
    std::vector<witness::OpenSite> open;
    std::vector<SiteResult*> openResults;
    for (auto [result, siteHints] : llvm::zip(results, hints))
      if (result.verdict != Verdict::Safe) {
        open.push_back({result.site, std::move(siteHints)});
        openResults.push_back(&result);
      }
    if (open.empty())
      return;
    std::vector<std::optional<Witness>> witnesses = witness::findWitnesses(program, options, open);
    for (auto [result, witness] : llvm::zip(openResults, witnesses)) {
      if (!witness)
        continue;
      result->verdict = Verdict::Unsafe;
      result->message.clear();
      result->missingFact.clear();
      result->obstacle.clear();
      result->hint.clear();
      result->witness = std::move(witness);
    }
  }

  void reportProgress(size_t finished) {
    if (!options.onProgress)
      return;
    std::lock_guard guard(progressLock);
    done += finished;
    options.onProgress(done, results.size());
  }

  const Usage& usage;
  const ir::Program& program;
  const Options& options;
  std::vector<SiteResult> results;
  std::vector<std::vector<witness::Hint>> hints;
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
