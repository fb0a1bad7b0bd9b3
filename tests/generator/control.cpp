// The forms that bind and branch, functions and their recursion, and the sites.
#include "tests/generator/layout.h"
#include "tests/generator/writer.h"

#include <algorithm>
#include <utility>

namespace matchproof::generator {
namespace {

std::string letText(const std::string& binding, const std::string& body) {
  // Elm wants the binding further in than the keyword.
  return "(" + block("let" + block(binding) + "\nin" + block(body)) + ")";
}

} // namespace

std::string ifText(const std::string& condition, const std::string& yes, const std::string& no) {
  return "(if " + condition + " then" + block(yes) + "\nelse" + block(no) + ")";
}

/// Elm 0.19.1's own inference crashes on some nests of `let` without these.
std::string Writer::annotation(const std::string& name, const Type& type) const {
  return mustCompile ? name + " : " + show(type) + "\n" : "";
}

/// The body finds the new variable last in scope.
std::string Writer::bindTo(const std::function<Typed()>& value,
                           const std::function<std::string()>& body) {
  Scope scope(*this);
  // The name is taken within its own value, but has no type there and so is not used.
  std::string name = bind({});
  Typed bound = value();
  variables.back().type = bound.type;
  focus = name;
  return letText(annotation(name, bound.type) + name + " =" + block(bound.text), body());
}

/// A pattern as the argument of a lambda, which need not cover its type.
std::string Writer::destructuring(const Type& type, int depth) {
  Typed value = anyValue(depth);
  Shape shape = choices.pick(coveringShapes(value.type));
  Scope scope(*this);
  return text(
      {"((\\(", pattern(shape, false), ") -> ", expression(type, depth), ") ", value.text, ")"});
}

std::string Writer::let(const Type& type, int depth) {
  if (!mustCompile && wantsSite(12))
    return destructuring(type, depth);
  return bindTo([&] { return anyValue(depth); }, [&] { return expression(type, depth + 1); });
}

std::string Writer::localFunction(const Type& type, int depth) {
  Scope scope(*this);
  std::string name = bind({});
  std::vector<Type> parameters(1 + choices.below(2));
  for (Type& parameterType : parameters)
    parameterType = choices.pick(types);
  Type function = functionOf(parameters, choices.chance(40) ? choices.pick(types) : type);
  std::string binding =
      definition(name, function, parameters.size(), choices.chance(60) ? name : "", {}, depth);
  variables.back().type = function;
  focus = name;
  std::optional<std::string> body = useVariable(type, depth);
  return letText(annotation(name, function) + binding, body ? *body : expression(type, depth + 1));
}

std::string Writer::conditional(const Type& type, int depth) {
  std::string condition = choices.chance(50) ? expression(boolType, depth) : test(depth);
  std::string tested = focus;
  std::string yes = branchBody(type, depth);
  focus = tested;
  return ifText(condition, yes, branchBody(type, depth));
}

std::string Writer::match(const Typed& subject, const Type& type, int depth) {
  std::vector<Shape> rows = coveringShapes(subject.type);
  if (rows.size() > 1 && !mustCompile && wantsSite(12))
    rows.erase(rows.begin() + static_cast<ptrdiff_t>(choices.below(rows.size())));
  bool isMeasure = std::any_of(variables.begin(), variables.end(), [&](const Variable& variable) {
    return variable.isMeasure && variable.text == subject.text;
  });
  std::string tested = focus;
  std::vector<std::string> branches;
  for (const Shape& row : rows) {
    Scope scope(*this);
    focus = tested;
    // A match with many rows gives them less room each.
    int room = rows.size() > 2 && choices.chance(50) ? std::min(depth, 0) : depth;
    branches.push_back(
        text({pattern(row, isMeasure), " ->",
              block(rows.size() > 1 ? branchBody(type, room) : expression(type, room))}));
  }
  return "(case " + subject.text + " of" + block(joined(branches, "\n")) + ")";
}

std::string Writer::branchBody(const Type& type, int depth) {
  if (wantsSite(14))
    return site(type);
  if (recursion && recursion->type.after(recursionArity) == type && choices.chance(40))
    if (std::optional<Typed> again = recursiveCall(depth))
      return again->text;
  return expression(type, depth);
}

bool Writer::wantsSite(unsigned percent) {
  if (!choices.chance(percent) || sitesLeft == 0)
    return false;
  --sitesLeft;
  return true;
}

/// Most sites are comments, after which a run goes on to meet others.
std::string Writer::site(const Type& type) {
  size_t kind = choices.weighted({25, 60, 8, 7});
  if (kind == 1 || kind == 2)
    return text(
        {kind == 1 ? "-- @unreachable\n" : "-- This can never happen.\n", expression(type, 0)});
  return kind == 0 || mustCompile ? "(Debug.todo \"site\")" : "(crash \"site\")";
}

std::optional<std::string> Writer::markedDefault(const Type& type, int depth) {
  if (!wantsSite(100))
    return std::nullopt;
  return "(Maybe.withDefault" +
         block(text(
             {"-- @unreachable\n", simplest(type), "\n", expression(maybeOf(type), depth + 1)})) +
         ")";
}

/// Counts an Int down, or takes any other value apart.
std::string Writer::recursiveBody(const Variable& measure, const Type& type, int depth) {
  if (measure.type != intType)
    return match(measure, type, depth);
  std::string base = expression(type, depth - 1);
  std::string step = bindTo(
      [&] {
        return Typed{measure.text + " - 1", intType};
      },
      [&] {
        variables.back().isSmaller = true;
        return branchBody(type, depth);
      });
  return ifText(measure.text + " <= 0 || " + measure.text + " > 70", base, step);
}

std::string Writer::afterCalls(std::span<const Signature> callees,
                               const std::function<std::string()>& body) {
  if (callees.empty())
    return body();
  return bindTo([&] { return anyCall(callees.front(), 1); },
                [&] { return afterCalls(callees.subspan(1), body); });
}

std::string Writer::definition(const std::string& name, const Type& type, size_t parameterCount,
                               const std::string& partner, const std::vector<Signature>& callees,
                               int depth) {
  Scope scope(*this);
  bool isRecursive = !partner.empty() && parameterCount > 0;
  std::vector<Variable> outerVariables = variables;
  std::optional<Signature> outerRecursion = recursion;
  size_t outerArity = recursionArity;
  std::optional<Variable> measure;
  std::string head = name;
  if (isRecursive) {
    for (Variable& variable : variables)
      variable.isMeasure = variable.isSmaller = false;
    recursion = Signature{partner, type};
    recursionArity = parameterCount;
    head += " " + bind(type.parameter(0));
    variables.back().isMeasure = true;
    measure = variables.back();
  }
  for (size_t index = isRecursive ? 1 : 0; index < parameterCount; ++index)
    head += " " + parameter(type.parameter(index));
  const Type& result = type.after(parameterCount);
  std::string body = afterCalls(callees, [&] {
    return measure ? recursiveBody(*measure, result, depth - 1) : expression(result, depth);
  });
  variables = std::move(outerVariables);
  recursion = std::move(outerRecursion);
  recursionArity = outerArity;
  return head + " =" + block(body);
}

std::string Writer::userOfFunctionIn(const std::string& name, const Type& type) {
  Scope scope(*this);
  std::string value = bind(type.parameter(0));
  Variant wrapper = variantsOf(type.parameter(1)).front();
  std::vector<std::string> fields;
  for (const Type& field : wrapper.fields)
    fields.push_back(bind(field));
  Typed answer{applyVariant(fields[0], {value}), wrapper.fields[0].after(1)};
  return text({name, " ", value, " ", applyVariant(wrapper.name, fields), " =",
               block(match(answer, type.after(2), 1))});
}

} // namespace matchproof::generator
