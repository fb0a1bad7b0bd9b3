// Types without variables. Every part of a candidate has one, which is why witnesses are well
// typed.
#pragma once

#include "frontend/ir/type.h"
#include "support/arena.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>

namespace matchproof::analysis::witness {

struct Ground;
using GroundParts = llvm::ArrayRef<const Ground*>;

/// Interned, so equal types have the same address.
struct Ground {
  ir::Type::Kind kind = ir::Type::Kind::Data;
  /// In the order of creation.
  uint32_t id = 0;
  uint32_t depth = 0;
  const ir::DataType* data = nullptr;
  /// Data: its arguments. Function: the parameter, then the result. Record: one for each name.
  GroundParts parts;
  std::span<const Name> names;

  bool is(const ir::DataType& type) const { return data == &type; }
  bool isFunction() const { return kind == ir::Type::Kind::Function; }
  bool isRecord() const { return kind == ir::Type::Kind::Record; }
  const Ground& parameter() const { return *parts[0]; }
  const Ground& result() const { return *parts[1]; }
};

/// What the variables of a type stand for. It holds the other parts too, since types share them.
using Bindings = llvm::SmallDenseMap<const ir::Type*, const Ground*, 16>;

class Grounds {
public:
  /// What to put for a variable that nothing has bound, where its class allows.
  enum class Default : uint8_t { Int, Float, String, List };

  const Ground& data(const ir::DataType& type, GroundParts arguments = {});
  const Ground& function(const Ground& parameter, const Ground& result);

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
  const Ground& record(llvm::ArrayRef<Name> names, GroundParts fields);
  const Ground& defaultFor(ir::TypeClass typeClass, Default choice);
  bool isFixed(const ir::Type& type) const;
  bool matchRecord(const ir::Type& pattern, const Ground& type, Bindings& bindings);
  const Ground* instantiateRecord(const ir::Type& type, Bindings& bindings, Default choice);

  Arena arena;
  /// By a hash. A type whose hash is taken has the next one.
  llvm::DenseMap<uint64_t, const Ground*> interned;
  /// The types that have no variable in them, and so only one instance.
  llvm::DenseMap<const ir::Type*, const Ground*> fixedTypes;
  uint64_t partsSeen = 0;
  llvm::DenseMap<std::pair<const Ground*, const ir::Constructor*>, GroundParts> fieldTypes;
};

} // namespace matchproof::analysis::witness
