#include "analysis/paths/flow/attempt.h"

#include "frontend/ir/walk.h"

namespace matchproof::analysis::paths {
namespace {

/// A match with more branches is entered through an index of its constructors.
constexpr size_t fewBranches = 8;

const Value* partFor(const ir::Pattern& pattern, const Value& whole, size_t index) {
  if (pattern.kind == ir::Pattern::Kind::Record)
    index = whole.shape->fieldIndex(pattern.fieldNames[index]).value_or(0);
  return whole.parts[index];
}

} // namespace

Matcher::Arrivals Matcher::arrivals(const ir::MatchExpr& match, const Environment& environment,
                                    Store store) {
  const Value* subject = attempt.evaluator.delay(*match.subject, environment, store);
  attempt.evaluator.payFor(match, match.branches.size());
  Place place{.subject = {environment.context->definition, match.subject}};
  if (Bindings none; attempt.facts.mentionsEmptyType(*match.subject->type))
    place.type =
        attempt.facts.grounds.instantiate(*match.subject->type, none, Grounds::Default::Unknown);

  Arrivals arrivals;
  Arrivals pending{{0, {subject, store}}};
  while (!pending.empty()) {
    size_t index = pending.back().first;
    Store current = pending.back().second.store;
    const Value* value = attempt.paths.resolve(pending.back().second.value, current);
    pending.pop_back();
    if (match.branches.size() > fewBranches && value->is(Shape::Kind::Constructor))
      index = std::max(index, attempt.facts.firstBranchFor(match, *value->shape->constructor));
    if (index >= match.branches.size())
      continue;
    Stores result;
    test(*match.branches[index].pattern, value, place, current, result);
    for (Store passed : result.passed)
      arrivals.emplace_back(index, Outcome{subject, passed});
    for (Store failed : llvm::reverse(result.failed))
      pending.emplace_back(index + 1, Outcome{value, failed});
  }
  llvm::stable_sort(arrivals, llvm::less_first());
  return arrivals;
}

void Matcher::test(const ir::Pattern& pattern, const Value* value, const Place& place, Store store,
                   Stores& result) {
  attempt.budget.spend();
  switch (pattern.kind) {
  case ir::Pattern::Kind::Anything:
    return result.passed.push_back(store);
  case ir::Pattern::Kind::Literal:
    return testLiteral(pattern.literal, {value, store}, place.subject, result);
  case ir::Pattern::Kind::Record:
    for (Outcome record :
         attempt.evaluator.inspectRecord(value, pattern.fieldNames, nullptr, store))
      testParts(pattern, record, place, result);
    return;
  case ir::Pattern::Kind::Constructor:
    break;
  }
  Outcomes outcomes = inspectAs(*pattern.constructor->owner, value, place.type, store);
  attempt.paths.forEach(outcomes, [&](const Outcome& outcome) {
    if (outcome.value->is(pattern.constructor))
      testParts(pattern, outcome, place, result);
    else
      result.failed.push_back(outcome.store);
  });
}

void Matcher::testLiteral(const ir::Literal& literal, Outcome tested, Origin subject,
                          Stores& result) {
  if (literal.kind == ir::Literal::Kind::Number)
    tested.store = attempt.ints.learn(
        tested, attempt.goal.ints.within(*subject.expression, *subject.definition));
  for (auto [isMatch, learnt] : attempt.comparisons.matches(tested.value, literal, tested.store))
    (isMatch ? result.passed : result.failed).push_back(learnt);
}

void Matcher::testParts(const ir::Pattern& pattern, Outcome whole, const Place& place,
                        Stores& result) {
  llvm::SmallVector<Store, 2> passed{whole.store};
  for (size_t index = 0; index < pattern.parts.size(); ++index) {
    if (pattern.parts[index]->kind == ir::Pattern::Kind::Anything)
      continue;
    const Ground* partType = typeOfPart(place.type, pattern, index);
    Stores part;
    for (Store store : passed)
      test(*pattern.parts[index], partFor(pattern, *whole.value, index), {partType, place.subject},
           store, part);
    result.failed.append(part.failed);
    passed = std::move(part.passed);
  }
  result.passed.append(passed);
}

const Ground* Matcher::typeOfPart(const Ground* whole, const ir::Pattern& pattern, size_t index) {
  if (whole == nullptr)
    return nullptr;
  if (pattern.constructor != nullptr)
    return whole->is(*pattern.constructor->owner)
               ? attempt.facts.grounds.fieldsOf(*whole, *pattern.constructor)[index]
               : nullptr;
  auto field = llvm::find(whole->names, pattern.fieldNames[index]);
  return field != whole->names.end() ? whole->parts[field - whole->names.begin()] : nullptr;
}

Outcomes Matcher::inspectAs(const ir::DataType& data, const Value* value, const Ground* type,
                            Store store) {
  Paths& paths = attempt.paths;
  Outcomes outcomes;
  for (auto [inspected, learnt] : attempt.evaluator.inspect(value, store)) {
    if (inspected->isKnown()) {
      // Sets mix the types at which a polymorphic function is used, but no run does.
      const ir::Constructor* constructor = inspected->shape->constructor;
      if (constructor != nullptr && constructor->owner == &data &&
          hasValues(*constructor, type, attempt.facts.grounds))
        outcomes.push_back({inspected, learnt});
    } else if (attempt.taints.isSecret(data)) {
      const Value* held = paths.member(attempt.outside.invariantOf(data));
      outcomes.append(inspectAs(data, held, type, paths.refine(learnt, inspected, held)));
    } else {
      attempt.budget.spend(data.constructors.size());
      for (const ir::Constructor& constructor : data.constructors) {
        if (!hasValues(constructor, type, attempt.facts.grounds))
          continue;
        const Value* guess = paths.withAnyParts(constructor);
        outcomes.push_back({guess, paths.refine(learnt, inspected, guess)});
      }
    }
  }
  return outcomes;
}

std::vector<Matcher::Taken> Matcher::bind(const ir::MatchExpr& match, const Arrivals& arrivals,
                                          const Environment& environment) {
  std::vector<Taken> taken;
  for (auto next = arrivals.begin(); next != arrivals.end();) {
    size_t index = next->first;
    Outcomes subjects;
    for (; next != arrivals.end() && next->first == index; ++next)
      subjects.push_back(next->second);
    Taken& branch = taken.emplace_back(Taken{&match.branches[index]});
    const ir::Pattern& pattern = *branch.branch->pattern;
    if (!attempt.paths.mayKeep(subjects.size())) {
      branch.paths.push_back(bindPath(pattern, subjects, environment));
      continue;
    }
    for (const Outcome& subject : subjects)
      branch.paths.push_back(bindPath(pattern, {&subject, 1}, environment));
  }
  return taken;
}

/// Makes one path of all those on which the subject matched the pattern.
Matcher::Path Matcher::bindPath(const ir::Pattern& pattern, std::span<const Outcome> subjects,
                                const Environment& environment) {
  llvm::SmallVector<ValueList, 1> rows;
  llvm::SmallVector<Store, 1> stores;
  for (auto [subject, store] : subjects) {
    collectBindings(pattern, subject, store, rows.emplace_back());
    stores.push_back(store);
  }
  Path path{environment, attempt.paths.join(stores), subjects.front().value};
  size_t position = 0;
  ir::forEachBinding(pattern, [&](ir::Local local) {
    Outcomes column;
    for (auto [row, store] : llvm::zip(rows, stores))
      column.push_back({row[position], store});
    ++position;
    path.environment =
        attempt.evaluator.bind(path.environment, local, attempt.paths.join(column), path.store);
  });
  return path;
}

/// The paper's judgement for patterns, in the order of `forEachBinding`.
void Matcher::collectBindings(const ir::Pattern& pattern, const Value* value, Store store,
                              ValueList& values) {
  if (pattern.binding != ir::noLocal)
    values.push_back(value);
  if (pattern.parts.empty())
    return;
  const Value* whole = attempt.paths.resolve(value, store);
  for (size_t index = 0; index < pattern.parts.size(); ++index)
    collectBindings(*pattern.parts[index], partFor(pattern, *whole, index), store, values);
}

} // namespace matchproof::analysis::paths
