// Tells how a path got to a target: the value, where it was made, and the calls on the way.
#include "analysis/paths/flow/checker.h"
#include "analysis/paths/flow/describe.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::paths {
namespace {

/// A lead shows so many layers of an argument.
constexpr unsigned deepestSketch = 8;

Sketch sketchOf(Paths& paths, Outcome outcome, unsigned depth) {
  using Kind = Sketch::Kind;
  const Value* value = paths.resolve(outcome.value, outcome.store);
  Sketch sketch;
  if (!value->isKnown() || depth == 0)
    return sketch;
  const Shape& shape = *value->shape;
  if (shape.isNumeric() && shape.range != Range{}) {
    sketch.kind = Kind::Number;
    sketch.number = std::clamp(0.0, shape.range.low, shape.range.high);
  } else if (shape.is(Shape::Kind::Text)) {
    sketch.kind = Kind::Text;
    sketch.text = shape.text.text;
  } else if (shape.is(Shape::Kind::Constructor) || shape.is(Shape::Kind::Record)) {
    sketch.kind = shape.constructor != nullptr ? Kind::Constructor : Kind::Record;
    sketch.constructor = shape.constructor;
    sketch.fieldNames.assign(shape.fields.begin(), shape.fields.end());
    for (const Value* part : value->parts)
      sketch.parts.push_back(sketchOf(paths, {part, outcome.store}, depth - 1));
  }
  return sketch;
}

/// The part of a matched value that tells most: a tuple only gathers others.
const Value* tellingPart(Paths& paths, Outcome outcome) {
  const Value* value = paths.resolve(outcome.value, outcome.store);
  if (value->is(Shape::Kind::Constructor) && ir::isTuple(*value->shape->constructor->owner))
    for (const Value* part : value->parts)
      if (const Value* found = tellingPart(paths, {part, outcome.store}); found->isKnown())
        return found;
  return value;
}

std::vector<Frame> framesOf(const Context* context) {
  std::vector<Frame> frames;
  for (; context != nullptr; context = context->caller)
    frames.push_back({context->definition, context->call});
  std::reverse(frames.begin(), frames.end());
  return frames;
}

} // namespace

Arrival Checker::describeArrival(Environment environment, Store store) {
  Arrival arrival{.frames = framesOf(environment.context)};
  // A pattern that cannot fail decides nothing.
  const Decision* last = decision;
  while (last != nullptr && last->match->branches.size() == 1)
    last = last->outer;
  if (last != nullptr && last->definition == environment.context->definition) {
    arrival.match = last->match;
    arrival.value = describeExample(paths, {last->subject, store});
    const Value* telling = tellingPart(paths, {last->subject, store});
    if (telling->isKnown() && telling->origin.definition != nullptr) {
      arrival.madeValue = describeExample(paths, {telling, store});
      arrival.maker = telling->origin.definition;
      arrival.madeAt = telling->origin.expression->region;
    }
    if (telling->is(Shape::Kind::Constructor) && telling->origin.definition == nullptr)
      arrival.forgedType = telling->shape->constructor->owner;
  }

  if (entry.turn == jobs.current().number) {
    arrival.lead = Lead{entry.definition};
    for (const Value* argument : entry.arguments)
      arrival.lead->arguments.push_back(sketchOf(paths, {argument, store}, deepestSketch));
  }
  return arrival;
}

} // namespace matchproof::analysis::paths
