#include "analysis/witness/mutator.h"

#include <algorithm>

namespace matchproof::analysis::witness {
namespace {

constexpr size_t mostRepetitions = 128;

/// The function of a call and the subject of a projection are what the candidate is about, and the
/// literal of a Choice must stay a literal.
bool isReplaceable(const Term& parent, size_t place) {
  if (parent.is(Term::Kind::Choice))
    return place >= 2;
  if (parent.is(Term::Kind::Apply))
    return place > 0;
  return !parent.is(Term::Kind::Field) && !parent.is(Term::Kind::Part);
}

} // namespace

const Term* Mutator::mutate(const Term& term, int size) {
  generator.begin();
  forEachTerm(term, [&](const Term& part) {
    if (part.size <= 16 && !part.is(Term::Kind::Global) && random.below(term.size) < 16)
      generator.remember(part);
  });
  return within(term, size);
}

const Term* Mutator::within(const Term& term, int size) {
  // A large part is chosen more often than a small one, but not in proportion.
  auto weightOf = [&](size_t place) -> size_t {
    const Term& part = *term.parts[place];
    return part.parts.empty() && !isReplaceable(term, place) ? 0 : std::min(part.size + 2, 16U);
  };
  size_t total = 0;
  for (size_t place = 0; place < term.parts.size(); ++place)
    total += weightOf(place);
  if (total == 0)
    return nullptr;
  size_t place = 0;
  for (size_t draw = random.below(total); draw >= weightOf(place); ++place)
    draw -= weightOf(place);

  if (term.is(Term::Kind::Lambda))
    generator.enter(term);
  const Term& part = *term.parts[place];
  bool stopsHere = isReplaceable(term, place) &&
                   (part.size <= 2 ? !random.chance(part.size * 50 - 50) : random.chance(30));
  const Term* changed = stopsHere ? replacement(part, size) : within(part, size);
  return changed == nullptr ? nullptr : terms.withPart(term, place, *changed);
}

const Term* Mutator::replacement(const Term& term, int size) {
  const Term* edited = nullptr;
  if (random.chance(55)) {
    if (term.is(Term::Kind::Number) || term.is(Term::Kind::String))
      edited = generator.neighbour(term);
    else if (term.is(Term::Kind::List))
      edited = editList(term, size);
    else if (term.is(Term::Kind::Apply) && random.chance(25))
      edited = repeatCall(term);
    else
      edited = extend(term, size);
  }
  if (edited != nullptr)
    return edited;
  // The new value may hold the old one, which is how recursive data grows.
  generator.remember(term);
  return generator.value(*term.type, size);
}

const Term* Mutator::extend(const Term& term, int size) {
  const Term* result = generator.advance(term, size);
  for (size_t more = random.chance(30) ? random.below(10) : 0; result != nullptr && more > 0;
       --more)
    if (const Term* next = generator.advance(*result, size))
      result = next;
  return result;
}

const Term* Mutator::editList(const Term& list, int size) {
  llvm::SmallVector<const Term*> items(list.parts.begin(), list.parts.end());
  size_t place = random.below(items.size() + 1);
  size_t edit = place == items.size() ? 0 : random.below(6);
  const Term* item = edit <= 1 ? generator.value(*list.type->parts[0], size) : items[place];
  if (item == nullptr)
    return nullptr;
  if (edit <= 2)
    items.insert(items.begin() + place, item);
  else if (edit == 3)
    items.erase(items.begin() + place);
  else if (edit == 4)
    std::swap(items[place], items[random.below(items.size())]);
  else
    items.resize(shop.literals.count(mostRepetitions), item);
  return terms.withParts(list, items);
}

const Term* Mutator::repeatCall(const Term& call) {
  const auto* state =
      std::find_if(call.parts.begin() + 1, call.parts.end(),
                   [&](const Term* argument) { return argument->type == call.type; });
  if (state == call.parts.end())
    return nullptr;
  const Term* result = &call;
  for (size_t count = std::max<size_t>(shop.literals.count(mostRepetitions), 1); count > 0; --count)
    result = terms.withPart(call, static_cast<size_t>(state - call.parts.begin()), *result);
  return result;
}

} // namespace matchproof::analysis::witness
