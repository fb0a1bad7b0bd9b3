// Evaluates one definition symbolically, with unknown arguments, and records the condition of each
// way to the site. Branches are merged, so the result of an expression is one term.
//
// Most calls stay `Call` terms, and are unfolded only when their result is inspected. The calls
// that are followed at once are those of a *carrier*, a function that may run the site, and those
// that are given one. A carrier that goes where it cannot be followed *escapes*: it is then called
// with unknown arguments, under the conditions that held when it got away.
//
// In `if Dict.member k d then List.map (\_ -> case Dict.get k d of ...) xs else []`, the lambda is
// a carrier, and the `Nothing` branch is reached when `lookup(d, k)` both is and is not a `Just`.
#pragma once

#include "analysis/interpreter/interpreter.h"
#include "analysis/program/budgets.h"
#include "analysis/program/int_assumption.h"
#include "analysis/program/observations.h"
#include "analysis/program/stubs.h"
#include "analysis/values/evaluation/bodies.h"
#include "analysis/values/evaluation/induction.h"
#include "analysis/values/evaluation/library.h"
#include "analysis/values/logic/term.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>

#include <deque>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

namespace matchproof::analysis::values {

/// What is known about when a Call or a Primitive term was really computed. Laws and unfoldings
/// only hold of those that were: `f x = 1 + f x` must not make a query inconsistent.
struct Computation {
  /// Whether it returns.
  Term returns;
  /// It has returned after each of these, if it was reached. Time 0 comes before everything.
  std::vector<Moment> moments;
  Term unfolded;
  bool isBeingUnfolded = false;
};

/// What every value that a constructor has built satisfies, in terms of its fields.
using TypeInvariants = llvm::DenseMap<const ir::Constructor*, const Induction*>;

/// What the evaluations for one site share.
struct Setting {
  const ir::Program& program;
  ValuesBudget budget;
  LibraryLookup library;
  /// Under `allWhole` a proof is only a candidate, so it also skips the other checks that would
  /// read code far from the site: for the sign of a zero, and for constants that crash.
  IntAssumption ints = IntAssumption::none();
  /// Whether -0 is another integer than 0, as an odd Int is. No call need then be private, but the
  /// proof only stands if it never looks at an Int.
  bool keepsZerosApart = false;
  bool hasLookedAtInt = false;
  bool hasUsedArrays = false;
  Bodies bodies{program};
  Stubs stubs{program};
  Observations observations{program};
  interpreter::Interpreter interpreter{program};
  Sorts sorts;
  TypeInvariants invariants{0};
  unsigned allSteps = 0;
};

/// Null unless it is a constructor that only its own module, in the project, can apply.
const ir::Constructor* privateConstructor(const Sort* sort, uint32_t variant);

class Evaluator {
public:
  Evaluator(Setting& setting, const Target& target, Terms& terms)
      : terms(terms), setting(setting), target(target), context{terms.boolean(true)} {}

  /// Calls the definition, and lets its result escape. Returns the unknown arguments.
  std::vector<Term> run(const ir::Definition& definition);
  /// Evaluates a constant as the program's start does, where nothing uses the result.
  void load(const ir::Definition& constant);

  /// For a constructor, each comes with its fields.
  const std::vector<Arrival>& waysToTarget() const { return ways; }
  /// The ways that need no invariant, because they take the first step of every loop. They are
  /// among the others, so one that cannot be refuted saves the search for invariants.
  const std::vector<Moment>& firstWays() const { return firstSteps; }

  // What queries ask for. None of it looks for the site.
  const Computation& computationOf(Term term) const { return computations.at(term.get()); }
  /// Null unless the term is the `returns` of a computation.
  const Computation* computationFlaggedBy(Term returns) const;
  /// Null unless it is a saturated call of a function of elm/core that we have an entry for.
  const LibraryFunction* libraryFunctionOf(Term call);
  /// Whether nothing is known about the result but that it depends on the operands alone.
  bool isUninterpreted(Term call);
  /// The callee's body on the call's arguments. Null if that is unknown or past the budget.
  Term unfold(Term call);
  /// Applies a function as `caller` does whenever `condition` holds.
  Term applyWithin(Term caller, Term condition, Term function, TermList arguments);
  Term primitiveWithin(Term caller, ir::Primitive which, TermList operands, const Sort* sort);
  /// The invariant of the value that a Select takes apart, if it has one.
  const Induction* invariantBehind(Term selection) const;
  /// Holds if that value is real: junk on a branch that is not taken need not obey an invariant.
  Term wasMatched(Term selection);
  /// The loop that has this hypothesis, if any has.
  Induction* loopOf(Term hypothesis);
  /// Whether the call is of a recursive function or a fold, whose result claims may describe.
  bool canSummarise(Term call);
  /// Null unless `summarise` has been called for the same function.
  Induction* summaryOf(Term call);
  Induction& summarise(Term call);
  /// The call's result and arguments, in the order of its summary's values.
  std::vector<Term> summaryInstance(Term call);

  Terms& terms;

private:
  /// What happens to the value of an expression. When it only escapes, the parts of the expression
  /// that cannot lead to the site are skipped.
  enum class Use : uint8_t { Value, Escape };

  struct Frame {
    Code code;
    llvm::SmallDenseMap<ir::Local, Term, 16> locals{0};
    bool holdsCarrier = false;

    void bind(ir::Local local, Term value);
  };

  struct Context {
    Term path;
    /// False while a call is unfolded for its result alone.
    bool seeksSite = false;
    /// A closure made in a loop changes as the loop goes on, so an unknown function is only taken
    /// to repeat its answers within one epoch. One starts wherever time may have passed.
    uint32_t epoch = 0;
    Term branch;
    /// Whether it is within a loop that is evaluated for all its steps, or for its first alone.
    bool isInAnyStep = false;
    bool isInFirstStep = false;
    /// Of the private terms that are made. The program itself is 1.
    int64_t owner = 1;
  };

  /// Puts the context and the call stack back when it ends.
  class Scope;

  /// A recursive carrier whose body is being evaluated for all its calls at once.
  struct Recursion {
    Term function;
    std::vector<Term> parameters;
    std::vector<bool> varies;
    std::vector<Arrival> arrivals;
    bool hasNewVariation = false;
  };

  // evaluator.cpp: expressions and patterns.
  Term evaluate(const ir::Expr& expr, Frame& frame, Use use = Use::Value);
  Term evaluateNode(const ir::Expr& expr, const Sort* sort, Frame& frame, Use use);
  std::vector<Term> evaluateAll(ir::Exprs exprs, Frame& frame);
  Term literal(const ir::Literal& literal, const Sort* sort);
  Term global(Code code, const Sort* sort);
  bool crashesOnLoad(const ir::Definition& definition);
  Term site(const ir::SiteExpr& expr, const Sort* sort, Frame& frame, Use use);
  Term constructed(const ir::ConstructExpr& expr, const Sort* sort, Frame& frame);
  Term build(const Sort* sort, uint32_t variant, std::vector<Term> fields);
  Term list(const ir::ListExpr& expr, const Sort* sort, Frame& frame);
  Term update(const ir::UpdateExpr& expr, Frame& frame);
  Term closure(Code code, TermList captured);
  Term capture(const ir::LambdaExpr& lambda, const ir::LetRecExpr* group, const Frame& frame);
  Term application(const ir::ApplyExpr& expr, const Sort* sort, Frame& frame, Use use);
  Term match(const ir::MatchExpr& expr, const Sort* sort, Frame& frame, Use use);
  Term matches(const ir::Pattern& pattern, Term value, IntKind kind, Frame& frame);
  Term matchesConstructor(const ir::Pattern& pattern, Term value, IntKind kind, Frame& frame);
  void noteMatched(Term value, uint32_t variant, unsigned depth);
  void bindLocal(ir::Local local, Term value, Frame& frame);
  Term cast(Term value, const Sort* sort);
  void spendStep();

  // primitives.cpp: odd Ints and the sign of a zero.
  IntKind intKindWithin(const ir::Expr& expr, const Frame& frame) const;
  Term primitive(const ir::PrimitiveExpr& expr, const Sort* sort, Frame& frame);
  Term matchesLiteral(const ir::Literal& pattern, Term value, IntKind kind);
  Term applyToOddInts(const LibraryFunction& entry, Term function, TermList arguments,
                      const Sort* sort);
  void noteUseOfInts(const LibraryFunction& entry, Term function);
  int64_t ownerOfCall(TermList operands);

  // calls.cpp.
  Term apply(Term function, TermList arguments, const Sort* sort, Use use = Use::Value);
  Term applyCode(Term function, TermList arguments, const Sort* sort, Use use);
  Term applySaturated(Term function, TermList arguments, const Sort* sort, Use use);
  Term applyLibrary(const LibraryFunction& entry, Term function, TermList arguments,
                    const Sort* sort);
  Term enter(Term function, TermList arguments, Use use);
  Term uninterpretedCall(Term function, TermList arguments, const Sort* sort);
  Term callTerm(Term function, TermList arguments, const Sort* sort);
  Computation& addComputation(Term term);
  void noteComputed(Term term);
  Term force(Term value);
  const LibraryFunction* libraryEntry(Term function);
  size_t parameterCount(Term function);
  bool isRecursive(Term function);
  bool isTooLarge(Term function);
  bool isOnStack(Term function) const { return llvm::is_contained(stack, function); }
  bool mayChange(Term value);

  // carriers.cpp: escapes, callbacks and recursion.
  void escape(Term value);
  void escapeAll(TermList values);
  Term stale(Term value);
  Term staleClosure(Term value);
  Term applyCarrier(Term function, TermList arguments, const Sort* sort, Use use);
  void arrive(Recursion& recursion, TermList arguments);
  void followRecursion(Term function, TermList arguments);
  void recordLoop(const Recursion& recursion, Arrival entry, Term hypothesis);
  Term restate(Term guard, TermList from, TermList to);
  void followCallback(const LibraryFunction& entry, TermList arguments);
  std::vector<Term> visitItem(Callback kind, Term collection);
  void tryFirstStep(Callback kind, Term callback, Term initial, Term collection);
  Induction& followFold(Callback kind, Term callback, Term initial, Term collection);
  Term summaryKey(Term call);
  std::vector<Term> unknownArguments(const Sort* function, size_t count);
  Term assumeUnknown(std::string_view name);
  Moment now() { return {context.path, context.seeksSite ? ++clock : 0, context.branch}; }

  Setting& setting;
  const Target& target;
  Bodies& bodies = setting.bodies;
  Sorts& sorts = setting.sorts;

  Context context;
  std::vector<Term> stack;
  std::vector<Recursion*> recursions;
  uint32_t clock = 0;
  uint32_t epochs = 0;
  unsigned steps = 0;
  unsigned unfoldingSteps = 0;
  int64_t owners = 1;

  std::vector<Arrival> ways;
  std::vector<Moment> firstSteps;
  std::deque<Induction> inductions;
  llvm::DenseMap<const Node*, Induction*> summaries;
  std::map<const Node*, Computation> computations;
  llvm::DenseMap<const Node*, const Computation*> computationsByFlag;
  llvm::DenseSet<std::pair<const Node*, const Node*>> escaped;
  llvm::DenseMap<const Node*, bool> changeable;
  llvm::DenseMap<const ir::Definition*, const LibraryFunction*> libraryEntries;
};

class Evaluator::Scope {
public:
  explicit Scope(Evaluator& evaluator)
      : evaluator(evaluator), context(evaluator.context), depth(evaluator.stack.size()),
        recursions(evaluator.recursions.size()) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() {
    evaluator.context = context;
    evaluator.stack.resize(depth);
    evaluator.recursions.resize(recursions);
  }

private:
  Evaluator& evaluator;
  Context context;
  size_t depth;
  size_t recursions;
};

/// What a function gives for that many arguments.
const Sort* resultSort(const Sort* function, size_t arguments);

} // namespace matchproof::analysis::values
