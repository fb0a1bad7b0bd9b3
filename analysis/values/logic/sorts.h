// The types of symbolic values. An Array is a List here, and a Set is a Dict of units.
#pragma once

#include "analysis/program/ground.h"
#include "analysis/program/types.h"
#include "analysis/verdict/proof.h"

#include <llvm/ADT/DenseSet.h>

#include <set>
#include <utility>
#include <vector>

namespace matchproof::analysis::values {

/// Thrown when a proof cannot go on. The site stays unproven.
struct GiveUp {
  Obstacle obstacle;
};

/// SMT's word for a ground type.
using Sort = Ground;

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

class Sorts {
public:
  const Sort* dataOf(const ir::DataType& type, GroundParts arguments = {});

  const Sort* resolve(const ir::Type& type, TypeBindings bindings);
  /// Binds the variables of `type`, anew if need be, so that it resolves to `sort`.
  TypeBindings bind(const ir::Type& type, const Sort* sort, TypeBindings bindings);

  GroundParts fieldsOf(const Sort* sort, size_t variant);
  Contents contentsOf(const Sort* sort);

private:
  using BindingList = std::vector<std::pair<const ir::Type*, const Sort*>>;
  using Visited = llvm::DenseSet<const void*>;

  void collectBindings(const ir::Type& type, const Sort* sort, BindingList& found, Visited& seen);
  void collectRecordBindings(const ir::Type& type, const Sort* sort, BindingList& found,
                             Visited& seen);

  Grounds grounds{Grounds::Collections::Merged};
  std::set<BindingList> bindingLists;
  llvm::DenseMap<std::pair<const ir::Type*, TypeBindings>, const Sort*> resolved;
  llvm::DenseMap<const Sort*, Contents> contents;
};

} // namespace matchproof::analysis::values
