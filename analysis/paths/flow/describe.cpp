#include "analysis/paths/flow/describe.h"

#include "analysis/interpreter/number_text.h"
#include "frontend/ir/builtins.h"
#include "support/quoting.h"

#include <llvm/ADT/StringExtras.h>

namespace matchproof::analysis::paths {
namespace {

/// A description shows so many layers of a value, and so many of the texts that it is not.
constexpr unsigned deepestDescription = 4;
constexpr size_t mostNamedTexts = 3;

std::string exampleIn(Range range) {
  double nearestZero = std::clamp(0.0, range.low, range.high);
  return range == Range{} || std::isinf(nearestZero) ? "_"
                                                     : interpreter::numberToString(nearestZero);
}

std::string describeRange(Range range) {
  std::string low = interpreter::numberToString(range.low);
  std::string high = interpreter::numberToString(range.high);
  if (range.isPoint())
    return low;
  if (range == Range{})
    return "_";
  if (std::isinf(range.low))
    return high + " or less";
  return std::isinf(range.high) ? low + " or more" : low + " to " + high;
}

std::string describeText(const ir::Literal& literal) {
  return elmLiteral(literal.text, literal.quote(), Escapes::BelowSpace);
}

std::string describeOtherText(const Shape& shape) {
  std::vector<std::string> texts;
  for (const auto* excluded : shape.excluded)
    if (texts.size() < mostNamedTexts)
      texts.push_back(describeText(excluded->text));
  if (texts.empty())
    return "_";
  size_t more = shape.excluded.size() - texts.size();
  return "anything but " + llvm::join(texts, ", ") +
         (more > 0 ? " and " + std::to_string(more) + " more" : "");
}

std::string asArgument(const std::string& pattern) {
  bool isBracketed = std::string_view("([{\"'").find(pattern.front()) != std::string_view::npos &&
                     pattern.find(" :: ") == std::string::npos;
  return isBracketed || pattern.find(' ') == std::string::npos ? pattern : "(" + pattern + ")";
}

class Describer {
public:
  Describer(Paths& paths, Store store, bool wantsExample)
      : paths(paths), store(store), wantsExample(wantsExample) {}

  std::string describe(const Value* value, unsigned depth) {
    value = paths.peek(value, store);
    if (value == nullptr || depth == 0)
      return "_";
    const Shape& shape = *value->shape;
    if (shape.isNumeric())
      return wantsExample ? exampleIn(shape.range) : describeRange(shape.range);
    if (shape.is(Shape::Kind::Text))
      return describeText(shape.text);
    if (shape.is(Shape::Kind::OtherText))
      return wantsExample ? "_" : describeOtherText(shape);
    if (shape.is(Shape::Kind::Record))
      return describeRecord(*value, depth);
    return shape.is(Shape::Kind::Constructor) ? describeConstructed(*value, depth) : "_";
  }

private:
  std::string describeRecord(const Value& record, unsigned depth) {
    std::vector<std::string> fields;
    for (auto [name, part] : llvm::zip(record.shape->fields, record.parts))
      if (std::string pattern = describe(part, depth - 1); pattern != "_")
        fields.push_back(name.str() + " = " + pattern);
    return fields.empty() ? "_" : "{ " + llvm::join(fields, ", ") + " }";
  }

  std::string describeConstructed(const Value& value, unsigned depth) {
    const ir::Constructor& constructor = *value.shape->constructor;
    if (&constructor == ir::builtins().cons)
      return describeList(&value, depth);
    std::vector<std::string> parts;
    for (const Value* part : value.parts)
      parts.push_back(describe(part, depth - 1));
    if (ir::isTuple(*constructor.owner))
      return parts.empty() ? "()" : "( " + llvm::join(parts, ", ") + " )";
    // The constructors of a dependency's opaque type would mean nothing to the reader.
    const ir::Module* home = constructor.owner->module;
    if (home != nullptr && !home->isInProject() && !constructor.owner->exportsConstructors)
      return "_";
    std::string text = constructor.name.str();
    for (const std::string& part : parts)
      text += " " + asArgument(part);
    return text;
  }

  std::string describeList(const Value* list, unsigned depth) {
    std::vector<std::string> items;
    for (; list != nullptr && list->is(ir::builtins().cons) && items.size() < depth;
         list = paths.peek(list->parts[1], store))
      items.push_back(describe(list->parts[0], depth - 1));
    if (list != nullptr && list->is(ir::builtins().nil))
      return "[ " + llvm::join(items, ", ") + " ]";
    std::string text;
    for (const std::string& item : items)
      text += (item.find(" :: ") == std::string::npos ? item : asArgument(item)) + " :: ";
    return text + "_";
  }

  Paths& paths;
  Store store;
  bool wantsExample;
};

} // namespace

std::string describe(Paths& paths, Outcome outcome) {
  return Describer(paths, outcome.store, false).describe(outcome.value, deepestDescription);
}

std::string describeExample(Paths& paths, Outcome outcome) {
  return Describer(paths, outcome.store, true).describe(outcome.value, deepestDescription);
}

} // namespace matchproof::analysis::paths
