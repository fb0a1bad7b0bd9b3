// Chooses the form of each expression, and writes the forms that build a value.
#include "tests/generator/layout.h"
#include "tests/generator/writer.h"

#include <algorithm>

namespace matchproof::generator {
namespace {

/// "Dict", "Set" or "Array", and empty for any other type.
std::string collectionModule(const Type& type) {
  bool isCollection =
      type.name == "Dict.Dict" || type.name == "Set.Set" || type.name == "Array.Array";
  return isCollection ? type.name.substr(0, type.name.find('.')) : "";
}

std::string recordText(const Type& type, const std::function<std::string(const Type&)>& field) {
  std::vector<std::string> fields = type.fieldNames();
  for (size_t index = 0; index < fields.size(); ++index)
    fields[index] += " = " + field(type.arguments[index]);
  return "{ " + joined(fields, ", ") + " }";
}

std::string variantText(const Variant& variant,
                        const std::function<std::string(const Type&)>& field) {
  std::vector<std::string> parts;
  for (const Type& type : variant.fields)
    parts.push_back(field(type));
  return applyVariant(variant.name, parts);
}

} // namespace

std::string applyVariant(const std::string& name, const std::vector<std::string>& parts) {
  if (parts.empty())
    return name;
  if (name == "::" || name == ",")
    return "(" + joined(parts, name == "," ? ", " : " :: ") + ")";
  return "(" + name + " " + joined(parts, " ") + ")";
}

std::vector<Variant> Writer::variantsOf(const Type& type) const {
  if (type == boolType)
    return {{"False"}, {"True"}};
  if (type.name == "Order")
    return {{"LT"}, {"EQ"}, {"GT"}};
  if (type.name == "()")
    return {{"()"}};
  if (type.name == "Maybe")
    return {{"Nothing"}, {"Just", type.arguments}};
  if (type.name == "Result.Result")
    return {{"Err", {type.arguments[0]}}, {"Ok", {type.arguments[1]}}};
  if (type.name == "List")
    return {{"[]"}, {"::", {type.arguments[0], type}}};
  if (type.name.starts_with("(,"))
    return {{",", type.arguments}};
  for (const CustomType& custom : customTypes) {
    Substitution arguments;
    if (!matchType(custom.type, type, arguments))
      continue;
    std::vector<Variant> variants = custom.variants;
    for (Variant& variant : variants)
      for (Type& field : variant.fields)
        field = substitute(field, arguments);
    return variants;
  }
  return {};
}

std::string Writer::simplest(const Type& type) const {
  static const std::map<std::string, std::string> scalars = {
      {"Int", "0"}, {"Float", "0.0"}, {"Char", "'a'"}, {"String", "\"\""}};
  auto part = [&](const Type& inner) { return simplest(inner); };
  if (auto found = scalars.find(type.name); found != scalars.end())
    return found->second;
  if (type.isFunction())
    return "(\\_ -> " + simplest(type.after(1)) + ")";
  if (type.isRecord())
    return recordText(type, part);
  if (std::vector<Variant> variants = variantsOf(type); !variants.empty())
    return variantText(variants[0], part);
  for (const CustomType& custom : customTypes)
    if (custom.type == type)
      return custom.example;
  // A polymorphic function always has a parameter of its type variable.
  for (const Variable& variable : variables)
    if (type.isVariable() && variable.type == type)
      return variable.text;
  return collectionModule(type) + ".empty";
}

std::string Writer::expression(const Type& type, int depth) {
  constexpr int deepestLeaf = -2;
  size_t start = choices.tape().size();
  if (expressionsLeft == 0)
    depth = std::min(depth, -1);
  else
    --expressionsLeft;
  std::optional<std::string> result;
  if (depth < deepestLeaf || !choices.chance(98))
    result = simplest(type);
  else if (depth > 0)
    result = anyForm(type, depth - 1);
  else if (choices.chance(65))
    result = useVariable(type, depth - 1);
  if (!result)
    result = construct(type, depth - 1);
  choices.closeSpan(start);
  return *result;
}

std::optional<std::string> Writer::anyForm(const Type& type, int depth) {
  if (type == intType && !keepsToData && choices.chance(8))
    return oddInt(depth);
  enum Form : uint8_t { Build, Use, Own, Common, Core, Match, If, Let, Local, Fact, Default };
  switch (keepsToData ? choices.weighted({22, 18, 18, 6, 0, 22, 3, 5, 4, 0, 1})
                      : choices.weighted({14, 12, 10, 12, 6, 20, 8, 6, 3, 9, 1})) {
  case Use:
    return useVariable(type, depth);
  case Own:
    if (std::optional<Typed> again = recursiveCall(depth); again && again->type == type)
      return again->text;
    return callOneOf(globals, type, depth);
  case Common:
    return callOneOf(library().common, type, depth);
  case Core:
    return callOneOf(library().exact, type, depth);
  case Match:
    return match(anyValue(depth), type, depth);
  case If:
    return conditional(type, depth);
  case Let:
    return let(type, depth);
  case Local:
    return localFunction(type, depth);
  case Fact:
    return fact(type, depth);
  case Default:
    return markedDefault(type, depth);
  default:
    return std::nullopt;
  }
}

/// An Int that may be NaN, infinite, fractional or -0.
std::string Writer::oddInt(int depth) {
  auto operand = [&](const Type& type) { return expression(type, std::min(depth, 1)); };
  enum Source : uint8_t { Rounded, Ratio, Remainder, Power, Code, Negated };
  switch (choices.weighted({3, 3, 2, 2, 1, 1})) {
  case Rounded:
    return text({"(", choices.oneOf({"round ", "floor ", "ceiling "}), operand(floatType), ")"});
  case Ratio:
    return text({"(round (toFloat ", operand(intType), " / toFloat ", operand(intType), "))"});
  case Remainder:
    return text({"(remainderBy ", operand(intType), " ", operand(intType), ")"});
  case Power:
    return text({"(2 ^ clamp -2 3 ", operand(intType), ")"});
  case Code:
    return text(
        {"(String.foldl (always << Char.toCode) 0 (String.left 1 ", operand(stringType), "))"});
  default:
    return text({"(negate ", operand(intType), ")"});
  }
}

/// Empty for a type without literals.
std::string Writer::literal(const Type& type) {
  bool isOdd = choices.chance(mustCompile ? 35 : 12);
  if (type.isNumber() && type != floatType)
    return isOdd ? choices.oneOf({"7", "10", "31", "32", "65", "255", "(-7)", "2147483647",
                                  "2147483648", "(-2147483649)", "4294967296", "9007199254740991",
                                  "9007199254740992", "(-9007199254740992)", "(negate 0)"})
                 : choices.oneOf({"0", "1", "2", "3", "(-1)", "1", "4", "(-2)"});
  if (type == floatType)
    return isOdd ? choices.oneOf({"(0 / 0)", "(0 / 0)", "(1 / 0)", "(-1 / 0)", "(-0.0)", "0.1",
                                  "(-0.5)", "1.0e21", "1.0e-7", "123456.789"})
                 : choices.oneOf({"0.0", "1.0", "0.5", "(-1.0)", "2.5"});
  if (type == charType)
    return isOdd ? choices.oneOf({"'\\n'", "'é'", "'😀'", "'\\u{FF5E}'", "'F'", "'9'", "'\\''"})
                 : choices.oneOf({"'a'", "'b'", "'A'", "'0'", "' '", "','"});
  if (type == stringType)
    return isOdd ? choices.oneOf({R"("-12")", R"("+5")", R"("1.5e3")", R"(" a\tb ")", R"("é😀")",
                                  R"("a\u{000D}\nb\n")", R"("aaa")", R"("\"Q\\")", R"("-")",
                                  R"((String.left 1 "😀"))", R"(("1" ++ String.right 1 "😀"))"})
                 : choices.oneOf({R"("")", R"("a")", R"("b")", R"(",")", R"("a,b")", R"("1")"});
  return "";
}

std::string Writer::construct(const Type& type, int depth) {
  if (type.isFunction())
    return lambda(type, depth + 1);
  if (type.isRecord())
    return constructRecord(type, depth);
  if (type == boolType && choices.chance(70))
    return test(depth);
  if (!collectionModule(type).empty() || (type.name == "List" && choices.chance(60)))
    return constructCollection(type, depth);
  if (std::vector<Variant> variants = variantsOf(type); !variants.empty())
    return variantText(choices.pick(variants),
                       [&](const Type& field) { return expression(field, depth); });
  std::string constant = literal(type);
  return constant.empty() ? simplest(type) : constant;
}

std::string Writer::constructRecord(const Type& type, int depth) {
  for (size_t index = variables.size(); index-- > 0;) {
    if (variables[index].type != type || !choices.chance(70))
      continue;
    size_t field = choices.below(type.arguments.size());
    return text({"{ ", variables[index].text, " | ", type.fieldNames()[field], " = ",
                 expression(type.arguments[field], depth + 1), " }"});
  }
  return recordText(type, [&](const Type& field) { return expression(field, depth); });
}

std::string Writer::constructCollection(const Type& type, int depth) {
  std::string module = collectionModule(type);
  Type item = module == "Dict" ? Type{"(,)", type.arguments} : type.arguments[0];
  std::vector<std::string> items(choices.weighted({2, 4, 3, 2, 1}));
  for (std::string& itemText : items)
    itemText = expression(item, std::min(depth, 0));
  std::string list = "[" + joined(items, ", ") + "]";
  return module.empty() ? list : "(" + module + ".fromList " + list + ")";
}

/// A constructor or a field accessor of this function type.
std::optional<std::string> Writer::functionWithoutBody(const Type& type, int depth) {
  const Type& argument = type.parameter(0);
  std::vector<std::string> fields = argument.fieldNames();
  for (size_t index = 0; index < fields.size(); ++index)
    if (argument.arguments[index] == type.after(1))
      return "." + fields[index];
  for (Variant variant : variantsOf(type.after(1))) {
    if (variant.fields.empty() || variant.fields.back() != argument || variant.name == "," ||
        variant.name == "::")
      continue;
    variant.fields.pop_back();
    return variantText(variant, [&](const Type& field) { return expression(field, depth - 1); });
  }
  return std::nullopt;
}

std::string Writer::lambda(const Type& type, int depth) {
  if (choices.chance(30))
    if (std::optional<std::string> function = functionWithoutBody(type, depth))
      return *function;
  Scope scope(*this);
  std::vector<std::string> parameters(type.arity() - choices.below(type.arity()));
  for (size_t index = 0; index < parameters.size(); ++index)
    parameters[index] = parameter(type.parameter(index));
  // A callback that is a leaf would seldom use its argument.
  int bodyDepth = depth == 0 && choices.chance(60) ? 1 : depth - 1;
  return text({"(\\", joined(parameters, " "), " -> ",
               expression(type.after(parameters.size()), bodyDepth), ")"});
}

/// A condition on something in scope.
std::string Writer::test(int depth) {
  std::optional<Typed> subject = anyPlace();
  if (!subject || subject->type.holdsFunction())
    return choices.oneOf({"False", "True"});
  if (subject->type.name == "List" && choices.chance(70))
    subject = Typed{"(List.length " + subject->text + ")", intType};
  const char* comparison = subject->type.isComparable()
                               ? choices.oneOf({" == ", " /= ", " < ", " <= ", " > ", " >= "})
                               : choices.oneOf({" == ", " /= "});
  std::string tested = focus;
  std::string other = expression(subject->type, std::min(depth, 0));
  focus = tested;
  return "(" + subject->text + comparison + other + ")";
}

} // namespace matchproof::generator
