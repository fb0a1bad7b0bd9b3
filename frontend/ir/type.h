// The underlying Damas-Milner types of λ-match, with aliases expanded.
#pragma once

#include "support/name.h"
#include "support/source.h"

#include <cstdint>
#include <span>

namespace matchproof::ir {

struct DataType;
struct Module;
struct Type;

/// Elm's constrained type variables.
enum class TypeClass : uint8_t { None, Number, Comparable, Appendable, CompAppend };

struct FieldType {
  Name name;
  const Type* type = nullptr;
};

/// Types share their parts, and may be exponentially larger as trees: walk them with a visited
/// set or a budget. Only variables are compared by address.
struct Type {
  enum class Kind : uint8_t { Variable, Function, Data, Record };
  Kind kind = Kind::Variable;

  /// Variable. One object stands for the variable throughout a definition's type, or throughout
  /// its body, or throughout a data declaration. The name is only for display.
  TypeClass typeClass = TypeClass::None;
  Name name;

  /// Data.
  const DataType* data = nullptr;
  /// Data: its arguments. Function: the parameter, then the result.
  std::span<const Type* const> arguments;

  /// Record: the fields sorted by name, and the row variable, which is null when it is closed.
  std::span<const FieldType> fields;
  const Type* extension = nullptr;

  bool is(const DataType& type) const { return data == &type; }
  bool isFunction() const { return kind == Kind::Function; }
  const Type& parameter() const { return *arguments[0]; }
  const Type& result() const { return *arguments[1]; }
  /// What is left when it has been given all its arguments.
  const Type& finalResult() const { return isFunction() ? result().finalResult() : *this; }
};

struct Constructor {
  Name name;
  const DataType* owner = nullptr;
  /// Its place among the owner's constructors.
  uint32_t index = 0;
  /// In terms of the owner's parameters.
  std::span<const Type* const> fields;
};

struct DataType {
  Name name;
  /// Null for the types in builtins.h.
  const Module* module = nullptr;
  Region region;
  std::span<const Type* const> parameters;
  /// Empty for Int, Float, Char and String.
  std::span<const Constructor> constructors;
  /// Whether its module exposes it as `T(..)`.
  bool exportsConstructors = false;
  /// Whether JavaScript may make its values, so that the constructors say nothing about them, as
  /// with `type Value = Value`. Such values may hold functions.
  bool isNative = false;
};

} // namespace matchproof::ir
