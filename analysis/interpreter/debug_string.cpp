// `Debug.toString`, as a development build prints.
#include "analysis/interpreter/number_text.h"
#include "analysis/interpreter/operation.h"
#include "frontend/ir/builtins.h"
#include "support/quoting.h"
#include "support/unicode.h"

namespace matchproof::interpreter {
namespace {

class DebugPrinter {
public:
  explicit DebugPrinter(const Operation& operation) : operation(operation) {}

  Result run() {
    print(operation.operands[0]);
    if (outcome != Outcome::Value)
      return {outcome, {}};
    return resultOf(operation.heap.string(text));
  }

private:
  void print(Value value) {
    constexpr unsigned deepestValue = 1000;
    if (outcome == Outcome::Value && (depth == deepestValue || !operation.charge(1)))
      outcome = Outcome::OutOfSteps;
    if (outcome != Outcome::Value)
      return;
    ++depth;
    printByKind(value);
    --depth;
  }

  void printByKind(Value value) {
    switch (value.kind()) {
    case Value::Kind::Number:
      text += toUtf16(numberToString(value.number()));
      return;
    case Value::Kind::Char:
      return printQuoted(toUtf16(value.character()), '\'');
    case Value::Kind::String:
      return printQuoted(value.string(), '"');
    case Value::Kind::Constructed:
      return printConstructed(value);
    case Value::Kind::Record:
      return printRecord(value);
    case Value::Kind::Kernel:
      outcome = Outcome::GaveUp;
      return;
    default:
      text += u"<function>";
    }
  }

  void printQuoted(std::u16string_view content, char quote) {
    if (!operation.chargeText(content.size()))
      outcome = Outcome::OutOfSteps;
    text += toUtf16(elmLiteral(toUtf8(content), quote, Escapes::DebugToString));
  }

  void printItems(char16_t open, Values items, char16_t close) {
    text += open;
    for (const Value& item : items) {
      if (&item != items.data())
        text += u',';
      print(item);
    }
    text += close;
  }

  void printRecord(Value record) {
    text += u'{';
    for (size_t index = 0; index < record.parts().size(); ++index) {
      text += (index == 0 ? u" " : u", ") + toUtf16(record.fieldNames()[index].text()) + u" = ";
      print(record.parts()[index]);
    }
    text += record.parts().empty() ? u"}" : u" }";
  }

  void printConstructed(Value value) {
    const ir::DataType& type = *value.constructor().owner;
    bool isInCore = type.module != nullptr && type.module->package == "elm/core";
    if (ir::isTuple(type))
      return printItems(u'(', value.parts(), u')');
    if (&type == &ir::builtins().listData)
      return printList(value);
    if (isInCore && type.name == "Array") {
      text += u"Array.fromList ";
      return print(value.parts()[0]);
    }
    if (isInCore && type.name == "Set")
      return printEntries(u"Set.fromList [", value.parts()[0], 1);
    if (isInCore && type.name == "Dict")
      return printEntries(u"Dict.fromList [", value, 2);
    text += toUtf16(value.constructor().name.text());
    for (const Value& argument : value.parts())
      printArgument(argument);
  }

  void printList(Value list) {
    llvm::SmallVector<Value, 8> items;
    outcome = operation.readList(list, items);
    printItems(u'[', items, u']');
  }

  /// An entry of the built-in Dict is a key, a value and the rest. A Set shows only the key.
  void printEntries(std::u16string_view opening, Value dict, size_t partsShown) {
    text += opening;
    for (; dict.parts().size() == 3 && outcome == Outcome::Value; dict = dict.parts()[2]) {
      if (dict.is(Value::Kind::Kernel))
        break;
      if (partsShown == 1)
        print(dict.parts()[0]);
      else
        printItems(u'(', dict.parts().first(partsShown), u')');
      if (!dict.parts()[2].parts().empty())
        text += u',';
    }
    if (dict.is(Value::Kind::Kernel))
      outcome = Outcome::GaveUp;
    text += u']';
  }

  void printArgument(Value argument) {
    text += u' ';
    size_t start = text.size();
    print(argument);
    if (text.find(u' ', start) == std::u16string::npos ||
        std::u16string_view(u"{([<\"").find(text[start]) != std::u16string_view::npos)
      return;
    text.insert(start, u"(");
    text += u')';
  }

  const Operation& operation;
  std::u16string text;
  Outcome outcome = Outcome::Value;
  unsigned depth = 0;
};

} // namespace

Result evaluateDebugToString(const Operation& operation) {
  return DebugPrinter(operation).run();
}

} // namespace matchproof::interpreter
