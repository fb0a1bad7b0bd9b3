// Types without variables: what a polymorphic type is at one use.
#pragma once

#include "frontend/ir/builtins.h"
#include "support/arena.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>

namespace matchproof::analysis {

struct Ground;
using GroundParts = llvm::ArrayRef<const Ground*>;

/// Interned, so equal types have the same address.
struct Ground {
  enum class Kind : uint8_t {
    Bool,
    Int,
    Float,
    Char,
    String,
    Data,
    /// Only with `Collections::Merged`.
    Dict,
    Record,
    Function,
    /// A variable that nothing binds, or a type whose values JavaScript makes.
    Unknown,
  };
  Kind kind = Kind::Unknown;
  /// In the order of creation.
  uint32_t id = 0;
  uint32_t depth = 0;
  const ir::DataType* data = nullptr;
  /// Data: its arguments. Function: the parameter, then the result. Record: one for each name.
  GroundParts parts;
  /// Record: sorted. The empty name stands for the unknown rest of an extensible record.
  std::span<const Name> names;

  bool is(const ir::DataType& type) const { return data == &type; }
  bool is(Kind other) const { return kind == other; }
  bool isFunction() const { return is(Kind::Function); }
  bool isRecord() const { return is(Kind::Record); }
  bool isList() const { return is(ir::builtins().listData); }
  bool isCollection() const { return isList() || is(Kind::Dict); }
  /// The number of constructors. A Record has one, and other kinds than Data have none.
  size_t variantCount() const {
    return is(Kind::Data) ? data->constructors.size() : static_cast<size_t>(isRecord());
  }
  const Ground& parameter() const { return *parts[0]; }
  const Ground& result() const { return *parts[1]; }
  /// The items of a List, the keys of a Dict or the parameter of a Function.
  const Ground* first() const { return parts[0]; }
  const Ground* second() const { return parts[1]; }
};

/// What the variables of a type stand for. It holds the other parts too, since types share them.
using Bindings = llvm::SmallDenseMap<const ir::Type*, const Ground*, 16>;

/// Not thread-safe.
class Grounds {
public:
  /// What to put for a variable that nothing has bound, where its class allows. With Unknown, a
  /// `number` is a Float, which takes in every Int.
  enum class Default : uint8_t { Int, Float, String, List, Unknown };
  /// With Merged, an Array is a List, and a Set is a Dict of units.
  enum class Collections : uint8_t { Distinct, Merged };

  explicit Grounds(Collections collections = Collections::Distinct) : collections(collections) {}

  const Ground& data(const ir::DataType& type, GroundParts arguments = {});
  const Ground& function(const Ground& parameter, const Ground& result);
  const Ground& record(llvm::ArrayRef<Name> names, GroundParts fields);

  /// Binds the pattern's variables so that it becomes `type`. Failure spoils the bindings.
  bool match(const ir::Type& pattern, const Ground& type, Bindings& bindings);
  /// Null when a row variable stands for something that cannot extend its record.
  const Ground* instantiate(const ir::Type& type, Bindings& bindings,
                            Default choice = Default::Int);
  /// The types of a constructor's arguments, each null if it cannot be instantiated.
  GroundParts fieldsOf(const Ground& type, const ir::Constructor& constructor);

  /// How many parts of types it has looked at, as a measure of work.
  uint64_t effort() const { return partsSeen; }

private:
  const Ground& intern(const Ground& outline);
  const Ground& defaultFor(ir::TypeClass typeClass, Default choice);
  bool isFixed(const ir::Type& type) const;
  bool matchRecord(const ir::Type& pattern, const Ground& type, Bindings& bindings);
  const Ground* instantiateRecord(const ir::Type& type, Bindings& bindings, Default choice);

  Collections collections;
  Arena arena;
  /// By a hash. A type whose hash is taken has the next one.
  llvm::DenseMap<size_t, const Ground*> interned;
  /// The types that have no variable in them, and so only one instance.
  llvm::DenseMap<const ir::Type*, const Ground*> fixedTypes;
  uint64_t partsSeen = 0;
  llvm::DenseMap<std::pair<const Ground*, const ir::Constructor*>, GroundParts> fieldTypes;
};

Ground::Kind kindOf(const ir::DataType& type);

} // namespace matchproof::analysis
