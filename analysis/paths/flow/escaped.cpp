#include "analysis/paths/flow/escaped.h"

namespace matchproof::analysis::paths {
namespace {

/// Calling a closure may give ever new ones. Beyond this many of a shape, they are merged.
constexpr unsigned mostClosuresOfShape = 12;

} // namespace

void Escaped::add(Outcome given, const Context* giver) {
  if (paths.resolve(given.value, given.store)->mayHold.any())
    add(paths.setOf(given.value, given.store), giver);
}

void Escaped::add(SetId id, const Context* giver) {
  const Set& set = grammar[id];
  if (!set.mayHold.any() || !all.insert(id).second)
    return;
  if (set.isVariable())
    return startUsing(id, giver);
  if (set.shape->is(Shape::Kind::Closure)) {
    if (++closureCounts[set.shape] <= mostClosuresOfShape)
      return startUsing(id, giver);
    if (!mergedClosures)
      mergedClosures = grammar.variable({true, true}, nullptr);
    startUsing(*mergedClosures, nullptr);
    return grammar.include(*mergedClosures, id);
  }
  auto nesting = budget.descend();
  const ir::Constructor* constructor = set.shape->constructor;
  if (constructor != nullptr && slice.isAbstract(*constructor->owner))
    return grammar.include(invariantOf(*constructor->owner), id);
  for (SetId part : set.parts)
    add(part, giver);
}

/// For a closure or a variable.
void Escaped::startUsing(SetId set, const Context* giver) {
  if (!inUse.insert(set).second)
    return;
  jobs.addCheck(giver, [this, set, giver] {
    if (!grammar[set].isVariable())
      return receiver.callWithAnything(set);
    for (SetId production : jobs.read(set))
      set == mergedClosures ? startUsing(production, giver) : add(production, giver);
  });
}

void Escaped::addProgram(const ir::KernelExpr& maker, Outcome functions, const Context* giver) {
  SetId record = paths.setOf(functions.value, functions.store);
  if (!programs.insert({record, &maker}).second)
    return;
  SetId model = grammar.variable({true, slice.hasAbstractTypes()}, nullptr);
  jobs.addCheck(giver, [=, this, &maker] { receiver.runProgram(maker, record, model); });
}

const Value* Escaped::resultOfStub(const ir::Type& type) {
  for (const ir::DataType* abstract : slice.abstractTypes())
    if (mayHoldValueOf(type, *abstract))
      for (const ir::Constructor& constructor : abstract->constructors)
        add({paths.withAnyParts(constructor), nullptr}, nullptr);
  return paths.anything();
}

SetId Escaped::invariantOf(const ir::DataType& abstractType) {
  assert(slice.isAbstract(abstractType));
  return cached(invariants, &abstractType, [&] { return grammar.variable({true, true}, nullptr); });
}

} // namespace matchproof::analysis::paths
