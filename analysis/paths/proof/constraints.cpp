// An attempt, as a system in the paper's language that is satisfiable if the proof is right:
//
//   E ⊆ V                   each inclusion that a path emitted
//   V ⊆ K(A, B) ∪ L(C)      a cover: the productions of a variable hold all its values
//   E ∩ P ∩ ¬P₁ ∩ … ⊆ ⊥     C_saf: no value that arrives at a match takes a hot branch that the
//                           analysis did not follow
//
// Constraints are only emitted on paths whose condition holds, so no implication is left. Whole
// numbers are cut into the intervals that the system tells apart, and each is a constant.
#include "analysis/paths/proof/constraints.h"

#include "frontend/ir/walk.h"
#include "setconstraints/solve.h"

#include <map>

namespace matchproof::analysis::paths {
namespace {

/// The system with covers gets one part in so many of the solver's budget.
constexpr uint64_t shareForCovers = 5;

class ConstraintWriter {
public:
  explicit ConstraintWriter(const Attempt::Result& attempt)
      : grammar(attempt.grammar), shapes(attempt.shapes),
        safetyConstraints(attempt.safetyConstraints) {}

  sets::System write(bool withCovers) {
    cutNumbers();
    for (auto [subset, superset] : grammar.inclusions())
      if (grammar.isDemanded(superset))
        system.require(system.subset(setOf(subset), setOf(superset)));
    for (uint32_t index = 0; withCovers && index < grammar.size(); ++index)
      if (SetId id{index}; grammar[id].isVariable() && grammar.isDemanded(id))
        system.require(system.subset(setOf(id), unionOf(grammar.productions(id))));
    for (const SafetyConstraint& constraint : safetyConstraints)
      requireSafety(constraint);
    return std::move(system);
  }

private:
  void cutNumbers() {
    auto cut = [&](const Shape& shape) {
      if (shape.isWholeNumeric()) {
        ends.insert(shape.range.low);
        ends.insert(shape.range.high);
      }
    };
    for (uint32_t index = 0; index < grammar.size(); ++index)
      if (const Shape* shape = grammar[SetId{index}].shape)
        cut(*shape);
    for (const SafetyConstraint& constraint : safetyConstraints)
      for (const ir::Branch& branch : constraint.match->branches)
        ir::forEachPattern(*branch.pattern, [&](const ir::Pattern& pattern) {
          if (pattern.kind == ir::Pattern::Kind::Literal)
            cut(shapes.literal(pattern.literal));
        });
  }

  void requireSafety(const SafetyConstraint& constraint) {
    std::span<const ir::Branch> branches = constraint.match->branches;
    std::vector<sets::Set> taking{unionOf(constraint.arriving),
                                  setOf(*branches[constraint.branch].pattern)};
    for (const ir::Branch& earlier : branches.first(constraint.branch))
      taking.push_back(system.complement(setOf(*earlier.pattern)));
    system.require(system.isEmpty(system.intersect(taking)));
  }

  sets::Set unionOf(std::span<const SetId> members) {
    std::vector<sets::Set> operands;
    for (SetId member : members)
      operands.push_back(setOf(member));
    return system.unite(operands);
  }

  sets::Set setOf(SetId id) {
    if (auto found = written.find(id); found != written.end())
      return found->second;
    const Set& set = grammar[id];
    sets::Set result = sets::System::top;
    if (set.isVariable() && grammar.isDemanded(id))
      result = system.variable("V" + std::to_string(indexOf(id)));
    if (!set.isVariable()) {
      std::vector<sets::Set> parts;
      for (SetId part : set.parts)
        parts.push_back(setOf(part));
      result = setOf(*set.shape, parts);
    }
    return written[id] = result;
  }

  /// The paper's 𝒫⟦P⟧. A record pattern only binds.
  sets::Set setOf(const ir::Pattern& pattern) {
    if (pattern.kind == ir::Pattern::Kind::Literal)
      return setOf(shapes.literal(pattern.literal), {});
    if (pattern.constructor == nullptr)
      return sets::System::top;
    std::vector<sets::Set> parts;
    for (const ir::Pattern* part : pattern.parts)
      parts.push_back(setOf(*part));
    return setOf(shapes.constructor(*pattern.constructor), parts);
  }

  sets::Set setOf(const Shape& shape, const std::vector<sets::Set>& parts) {
    if (shape.is(Shape::Kind::Anything))
      return sets::System::top;
    if (shape.isWholeNumeric())
      return setOf(shape.range);
    if (shape.is(Shape::Kind::OtherText)) {
      std::vector<sets::Set> excluded;
      for (const Shape* text : shape.excluded)
        excluded.push_back(setOf(*text, {}));
      return system.complement(system.unite(excluded));
    }
    auto declare = [&] {
      return system.symbol(nameOf(shape), static_cast<uint32_t>(parts.size()));
    };
    return system.construct(cached(symbols, &shape, declare), parts);
  }

  /// The constants are each end, and the numbers between two neighbouring ends if there are any.
  sets::Set setOf(Range range) {
    std::vector<sets::Set> pieces;
    auto add = [&](double end, bool isGapAfter) {
      auto [entry, isNew] = intervals.try_emplace({end, isGapAfter});
      if (isNew)
        entry->second = system.symbol("numbers" + std::to_string(intervals.size()), 0);
      pieces.push_back(system.construct(entry->second));
    };
    for (auto end = ends.find(range.low); end != ends.end() && *end <= range.high; ++end) {
      if (std::isfinite(*end))
        add(*end, false);
      if (range.high > *end && *std::next(end) - *end > 1)
        add(*end, true);
    }
    return system.unite(pieces);
  }

  static std::string nameOf(const Shape& shape) {
    std::string name = shape.is(Shape::Kind::Record) ? "record" : "literal";
    if (shape.function != nullptr)
      name = "closure";
    if (shape.constructor != nullptr)
      name =
          shape.constructor->owner->module != nullptr ? shape.constructor->name.str() : "builtin";
    return name + "_" + std::to_string(shape.id);
  }

  const Grammar& grammar;
  Shapes& shapes;
  std::span<const SafetyConstraint> safetyConstraints;
  sets::System system;
  llvm::DenseMap<SetId, sets::Set> written;
  llvm::DenseMap<const Shape*, sets::Symbol> symbols;
  std::set<double> ends;
  std::map<std::pair<double, bool>, sets::Symbol> intervals;
};

} // namespace

bool wantsConstraints(const Options& options) {
  return options.solver == SolverChoice::Smt || !options.dumpSmtFolder.empty();
}

Confirmation confirm(const Attempt::Result& attempt, const Options& options,
                     const std::string& name) {
  sets::System system = ConstraintWriter(attempt).write(true);
  if (system.requirements().empty())
    return {};
  bool asksZ3 = options.solver == SolverChoice::Smt;
  sets::Options solverOptions;
  solverOptions.engine = asksZ3 ? sets::Engine::Smt : sets::Engine::Auto;
  solverOptions.dumpFolder = options.dumpSmtFolder;
  solverOptions.dumpPrefix = name;
  // The covers only repeat what the attempt's own fixed point shows, yet they keep the solver from
  // slicing. So they get a share of the budget, and past that the safety constraints go alone.
  sets::Options briefOptions = solverOptions;
  briefOptions.smtBudget /= shareForCovers;
  briefOptions.grammarBudget /= shareForCovers;
  sets::Result result = sets::solve(system, briefOptions);
  std::string remark;
  if (result.answer == sets::Answer::Unknown && result.solverError.empty()) {
    solverOptions.dumpPrefix += "-without-covers";
    result = sets::solve(ConstraintWriter(attempt).write(false), solverOptions);
    remark = " without covers";
  }
  // Under `auto` the attempt's own solution stands, unless the solver refutes it.
  bool holds = asksZ3 ? result.answer == sets::Answer::Sat : result.answer != sets::Answer::Unsat;
  return {holds,
          std::string(sets::nameOf(result.answer)) + remark + ": " +
              sets::toString(result.statistics),
          holds ? "" : result.solverError};
}

} // namespace matchproof::analysis::paths
