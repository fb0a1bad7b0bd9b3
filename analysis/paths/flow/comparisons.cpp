#include "analysis/paths/flow/comparisons.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {
namespace {

/// `==` follows so many layers in which both sides are guesses, and then gives both answers.
constexpr unsigned mostGuessedLayers = 2;

/// Numbers that compare as the two values do, if one of them is NaN or infinite.
std::optional<std::pair<double, double>> withNonFinite(const Value* left, const Value* right) {
  auto isNonFinite = [](const Value* value) { return value->is(Shape::Kind::NonFinite); };
  auto isNumber = [&](const Value* value) { return value->isNumeric() || isNonFinite(value); };
  if (!isNumber(left) || !isNumber(right) || (!isNonFinite(left) && !isNonFinite(right)))
    return std::nullopt;
  // For a finite number this field is 0, which serves as well as any other.
  return std::pair(left->shape->nonFinite, right->shape->nonFinite);
}

void answerBoth(Store store, Comparisons::Answers& answers) {
  answers.append({{true, store}, {false, store}});
}

} // namespace

llvm::SmallVector<Comparisons::Operands, 2> Comparisons::inspect(Operands operands,
                                                                 bool isOrdering) {
  llvm::SmallVector<Operands, 2> pairs;
  Outcomes lefts = inspector.inspect(operands.left, operands.store);
  paths.joinIfTooMany(lefts);
  paths.forEach(lefts, [&](const Outcome& left) {
    // If one side of `<` may be anything, the answer says nothing about the other.
    if (isOrdering && !left.value->isKnown())
      return pairs.push_back({left.value, operands.right, left.store});
    Outcomes rights = inspector.inspect(operands.right, left.store);
    paths.joinIfTooMany(rights);
    budget.spend(rights.size());
    for (auto [right, store] : rights)
      pairs.push_back({paths.resolve(left.value, store), right, store});
  });
  return pairs;
}

Comparisons::Answers Comparisons::equal(const Value* left, const Value* right, bool meansSame,
                                        Store store) {
  Answers answers;
  equal({left, right, store}, {meansSame, mostGuessedLayers}, answers);
  return answers;
}

void Comparisons::equal(Operands operands, Equality equality, Answers& answers) {
  auto nesting = budget.descend();
  auto [left, right, store] = operands;
  if (equality.meansSame && paths.resolve(left, store) == paths.resolve(right, store)) {
    // It equals itself only because no Int in it is NaN.
    ints.noteAssumption();
    return answers.push_back({true, store});
  }
  paths.forEach(inspect(operands, false),
                [&](const Operands& pair) { equalInspected(pair, equality, answers); });
}

void Comparisons::equalInspected(Operands operands, Equality equality, Answers& answers) {
  auto [left, right, store] = operands;
  if (left == right && (equality.meansSame || left->isNumeric())) {
    if (!left->isNumeric())
      ints.noteAssumption();
    return answers.push_back({true, store});
  }
  if (auto numbers = withNonFinite(left, right)) {
    // JavaScript skips parts that are one object, so within a structure NaN may equal itself.
    if (left->shape->isNaN() && right->shape->isNaN())
      return answerBoth(store, answers);
    return answers.push_back({numbers->first == numbers->second, store});
  }
  if (left->isNumeric() && right->isNumeric())
    return equalNumbers(operands, answers);
  auto mayBeText = [](const Value* value) { return !value->isKnown() || value->isTextual(); };
  if ((left->is(Shape::Kind::Text) && mayBeText(right)) ||
      (right->is(Shape::Kind::Text) && mayBeText(left)))
    return equalTexts(operands, answers);
  if (!left->isKnown() || !right->isKnown())
    return equalToUnknown(operands, equality, answers);
  bool areData = left->is(Shape::Kind::Constructor) && right->is(Shape::Kind::Constructor);
  if (areData && left->shape != right->shape)
    return answers.push_back({false, store});
  if (areData || (left->is(Shape::Kind::Record) && left->shape == right->shape))
    return equalParts(operands, equality, answers);
  answerBoth(store, answers);
}

void Comparisons::equalToUnknown(Operands operands, Equality equality, Answers& answers) {
  auto [left, right, store] = operands;
  const Value* unknown = right->isKnown() ? left : right;
  const Value* other = right->isKnown() ? right : left;
  Outcomes forms;
  if (other->is(Shape::Kind::Constructor) && !other->shape->constructor->owner->isNative) {
    forms = inspector.inspectAs(*other->shape->constructor->owner, unknown, nullptr, store);
  } else if (other->is(Shape::Kind::Record) && !other->shape->isOpen) {
    const Value* record = paths.known(*other->shape, paths.unknowns(other->parts.size()), {}, true);
    forms.push_back({record, paths.refine(store, unknown, record)});
  } else if (other->isNumeric() && equality.meansSame) {
    forms = inspector.inspect(unknown, ints.learn({unknown, store}, IntKind::Whole));
  } else if (other->isWholeNumeric()) {
    // The unknown may be a fraction or NaN, so nothing is learnt from a difference.
    Store narrowed = paths.narrow({unknown, store}, shapes.range(other->shape->range)).store;
    return answers.append({{true, narrowed}, {false, store}});
  } else {
    bool mayBeSame = equality.meansSame && unknown->set == Grammar::anything &&
                     unknown->kind == Value::Kind::Member && other->kind == Value::Kind::Member;
    Store same = mayBeSame ? paths.refine(store, unknown, other) : store;
    return answers.append({{true, same}, {false, store}});
  }
  for (auto [form, learnt] : forms)
    equalInspected({unknown == left ? form : left, unknown == left ? right : form, learnt},
                   equality, answers);
}

void Comparisons::equalParts(Operands operands, Equality equality, Answers& answers) {
  const Value* left = operands.left;
  const Value* right = operands.right;
  if (left->isGuess && right->isGuess && !left->parts.empty() && equality.guessesLeft-- == 0)
    return answerBoth(operands.store, answers);
  llvm::SmallVector<Store, 2> equalSoFar{operands.store};
  for (size_t index = 0; index < left->parts.size(); ++index) {
    if (!paths.mayKeep(equalSoFar.size()))
      equalSoFar = {paths.join(equalSoFar)};
    Answers part;
    paths.forEach(equalSoFar, [&](Store current) {
      equal({left->parts[index], right->parts[index], current}, equality, part);
    });
    equalSoFar.clear();
    for (const Answer& answer : part)
      answer.holds ? equalSoFar.push_back(answer.store) : answers.push_back(answer);
  }
  for (Store current : equalSoFar)
    left->shape->isOpen ? answerBoth(current, answers) : answers.push_back({true, current});
}

void Comparisons::equalNumbers(Operands operands, Answers& answers) {
  auto [left, right, store] = operands;
  Range leftRange = left->shape->range;
  Range rightRange = right->shape->range;
  // If they are equal, each lies in the other's range. If not, only a single number tells anything.
  if (left->isWholeNumeric() == right->isWholeNumeric())
    if (std::optional<Store> first = assumeWithin(left, rightRange, store))
      if (std::optional<Store> both = assumeWithin(right, leftRange, *first))
        answers.push_back({true, *both});
  if (!leftRange.isPoint() && !rightRange.isPoint())
    return answers.push_back({false, store});
  for (Operands ordered : {operands, Operands{right, left, store}})
    if (std::optional<Store> learnt = assumeLess(ordered, false))
      answers.push_back({false, *learnt});
}

Comparisons::Answers Comparisons::isZero(const Value* number, Store store) {
  Answers answers;
  Outcomes forms = inspector.inspect(number, store);
  paths.joinIfTooMany(forms);
  for (auto [form, learnt] : forms) {
    if (form->isNumeric())
      equalNumbers({form, paths.number(0), learnt}, answers);
    else if (form->is(Shape::Kind::NonFinite))
      answers.push_back({form->shape->isNaN(), learnt});
    else
      answerBoth(learnt, answers);
  }
  return answers;
}

void Comparisons::equalTexts(Operands operands, Answers& answers) {
  auto [left, right, store] = operands;
  bool isRightKnown = right->is(Shape::Kind::Text);
  const Shape& text = *(isRightKnown ? right : left)->shape;
  const Value* other = isRightKnown ? left : right;
  isText({other, store}, text, answers);
  // In a development build, a Char equals any longer one that starts with it. `Char.toUpper` makes
  // those, and so does half of a surrogate pair.
  constexpr size_t surrogatePairBytes = 4;
  bool mayBePrefix = !isRightKnown || text.text.text.size() == surrogatePairBytes;
  if (text.text.kind == ir::Literal::Kind::Char && mayBePrefix && !other->is(Shape::Kind::Text))
    answers.push_back({true, store});
}

void Comparisons::isText(Outcome outcome, const Shape& text, Answers& answers) {
  if (outcome.value->is(Shape::Kind::Text))
    return answers.push_back({outcome.value->shape == &text, outcome.store});
  if (outcome.value->kind != Value::Kind::Member && !outcome.value->is(Shape::Kind::OtherText))
    return answerBoth(outcome.store, answers);
  const Shape& shape = outcome.value->isKnown() ? *outcome.value->shape : shapes.anything();
  if (shape.excludes(text))
    return answers.push_back({false, outcome.store});
  answers.push_back({true, paths.narrow(outcome, text).store});
  answers.push_back({false, paths.narrow(outcome, shapes.without(shape, text)).store});
}

Comparisons::Answers Comparisons::matches(const Value* value, const ir::Literal& literal,
                                          Store store) {
  const Shape& shape = shapes.sourceLiteral(literal);
  Answers answers;
  for (Outcome outcome : inspector.inspect(value, store)) {
    if (shape.isTextual())
      isText(outcome, shape, answers);
    // Elm tests for 0 with either `!n` or a `switch`, and only the first accepts NaN.
    else if (literal.number == 0 && !outcome.value->isNumeric())
      answerBoth(outcome.store, answers);
    else
      equalInspected({outcome.value, paths.known(shape), outcome.store}, {}, answers);
  }
  return answers;
}

std::optional<Store> Comparisons::assumeWithin(const Value* number, Range range, Store store) {
  Range narrowed = number->shape->range.meet(range);
  if (narrowed.isEmpty())
    return std::nullopt;
  if (narrowed == number->shape->range)
    return store;
  return paths.narrow({number, store}, shapes.range(narrowed)).store;
}

std::optional<Store> Comparisons::assumeLess(Operands operands, bool orEqual) {
  auto [left, right, store] = operands;
  assert(left->isNumeric() && right->isNumeric());
  if (left == right)
    return orEqual ? std::optional(store) : std::nullopt;
  double least = left->shape->range.low;
  double most = right->shape->range.high;
  if (least > most || (least == most && !orEqual))
    return std::nullopt;
  std::optional<Store> learnt = store;
  if (left->is(Shape::Kind::Range))
    learnt = assumeWithin(left, orEqual ? Range::atMost(most) : Range::below(most), store);
  if (learnt && right->is(Shape::Kind::Range))
    learnt = assumeWithin(right, orEqual ? Range::atLeast(least) : Range::above(least), *learnt);
  return learnt;
}

Comparisons::Answers Comparisons::less(const Value* left, const Value* right, bool orEqual,
                                       Store store) {
  const ir::Builtins& builtins = ir::builtins();
  Answers answers;
  for (Operands pair : inspect({left, right, store}, true)) {
    if (pair.left->isNumeric() && pair.right->isNumeric()) {
      if (std::optional<Store> learnt = assumeLess(pair, orEqual))
        answers.push_back({true, *learnt});
      if (std::optional<Store> learnt = assumeLess({pair.right, pair.left, pair.store}, !orEqual))
        answers.push_back({false, *learnt});
    } else if (auto numbers = withNonFinite(pair.left, pair.right)) {
      auto [first, second] = *numbers;
      answers.push_back({orEqual ? first <= second : first < second, pair.store});
    } else if (std::optional<SetId> exact =
                   constants.evaluate(orEqual ? ir::Primitive::LessOrEqual : ir::Primitive::Less,
                                      ValueList{pair.left, pair.right}, pair.store)) {
      answers.push_back({grammar[*exact].shape->constructor == builtins.trueValue, pair.store});
    } else {
      answerBoth(pair.store, answers);
    }
  }
  return answers;
}

Outcomes Comparisons::compare(const Value* left, const Value* right, Store store) {
  const ir::Builtins& builtins = ir::builtins();
  Outcomes outcomes;
  auto answer = [&](const ir::Constructor* order, std::optional<Store> learnt) {
    if (learnt)
      outcomes.push_back({paths.known(shapes.constructor(*order)), *learnt});
  };
  for (Operands pair : inspect({left, right, store}, true)) {
    if (pair.left->isNumeric() && pair.right->isNumeric()) {
      answer(builtins.less, assumeLess(pair, false));
      answer(builtins.greater, assumeLess({pair.right, pair.left, pair.store}, false));
      Answers equalities;
      equalInspected(pair, {}, equalities);
      for (auto [holds, learnt] : equalities)
        answer(builtins.equal, holds ? std::optional(learnt) : std::nullopt);
    } else {
      std::optional<SetId> exact =
          constants.evaluate(ir::Primitive::Compare, ValueList{pair.left, pair.right}, pair.store);
      outcomes.push_back({paths.member(exact.value_or(Grammar::anything)), pair.store});
    }
  }
  return outcomes;
}

} // namespace matchproof::analysis::paths
