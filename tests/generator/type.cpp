#include "tests/generator/type.h"

#include "tests/generator/layout.h"

#include <algorithm>
#include <array>
#include <functional>

namespace matchproof::generator {

bool Type::isComparable() const {
  if (name == "List" || name.starts_with("(,"))
    return std::all_of(arguments.begin(), arguments.end(), std::mem_fn(&Type::isComparable));
  return isNumber() || name == "Char" || name == "String" || name.starts_with("comparable");
}

bool Type::holdsFunction() const {
  return isFunction() ||
         std::any_of(arguments.begin(), arguments.end(), std::mem_fn(&Type::holdsFunction));
}

std::vector<std::string> Type::fieldNames() const {
  return isRecord() && !arguments.empty() ? split(name.substr(1), ",") : std::vector<std::string>();
}

Type functionOf(const std::vector<Type>& parameters, Type result) {
  for (auto parameter = parameters.rbegin(); parameter != parameters.rend(); ++parameter)
    result = {"->", {*parameter, result}};
  return result;
}

Type recordOf(const std::vector<std::string>& names, std::vector<Type> fields) {
  return {"{" + joined(names, ","), std::move(fields)};
}

std::string show(const Type& type) {
  std::vector<std::string> parts = type.fieldNames();
  if (type.isRecord()) {
    for (size_t index = 0; index < parts.size(); ++index)
      parts[index] += " : " + show(type.arguments[index]);
    return "{ " + joined(parts, ", ") + " }";
  }
  if (type.arguments.empty())
    return type.name;
  for (const Type& argument : type.arguments)
    parts.push_back(show(argument));
  if (type.isFunction())
    return "(" + joined(parts, " -> ") + ")";
  if (type.name.starts_with("(,"))
    return "( " + joined(parts, ", ") + " )";
  return "(" + type.name + " " + joined(parts, " ") + ")";
}

bool admits(const std::string& variable, const Type& type) {
  if (variable.starts_with("number"))
    return type.isNumber();
  bool isAppendable = type == stringType || type.name == "List";
  if (variable.starts_with("appendable"))
    return isAppendable;
  if (variable.starts_with("compappend"))
    return isAppendable && type.isComparable();
  return !variable.starts_with("comparable") || type.isComparable();
}

bool matchType(const Type& general, const Type& type, Substitution& substitution) {
  if (general.isVariable())
    return admits(general.name, type) &&
           substitution.try_emplace(general.name, type).first->second == type;
  if (general.name != type.name)
    return false;
  for (size_t index = 0; index < general.arguments.size(); ++index)
    if (!matchType(general.arguments[index], type.arguments[index], substitution))
      return false;
  return true;
}

Type substitute(const Type& type, const Substitution& substitution) {
  if (auto found = substitution.find(type.name); found != substitution.end())
    return found->second;
  Type result{type.name, {}, type.data};
  for (const Type& argument : type.arguments)
    result.arguments.push_back(substitute(argument, substitution));
  return result;
}

Type readType(const ir::Type& type, VariableTypes& variables) {
  constexpr std::array classNames = {"any", "number", "comparable", "appendable", "compappend"};
  if (type.kind == ir::Type::Kind::Variable) {
    std::string name =
        classNames[static_cast<size_t>(type.typeClass)] + std::to_string(variables.size());
    return variables.try_emplace(&type, Type{name}).first->second;
  }
  std::vector<Type> parts;
  std::vector<std::string> names;
  for (const ir::Type* argument : type.arguments)
    parts.push_back(readType(*argument, variables));
  for (const ir::FieldType& field : type.fields) {
    names.push_back(field.name.str());
    parts.push_back(readType(*field.type, variables));
  }
  if (type.kind == ir::Type::Kind::Record)
    return recordOf(names, parts);
  if (type.isFunction())
    return {"->", parts};
  std::string home = type.data->module != nullptr ? type.data->module->name.str() + "." : "";
  return {home + type.data->name.str(), parts, type.data};
}

Type readType(const ir::Type& type) {
  VariableTypes variables;
  return readType(type, variables);
}

} // namespace matchproof::generator
