#include "analysis/paths/flow/matcher.h"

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

const Ground* typeOfPart(const Ground* whole, const ir::Pattern& pattern, size_t index,
                         Grounds& grounds) {
  if (whole == nullptr)
    return nullptr;
  if (const ir::Constructor* constructor = pattern.constructor)
    return whole->is(*constructor->owner) ? grounds.fieldsOf(*whole, *constructor)[index] : nullptr;
  auto field = llvm::find(whole->names, pattern.fieldNames[index]);
  return field != whole->names.end() ? whole->parts[field - whole->names.begin()] : nullptr;
}

} // namespace

Matcher::Split Matcher::split(const ir::MatchExpr& match, Environment environment, Store store) {
  const Value* subject = builder.delay(*match.subject, environment, store);
  budget.grantForTable(&match, match.branches.size());
  Place place{.subject = environment.originOf(*match.subject)};
  if (Bindings none; facts.mentionsEmptyType(*match.subject->type))
    place.type = facts.grounds.instantiate(*match.subject->type, none, Grounds::Default::Unknown);

  Split subjects;
  Split pending{{0, {subject, store}}};
  while (!pending.empty()) {
    auto [index, tested] = pending.back();
    pending.pop_back();
    const Value* value = paths.resolve(tested.value, tested.store);
    if (match.branches.size() > fewBranches && value->is(Shape::Kind::Constructor))
      index = std::max(index, facts.firstBranchFor(match, *value->shape->constructor));
    if (index >= match.branches.size())
      continue;
    Stores result;
    test(*match.branches[index].pattern, value, place, tested.store, result);
    for (Store passed : result.passed)
      subjects.emplace_back(index, Outcome{subject, passed});
    for (Store failed : llvm::reverse(result.failed))
      pending.emplace_back(index + 1, Outcome{value, failed});
  }
  llvm::stable_sort(subjects, llvm::less_first());
  return subjects;
}

void Matcher::test(const ir::Pattern& pattern, const Value* value, const Place& place, Store store,
                   Stores& result) {
  budget.spend();
  switch (pattern.kind) {
  case ir::Pattern::Kind::Anything:
    return result.passed.push_back(store);
  case ir::Pattern::Kind::Literal:
    if (pattern.literal.kind == ir::Literal::Kind::Number)
      store = ints.learn({value, store}, ints.within(place.subject));
    for (auto [isMatch, learnt] : comparisons.matches(value, pattern.literal, store))
      (isMatch ? result.passed : result.failed).push_back(learnt);
    return;
  case ir::Pattern::Kind::Record:
    for (Outcome record : inspector.inspectRecord(value, pattern.fieldNames, nullptr, store))
      testParts(pattern, record, place, result);
    return;
  case ir::Pattern::Kind::Constructor:
    break;
  }
  Outcomes outcomes = inspector.inspectAs(*pattern.constructor->owner, value, place.type, store);
  paths.forEach(outcomes, [&](const Outcome& outcome) {
    if (outcome.value->is(pattern.constructor))
      testParts(pattern, outcome, place, result);
    else
      result.failed.push_back(outcome.store);
  });
}

void Matcher::testParts(const ir::Pattern& pattern, Outcome whole, const Place& place,
                        Stores& result) {
  llvm::SmallVector<Store, 2> passed{whole.store};
  for (size_t index = 0; index < pattern.parts.size(); ++index) {
    if (pattern.parts[index]->kind == ir::Pattern::Kind::Anything)
      continue;
    const Ground* partType = typeOfPart(place.type, pattern, index, facts.grounds);
    Stores part;
    for (Store store : passed)
      test(*pattern.parts[index], partFor(pattern, *whole.value, index), {partType, place.subject},
           store, part);
    result.failed.append(part.failed);
    passed = std::move(part.passed);
  }
  result.passed.append(passed);
}

std::vector<Matcher::Taken> Matcher::bind(const ir::MatchExpr& match, const Split& split,
                                          Environment environment) {
  std::vector<Taken> taken;
  for (auto next = split.begin(); next != split.end();) {
    size_t index = next->first;
    Outcomes subjects;
    for (; next != split.end() && next->first == index; ++next)
      subjects.push_back(next->second);
    Taken& branch = taken.emplace_back(Taken{&match.branches[index]});
    const ir::Pattern& pattern = *branch.branch->pattern;
    if (paths.mayKeep(subjects.size()))
      for (const Outcome& subject : subjects)
        branch.paths.push_back(bindPath(pattern, {&subject, 1}, environment));
    else
      branch.paths.push_back(bindPath(pattern, subjects, environment));
  }
  return taken;
}

/// Makes one path of all those on which the subject matched the pattern.
Matcher::Path Matcher::bindPath(const ir::Pattern& pattern, std::span<const Outcome> subjects,
                                Environment environment) {
  llvm::SmallVector<ValueList, 1> rows;
  llvm::SmallVector<Store, 1> stores;
  for (auto [subject, store] : subjects) {
    collectBindings(pattern, subject, store, rows.emplace_back());
    stores.push_back(store);
  }
  Path path{environment, paths.join(stores), subjects.front().value};
  size_t position = 0;
  ir::forEachBinding(pattern, [&](ir::Local local) {
    Outcomes column;
    for (auto [row, store] : llvm::zip(rows, stores))
      column.push_back({row[position], store});
    ++position;
    path.environment = builder.bind(path.environment, local, paths.join(column), path.store);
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
  const Value* whole = paths.resolve(value, store);
  for (size_t index = 0; index < pattern.parts.size(); ++index)
    collectBindings(*pattern.parts[index], partFor(pattern, *whole, index), store, values);
}

} // namespace matchproof::analysis::paths
