#include "tests/soundness/inputs.h"

#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"
#include "support/unicode.h"

#include <llvm/ADT/STLExtras.h>

#include <array>
#include <bit>
#include <cmath>
#include <limits>

namespace matchproof::soundness {

using generator::Type;
using interpreter::Value;

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
constexpr std::array<double, 9> smallInts = {0, 1, 2, -1, 3, 0, 1, -2, -0.0};
constexpr std::array<double, 10> largeInts = {5,
                                              100,
                                              -100,
                                              2147483647,
                                              2147483648,
                                              -2147483649,
                                              4294967296,
                                              9007199254740991,
                                              9007199254740992,
                                              -9007199254740992};
constexpr std::array<double, 8> oddFloats = {notANumber, notANumber, infinity, -infinity,
                                             -0.0,       0.5,        -0.5,     1e-9};
constexpr std::array<std::string_view, 12> stockTexts = {"",  "a", "b", ",",   "a,b", " ",
                                                         "1", "A", "0", "a b", "😀",   "-1"};
/// Halves of a pair: alone, after a digit, and before a unit that is not the other half.
constexpr std::array<std::string_view, 4> brokenTexts = {"\xED\xA0\xBD", "\xED\xB8\x80",
                                                         "1\xED\xB8\x80", "\xED\xAF\xBF\uF000"};

/// Equal values have equal hashes. Only the outer layers count, and functions do not.
uint64_t hashOf(Value value, int depth) {
  uint64_t hash = 0;
  if (value.is(Value::Kind::Number) && !std::isnan(value.number()))
    hash = std::bit_cast<uint64_t>(value.number());
  else if (value.is(Value::Kind::Char))
    hash = value.character();
  else if (value.is(Value::Kind::String))
    hash = value.string().size();
  else if (value.is(Value::Kind::Constructed))
    hash = value.constructor().index;
  if (depth > 0 && !value.isFunction())
    for (const Value& part : value.parts())
      hash = generator::scramble(hash + 1) + hashOf(part, depth - 1);
  return hash;
}

bool hasPublicConstructors(const ir::DataType& type) {
  return !type.isNative && !type.constructors.empty() &&
         (type.module == nullptr || (type.module->isExposed && type.exportsConstructors));
}

std::vector<Type> fieldTypes(const ir::Constructor& constructor, const Type& type) {
  generator::VariableTypes variables;
  for (size_t index = 0; index < type.arguments.size(); ++index)
    variables.emplace(type.data->parameters[index], type.arguments[index]);
  std::vector<Type> fields;
  for (const ir::Type* field : constructor.fields)
    fields.push_back(generator::readType(*field, variables));
  return fields;
}

/// The types of the parts of a value that a client can get at.
std::vector<Type> visibleParts(const Type& type, Value value) {
  if (value.is(Value::Kind::Record))
    return type.arguments;
  if (!value.is(Value::Kind::Constructed) ||
      (!hasPublicConstructors(*type.data) && type.data->module != nullptr &&
       type.data->module->isInProject()))
    return {};
  return fieldTypes(value.constructor(), type);
}

/// Whether a client can get an Int from a value of the type. It errs towards yes.
bool mayShowInt(const Type& type) {
  if (type.isFunction())
    return mayShowInt(type.after(1)) || type.parameter(0).holdsFunction();
  bool isOwn =
      type.data != nullptr && type.data->module != nullptr && type.data->module->isInProject();
  return type == generator::intType || (isOwn && hasPublicConstructors(*type.data)) ||
         llvm::any_of(type.arguments, mayShowInt);
}

/// Proofs assume that the Ints which come from outside are whole, so a client may not hand back
/// others that the program made, except within an opaque value.
bool mayBeHandedBack(const Type& type, Value value) {
  if (value.is(Value::Kind::Number))
    return type != generator::intType ||
           (std::isfinite(value.number()) && std::trunc(value.number()) == value.number());
  if (value.isFunction())
    return value.is(Value::Kind::Callback) || !mayShowInt(type);
  std::vector<Type> parts = visibleParts(type, value);
  for (size_t index = 0; index < parts.size(); ++index)
    if (!mayBeHandedBack(parts[index], value.parts()[index]))
      return false;
  return true;
}

/// A pure function, which chooses among some results and its own arguments of the right type.
class TableCallback : public interpreter::Callback {
public:
  TableCallback(Type type, std::vector<Value> results, uint64_t salt, std::vector<TypedValue>& log)
      : type(std::move(type)), results(std::move(results)), salt(salt), log(log) {}

  size_t arity() const override { return type.arity(); }

  std::optional<Value> call(interpreter::Values arguments, interpreter::Heap& /*heap*/) override {
    constexpr size_t longestLog = 8;
    constexpr int layers = 3;
    std::vector<Value> candidates = results;
    uint64_t hash = salt;
    for (size_t index = 0; index < arguments.size(); ++index) {
      hash = generator::scramble(hash + hashOf(arguments[index], layers));
      if (type.parameter(index) == type.after(arity()))
        candidates.push_back(arguments[index]);
      if (log.size() < longestLog)
        log.push_back({type.parameter(index), arguments[index]});
    }
    return candidates[hash % candidates.size()];
  }

private:
  Type type;
  std::vector<Value> results;
  uint64_t salt;
  std::vector<TypedValue>& log;
};

bool isCoreCollection(const Type& type) {
  return type.name == "Dict.Dict" || type.name == "Set.Set" || type.name == "Array.Array";
}

} // namespace

Inputs::Inputs(const ir::Program& program, interpreter::Interpreter& machine,
               generator::Choices& choices)
    : program(program), machine(machine), choices(choices), wholeNumbers{0},
      fractions(oddFloats.begin(), oddFloats.end()), texts(stockTexts.begin(), stockTexts.end()) {
  for (const ir::Module* module : program.modules())
    if (module->isInProject())
      for (const ir::Definition* definition : module->definitions)
        ir::forEachExpr(*program.bodyOf(*definition).expression,
                        [&](const ir::Expr& expr) { collectLiterals(expr); });
}

void Inputs::collectLiterals(const ir::Expr& expr) {
  if (const auto* literal = expr.tryAs<ir::LiteralExpr>())
    addLiteral(literal->literal);
  if (const auto* match = expr.tryAs<ir::MatchExpr>())
    for (const ir::Branch& branch : match->branches)
      if (branch.pattern->kind == ir::Pattern::Kind::Literal)
        addLiteral(branch.pattern->literal);
}

void Inputs::addLiteral(const ir::Literal& literal) {
  constexpr double largestUseful = 1e10;
  if (literal.kind != ir::Literal::Kind::Number)
    texts.push_back(literal.text);
  else if (std::trunc(literal.number) == literal.number && std::abs(literal.number) < largestUseful)
    wholeNumbers.push_back(literal.number);
  else
    fractions.push_back(literal.number);
}

std::optional<Value> Inputs::make(const Type& type, int depth) {
  constexpr int deepest = -6;
  if (depth < deepest)
    return std::nullopt;
  if (std::optional<Value> scalar = makeScalar(type))
    return scalar;
  std::vector<Value>& known = kept[show(type)];
  if (known.empty() || !choices.chance(25)) {
    std::optional<Value> made =
        type.isFunction() ? makeCallback(type, depth) : makeData(type, depth);
    if (made)
      known.push_back(*made);
    if (made || known.empty())
      return made;
  }
  // The newest values are the results of the longest sequences of calls.
  size_t recent = choices.chance(50) ? std::min<size_t>(known.size(), 3) : known.size();
  return known[known.size() - 1 - choices.below(recent)];
}

std::optional<Value> Inputs::makeScalar(const Type& type) {
  auto anyText = [&] {
    return choices.chance(15) ? choices.pick(brokenTexts) : choices.pick(texts);
  };
  if (type == generator::stringType)
    return machine.heap().string(anyText());
  if (type == generator::charType)
    return Value::ofChar(codeOfChar(anyText()));
  if (type == generator::floatType && choices.chance(40))
    return Value::ofNumber(choices.pick(fractions));
  if (type != generator::intType && type != generator::floatType)
    return std::nullopt;
  size_t source = choices.weighted({6, 3, 1});
  if (source == 1) {
    double literal = choices.pick(wholeNumbers);
    return Value::ofNumber(literal + static_cast<double>(choices.below(3)) - 1);
  }
  return Value::ofNumber(source == 0 ? choices.pick(smallInts) : choices.pick(largeInts));
}

bool Inputs::makeAll(const std::vector<Type>& types, int depth, std::vector<Value>& values) {
  for (const Type& type : types) {
    std::optional<Value> value = make(type, depth);
    if (!value)
      return false;
    values.push_back(*value);
  }
  return true;
}

std::optional<Value> Inputs::makeData(const Type& type, int depth) {
  std::vector<Value> parts;
  if (type.isRecord()) {
    std::vector<Name> names;
    for (const std::string& name : type.fieldNames())
      names.emplace_back(name);
    if (!makeAll(type.arguments, depth, parts))
      return std::nullopt;
    return machine.heap().record(names, parts);
  }
  if (type.name == "List")
    return makeList(type.arguments[0], depth);
  if (isCoreCollection(type))
    return makeCollection(type, depth);
  if (!hasPublicConstructors(*type.data))
    return std::nullopt;
  const ir::Constructor* chosen =
      &type.data->constructors[choices.below(type.data->constructors.size())];
  for (const ir::Constructor& other : type.data->constructors)
    if (depth <= 0 && other.fields.size() < chosen->fields.size() && choices.chance(70))
      chosen = &other;
  if (!makeAll(fieldTypes(*chosen, type), depth - 1, parts))
    return std::nullopt;
  return machine.heap().construct(*chosen, parts);
}

std::optional<Value> Inputs::makeList(const Type& item, int depth) {
  std::vector<Value> items;
  size_t length = depth > 0 ? choices.weighted({4, 4, 3, 2, 1, 1}) : choices.below(2);
  makeAll(std::vector<Type>(length, item), depth - 1, items);
  return machine.heap().list(items);
}

std::optional<Value> Inputs::makeCollection(const Type& type, int depth) {
  Type item = type.arguments[0];
  if (type.arguments.size() == 2)
    item = {"(,)", type.arguments, &ir::builtins().pairData};
  Value items = *makeList(item, depth);
  const ir::Definition* fromList =
      ir::findDefinition(program, type.data->module->name.text(), "fromList");
  interpreter::Run run = machine.apply(machine.evaluate(*fromList).value, {&items, 1});
  return run.hasValue() ? std::optional(run.value) : std::nullopt;
}

std::optional<Value> Inputs::makeCallback(const Type& type, int depth) {
  std::vector<Value> results;
  if (!makeAll(std::vector<Type>(1 + choices.below(3), type.after(type.arity())), depth, results))
    return std::nullopt;
  callbacks.push_back(std::make_unique<TableCallback>(type, results, callbacks.size(), received));
  return Value::ofCallback(*callbacks.back());
}

void Inputs::keep(const TypedValue& item, int depth) {
  const auto& [type, value] = item;
  if (depth < 0 || (!value.is(Value::Kind::Constructed) && !value.is(Value::Kind::Record) &&
                    !value.isFunction()))
    return;
  if (mayBeHandedBack(type, value))
    kept[show(type)].push_back(value);
  if (value.isFunction()) {
    if (!value.is(Value::Kind::Callback))
      functions.push_back(item);
    return;
  }
  std::vector<Type> parts = visibleParts(type, value);
  for (size_t index = 0; index < parts.size(); ++index)
    keep({parts[index], value.parts()[index]}, depth - 1);
}

} // namespace matchproof::soundness
