// The types of symbolic values: λ-match types with every variable replaced.
#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

#include <map>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

namespace matchproof::analysis::values {

/// Equal sorts are one object. An Array is a List here, and a Set is a Dict of units.
struct Sort {
  enum class Kind : uint8_t {
    Bool,
    Int,
    /// Also an unresolved `number`.
    Float,
    Char,
    String,
    Data,
    Record,
    Dict,
    Function,
    /// A type variable, or a type whose values JavaScript makes.
    Opaque,
  };
  Kind kind = Kind::Opaque;
  const ir::DataType* data = nullptr;
  /// Type arguments, or the fields of a Record, or the parameter and result of a Function.
  std::vector<const Sort*> arguments;
  /// Record: sorted. The empty name stands for the unknown rest of an extensible record.
  std::vector<Name> fieldNames;
  unsigned depth = 0;

  bool is(Kind other) const { return kind == other; }
  bool isList() const;
  bool isCollection() const { return isList() || is(Kind::Dict); }
  /// The number of constructors. A Record has one, and other kinds than Data have none.
  size_t variantCount() const;
  /// The items of a List, the keys of a Dict or the parameter of a Function.
  const Sort* first() const { return arguments[0]; }
  const Sort* second() const { return arguments[1]; }
};

/// What the values of a sort may hold, at any depth.
struct Contents {
  bool ints = false;
  bool chars = false;
  /// A Float, or something unknown that may be one.
  bool nan = false;
  bool functions = false;

  void include(Contents other);
  /// Whether `==` holds exactly for identical values. In a development build it also holds between
  /// a Char and a longer one that `Char.toUpper` made.
  bool hasExactEquality() const { return !chars && !nan && !functions; }
};

/// What each type variable of a body stands for. Equal lists are one object, and null is empty.
using TypeBindings = const std::vector<std::pair<const ir::Type*, const Sort*>>*;

/// Whether it is the module of elm/core with that name, as a dependency.
bool isCoreModule(const ir::Module* module, std::string_view name);

class Sorts {
public:
  const Sort* basic(Sort::Kind kind);
  const Sort* dataOf(const ir::DataType& type, std::vector<const Sort*> arguments);

  const Sort* resolve(const ir::Type& type, TypeBindings bindings);
  /// Binds the variables of `type`, anew if need be, so that it resolves to `sort`.
  TypeBindings bind(const ir::Type& type, const Sort* sort, TypeBindings bindings);

  const std::vector<const Sort*>& fieldsOf(const Sort* sort, size_t variant);
  Contents contentsOf(const Sort* sort);

private:
  using BindingList = std::vector<std::pair<const ir::Type*, const Sort*>>;
  using Key =
      std::tuple<Sort::Kind, const ir::DataType*, std::vector<const Sort*>, std::vector<Name>>;
  using Visited = llvm::DenseSet<const void*>;

  const Sort* intern(Sort sort);
  const Sort* resolveAfresh(const ir::Type& type, TypeBindings bindings);
  const Sort* resolveRecord(const ir::Type& type, TypeBindings bindings);
  void collectBindings(const ir::Type& type, const Sort* sort, BindingList& found, Visited& seen);
  void collectRecordBindings(const ir::Type& type, const Sort* sort, BindingList& found,
                             Visited& seen);

  std::map<Key, Sort> sorts;
  std::set<BindingList> bindingLists;
  llvm::DenseMap<std::pair<const ir::Type*, TypeBindings>, const Sort*> resolved;
  std::map<std::pair<const Sort*, size_t>, std::vector<const Sort*>> fields;
  llvm::DenseMap<const Sort*, Contents> contents;
};

} // namespace matchproof::analysis::values
