// The terms and patterns of λ-match: the paper's Figure 1, with literals, records and sites.
// Evaluation is strict and from left to right. Nodes are immutable and live in arenas.
#pragma once

#include "frontend/ir/primitive.h"
#include "frontend/ir/type.h"

#include <cassert>

namespace matchproof::ir {

struct Definition;
struct Site;

/// A local variable: an index into `Body::locals`. Each is bound in one place only.
using Local = uint32_t;
constexpr Local noLocal = ~Local{0};

struct Literal {
  enum class Kind : uint8_t { Number, Char, String };
  Kind kind = Kind::Number;
  /// Ints and Floats alike, as in JavaScript. The node's type tells which, where Elm knows.
  double number = 0;
  /// Char and String, with escapes resolved: UTF-8, in which a lone surrogate takes three bytes.
  std::string_view text;

  char quote() const { return kind == Kind::Char ? '\'' : '"'; }
  bool operator==(const Literal&) const = default;
};

struct Pattern {
  enum class Kind : uint8_t { Anything, Constructor, Literal, Record };
  Kind kind = Kind::Anything;
  Region region;
  /// Names the whole matched value, for any kind: `x` is Anything with a binding, and `p as x` is
  /// `p` with one. (A value with two names gets its second from a Let.)
  Local binding = noLocal;
  const Constructor* constructor = nullptr;
  Literal literal;
  /// Constructor: its arguments. Record: one pattern for each of `fieldNames`.
  std::span<const Pattern* const> parts;
  std::span<const Name> fieldNames;
};

enum class ExprKind : uint8_t {
  Local,
  Global,
  Literal,
  Construct,
  List,
  Record,
  Access,
  Update,
  Lambda,
  Apply,
  Match,
  Let,
  LetRec,
  Primitive,
  Kernel,
  Site,
  Crash,
};

struct Expr {
  ExprKind kind = ExprKind::Crash;
  Region region;
  /// Never null. At a use of a polymorphic name it is the instantiated type.
  const Type* type = nullptr;

  template <typename Node>
  const Node& as() const {
    assert(kind == Node::tag);
    return static_cast<const Node&>(*this);
  }

  template <typename Node>
  const Node* tryAs() const {
    return kind == Node::tag ? static_cast<const Node*>(this) : nullptr;
  }
};

using Exprs = std::span<const Expr* const>;

struct LocalExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Local;
  Local local = noLocal;
};

struct GlobalExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Global;
  const Definition* definition = nullptr;
};

struct LiteralExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Literal;
  Literal literal;
};

/// A constructor with all its arguments. Tuples, `[]`, `::` and Bools are constructors too.
struct ConstructExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Construct;
  const Constructor* constructor = nullptr;
  Exprs arguments;
};

/// A list literal. It is flat, so that a long one is not a deep tree.
struct ListExpr : Expr {
  static constexpr ExprKind tag = ExprKind::List;
  Exprs items;
};

/// The names are sorted, which is also the order in which Elm evaluates the fields.
struct RecordExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Record;
  std::span<const Name> names;
  Exprs values;
};

struct AccessExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Access;
  const Expr* record = nullptr;
  Name field;
};

/// The names are sorted.
struct UpdateExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Update;
  const Expr* record = nullptr;
  std::span<const Name> names;
  Exprs values;
};

/// A curried function, whose body runs once it has every parameter.
struct LambdaExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Lambda;
  /// Never empty. A pattern in the source becomes a Match in the body.
  std::span<const Local> parameters;
  const Expr* body = nullptr;
  /// Its free locals in ascending order, with itself and its siblings if a LetRec binds it.
  std::span<const Local> captures;
  /// Whether it calls itself in tail position, so that Elm compiles it to a loop. The iterations
  /// share its parameters and every local bound in its body outside inner lambdas, so a closure
  /// made in one iteration sees the values of later ones.
  bool isLoop = false;
  /// Whether lowering made it for something that JavaScript does with a partial application, as
  /// for `Pair x`. It captures values, so a loop around it changes nothing that it sees.
  bool capturesValues = false;
};

struct ApplyExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Apply;
  const Expr* function = nullptr;
  /// Never empty. There may be fewer or more than the function has parameters.
  Exprs arguments;
  /// Whether this is a tail call that starts the next iteration of the enclosing `isLoop` lambda.
  bool continuesLoop = false;
};

struct Branch {
  const Pattern* pattern = nullptr;
  const Expr* body = nullptr;
};

/// Takes the first branch that matches. The branches always cover the type: a partial match ends
/// with an added branch, whose body is a Site around a Crash.
struct MatchExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Match;
  enum class Origin : uint8_t { Case, If, ShortCircuit, Destructuring, Other };
  Origin origin = Origin::Case;
  const Expr* subject = nullptr;
  std::span<const Branch> branches;
};

struct LetExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Let;
  Local local = noLocal;
  const Expr* value = nullptr;
  const Expr* body = nullptr;
};

struct RecursiveBinding {
  Local local = noLocal;
  const LambdaExpr* function = nullptr;
};

/// One strongly connected group of local functions.
struct LetRecExpr : Expr {
  static constexpr ExprKind tag = ExprKind::LetRec;
  std::span<const RecursiveBinding> bindings;
  const Expr* body = nullptr;
};

/// A primitive with all its operands.
struct PrimitiveExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Primitive;
  Primitive primitive = Primitive::Add;
  Exprs operands;
};

/// A value that only JavaScript knows: a kernel reference, a port, a shader, or an effect module's
/// `command` or `subscription`.
struct KernelExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Kernel;
  /// "Json" and "decodeString" for `Elm.Kernel.Json.decodeString`. The other three have the homes
  /// "Port", "Shader" and "Effect".
  Name home;
  Name name;
};

/// The site is reached when this node's evaluation starts. Its value is the body's.
struct SiteExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Site;
  const Site* site = nullptr;
  const Expr* body = nullptr;
};

/// Ends the run: `Debug.todo`, or a value that no branch matches.
struct CrashExpr : Expr {
  static constexpr ExprKind tag = ExprKind::Crash;
};

} // namespace matchproof::ir
