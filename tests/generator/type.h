// Types as small trees that are compared by value, which suits writing programs and inputs.
#pragma once

#include "frontend/ir/program.h"

#include <map>
#include <string>
#include <vector>

namespace matchproof::generator {

struct Type {
  /// "Int", "Dict.Dict", "(,)", "->", a variable, or for a record "{" and its sorted fields.
  std::string name;
  std::vector<Type> arguments;
  /// Only for a type that was read from a program.
  const ir::DataType* data = nullptr;

  bool operator==(const Type& other) const {
    return name == other.name && arguments == other.arguments;
  }
  bool isVariable() const { return name[0] >= 'a' && name[0] <= 'z'; }
  bool isFunction() const { return name == "->"; }
  bool isRecord() const { return name[0] == '{'; }
  bool isNumber() const { return name == "Int" || name == "Float" || name.starts_with("number"); }
  bool isComparable() const;
  bool holdsFunction() const;
  std::vector<std::string> fieldNames() const;
  /// How many arguments it can be given, and what is left after some of them.
  size_t arity() const { return isFunction() ? 1 + arguments[1].arity() : 0; }
  const Type& after(size_t count) const {
    return count == 0 ? *this : arguments[1].after(count - 1);
  }
  const Type& parameter(size_t index) const { return after(index).arguments[0]; }
};

inline const Type intType{"Int"};
inline const Type floatType{"Float"};
inline const Type boolType{"Bool"};
inline const Type charType{"Char"};
inline const Type stringType{"String"};
inline Type listOf(const Type& item) {
  return {"List", {item}};
}
inline Type maybeOf(const Type& value) {
  return {"Maybe", {value}};
}
inline Type pairOf(const Type& first, const Type& second) {
  return {"(,)", {first, second}};
}
Type functionOf(const std::vector<Type>& parameters, Type result);
Type recordOf(const std::vector<std::string>& names, std::vector<Type> fields);

/// As Elm, in parentheses unless it is one word.
std::string show(const Type& type);

using Substitution = std::map<std::string, Type>;

/// Whether a variable of this name, such as "number1", may stand for the type.
bool admits(const std::string& variable, const Type& type);
/// Extends the substitution so that it turns `general` into `type`.
bool matchType(const Type& general, const Type& type, Substitution& substitution);
Type substitute(const Type& type, const Substitution& substitution);

using VariableTypes = std::map<const ir::Type*, Type>;

/// A variable that is not yet in `variables` is named by its class and its order of appearance. An
/// open record is read as closed.
Type readType(const ir::Type& type, VariableTypes& variables);
Type readType(const ir::Type& type);

} // namespace matchproof::generator
