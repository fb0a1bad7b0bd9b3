// What keeps a variable's productions finite.
#include "analysis/paths/grammar/grammar.h"

#include "frontend/ir/program.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis::paths {
namespace {

/// A variable keeps its first computed scalars as they are. After that its numbers become one
/// range, whose ends then move to literals of the program, and at last to infinity.
constexpr uint32_t exactScalars = 5;
constexpr uint32_t lastHull = exactScalars + 2;
constexpr uint32_t lastThreshold = lastHull + 5;
constexpr size_t mostSourceLiterals = 300;

constexpr unsigned mostNestedRepeats = 2;
constexpr unsigned deepestMerge = 10;

} // namespace

SetId Grammar::widenScalar(SetId variable, SetId term) {
  Variable& state = stateOf(variable);
  const Shape& shape = *sets[term].set.shape;
  if (shapes.isFromSource(shape) && state.productions.size() < mostSourceLiterals)
    return term;
  uint32_t round = ++state.computedScalars;
  if (round <= exactScalars)
    return term;
  if (!shape.isWholeNumeric())
    return anything;

  std::optional<Range> known;
  for (SetId production : state.productions)
    if (const Shape& old = *sets[production].set.shape; old.isWholeNumeric())
      known = known ? known->hull(old.range) : old.range;
  Range before = known.value_or(shape.range);
  Range grown = before.hull(shape.range);
  if (round > lastThreshold) {
    grown.low = grown.low < before.low ? -Range::unbounded : grown.low;
    grown.high = grown.high > before.high ? Range::unbounded : grown.high;
  } else if (round > lastHull) {
    grown = shapes.widenToLiterals(before, grown);
  }
  return this->term(shapes.range(grown), {}, {});
}

const Shape* Grammar::distinguishingShape(SetId set, Detail detail) const {
  const Shape* shape = sets[set].set.isVariable() ? stateOf(set).commonShape : sets[set].set.shape;
  if (shape == nullptr || detail == Detail::None)
    return nullptr;
  bool isStructure = shape->is(Shape::Kind::Constructor) || shape->is(Shape::Kind::Closure);
  return isStructure || (detail == Detail::Literals && shapes.isFromSource(*shape)) ? shape
                                                                                    : nullptr;
}

Key Grammar::signatureOf(SetId term, Detail detail) const {
  const Set& set = sets[term].set;
  Key signature{set.shape->id, static_cast<uint64_t>(detail)};
  for (SetId part : set.parts)
    signature.append({sets[part].set.taint.key(), keyOf(distinguishingShape(part, detail))});
  return signature;
}

/// Whether all the layers of a recursive structure are taken to be alike. Nothing depends on where
/// in a Dict an entry stands.
bool Grammar::isUniform(const Shape& shape) {
  const ir::Constructor* constructor = shape.constructor;
  if (constructor == nullptr || llvm::none_of(constructor->fields, [&](const ir::Type* field) {
        return field->is(*constructor->owner);
      }))
    return false;
  const ir::Module* home = constructor->owner->module;
  if (home != nullptr && home->package == "elm/core")
    return true;
  wasCoarse = wasCoarse || precision.isCoarse;
  return precision.isCoarse;
}

/// The most detailed signature that the variable has, or still has room for.
std::pair<Key, Grammar::Detail> Grammar::chooseSignature(SetId variable, SetId term) {
  const Shape& shape = *sets[term].set.shape;
  if (isUniform(shape))
    return {signatureOf(term, Detail::None), Detail::None};
  for (Detail detail : {Detail::Literals, Detail::Constructors}) {
    // A literal in a record is often a tag, as in `{ step = 2, name = Just _ }`.
    if (detail == Detail::Literals && !shape.is(Shape::Kind::Record))
      continue;
    Key signature = signatureOf(term, detail);
    Key key = signature;
    key.push_back(variable);
    uint32_t& count =
        signatureCounts[{variable, 2 * shape.id + (detail == Detail::Literals ? 1 : 0)}];
    if (alike.find(key) != nullptr || ++count <= precision.mostAlternatives)
      return {signature, detail};
    wasCoarse = true;
  }
  return {signatureOf(term, Detail::None), Detail::None};
}

/// Returns the production that takes the term's place.
SetId Grammar::mergeWithAlike(SetId variable, SetId term) {
  const Set& set = sets[term].set;
  auto [signature, detail] = chooseSignature(variable, term);
  Key key = signature;
  key.push_back(variable);
  SetId& current = *alike.intern(key, [&] { return arena.make(term); });

  const Set& old = sets[current].set;
  budget.spend(set.parts.size());
  llvm::SmallVector<SetId, 8> parts(old.parts.begin(), old.parts.end());
  for (size_t index = 0; index < parts.size(); ++index)
    if (!covers(parts[index], set.parts[index], 1))
      parts[index] = partVariable({variable, set.shape, index}, signature, detail, parts[index],
                                  set.parts[index]);
  current = this->term(*set.shape, parts, set.taint | old.taint, old.origin);
  return current;
}

bool Grammar::Place::isSpine() const {
  return shape->constructor != nullptr &&
         shape->constructor->fields[index]->is(*shape->constructor->owner);
}

/// Merges within a merge must end, so a recursive type's knot is tied by sharing an outer
/// variable's names. A list within a list must not be taken for its tail, so other parts may repeat
/// a little.
std::optional<SetId> Grammar::familyToShare(Place place) {
  const Variable& parent = stateOf(place.variable);
  if (place.isSpine() && ((parent.place && parent.place->isSpine()) || isUniform(*place.shape)))
    return parent.family;
  unsigned repeats = 0;
  unsigned depth = 0;
  for (const Variable* outer = &parent; outer->place; outer = &stateOf(outer->place->variable)) {
    if (!place.isSpine() && outer->place->shape == place.shape &&
        outer->place->index == place.index && ++repeats == mostNestedRepeats)
      return outer->family;
    if (++depth == deepestMerge)
      return parent.family;
  }
  return std::nullopt;
}

SetId Grammar::partVariable(Place place, Key signature, Detail detail, SetId first, SetId second) {
  signature.append({stateOf(place.variable).family, place.index});
  SetId part = partVariables.intern(signature, [&] {
    SetId made = variable(sets[first].set.taint, sets[place.variable].set.owner);
    Variable& state = stateOf(made);
    state.family = familyToShare(place).value_or(made);
    state.place = place;
    state.commonShape = distinguishingShape(first, detail);
    return made;
  });
  addInclusion(part, first);
  addInclusion(part, second);
  return part;
}

} // namespace matchproof::analysis::paths
