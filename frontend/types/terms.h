// The types that inference works on: a union-find graph with levels, after Rémy.
//
// A variable's level is that of the outermost `let` which can see it, and a structure's level is at
// least that of all its variables. Leaving a `let` generalises what lies above its level, and no
// walk enters a part whose level is too low to matter. In
//
//     \x -> let pair y = ( x, y ) in ...
//
// `y` is made one level above `x`, so `pair` is polymorphic in `y` alone.
//
// A type without variables stays frozen, as a pointer to its ir::Type, until unification needs its
// parts. So a function of a large `Model` costs no more than one of an `Int`.
#pragma once

#include "frontend/names/shapes.h"
#include "frontend/syntax/problem.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>
#include <llvm/Support/Allocator.h>

#include <span>

namespace matchproof::frontend {

using Level = uint32_t;
constexpr Level groundLevel = 0;
constexpr Level genericLevel = ~Level{0};

struct Term {
  /// A rigid variable comes from an annotation, and unifies with no other type.
  enum class Kind : uint8_t { Flexible, Rigid, Function, Data, Record };
  Kind kind = Kind::Flexible;
  ir::TypeClass typeClass = ir::TypeClass::None;
  /// If so, `parts` are not there yet, and `names` are the fields to leave out of `source`.
  bool isFrozen = false;
  bool isKnownComparable = false;
  Level level = groundLevel;
  /// Towards the representative of its class.
  Term* link = nullptr;

  const ir::DataType* data = nullptr;
  const ir::Type* source = nullptr;
  /// As in ir::Type. For a record, a type for each of `names`, then its extension if it is open.
  std::span<Term*> parts;
  /// Sorted.
  std::span<const Name> names;
  /// For a rigid variable.
  Name name;

  /// The last walk that came here, and what it made.
  uint64_t mark = 0;
  Term* copy = nullptr;

  bool isVariable() const { return kind == Kind::Flexible || kind == Kind::Rigid; }
  /// The type without variables that it is known to equal, or null.
  const ir::Type* exactSource() const { return isFrozen && !names.empty() ? nullptr : source; }
  /// For a record that is not frozen. Null when it is closed.
  Term* extension() const { return parts.size() > names.size() ? parts.back() : nullptr; }
};

inline Term* find(Term* term) {
  while (term->link != nullptr) {
    if (term->link->link != nullptr)
      term->link = term->link->link;
    term = term->link;
  }
  return term;
}

/// Thrown when the types of a definition pass `maxTypeDepth`, or use up their steps.
struct TypeTooLarge {
  bool isTooDeep = false;
};

/// Makes the terms of one group of definitions at a time.
class TermStore {
public:
  using Terms = llvm::ArrayRef<Term*>;
  using Substitution = llvm::SmallDenseMap<const ir::Type*, Term*, 16>;
  using VariableMaker = llvm::function_ref<Term*(const ir::Type&)>;

  /// Frees all terms.
  void reset(uint64_t steps);
  void grant(uint64_t steps) { stepsLeft += steps; }
  void spend(uint64_t steps) {
    if (steps > stepsLeft)
      throw TypeTooLarge{};
    stepsLeft -= steps;
  }
  /// Counts a step and a level of a walk.
  [[nodiscard]] DepthScope descend() {
    spend(1);
    if (depth > maxTypeDepth)
      throw TypeTooLarge{true};
    return DepthScope(depth);
  }
  uint64_t newMark() { return ++lastMark; }

  /// Levels go in twos, with rigid variables between. Then binding a variable need not walk a type
  /// whose variables are all rigid.
  void enterLet() { level += 2; }
  void leaveLet() { level -= 2; }

  Term* flexible(ir::TypeClass typeClass = ir::TypeClass::None) {
    return flexible(typeClass, level);
  }
  Term* flexible(ir::TypeClass typeClass, Level at);
  Term* rigid(const ir::Type& variable);
  Term* function(Term* parameter, Term* result);
  Term* data(const ir::DataType& type, Terms arguments = {});
  /// Without fields, an open record is its extension.
  Term* record(llvm::ArrayRef<Name> names, Terms fields, Term* extension);
  /// A structure like one that is not frozen, with other parts.
  Term* withParts(const Term& structure, Terms parts);
  /// The type of the pattern `{}`: an open record without fields.
  Term* anyRecord();
  /// A frozen record without some of its fields.
  Term* remainder(const ir::Type& record, std::span<const Name> without);

  /// With flexible variables, or those of `makeVariable`, for all that `done` does not have.
  Term* instantiate(const ir::Type& type, Substitution& done, VariableMaker makeVariable = {});
  Term* instantiate(const ir::Type& type);
  /// A copy with fresh variables for the generic ones.
  Term* instantiate(Term* scheme);
  /// Makes what belongs to the `let` that was just left generic. Returns the term's level.
  Level generalize(Term* term);

  void thaw(Term* term) {
    if (term->isFrozen)
      fillParts(term);
  }
  /// Merges a record's extension into it for as long as that is a record. If `onlyLarge`, it stops
  /// at a much smaller one, so that a row which grows by one field at a time is copied seldom.
  void flatten(Term* record, bool onlyLarge = false);

private:
  Term* make(Term::Kind kind);
  void setParts(Term* term, Terms parts);
  void setFields(Term* record, llvm::ArrayRef<Name> names, Terms fields, Term* extension);
  Term* frozen(const ir::Type& type);
  void fillParts(Term* term);
  Term* copyGeneric(Term* term, uint64_t mark);

  llvm::BumpPtrAllocator allocator;
  llvm::DenseMap<const ir::Type*, Term*> frozenTerms;
  Level level = groundLevel;
  uint64_t stepsLeft = 0;
  uint64_t lastMark = 0;
  uint32_t depth = 0;
};

} // namespace matchproof::frontend
