// The values of one path through a function.
//
// Where a set stands for many values, a Value stands for one, of which only something is known. A
// path learns more as it matches and compares, and records that in its Store. Since every variable,
// field and closure that holds the value points to the same object, they are all narrowed at once.
#pragma once

#include "analysis/paths/flow/facts.h"
#include "analysis/paths/grammar/grammar.h"
#include "analysis/program/int_kind.h"

namespace matchproof::analysis::paths {

struct Value;
using Values = std::span<const Value* const>;
using ValueList = llvm::SmallVector<const Value*, 6>;

/// A call, with the calls that led to it. It outlives the path that made it.
struct Context {
  const Context* caller = nullptr;
  /// Null when unknown code makes the call.
  const ir::Expr* call = nullptr;
  const ir::Definition* definition = nullptr;
  /// Null for a constant.
  const Function* function = nullptr;
  /// How many of its callers are calls of the same function.
  uint32_t repeats = 0;
  /// The recursion that this call is part of, once there is one. See recursions.h.
  mutable struct Recursion* recursion = nullptr;
  /// Whether it is an instance of that recursion, or is made by one.
  bool isWithinInstance = false;
  /// The turn of the job that made it. Only during that turn may the fields below be read.
  uint32_t turn = 0;
  uint32_t serial = 0;
  /// The captured values, and then the arguments.
  Values inputs;
};

struct Binding {
  ir::Local local = ir::noLocal;
  /// Whether the value of this or any later binding may hold a hot function.
  bool anyHot = false;
  const Value* value = nullptr;
  const Binding* next = nullptr;
};

/// The paper's Γ.
struct Environment {
  const Context* context = nullptr;
  const Binding* bindings = nullptr;

  const ir::Definition& definition() const { return *context->definition; }
  Origin originOf(const ir::Expr& expr) const { return {context->definition, &expr}; }
  const Value* lookUp(ir::Local local) const {
    const Binding* binding = bindings;
    while (binding->local != local)
      binding = binding->next;
    return binding->value;
  }
};

/// It lives only as long as the turn of the job that made it.
struct Value {
  enum class Kind : uint8_t {
    /// It has `shape` and `parts`.
    Known,
    /// It is a member of `set`.
    Member,
    /// It is what `origin.expression` gave in `environment`. Elm has computed it, but the analysis
    /// only *forces* it once a match depends on it.
    Thunk,
  };

  Kind kind = Kind::Known;
  MayHold mayHold;
  /// Known: whether the path chose this shape among several. Guessing can go on for ever, so
  /// nothing that must end may count on a guess.
  bool isGuess = false;
  /// Member and Thunk: if this is not Any, the value is an Int of that kind.
  IntKind intKind = IntKind::Any;
  /// Paths share a Value, so what one of them learns belongs in its Store. These two only save
  /// work: setting them wrongly could lose a proof, and never make one.
  mutable bool isRefinedSomewhere = false;
  mutable bool isNotClosed = false;
  /// Values and stores are numbered together, in the order of creation.
  uint32_t serial = 0;
  /// INVARIANT: unless it is a Member this is Anything, and unless it is Known `shape` is null.
  SetId set = Grammar::anything;
  const Shape* shape = nullptr;
  Values parts;
  Origin origin;
  Environment environment;
  /// For a narrowed number or text: the value that it was first narrowed from.
  const Value* widest = nullptr;

  bool isKnown() const { return kind == Kind::Known; }
  bool is(Shape::Kind other) const { return isKnown() && shape->is(other); }
  bool isNumeric() const { return isKnown() && shape->isNumeric(); }
  bool isWholeNumeric() const { return isKnown() && shape->isWholeNumeric(); }
  bool isTextual() const { return isKnown() && shape->isTextual(); }
  bool is(const ir::Constructor* constructor) const {
    return isKnown() && shape->constructor == constructor;
  }
};

/// One thing that a path has learnt: `value` is more exactly `refined`.
/// INVARIANT: its serial is above those of `value` and `earlier`, so a search can stop early.
struct Refinement {
  const Value* value = nullptr;
  const Value* refined = nullptr;
  const Refinement* earlier = nullptr;
  uint32_t serial = 0;
};

/// All that a path has learnt: the paper's path condition. Null is nothing.
using Store = const Refinement*;

struct Outcome {
  const Value* value = nullptr;
  Store store = nullptr;
};

/// One for each path. None means that no run gets past this point.
using Outcomes = llvm::SmallVector<Outcome, 2>;

} // namespace matchproof::analysis::paths
