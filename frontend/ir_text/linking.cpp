#include "frontend/ir_text/linking.h"

#include "frontend/coverage/coverage.h"
#include "frontend/coverage/pattern_text.h"
#include "frontend/ir/walk.h"
#include "frontend/lower/builder.h"
#include "frontend/names/graph.h"
#include "frontend/syntax/problem.h"

#include <algorithm>

namespace matchproof::ir_text {
namespace {

ir::Site missingBranchSite(const ir::MatchExpr& match, const coverage::Coverage& covered,
                           const ir::Definition& definition) {
  ir::Site site{.kind = ir::SiteKind::MissingBranch,
                .definition = &definition,
                .region = match.region,
                .isCase = match.origin == ir::MatchExpr::Origin::Case,
                .branchPattern = match.branches.back().pattern->region,
                .subject = match.subject->region};
  for (const ir::Pattern* pattern : covered.missing)
    site.missingPatterns.push_back(coverage::patternText(
        *pattern, [](const ir::Constructor& constructor) { return constructor.name.str(); }));
  return site;
}

void completeMatch(const ir::MatchExpr& match, const TextDefinition& definition,
                   TextProgram& program) {
  using Outcome = coverage::Coverage::Outcome;
  std::vector<const ir::Pattern*> patterns;
  for (const ir::Branch& branch : match.branches)
    patterns.push_back(branch.pattern);
  coverage::Coverage covered = coverage::checkCoverage(patterns, program.arena);
  if (covered.outcome == Outcome::Exhaustive)
    return;
  const ir::Site* site = nullptr;
  if (definition.module->isInProject()) {
    if (covered.outcome != Outcome::Partial) {
      Diagnostic error = coverage::coverageError(covered, patterns, match.region);
      throw frontend::Problem{error.region, error.title, error.message};
    }
    site = &program.declaredSites.emplace_back(missingBranchSite(match, covered, definition));
  }
  std::vector<ir::Branch> branches(match.branches.begin(), match.branches.end());
  branches.push_back(
      frontend::BodyBuilder(program.arena).crashingBranch(site, {match.region, match.type}));
  unfinished(match).branches = program.arena.copy(branches);
}

void addEagerUses(const ir::Expr& expr, frontend::Vertices& uses) {
  if (const auto* global = expr.tryAs<ir::GlobalExpr>())
    uses.push_back(textOf(*global->definition).index);
  if (expr.kind != ir::ExprKind::Lambda)
    ir::forEachChild(expr, [&](const ir::Expr& child) { addEagerUses(child, uses); });
}

void refuseCyclicConstants(const TextProgram& program) {
  frontend::Graph graph(program.definitions.size());
  for (const TextDefinition& definition : program.definitions)
    addEagerUses(*definition.body.expression, graph[definition.index]);
  for (const frontend::Component& component : frontend::stronglyConnected(graph)) {
    const TextDefinition& first = program.definitions[component.vertices.front()];
    if (component.isCyclic)
      throw frontend::Problem{first.nameRegion, "CYCLIC DEFINITION",
                              "The value of " + frontend::inTicks(first.name) +
                                  " is defined in terms of itself, outside any function."};
  }
}

void connectUsers(TextProgram& program) {
  for (TextDefinition& definition : program.definitions) {
    if (!definition.module->isInProject())
      continue;
    for (const ir::Definition* used : definition.uses) {
      program.definitions[textOf(*used).index].users.push_back(&definition);
      if (used->module->isInProject())
        definition.projectUses.push_back(used);
    }
  }
}

void orderImportsFirst(TextProgram& program) {
  frontend::Graph graph(program.declaredModules.size());
  for (const TextDefinition& definition : program.definitions)
    for (const ir::Definition* used : definition.uses)
      graph[textOf(*definition.module).index].push_back(textOf(*used->module).index);
  for (const frontend::Component& component : frontend::stronglyConnected(graph))
    for (uint32_t index : component.vertices)
      program.orderedModules.push_back(&program.declaredModules[index]);
  std::stable_partition(program.orderedModules.begin(), program.orderedModules.end(),
                        [](const ir::Module* module) { return !module->isInProject(); });
}

} // namespace

void linkProgram(TextProgram& program) {
  refuseCyclicConstants(program);
  for (const TextDefinition& definition : program.definitions)
    for (const ir::MatchExpr* match : definition.matches)
      completeMatch(*match, definition, program);
  connectUsers(program);
  orderImportsFirst(program);
  for (const ir::Site& site : program.declaredSites)
    program.orderedSites.push_back(&site);
  std::stable_sort(
      program.orderedSites.begin(), program.orderedSites.end(),
      [](const ir::Site* left, const ir::Site* right) { return left->region < right->region; });
}

} // namespace matchproof::ir_text
