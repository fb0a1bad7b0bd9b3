// Reads a model back as outlines of values, which the witness search completes and replays.

#include "analysis/values/logic/formulas.h"
#include "analysis/values/translation.h"
#include "frontend/ir/builtins.h"

#include <algorithm>
#include <limits>

namespace matchproof::analysis::values {
namespace {

constexpr unsigned deepestSketch = 6;
constexpr int64_t longestSketchedList = 64;

Sketch constructorSketch(const ir::Constructor* constructor, std::vector<Sketch> parts = {}) {
  return {.kind = Sketch::Kind::Constructor, .constructor = constructor, .parts = std::move(parts)};
}

} // namespace

std::optional<int64_t> Translation::integerInModel(Term term) {
  return stack.value(translate(term)).integer();
}

Sketch Translation::sketch(Term value, unsigned depth) {
  if (!query.mentions(value) || depth > deepestSketch)
    return {};
  switch (value->sort->kind) {
  case Sort::Kind::Bool:
    return constructorSketch(isTrueInModel(value) ? ir::builtins().trueValue
                                                  : ir::builtins().falseValue);
  case Sort::Kind::Int:
  case Sort::Kind::Float:
    return sketchNumber(value);
  case Sort::Kind::Char:
  case Sort::Kind::String:
    return sketchText(value);
  case Sort::Kind::Data:
  case Sort::Kind::Record:
    return value->sort->isList() ? sketchList(value, depth) : sketchConstructed(value, depth);
  default:
    return {};
  }
}

Sketch Translation::sketchNumber(Term value) {
  if (isTrueInModel(isNaN(value)))
    return {.kind = Sketch::Kind::Number, .number = std::numeric_limits<double>::quiet_NaN()};
  std::optional<int64_t> place = integerInModel(rank(value));
  if (!place)
    return {};
  bool isInt = value->sort->is(Sort::Kind::Int);
  return {.kind = Sketch::Kind::Number,
          .number = isInt ? static_cast<double>(*place) : numberOfRank(*place)};
}

Sketch Translation::sketchText(Term value) {
  for (Term literal : query.subterms())
    if (literal->is(Op::Literal) && literal->sort == value->sort &&
        isTrueInModel(same(value, literal)))
      return {.kind = Sketch::Kind::Text, .text = std::string(literal->text)};
  if (value->sort->is(Sort::Kind::Char) || !query.mentions(length(value)))
    return {};
  int64_t size = std::clamp<int64_t>(integerInModel(length(value)).value_or(0), 0, 1024);
  return {.kind = Sketch::Kind::Text, .text = std::string(size, 'a')};
}

Sketch Translation::sketchList(Term list, unsigned depth) {
  int64_t size = query.mentions(length(list)) ? integerInModel(length(list)).value_or(0) : 0;
  std::vector<Sketch> items;
  for (; query.mentions(list) && isTrueInModel(isCons(list)); list = tail(list))
    items.push_back(sketch(head(list), depth + 1));
  items.resize(
      std::max<int64_t>(static_cast<int64_t>(items.size()), std::min(size, longestSketchedList)));
  Sketch result = constructorSketch(ir::builtins().nil);
  for (Sketch& item : llvm::reverse(items)) {
    std::vector<Sketch> parts;
    parts.push_back(std::move(item));
    parts.push_back(std::move(result));
    result = constructorSketch(ir::builtins().cons, std::move(parts));
  }
  return result;
}

Sketch Translation::sketchConstructed(Term value, unsigned depth) {
  const Sort* sort = value->sort;
  uint32_t variant = 0;
  while (variant + 1 < sort->variantCount() && !isTrueInModel(test(value, variant)))
    ++variant;
  Sketch result = sort->is(Sort::Kind::Record)
                      ? Sketch{.kind = Sketch::Kind::Record,
                               .fieldNames = {sort->names.begin(), sort->names.end()}}
                      : constructorSketch(&sort->data->constructors[variant]);
  for (size_t field = 0; field < source.sorts.fieldsOf(sort, variant).size(); ++field)
    result.parts.push_back(sketch(select(value, variant, field), depth + 1));
  return result;
}

} // namespace matchproof::analysis::values
