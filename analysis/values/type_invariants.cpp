#include "analysis/values/type_invariants.h"

#include "analysis/values/logic/formulas.h"
#include "analysis/values/relations.h"

#include <utility>

namespace matchproof::analysis::values {
namespace {

/// Finds the private values of which a condition uses a list, or two parts that a claim could
/// relate.
class RelatedFields {
public:
  void walk(Term term, bool isKey = false) {
    const Sort* sort = term->sort;
    if (term->is(Op::Select) && (isKey || sort->isCollection() || sort->is(Sort::Kind::Int)))
      notePart(term);
    if (!seen.insert(term.get()).second)
      return;
    for (Term operand : term->is(Op::Select) ? TermList(rootOf(term)).vec() : term->operands.vec())
      walk(operand, term->is(Op::Lookup) || term->is(Op::Holds));
  }

  std::vector<std::pair<Term, const ir::Constructor*>> found;

private:
  void notePart(Term leaf) {
    for (Term step = leaf; step->is(Op::Select); step = step[0]) {
      const ir::Constructor* constructor = privateConstructor(step[0]->sort, step->index);
      if (constructor != nullptr &&
          (firstParts.try_emplace(step[0].get(), leaf).first->second != leaf ||
           leaf->sort->isList()))
        found.emplace_back(step[0], constructor);
      // A list and its tail are one field.
      if (step[0]->sort->isList())
        leaf = step[0];
    }
  }

  llvm::DenseSet<const Node*> seen;
  llvm::DenseMap<const Node*, Term> firstParts;
};

} // namespace

std::vector<const ir::Constructor*>
InvariantInference::untriedFor(const Evaluator& evaluator) const {
  std::vector<const ir::Constructor*> untried;
  for (const Arrival& way : evaluator.waysToTarget()) {
    RelatedFields related;
    related.walk(way.moment.path);
    for (auto [value, constructor] : related.found)
      if (!tried.contains(constructor) && !llvm::is_contained(untried, constructor) &&
          !way.moment.branch.isNull() && isWithinTerm(value, way.moment.branch))
        untried.push_back(constructor);
  }
  return untried;
}

bool InvariantInference::inferFor(const Evaluator& evaluator) {
  bool isNew = false;
  for (const ir::Constructor* constructor : untriedFor(evaluator)) {
    tried.insert(constructor);
    isNew |= infer(*constructor);
  }
  return isNew;
}

/// Follows the module's private functions, and returns the other definitions that lead to the
/// target.
std::vector<const ir::Definition*> InvariantInference::findBuilders(const ir::Module& module,
                                                                    Target& target) const {
  Setting& setting = attempt.setting;
  std::vector<const ir::Definition*> builders;
  for (bool hasGrown = true; hasGrown;) {
    hasGrown = false;
    builders.clear();
    for (const ir::Definition* definition : module.definitions) {
      target.scan(*definition);
      const BodyFacts& facts = setting.bodies.of(*definition);
      if (target.isFollowed(*definition) || !target.isMentionedIn(*facts.body->expression))
        continue;
      if (definition->isExported || facts.lambda == nullptr ||
          llvm::is_contained(setting.program.entryPoints(), definition)) {
        builders.push_back(definition);
      } else {
        target.follow(*definition);
        hasGrown = true;
      }
    }
  }
  return builders;
}

bool InvariantInference::infer(const ir::Constructor& constructor) {
  Setting& setting = attempt.setting;
  const ir::Module& module = *constructor.owner->module;
  if (setting.program.hasUnseenUsers(module) || setting.stubs.mayMake(module, *constructor.owner))
    return false;
  Terms& terms = stores.emplace_back(setting.sorts);
  Induction& invariant = invariants.emplace_back();
  // The claims are assumed of the values that each builder takes apart.
  setting.invariants[&constructor] = &invariant;
  try {
    for (const ir::Type* field : constructor.fields)
      invariant.values.push_back(terms.unknown(setting.sorts.resolve(*field, nullptr), "field"));
    invariant.subjectCount = invariant.values.size();
    invariant.propose({}, {}, [](Term) { return true; });

    Target target(constructor, setting.bodies);
    Evaluator evaluator(setting, target, terms);
    for (const ir::Definition* builder : findBuilders(module, target))
      evaluator.run(*builder);
    invariant.arrivals = evaluator.waysToTarget();
    Prover(evaluator, attempt).confirm(invariant);
  } catch (const GiveUp&) {
    invariant.claims.clear();
  }
  if (invariant.claims.empty())
    setting.invariants.erase(&constructor);
  return !invariant.claims.empty();
}

} // namespace matchproof::analysis::values
