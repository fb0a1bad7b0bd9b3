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

#include <deque>
#include <vector>

namespace matchproof::analysis::paths {

struct Context;

using SetId = uint32_t;
/// Whoever produces or reads variables.
using JobId = uint32_t;
constexpr JobId noJob = ~JobId{0};

/// What a value may hold that unknown code must not be given unnoticed.
struct Taint {
  /// A function whose call may reach the goal, or may run a client's code.
  bool isHot = false;
  /// A value of an opaque type whose invariant is being inferred.
  bool isSecret = false;

  bool any() const { return isHot || isSecret; }
  uint64_t key() const { return (isHot ? 1U : 0U) + (isSecret ? 2U : 0U); }
  Taint operator|(Taint other) const { return {isHot || other.isHot, isSecret || other.isSecret}; }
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
  Taint taint;
  Origin origin;
  /// Variable: the call that it belongs to, if any.
  const Context* owner = nullptr;

  bool isVariable() const { return shape == nullptr; }
};

struct Inclusion {
  SetId subset = 0;
  SetId superset = 0;
};

class Grammar {
public:
  Grammar(Shapes& shapes, Budget& budget, Taint taintOfAnything, Precision precision);

  static constexpr SetId anything = 0;

  const Set& operator[](SetId id) const { return sets[id].set; }
  /// Ids are given out in ascending order.
  SetId nextId() const { return static_cast<SetId>(sets.size()); }

  SetId term(const Shape& shape, std::span<const SetId> parts, Taint taint, Origin origin = {});
  /// The producer is woken when the variable is first demanded.
  SetId variable(Taint taint, const Context* owner, JobId producer = noJob);
  SetId unite(llvm::SmallVector<SetId, 8> members, const Context* owner);

  /// Costs next to nothing until the variable is demanded.
  void include(SetId variable, SetId subset);
  void demand(SetId variable);
  /// The productions so far of a demanded variable. The reader is woken when there are more.
  llvm::SmallVector<SetId, 8> read(SetId variable, JobId reader);
  /// The jobs woken since the last call.
  std::vector<JobId> takeWoken() { return std::exchange(woken, {}); }

  /// Whether more precision might have kept productions apart.
  bool hasMergedCoarsely() const { return wasCoarse; }
  /// Every inclusion so far, in order.
  std::span<const Inclusion> inclusions() const { return history; }
  bool isDemanded(SetId variable) const { return stateOf(variable).isDemanded; }
  std::span<const SetId> productions(SetId variable) const { return stateOf(variable).productions; }

private:
  /// Which shapes of their parts keep two productions apart.
  enum class Detail : uint8_t { Literals, Constructors, None };

  /// One part of the productions of a variable that have one shape.
  struct Place {
    SetId variable = 0;
    const Shape* shape = nullptr;
    size_t index = 0;

    /// Whether the part has the type of the whole, as the tail of a list has.
    bool isSpine() const;
  };

  struct Variable {
    JobId producer = noJob;
    bool isDemanded = false;
    bool hasAnything = false;
    /// The variable under which the merges in this one are named.
    SetId family = 0;
    /// For one made by a merge: where, and the constructor or closure that all its productions
    /// have.
    std::optional<Place> place;
    const Shape* commonShape = nullptr;
    uint32_t computedScalars = 0;
    llvm::SmallVector<SetId, 2> productions, waitingSubsets, supersets;
    llvm::SmallVector<JobId, 2> readers;
  };

  struct Entry {
    Set set;
    uint32_t state = 0;
  };

  Variable& stateOf(SetId variable) { return variables[sets[variable].state]; }
  const Variable& stateOf(SetId variable) const { return variables[sets[variable].state]; }

  void addInclusion(SetId variable, SetId subset);
  void markDemanded(SetId variable);
  void propagate();
  void addProduction(SetId variable, SetId term);
  void publish(SetId variable, SetId term);
  bool covers(SetId superset, SetId subset, unsigned depth) const;

  // In widening.cpp.
  SetId widenScalar(SetId variable, SetId term);
  SetId mergeWithAlike(SetId variable, SetId term);
  const Shape* distinguishingShape(SetId set, Detail detail) const;
  Key signatureOf(SetId term, Detail detail) const;
  std::pair<Key, Detail> chooseSignature(SetId variable, SetId term);
  SetId partVariable(Place place, Key signature, Detail detail, SetId first, SetId second);
  std::optional<SetId> familyToShare(Place place);
  bool isUniform(const Shape& shape);

  Shapes& shapes;
  Budget& budget;
  Precision precision;
  bool wasCoarse = false;
  Arena arena;
  std::deque<Entry> sets;
  std::deque<Variable> variables;
  KeyTable<SetId> terms, unions, partVariables;
  /// By variable and signature: the production that has it.
  KeyTable<SetId*> alike;
  llvm::DenseMap<std::pair<SetId, uint32_t>, uint32_t> signatureCounts;
  llvm::DenseSet<std::pair<SetId, SetId>> included, offered;
  llvm::DenseSet<std::pair<SetId, JobId>> watching;
  std::vector<Inclusion> history;
  std::deque<Inclusion> worklist;
  std::vector<JobId> woken;
};

} // namespace matchproof::analysis::paths
