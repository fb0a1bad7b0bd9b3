#include "tests/unit/laws/samples.h"

#include "support/unicode.h"
#include "tests/generator/layout.h"
#include "tests/generator/writer.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <array>
#include <cmath>

namespace matchproof::laws {

using namespace generator;
using interpreter::Value;

namespace {

using Texts = std::vector<std::string>;

/// Empty for a type that has parts.
Texts commonSamples(const Type& type) {
  static const std::map<std::string, Texts> samples = {
      {"Int", {"0", "1", "2", "(-1)"}},
      {"Float", {"0.0", "1.5", "(-0.5)", "(0 / 0)"}},
      {"String", {R"("")", R"("a")", R"(",")", R"("a,b")"}},
      {"Char", {"'a'", "'A'", "'1'", "'😀'"}},
      {"Bool", {"False", "True"}},
      {"Order", {"LT", "EQ", "GT"}}};
  auto found = samples.find(type.name);
  return found != samples.end() ? found->second : Texts();
}

std::string wideSample(const Type& type, Choices& choices) {
  if (type == floatType)
    return choices.oneOf(
        {"(1 / 0)", "(-1 / 0)", "(-0.0)", "0.5", "0.4", "(-1.5)", "2147483648.5", "1.0e21"});
  if (type == stringType)
    return choices.oneOf({R"("😀")", R"(" a\n")", R"("-12")", R"("aa,a")", R"((String.left 1 "😀"))",
                          R"((String.left 1 "😀" ++ "a"))", R"(("1" ++ String.right 1 "😀"))"});
  if (type != intType)
    return choices.pick(commonSamples(type));
  auto edge = choices.pick(
      std::array<int64_t, 8>{3, 6, 32, 1LL << 31, 1LL << 31, 1LL << 32, 1LL << 52, 1LL << 53});
  int64_t number = edge + static_cast<int64_t>(choices.below(4)) - 2;
  return "(" + std::to_string(choices.chance(30) ? -number : number) + ")";
}

std::string listSample(const Type& item, Choices& choices) {
  Texts items(choices.weighted({2, 3, 4, 3}));
  for (std::string& sample : items)
    sample = anySample(item, false, choices);
  return "[" + joined(items, ", ") + "]";
}

/// The body of a callback whose parameters have these types.
class BodyWriter {
public:
  BodyWriter(const Type& function, Choices& choices) : function(function), choices(choices) {}

  static std::string parameter(size_t index) { return "p" + std::to_string(index); }

  std::string test(std::initializer_list<const char*> comparisons) {
    size_t index = choices.below(function.arity());
    const Type& type = function.parameter(index);
    return text({parameter(index), type.isComparable() ? choices.oneOf(comparisons) : " == ",
                 anySample(type, false, choices)});
  }

  std::string body(const Type& type) {
    if (type == boolType)
      return test({" == ", " /= ", " < ", " >= "});
    if (type.name == "Order" && choices.chance(60))
      return "compare p0 p1";
    return text({"if ", body(boolType), " then ", leaf(type), " else ", leaf(type)});
  }

private:
  std::string leaf(const Type& type) {
    size_t index = choices.below(function.arity());
    const Type& given = function.parameter(index);
    if (type == given && choices.chance(70))
      return parameter(index);
    if (type == maybeOf(given) && choices.chance(60))
      return "Just " + parameter(index);
    if (type == listOf(given) && choices.chance(60))
      return parameter(index) + " :: " + anySample(type, false, choices);
    return anySample(type, false, choices);
  }

  const Type& function;
  Choices& choices;
};

std::optional<std::string> quoted(std::u16string_view units, char quote) {
  std::string result(1, quote);
  while (!units.empty()) {
    char32_t code = takeCodePoint(units);
    if (isSurrogate(code) || code == 0xFFFF || code > 0x10FFFF)
      return std::nullopt;
    std::string digits = llvm::utohexstr(code);
    result += "\\u{" + std::string(6 - digits.size(), '0') + digits + "}";
  }
  return result + quote;
}

} // namespace

std::string anySample(const Type& type, bool isWide, Choices& choices) {
  if (Texts common = commonSamples(type); !common.empty())
    return isWide && choices.chance(75) ? wideSample(type, choices) : choices.pick(common);
  if (type.isFunction())
    return anyCallback(type, false, choices);
  const Type& first = type.arguments.at(0);
  if (type.name == "Maybe")
    return choices.chance(70) ? "(Just " + anySample(first, false, choices) + ")" : "Nothing";
  if (type.name == "(,)")
    return text({"( ", anySample(first, false, choices), ", ",
                 anySample(type.arguments[1], false, choices), " )"});
  if (type.name == "List")
    return listSample(first, choices);
  Type item = type.name == "Dict.Dict" ? pairOf(first, type.arguments[1]) : first;
  return "(" + split(type.name, ".")[0] + ".fromList " + listSample(item, choices) + ")";
}

std::string anyCallback(const Type& type, bool hasSite, Choices& choices) {
  BodyWriter writer(type, choices);
  std::string head = "(\\";
  for (size_t index = 0; index < type.arity(); ++index)
    head += BodyWriter::parameter(index) + " ";
  head += "-> ";
  if (hasSite)
    head += "if " + writer.test({" == "}) + " then Debug.todo \"called\" else ";
  return head + writer.body(type.after(type.arity())) + ")";
}

Texts observationsOf(const std::string& value, const Type& type, Choices& choices) {
  auto of = [&](const std::string& function) { return "(" + function + " " + value + ")"; };
  if (type.isNumber())
    return {value, value + " < 0", "0 < " + value, "compare " + value + " " + value};
  if (type == stringType)
    return {value, of("String.length")};
  if (type.name == "(,)") {
    Texts both = observationsOf(of("Tuple.first"), type.arguments[0], choices);
    llvm::append_range(both, observationsOf(of("Tuple.second"), type.arguments[1], choices));
    return both;
  }
  if (type.name == "Maybe" && type.arguments[0].name == "List")
    return observationsOf(of("Maybe.withDefault []"), type.arguments[0], choices);
  if (type.name == "Dict.Dict" || type.name == "Set.Set") {
    bool isDict = type.name == "Dict.Dict";
    Texts found = {of(isDict ? "Dict.size" : "Set.size")};
    for (const std::string& key : commonSamples(type.arguments[0]))
      found.push_back(of((isDict ? "Dict.get " : "Set.member ") + key));
    return found;
  }
  if (type.name != "List" && type.name != "Array.Array")
    return {value};
  std::string list = type.name == "List" ? value : of("Array.toList");
  std::string array = type.name == "List" ? of("Array.fromList") : value;
  Texts found = {list, "Array.length " + array,
                 text({"List.member ", anySample(type.arguments[0], false, choices), " ", list})};
  for (const char* index : {"0 ", "1 ", "2 "})
    found.push_back(text({"Array.get ", index, array}));
  return found;
}

std::optional<std::string> literalOf(Value value) {
  if (value.is(Value::Kind::Number)) {
    // Elm reads a longer whole literal modulo 2^64. An Int that is not whole has no literal.
    bool fits = std::abs(value.number()) < 0x1p62 && std::trunc(value.number()) == value.number();
    return fits ? std::optional("(" + std::to_string(static_cast<int64_t>(value.number())) + ")")
                : std::nullopt;
  }
  if (value.is(Value::Kind::String))
    return quoted(value.string(), '"');
  if (value.is(Value::Kind::Char)) {
    std::u16string units;
    appendUtf16(units, value.character());
    return value.character() <= 0x10FFFF ? quoted(units, '\'') : std::nullopt;
  }
  Texts parts;
  for (Value part : value.parts()) {
    std::optional<std::string> literal = literalOf(part);
    if (!literal)
      return std::nullopt;
    parts.push_back(*literal);
  }
  std::string name = value.constructor().name.str();
  return applyVariant(name == "(,)" ? "," : name, parts);
}

} // namespace matchproof::laws
