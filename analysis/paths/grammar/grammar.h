// Solves inclusions `set ⊆ variable` as they arrive, by saturating a tree grammar.
//
// A set is a term, such as `Cons(A, B)`, or a variable. A variable's productions are terms. They
// only ever grow, and whoever has read them is woken when they do.
//
// The paper's constraints are fixed before solving. Ours are emitted on demand from the productions
// found so far, so new terms could keep coming. Two productions whose shapes agree two layers deep
// are therefore merged, with a variable for each part in which they differ:
//
//     Log(Cons(Start, Nil))  and  Log(Cons(Edit, Cons(Start, Nil)))
//     become Log(S), where S ⊇ Cons(Start, Nil) | Cons(Edit, Cons(Start, Nil))
//
// That widens, so the result holds the least solution. Productions that differ in the shape of a
// part stay apart, which keeps `{ phase = Online, token = Just _ }` from `{ phase = Offline, … }`.
#pragma once

#include "analysis/paths/grammar/budget.h"
#include "analysis/paths/grammar/shape.h"

#include <array>
#include <deque>
#include <vector>

namespace matchproof::analysis::paths {

struct Context;

/// Given out in ascending order, so a smaller id is an older set.
enum class SetId : uint32_t {};
/// Whoever produces or reads variables.
enum class JobId : uint32_t { None = ~0U };
using SetList = llvm::SmallVector<SetId, 8>;

inline size_t indexOf(SetId id) {
  return static_cast<size_t>(id);
}

inline Key keyOf(std::span<const SetId> sets, std::initializer_list<uint64_t> more = {}) {
  Key key(more);
  llvm::transform(sets, std::back_inserter(key), indexOf);
  return key;
}

} // namespace matchproof::analysis::paths

template <>
struct llvm::DenseMapInfo<matchproof::analysis::paths::SetId> {
  using Id = matchproof::analysis::paths::SetId;
  static Id getEmptyKey() { return Id{~0U}; }
  static Id getTombstoneKey() { return Id{~1U}; }
  static unsigned getHashValue(Id id) { return DenseMapInfo<size_t>::getHashValue(indexOf(id)); }
  static bool isEqual(Id left, Id right) { return left == right; }
};

namespace matchproof::analysis::paths {

/// The two things within a value that matter if unknown code gets it. A value with neither can be
/// forgotten there, and is covered by Anything.
struct MayHold {
  /// A function whose call may reach a target, or may run a client's code.
  bool hotFunction = false;
  /// A value of an abstract type. See Goal.
  bool abstractValue = false;

  bool operator==(const MayHold&) const = default;
  bool any() const { return hotFunction || abstractValue; }
  uint64_t key() const { return (hotFunction ? 1U : 0U) + (abstractValue ? 2U : 0U); }
  MayHold operator|(MayHold other) const {
    return {hotFunction || other.hotFunction, abstractValue || other.abstractValue};
  }
};

/// Where a value was made, for traces.
struct Origin {
  const ir::Definition* definition = nullptr;
  const ir::Expr* expression = nullptr;
};

struct Set {
  /// Null for a variable.
  const Shape* shape = nullptr;
  std::span<const SetId> parts;
  MayHold mayHold;
  Origin origin;
  /// Variable: the call that it belongs to, if any.
  const Context* owner = nullptr;
  /// Variable: its place among the grammar's variables.
  uint32_t number = 0;

  bool isVariable() const { return shape == nullptr; }
};

struct Inclusion {
  SetId subset, superset;
};

class Grammar {
public:
  Grammar(Shapes& shapes, Budget& budget, MayHold inAnything, Precision precision);

  static constexpr SetId anything{0};

  const Set& operator[](SetId id) const { return sets[indexOf(id)]; }
  size_t size() const { return sets.size(); }
  SetId nextId() const { return static_cast<SetId>(sets.size()); }

  SetId term(const Shape& shape, std::span<const SetId> parts, MayHold mayHold, Origin origin = {});
  /// The producer is woken when the variable is first demanded.
  SetId variable(MayHold mayHold, const Context* owner, JobId producer = JobId::None);
  SetId unite(SetList members, const Context* owner);

  /// Costs next to nothing until the variable is *demanded*: only then does it get productions.
  void include(SetId variable, SetId subset);
  void demand(SetId variable);
  /// The productions so far of a demanded variable. The reader is woken when there are more.
  SetList read(SetId variable, JobId reader);
  /// The jobs woken since the last call.
  std::vector<JobId> takeWoken() { return std::exchange(woken, {}); }

  /// Whether more precision might have kept productions apart.
  bool hasMergedCoarsely() const { return wasCoarse; }
  /// Every inclusion so far, in order.
  std::span<const Inclusion> inclusions() const { return history; }
  bool isDemanded(SetId variable) const { return stateOf(variable).isDemanded; }
  std::span<const SetId> productions(SetId variable) const { return stateOf(variable).productions; }

private:
  /// Productions are merged if they have the same *signature*: their own shape, and those shapes
  /// of their parts that count at one of these levels.
  enum class Detail : uint8_t { Literals, Constructors, None };

  /// One part of the productions of a variable that have one shape.
  struct Place {
    SetId variable{};
    const Shape* shape = nullptr;
    size_t index = 0;

    /// Whether the part has the type of the whole, as the tail of a list has.
    bool isRecursive() const;
  };

  struct Variable {
    JobId producer = JobId::None;
    bool isDemanded = false;
    bool hasAnything = false;
    /// Variables with the same scope share the variables that their merges make. It is the
    /// variable itself, unless `scopeToReuse` chose an outer one.
    SetId scope{};
    /// For one made by a merge: where, and the shape of all its productions, if they share one.
    std::optional<Place> place;
    const Shape* commonShape = nullptr;
    uint32_t computedScalars = 0;
    llvm::SmallVector<SetId, 2> productions, waitingSubsets, supersets;
    llvm::SmallVector<JobId, 2> readers;
  };

  const Set& at(SetId id) const { return (*this)[id]; }
  Variable& stateOf(SetId id) { return variables[numberOf(id)]; }
  const Variable& stateOf(SetId id) const { return variables[numberOf(id)]; }
  size_t numberOf(SetId variable) const {
    assert(at(variable).isVariable());
    return at(variable).number;
  }

  void addInclusion(SetId variable, SetId subset);
  void markDemanded(SetId variable);
  void propagate();
  void addProduction(SetId variable, SetId term);
  bool covers(SetId superset, SetId subset, unsigned depth) const;

  // In widening.cpp.
  SetId widenScalar(SetId variable, SetId term);
  SetId mergeWithAlike(SetId variable, SetId term);
  const Shape* distinguishingShape(SetId set, Detail detail) const;
  Key signatureOf(SetId term, Detail detail) const;
  std::pair<Key, Detail> chooseSignature(SetId variable, SetId term);
  SetId partVariable(Place place, Key signature, Detail detail, SetId first, SetId second);
  std::optional<SetId> scopeToReuse(Place place);
  bool takesLayersAlike(const Shape& shape);

  Shapes& shapes;
  Budget& budget;
  Precision precision;
  bool wasCoarse = false;
  Arena arena;
  std::deque<Set> sets;
  std::deque<Variable> variables;
  KeyTable<SetId> terms, unions, partVariables;
  /// By variable and signature: the production that has it.
  KeyTable<SetId*> alike;
  /// By variable and shape: how many signatures it has at the two finer levels of Detail.
  llvm::DenseMap<std::pair<SetId, const Shape*>, std::array<uint32_t, 2>> signatureCounts;
  /// By variable: its subsets, the terms that have flowed into it, and its readers.
  llvm::DenseSet<std::pair<SetId, SetId>> included, offered;
  llvm::DenseSet<std::pair<SetId, uint32_t>> watching;
  std::vector<Inclusion> history;
  std::deque<Inclusion> worklist;
  std::vector<JobId> woken;
};

} // namespace matchproof::analysis::paths
