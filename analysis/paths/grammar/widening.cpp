// What keeps a variable's productions finite.
#include "analysis/paths/grammar/grammar.h"

#include "frontend/ir/program.h"

namespace matchproof::analysis::paths {
namespace {

/// A variable keeps its first computed scalars as they are. After that its numbers become one
/// range, whose ends then move to literals of the program, and at last to infinity.
constexpr uint32_t exactScalars = 5;
constexpr uint32_t lastHull = exactScalars + 2;
constexpr uint32_t lastThreshold = lastHull + 5;
/// A variable keeps this many of the program's literals without counting them as computed.
constexpr size_t mostSourceLiterals = 300;

/// How often merges within merges may pass the same part of the same shape, and how deep they may
/// go at all, before they reuse outer variables.
constexpr unsigned mostNestedRepeats = 2;
constexpr unsigned deepestMerge = 10;
/// A merge looks so many layers down to see whether a part covers the new one already.
constexpr unsigned partCoverDepth = 1;

} // namespace

SetId Grammar::widenScalar(SetId variable, SetId term) {
  Variable& state = stateOf(variable);
  const Shape& shape = *at(term).shape;
  if (shapes.isFromSource(shape) && state.productions.size() < mostSourceLiterals)
    return term;
  uint32_t round = ++state.computedScalars;
  if (round <= exactScalars)
    return term;
  if (!shape.isWholeNumeric())
    return anything;

  std::optional<Range> known;
  for (SetId production : state.productions)
    if (const Shape& old = *at(production).shape; old.isWholeNumeric())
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
  const Shape* shape = at(set).isVariable() ? stateOf(set).commonShape : at(set).shape;
  if (shape == nullptr || detail == Detail::None)
    return nullptr;
  bool isStructure = shape->is(Shape::Kind::Constructor) || shape->is(Shape::Kind::Closure);
  bool isTag = detail == Detail::Literals && shapes.isFromSource(*shape);
  return isStructure || isTag ? shape : nullptr;
}

Key Grammar::signatureOf(SetId term, Detail detail) const {
  const Set& set = at(term);
  Key signature{set.shape->id, static_cast<uint64_t>(detail)};
  for (SetId part : set.parts)
    signature.append({at(part).mayHold.key(), keyOf(distinguishingShape(part, detail))});
  return signature;
}

/// Whether one variable stands for all the layers of a recursive structure. For the types that
/// elm/core declares it always does, since nothing depends on where in a Dict an entry stands.
bool Grammar::takesLayersAlike(const Shape& shape) {
  const ir::Constructor* constructor = shape.constructor;
  if (constructor == nullptr || llvm::none_of(constructor->fields, [&](const ir::Type* field) {
        return field->is(*constructor->owner);
      }))
    return false;
  const ir::Module* home = constructor->owner->module;
  if (home != nullptr && home->package == "elm/core")
    return true;
  wasCoarse |= precision.isCoarse;
  return precision.isCoarse;
}

/// The most detailed signature that the variable has, or still has room for.
std::pair<Key, Grammar::Detail> Grammar::chooseSignature(SetId variable, SetId term) {
  const Shape& shape = *at(term).shape;
  if (takesLayersAlike(shape))
    return {signatureOf(term, Detail::None), Detail::None};
  for (Detail detail : {Detail::Literals, Detail::Constructors}) {
    // A literal in a record is often a tag, as in `{ step = 2, name = Just _ }`.
    if (detail == Detail::Literals && !shape.is(Shape::Kind::Record))
      continue;
    Key signature = signatureOf(term, detail);
    Key key = signature;
    key.push_back(indexOf(variable));
    uint32_t& count = signatureCounts[{variable, &shape}][static_cast<size_t>(detail)];
    if (alike.contains(key) || ++count <= precision.mostAlternatives)
      return {signature, detail};
    wasCoarse = true;
  }
  return {signatureOf(term, Detail::None), Detail::None};
}

/// Returns the production that takes the term's place.
SetId Grammar::mergeWithAlike(SetId variable, SetId term) {
  const Set& set = at(term);
  auto [signature, detail] = chooseSignature(variable, term);
  Key key = signature;
  key.push_back(indexOf(variable));
  SetId& current = *alike.intern(key, [&] { return arena.make(term); });

  const Set& old = at(current);
  budget.spend(set.parts.size());
  SetList parts(old.parts.begin(), old.parts.end());
  for (size_t index = 0; index < parts.size(); ++index)
    if (!covers(parts[index], set.parts[index], partCoverDepth))
      parts[index] = partVariable({variable, set.shape, index}, signature, detail, parts[index],
                                  set.parts[index]);
  current = this->term(*set.shape, parts, set.mayHold | old.mayHold, old.origin);
  return current;
}

bool Grammar::Place::isRecursive() const {
  return shape->constructor != nullptr &&
         shape->constructor->fields[index]->is(*shape->constructor->owner);
}

/// A merge makes a variable for a part, whose own productions are merged in turn. With a new scope
/// each time that would never end for a recursive type. Reusing an outer scope closes a cycle:
///
///     L ⊇ Cons(a, T)    T ⊇ Cons(b, U)    U ⊇ Cons(c, U), since U has the scope of T
std::optional<SetId> Grammar::scopeToReuse(Place place) {
  const Variable& parent = stateOf(place.variable);
  bool isTailOfTail = place.isRecursive() && parent.place && parent.place->isRecursive();
  if (isTailOfTail || (place.isRecursive() && takesLayersAlike(*place.shape)))
    return parent.scope;

  // Recursion through another type shows as a place that comes again. So do the items of a list of
  // lists, which are no recursion, so the first repeat is let pass.
  unsigned repeats = 0;
  unsigned depth = 0;
  for (const Variable* outer = &parent; outer->place; outer = &stateOf(outer->place->variable)) {
    bool isSamePlace = outer->place->shape == place.shape && outer->place->index == place.index;
    if (isSamePlace && !place.isRecursive() && ++repeats == mostNestedRepeats)
      return outer->scope;
    // Whatever the type, the nesting ends.
    if (++depth == deepestMerge)
      return parent.scope;
  }
  return std::nullopt;
}

/// The variable that stands at the place in a merged production, and holds both parts.
SetId Grammar::partVariable(Place place, Key signature, Detail detail, SetId first, SetId second) {
  signature.append({indexOf(stateOf(place.variable).scope), place.index});
  SetId part = partVariables.intern(signature, [&] {
    SetId made = variable(at(first).mayHold, at(place.variable).owner);
    Variable& state = stateOf(made);
    state.scope = scopeToReuse(place).value_or(made);
    state.place = place;
    state.commonShape = distinguishingShape(first, detail);
    return made;
  });
  addInclusion(part, first);
  addInclusion(part, second);
  return part;
}

} // namespace matchproof::analysis::paths
