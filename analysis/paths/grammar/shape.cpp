#include "analysis/paths/grammar/shape.h"

#include <bit>

namespace matchproof::analysis::paths {
namespace {

/// Forgetting an exclusion is sound, and keeps a long match on strings linear.
constexpr size_t mostExclusions = 16;
/// Up to this many fields, a linear search is the quicker one.
constexpr size_t shortRecord = 16;

} // namespace

bool Shape::covers(const Shape& other) const {
  if (this == &other)
    return true;
  if (is(Kind::Range))
    return other.isWholeNumeric() && range.contains(other.range);
  if (!is(Kind::OtherText))
    return false;
  if (other.is(Kind::Text))
    return !excludes(other);
  return other.is(Kind::OtherText) &&
         llvm::all_of(excluded, [&](const Shape* text) { return other.excludes(*text); });
}

std::optional<size_t> Shape::fieldIndex(Name name) const {
  auto found = fields.size() <= shortRecord ? std::find(fields.begin(), fields.end(), name)
                                            : std::lower_bound(fields.begin(), fields.end(), name);
  if (found == fields.end() || *found != name)
    return std::nullopt;
  return found - fields.begin();
}

const Shape& Shapes::intern(Key key, Shape shape) {
  key.push_back(static_cast<uint64_t>(shape.kind));
  return *table.intern(key, [&] {
    shape.id = count++;
    shape.fields = arena.copy(shape.fields);
    shape.excluded = arena.copy(shape.excluded);
    shape.text.text = arena.copyText(shape.text.text);
    return arena.make(shape);
  });
}

const Shape& Shapes::constructor(const ir::Constructor& constructor) {
  return intern({keyOf(&constructor)},
                {.kind = Shape::Kind::Constructor, .constructor = &constructor});
}

const Shape& Shapes::record(std::span<const Name> fields, bool isOpen) {
  Key key{isOpen ? 1U : 0U};
  for (Name field : fields)
    key.push_back(keyOf(field.text().data()));
  return intern(key, {.kind = Shape::Kind::Record, .fields = fields, .isOpen = isOpen});
}

const Shape& Shapes::closure(const Function& function, uint32_t argumentsGiven) {
  return intern(
      {keyOf(&function), argumentsGiven},
      {.kind = Shape::Kind::Closure, .function = &function, .argumentsGiven = argumentsGiven});
}

const Shape& Shapes::programMaker(const ir::KernelExpr& kernel) {
  return intern({keyOf(&kernel)}, {.kind = Shape::Kind::ProgramMaker, .kernel = &kernel});
}

const Shape& Shapes::number(double number) {
  // NaN has many patterns of bits.
  if (!std::isfinite(number))
    return intern({std::isnan(number) ? 0 : std::bit_cast<uint64_t>(number)},
                  {.kind = Shape::Kind::NonFinite, .nonFinite = number});
  return intern({std::bit_cast<uint64_t>(number)},
                {.kind = Shape::Kind::Number, .range = {number, number}});
}

const Shape& Shapes::range(Range range) {
  if (range.isPoint() && range.low != 0)
    return number(range.low);
  // Adding 0 turns -0 into 0.
  range = {range.low + 0.0, range.high + 0.0};
  return intern({std::bit_cast<uint64_t>(range.low), std::bit_cast<uint64_t>(range.high)},
                {.kind = Shape::Kind::Range, .range = range});
}

const Shape& Shapes::literal(const ir::Literal& literal) {
  if (literal.kind == ir::Literal::Kind::Number)
    return number(literal.number);
  constexpr size_t bytesPerWord = sizeof(uint64_t);
  Key key((literal.text.size() + bytesPerWord - 1) / bytesPerWord, 0);
  std::copy(literal.text.begin(), literal.text.end(), reinterpret_cast<char*>(key.data()));
  key.append({literal.text.size(), static_cast<uint64_t>(literal.kind)});
  return intern(key, {.kind = Shape::Kind::Text, .text = literal});
}

const Shape& Shapes::without(const Shape& shape, const Shape& text) {
  if (shape.excluded.size() >= mostExclusions)
    return shape;
  llvm::SmallVector<const Shape*, mostExclusions> excluded(shape.excluded.begin(),
                                                           shape.excluded.end());
  excluded.push_back(&text);
  llvm::sort(excluded, [](const Shape* a, const Shape* b) { return a->id < b->id; });
  Key key;
  for (const Shape* member : excluded)
    key.push_back(member->id);
  return intern(key, {.kind = Shape::Kind::OtherText, .excluded = excluded});
}

const Shape& Shapes::sourceLiteral(const ir::Literal& literal) {
  const Shape& shape = this->literal(literal);
  if (fromSource.insert(&shape).second && shape.isWholeNumeric())
    for (double sign : {1.0, -1.0})
      for (double offset : {-1.0, 0.0, 1.0})
        thresholds.insert(sign * literal.number + offset);
  return shape;
}

Range Shapes::widenToLiterals(Range before, Range grown) const {
  if (grown.low < before.low)
    grown.low = *std::prev(thresholds.upper_bound(grown.low));
  if (grown.high > before.high)
    grown.high = *thresholds.lower_bound(grown.high);
  return grown;
}

} // namespace matchproof::analysis::paths
