#include "analysis/paths/proof/behaviour.h"

#include "analysis/paths/flow/attempt.h"
#include "analysis/paths/flow/describe.h"
#include "analysis/program/usage.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>

namespace matchproof::analysis::paths {
namespace {

/// A result is shown to so many layers, and as `_` if it has more shapes than this.
constexpr unsigned resultDepth = 3;
constexpr size_t mostResultShapes = 8;

/// The definitions that this one uses, however indirectly, and that may reach a site.
DefinitionSet findHotDefinitions(const ir::Program& program, const ir::Definition& definition,
                                 Targets& targets) {
  Reach used = Reach::usedBy(program, &definition);
  llvm::SetVector<const ir::Definition*> homes;
  for (const ir::Site* site : program.sites())
    if (used.contains(*site->definition) && homes.insert(site->definition))
      llvm::append_range(targets.expressions, sitesIn(program, *site->definition));
  DefinitionSet hot;
  Reach::usersOf(program, homes.getArrayRef(), [&](const ir::Definition& user) {
    return used.contains(user) && hot.insert(&user).second;
  });
  return hot;
}

/// Puts the sets of a call's results as patterns.
class ResultReader {
public:
  ResultReader(const Grammar& grammar, Jobs& jobs, Paths& paths)
      : grammar(grammar), jobs(jobs), paths(paths) {}

  std::vector<std::string> patternsOf(std::span<const SetId> sets) {
    std::vector<std::string> patterns;
    for (const Value* value : alternativesOf(sets, resultDepth))
      patterns.push_back(describe(paths, {value, nullptr}));
    if (llvm::is_contained(patterns, "_"))
      return {"_"};
    return patterns;
  }

private:
  /// Terms, by their shape.
  using Groups = std::vector<std::pair<const Shape*, SetList>>;

  /// One value for each shape in the sets. A part is only spelt out if it has a single shape.
  ValueList alternativesOf(std::span<const SetId> sets, unsigned depth) {
    Groups groups = groupByShape(sets);
    bool isVague = llvm::any_of(groups, [](const auto& group) {
      return group.first->is(Shape::Kind::Anything) || group.first->is(Shape::Kind::Closure);
    });
    if (isVague || depth == 0 || groups.size() > mostResultShapes)
      return {paths.anything()};
    ValueList values;
    for (const auto& [shape, terms] : groups) {
      ValueList parts;
      for (size_t index = 0; index < grammar[terms.front()].parts.size(); ++index) {
        SetList column;
        for (SetId term : terms)
          column.push_back(grammar[term].parts[index]);
        ValueList forms = alternativesOf(column, depth - 1);
        parts.push_back(forms.size() == 1 ? forms.front() : paths.anything());
      }
      values.push_back(paths.known(*shape, parts));
    }
    return coversItsType(values) ? ValueList{paths.anything()} : values;
  }

  Groups groupByShape(std::span<const SetId> sets) {
    llvm::MapVector<const Shape*, SetList> byShape;
    for (SetId set : sets)
      for (SetId term : jobs.read(set))
        byShape[grammar[term].shape].push_back(term);
    Groups groups;
    for (const auto& group : byShape)
      if (llvm::none_of(byShape, [&](const auto& other) {
            return other.first != group.first && other.first->covers(*group.first);
          }))
        groups.push_back(group);
    llvm::stable_sort(groups, [](const auto& a, const auto& b) {
      auto rank = [](const Shape* shape) {
        return shape->constructor != nullptr ? shape->constructor->index : shape->range.low;
      };
      return rank(a.first) < rank(b.first);
    });
    return groups;
  }

  static bool coversItsType(const ValueList& values) {
    return !values.empty() && llvm::all_of(values, [&](const Value* value) {
      return value->is(Shape::Kind::Constructor) &&
             value->shape->constructor->owner->constructors.size() == values.size() &&
             llvm::none_of(value->parts, [](const Value* part) { return part->isKnown(); });
    });
  }

  const Grammar& grammar;
  Jobs& jobs;
  Paths& paths;
};

} // namespace

std::vector<Behaviour> behavioursOf(const ir::Program& program, const ir::Definition& definition,
                                    std::span<const std::vector<const ir::Constructor*>> rows) {
  Usage usage(program);
  Goal goal{.targets = {&definition},
            .ints = IntAssumption::wholeFromOutside(usage.oddInts()),
            .steps = budgets::explain.perSite / rows.size(),
            .stepsPerMatch = budgets::explain.perMatch,
            .precision = {budgets::explain.alternatives},
            .stopsWhenAllAreReached = false};
  DefinitionSet hot = findHotDefinitions(program, definition, goal.targets);
  goal.hotDefinitions = &hot;
  if (isConstant(program, definition))
    goal.constants = {&definition};

  Facts facts(usage);
  interpreter::Interpreter interpreter(program);
  std::vector<Behaviour> behaviours;
  for (const std::vector<const ir::Constructor*>& row : rows) {
    Behaviour behaviour;
    Attempt attempt(goal, facts, interpreter);
    attempt.observeCall(
        definition, row,
        [&](const SetList& results, const Grammar& grammar, Jobs& jobs, Paths& paths) {
          behaviour.results = ResultReader(grammar, jobs, paths).patternsOf(results);
        });
    Attempt::Result result = attempt.run();
    behaviour.isKnown = result.isComplete;
    for (auto [arrival, target] : llvm::zip(result.arrivals, goal.targets.expressions)) {
      const ir::Definition* home = target->as<ir::SiteExpr>().site->definition;
      if (arrival && !llvm::is_contained(behaviour.reaches, home))
        behaviour.reaches.push_back(home);
    }
    behaviours.push_back(behaviour.isKnown ? behaviour : Behaviour{});
  }
  return behaviours;
}

} // namespace matchproof::analysis::paths
