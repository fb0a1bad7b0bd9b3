#include "analysis/paths/proof/behaviour.h"

#include "analysis/paths/flow/attempt.h"
#include "analysis/paths/flow/describe.h"
#include "analysis/program/usage.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>

namespace matchproof::analysis::paths {
namespace {

constexpr unsigned resultDepth = 3;
constexpr size_t mostAlternatives = 8;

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

/// The job that applies the definition to one row.
class Probe {
public:
  explicit Probe(Attempt& attempt) : attempt(attempt) {}

  std::vector<std::string> run(const ir::Definition& definition,
                               std::span<const ir::Constructor* const> row) {
    ValueList arguments;
    for (const ir::Constructor* constructor : row)
      arguments.push_back(constructor != nullptr ? attempt.paths.withAnyParts(*constructor)
                                                 : attempt.paths.anything());
    const Value* function = attempt.evaluator.global(definition);
    Outcomes outcomes{{function, nullptr}};
    if (!arguments.empty()) {
      attempt.checker.checkCall(function, arguments, {}, nullptr);
      attempt.calls.refuel();
      outcomes = attempt.calls.apply(function, arguments, {}, nullptr);
    }
    llvm::SmallVector<SetId, 8> sets;
    for (const Outcome& outcome : outcomes) {
      attempt.outside.receive(outcome, nullptr);
      sets.push_back(attempt.paths.setOf(outcome.value, outcome.store));
    }
    std::vector<std::string> patterns;
    for (const Value* value : alternativesOf(sets, resultDepth))
      patterns.push_back(describe(attempt, {value, nullptr}));
    if (llvm::is_contained(patterns, "_"))
      return {"_"};
    return patterns;
  }

private:
  /// One value for each shape in the sets. A part is only spelt out if it has a single shape.
  ValueList alternativesOf(std::span<const SetId> sets, unsigned depth) {
    std::vector<std::pair<const Shape*, llvm::SmallVector<SetId, 2>>> groups = groupByShape(sets);
    bool isVague = llvm::any_of(groups, [](const auto& group) {
      return group.first->is(Shape::Kind::Anything) || group.first->is(Shape::Kind::Closure);
    });
    if (isVague || depth == 0 || groups.size() > mostAlternatives)
      return {attempt.paths.anything()};
    ValueList values;
    for (const auto& [shape, terms] : groups) {
      ValueList parts;
      for (size_t index = 0; index < attempt.grammar[terms.front()].parts.size(); ++index) {
        llvm::SmallVector<SetId, 4> column;
        for (SetId term : terms)
          column.push_back(attempt.grammar[term].parts[index]);
        ValueList forms = alternativesOf(column, depth - 1);
        parts.push_back(forms.size() == 1 ? forms.front() : attempt.paths.anything());
      }
      values.push_back(attempt.paths.known(*shape, parts));
    }
    return coversItsType(values) ? ValueList{attempt.paths.anything()} : values;
  }

  std::vector<std::pair<const Shape*, llvm::SmallVector<SetId, 2>>>
  groupByShape(std::span<const SetId> sets) {
    llvm::MapVector<const Shape*, llvm::SmallVector<SetId, 2>> byShape;
    for (SetId set : sets)
      for (SetId term : attempt.grammar[set].isVariable() ? attempt.jobs.read(set)
                                                          : llvm::SmallVector<SetId, 8>{set})
        byShape[attempt.grammar[term].shape].push_back(term);
    std::vector<std::pair<const Shape*, llvm::SmallVector<SetId, 2>>> groups;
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

  Attempt& attempt;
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

  Facts facts(program);
  interpreter::Interpreter interpreter(program);
  std::vector<Behaviour> behaviours;
  for (const std::vector<const ir::Constructor*>& row : rows) {
    Behaviour behaviour;
    Attempt attempt(goal, facts, interpreter);
    Jobs::Job& job = attempt.jobs.add(Jobs::Kind::Root, {}, nullptr);
    job.work = [&] { behaviour.results = Probe(attempt).run(definition, row); };
    attempt.jobs.start(job);
    behaviour.isKnown = attempt.run();
    for (auto [arrival, target] : llvm::zip(attempt.checker.arrivals, goal.targets.expressions)) {
      const ir::Definition* home = target->as<ir::SiteExpr>().site->definition;
      if (arrival && !llvm::is_contained(behaviour.reaches, home))
        behaviour.reaches.push_back(home);
    }
    behaviours.push_back(behaviour.isKnown ? behaviour : Behaviour{});
  }
  return behaviours;
}

} // namespace matchproof::analysis::paths
