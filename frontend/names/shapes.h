// The types that the frontend builds. Equal types of one module are one object, which keeps aliases
// that double at each step small: `type alias B a = ( A a, A a )` holds `A a` once.
#pragma once

#include "frontend/syntax/module.h"
#include "support/arena.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

namespace matchproof::frontend {

/// Every type of an Elm program is one, except in the declarations of ir/builtins.h.
struct Shape : ir::Type {
  /// Whether it holds no variable.
  bool isGround = false;
  uint32_t depth = 1;
  unsigned hash = 0;
  /// The alias without parameters that it was written as, for error messages.
  Name aliasName;
};

inline const Shape& shapeOf(const ir::Type& type) {
  return static_cast<const Shape&>(type);
}

/// Works out `isGround` and `depth` from the parts.
Shape measure(const ir::Type& type);

/// What the name of a variable of the class starts with, such as "number".
std::string_view prefixOf(ir::TypeClass typeClass);
ir::TypeClass typeClassOf(Name variable);

/// Null when the record itself, without its extension, has no such field.
const ir::Type* findField(const ir::Type& record, Name name);

/// Equal up to the addresses of variables, which are compared by name.
bool areEqualTypes(const ir::Type& left, const ir::Type& right);

class ShapeTable {
public:
  using Types = llvm::ArrayRef<const ir::Type*>;

  /// `stepLimit` bounds the work of expanding aliases.
  ShapeTable(Arena& arena, size_t stepLimit) : arena(arena), stepsLeft(stepLimit) {}

  const ir::Type* variable(Name name);
  const ir::Type* function(const ir::Type* parameter, const ir::Type* result);
  const ir::Type* data(const ir::DataType& type, Types arguments);
  /// The fields are sorted. An extension that is a record is merged in.
  const ir::Type* record(llvm::ArrayRef<ir::FieldType> fields, const ir::Type* extension);
  /// The same type, shown as `alias` in messages.
  const ir::Type* named(const ir::Type& type, Name alias);
  /// Null when the steps have run out.
  const ir::Type* expand(const ast::Alias& alias, Types arguments);

private:
  using Substitution = llvm::SmallDenseMap<const ir::Type*, const ir::Type*, 16>;
  struct ByContents {
    static constexpr Shape empty{};
    static constexpr Shape tombstone{};

    static const Shape* getEmptyKey() { return &empty; }
    static const Shape* getTombstoneKey() { return &tombstone; }
    static unsigned getHashValue(const Shape* shape) { return shape->hash; }
    static bool isEqual(const Shape* left, const Shape* right);
  };

  const ir::Type* intern(const ir::Type& type, Name aliasName = {});
  const ir::Type* substitute(const ir::Type& type, Substitution& done);

  Arena& arena;
  size_t stepsLeft;
  llvm::DenseSet<const Shape*, ByContents> shapes;
  /// The arguments of an alias are keyed as the function type from each to the next.
  llvm::DenseMap<std::pair<const ast::Alias*, const ir::Type*>, const ir::Type*> expansions;
};

} // namespace matchproof::frontend
