// What the top-level names of a module mean: its own declarations first, and then its imports.
#pragma once

#include "frontend/syntax/declarations.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/SmallVector.h>

#include <algorithm>
#include <string>
#include <vector>

namespace matchproof::frontend {

/// Constructors and operators are values: their spelling keeps them apart.
enum class Namespace : uint8_t { Value, Type };

struct Symbol {
  Name name;
  /// The name of the module that declares it.
  Name home;
  bool isExported = false;

  /// A value or an operator has a global. A record's constructor has an alias.
  const ast::Global* global = nullptr;
  const ir::Constructor* constructor = nullptr;
  const ast::Alias* alias = nullptr;
  const ir::DataType* data = nullptr;

  /// For an operator.
  ast::InfixDeclaration::Associativity associativity = {};
  int precedence = 0;
  /// For a type: its constructors, or the constructor of a record alias.
  std::span<Symbol* const> constructors;
};

class Scope {
public:
  Scope();

  /// Throws a Problem if the name is taken.
  void declare(Namespace space, Symbol& symbol, Region region);
  /// Throws a Problem if the import exposes a name that `other` does not.
  void import(const ast::Import& import, const Scope& other);
  /// Fixes what importers see, after `isExported` is set.
  void seal();

  /// Null when the module does not declare it.
  Symbol* own(Namespace space, Name name) const { return table(space).own.lookup(name); }
  /// Throws a Problem unless the name has exactly one meaning.
  const Symbol& resolve(Namespace space, ast::QualifiedName name, Region region) const;
  /// Lamdera, which compiles elm-pages too, adds `w3_encode_T` and `w3_decode_T` to the module of
  /// each type `T`. This is that type, or null if the name is of another form or is declared.
  const Symbol* typeBehindDerived(ast::QualifiedName name) const;
  /// As `ast::Module::spell`.
  std::string spell(const ir::Constructor& constructor) const;

private:
  struct Meanings {
    const Symbol* first = nullptr;
    const Symbol* rival = nullptr;
    void add(const Symbol* symbol);
  };
  struct Table {
    llvm::DenseMap<Name, Symbol*> own;
    llvm::DenseMap<Name, Meanings> imported;
    std::vector<const Symbol*> exported;
  };

  Table& table(Namespace space) { return space == Namespace::Value ? values : types; }
  const Table& table(Namespace space) const { return space == Namespace::Value ? values : types; }
  const Symbol* exported(Namespace space, Name name) const;
  void importItem(const ast::ExposedItem& item, Name module, const Scope& other);
  Meanings find(Namespace space, ast::QualifiedName name) const;
  std::string explainMissing(Namespace space, ast::QualifiedName name) const;

  Table values;
  Table types;
  /// The types whose derived functions an import names.
  llvm::DenseMap<Name, const Symbol*> derivedImports;
  llvm::DenseMap<Name, llvm::SmallVector<const Scope*, 1>> qualifiers;
};

/// "List.map" or "map".
std::string spelling(ast::QualifiedName name);

/// The fault of a name that is declared twice where it must be unique.
Problem nameClash(Name name, Region second, const std::string& where);

/// Sorts the fields of a record by name. Throws a Problem if one stands twice.
template <typename Field>
void sortFields(std::span<Field> fields, const char* where) {
  std::sort(fields.begin(), fields.end(), [](const Field& left, const Field& right) {
    return left.name == right.name ? left.region < right.region : left.name < right.name;
  });
  for (size_t index = 1; index < fields.size(); ++index)
    if (fields[index - 1].name == fields[index].name)
      throw nameClash(fields[index].name, fields[index].region, where);
}

} // namespace matchproof::frontend
