// Symbolic values and the formulas about them. Terms are shared: equal terms are one object.
#pragma once

#include "analysis/program/int_kind.h"
#include "analysis/values/logic/sorts.h"
#include "support/arena.h"
#include "support/containers.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLExtras.h>

#include <cstdint>
#include <string_view>
#include <tuple>
#include <unordered_map>

namespace matchproof::analysis::values {

struct Node;
class Terms;

/// `==` asks whether two terms are one object. The other operators, in formulas.h, build terms.
class Term {
public:
  Term() = default;
  explicit Term(const Node* node) : node(node) {}

  const Node* operator->() const { return node; }
  const Node* get() const { return node; }
  bool isNull() const { return node == nullptr; }
  bool operator==(const Term&) const = default;
  /// An operand.
  Term operator[](size_t index) const;

private:
  const Node* node = nullptr;
};

using TermList = llvm::ArrayRef<Term>;

enum class Op : uint8_t {
  Unknown,
  /// The value of something that does not return.
  Never,
  /// A Bool or an Int is in `value`, as are the bits of a Float. A Char or a String is in `text`.
  Literal,

  // `index` is the variant. A Select is only meaningful where its Test holds.
  Construct,
  Test,
  Select,

  Not,
  And,
  Or,
  /// A condition and two branches.
  Choose,
  /// Identity, which is finer than Elm's `==`: NaN is the same as NaN.
  Same,

  // Exact integer arithmetic. The constant factor or positive divisor is in `value`.
  Add,
  Scale,
  FloorDivide,
  AtMost,
  /// The double nearest to an integer.
  Rounded,
  /// A comparable value's place in its order, as an integer, and the inverse of that.
  Rank,
  Unrank,
  IsNaN,

  /// Of a list, a Dict or a String.
  Length,
  /// Whether a list has an item.
  Holds,
  /// `Dict.get`, with the Dict first.
  Lookup,
  /// The item at an index, which is only meaningful within the list.
  ItemAt,
  /// Whether every item or key of the first collection is one of the second.
  Within,

  /// `index` is the `ir::Primitive`.
  Primitive,
  /// The same, for operands that its laws are not true of.
  Unmodelled,
  Global,
  /// Its operands are the captured values.
  Closure,
  /// A function, then too few arguments.
  Partial,
  /// A function, then its arguments. `index` is the epoch (see `Evaluator::Context`).
  Call,
};

/// The code of a Global or a Closure.
struct Code {
  const ir::Definition* definition = nullptr;
  const ir::LambdaExpr* lambda = nullptr;
  /// The LetRec that binds the lambda, if one does.
  const ir::LetRecExpr* group = nullptr;
  TypeBindings types = nullptr;
  /// See `IntAssumption::withinCallee`.
  IntKind ints = IntKind::Whole;

  bool operator==(const Code&) const = default;
};

struct Node {
  Op op = Op::Unknown;
  const Sort* sort = nullptr;
  TermList operands;
  uint32_t index = 0;
  /// Select: the field. Unknown: what tells it from the others. Call, Primitive and Unmodelled: if
  /// it is private, its owner (see evaluation/primitives.cpp).
  int64_t value = 0;
  /// Unknown: a name for the export.
  std::string_view text;
  Code code;
  /// Whether it is, or visibly holds, a function that may run the site. Only the kinds that are
  /// `isStructure` can, so a carrier must escape before it becomes an operand of anything else.
  bool carries = false;

  // Set by `Terms::make`.
  /// Whether the constructor or the function is known, on some branch at least.
  bool isStructure = false;
  Terms* owner = nullptr;

  bool is(Op other) const { return op == other; }
  bool isPrivate() const {
    return value != 0 && (is(Op::Call) || is(Op::Primitive) || is(Op::Unmodelled));
  }
};

inline Term Term::operator[](size_t index) const {
  return node->operands[index];
}

/// Owns terms. formulas.h builds the compound ones, and simplifies them as it does.
class Terms {
public:
  explicit Terms(Sorts& sorts);
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  /// Without simplification.
  Term make(Node node);
  /// A new one on each call.
  Term unknown(const Sort* sort, std::string_view name);
  Term never(const Sort* sort) { return make({.op = Op::Never, .sort = sort}); }
  Term boolean(bool truth);
  Term integer(int64_t value);
  Term number(double value);
  Term text(const Sort* sort, std::string_view text);

  /// Remembers what `compute` makes of a term, for an operation that descends into branches.
  template <typename Compute>
  Term remember(Op op, Term term, uint64_t detail, Compute compute) {
    return cached(results, {static_cast<unsigned>(op), term.get(), detail}, compute);
  }

  Sorts& sorts;
  const Sort* const boolSort;
  const Sort* const intSort;
  /// Whether one term may stand for two objects that hold NaN. See `copyOf`.
  bool hasCopies = false;

private:
  Arena arena;
  std::unordered_multimap<size_t, const Node*> nodes;
  llvm::DenseMap<std::tuple<unsigned, const Node*, uint64_t>, Term> results;
  int64_t unknowns = 0;
};

/// Visits each term once, and goes on into the operands of those for which `visit` gives true.
void traverse(Term root, llvm::function_ref<bool(Term)> visit);
bool hasSubterm(Term root, llvm::function_ref<bool(Term)> isWanted);

/// The value of a Float literal.
double numberOf(Term literal);

} // namespace matchproof::analysis::values
