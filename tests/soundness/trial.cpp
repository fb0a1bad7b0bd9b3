#include "tests/soundness/trial.h"

#include "analysis/analyze.h"
#include "tests/soundness/exercise.h"

#include <algorithm>

namespace matchproof::soundness {
namespace {

std::string placeOf(const ir::Definition& definition, Region region) {
  return definition.module->name.str() + ":" + std::to_string(region.start.line) + ":" +
         std::to_string(region.start.column);
}

analysis::Options optionsFor(uint64_t seed) {
  analysis::Options options;
  options.witnesses = false;
  options.deadBranches = true;
  if (seed % 16 == 5)
    options.effort = analysis::Effort::Deep;
  if (seed % 50 == 17)
    options.adtEncoding = analysis::AdtEncoding::Axioms;
  if (seed % 500 == 33)
    options.solver = analysis::SolverChoice::Smt;
  return options;
}

bool wasEntered(const analysis::DeadBranch& dead, const Observed& observed) {
  return std::any_of(observed.taken.begin(), observed.taken.end(), [&](const auto& taken) {
    Region body = taken.first->body->region;
    return taken.second == dead.definition && dead.region.contains(body.start) &&
           body.end <= dead.region.end;
  });
}

} // namespace

void Tally::add(const Tally& other) {
  programs += other.programs;
  rejected += other.rejected;
  failures += other.failures;
  sites += other.sites;
  safe += other.safe;
  reached += other.reached;
  deadBranches += other.deadBranches;
  takenBranches += other.takenBranches;
}

Trial tryProgram(generator::Workspace& workspace, const generator::Sources& sources, uint64_t seed,
                 unsigned runs) {
  frontend::Loaded loaded = workspace.load(sources);
  if (!loaded.errors.empty())
    return {.tally = {.rejected = 1}, .errors = generator::describeErrors(loaded)};
  analysis::Results results = analysis::analyze(*loaded.program, optionsFor(seed));
  Observed observed = exercise(*loaded.program, seed, runs);

  Trial trial{{.programs = 1,
               .sites = results.sites.size(),
               .reached = observed.reached.size(),
               .deadBranches = results.deadBranches.size(),
               .takenBranches = observed.taken.size()}};
  for (const analysis::SiteResult& result : results.sites) {
    if (result.verdict != analysis::Verdict::Safe)
      continue;
    ++trial.tally.safe;
    if (observed.reached.count(result.site) != 0)
      trial.contradictions += placeOf(*result.site->definition, result.site->region) +
                              " is reached, but was called safe: " + result.message + "\n";
  }
  for (const analysis::DeadBranch& dead : results.deadBranches)
    if (wasEntered(dead, observed))
      trial.contradictions +=
          placeOf(*dead.definition, dead.region) + " is taken, but was called dead\n";
  trial.tally.failures = trial.contradictions.empty() ? 0 : 1;
  return trial;
}

} // namespace matchproof::soundness
