// Elm's expressions, patterns and type annotations. The nodes live in their module's arena.
//
// One tree serves every phase. The parser builds it, name resolution fills in the fields marked
// "Resolved", and inference with recording on fills in those marked "Recorded". Parentheses leave
// no node: the region of `(f x)` is that of `f x`, as in Elm.
#pragma once

#include "frontend/ir/expression.h"

#include <llvm/ADT/STLExtras.h>

#include <cassert>
#include <span>

namespace matchproof::frontend::ast {

struct Alias;
struct Global;

/// A name as written: `map`, or `List.map` with the qualifier `List`.
struct QualifiedName {
  Name qualifier;
  Name name;
};

struct TypeSyntax;

struct FieldTypeSyntax {
  Name name;
  Region region;
  const TypeSyntax* type = nullptr;
};

struct TypeSyntax {
  enum class Kind : uint8_t { Variable, Function, Named, Tuple, Record };
  Kind kind = Kind::Variable;
  Region region;
  /// Variable and Named. For a Record, its row variable if it has one.
  QualifiedName name;
  /// Function: the parameter and the result. Named: the arguments. Tuple: none for `()`.
  std::span<const TypeSyntax* const> parts;
  std::span<const FieldTypeSyntax> fields;
};

/// A variable that a pattern or a `let` binds.
struct Local {
  Name name;
  Region region;
  /// Resolved: its number within the top-level definition, below `Global::localCount`.
  uint32_t index = 0;
  /// Recorded. For a name that a `let` generalises, each use has an instance of this.
  const ir::Type* type = nullptr;
};

struct Pattern {
  enum class Kind : uint8_t {
    Anything,
    Variable,
    Literal,
    /// Also `()`, tuples and `head :: tail`, with the constructors of ir/builtins.h.
    Constructor,
    /// `[ a, b ]`, and `[]`.
    List,
    /// `{ a, b }`: each of `parts` is a Variable, named as its field.
    Record,
    /// `parts[0] as local`.
    Alias,
  };
  Kind kind = Kind::Anything;
  Region region;
  /// Recorded.
  const ir::Type* type = nullptr;
  std::span<Pattern* const> parts;
  /// Variable and Alias.
  Local* local = nullptr;
  /// Literal. A number here is always an Int.
  const ir::Literal* literal = nullptr;
  /// Constructor: as written, and empty where syntax names the constructor.
  QualifiedName name;
  /// Constructor. Resolved, with as many `parts` as it has fields.
  const ir::Constructor* constructor = nullptr;
};

using Patterns = std::span<Pattern* const>;

enum class ExprKind : uint8_t {
  Literal,
  Shader,
  Variable,
  Tuple,
  List,
  Record,
  Access,
  Accessor,
  Negate,
  Chain,
  Binary,
  Call,
  Lambda,
  If,
  Let,
  Case,
};

struct Expr {
  ExprKind kind = ExprKind::Literal;
  /// Whether parentheses stand directly around it, outside its region.
  bool isParenthesized = false;
  Region region;
  /// Recorded. At a use of a polymorphic name it is the instantiated type.
  const ir::Type* type = nullptr;

  template <typename Node>
  const Node& as() const {
    assert(kind == Node::tag);
    return static_cast<const Node&>(*this);
  }

  template <typename Node>
  Node& as() {
    assert(kind == Node::tag);
    return static_cast<Node&>(*this);
  }

  template <typename Node>
  const Node* tryAs() const {
    return kind == Node::tag ? static_cast<const Node*>(this) : nullptr;
  }
};

struct Literal : Expr {
  static constexpr ExprKind tag = ExprKind::Literal;
  ir::Literal value;
  /// Whether a number has a fraction or an exponent.
  bool isFloat = false;
};

/// `[glsl| ... |]`.
struct Shader : Expr {
  static constexpr ExprKind tag = ExprKind::Shader;
  std::string_view text;
  /// Resolved: its type, from the inputs that the text declares.
  const ir::Type* declaredType = nullptr;
};

/// A name of either case, or an operator: alone as in `(+)`, or within a Binary.
struct Variable : Expr {
  static constexpr ExprKind tag = ExprKind::Variable;
  enum class Form : uint8_t { Lower, Upper, Operator };
  /// `Kernel` is `Elm.Kernel.Home.name`, and then `name.qualifier` becomes just `Home`. An operator
  /// is the Global that its `infix` names, but `::` is a Constructor.
  enum class Target : uint8_t { Unresolved, Local, Global, Constructor, RecordConstructor, Kernel };
  QualifiedName name;
  Form form = Form::Lower;
  /// Resolved, with the member below that it selects.
  Target target = Target::Unresolved;
  union {
    const Local* local = nullptr;
    const Global* global;
    const ir::Constructor* constructor;
    const Alias* alias;
  };
};

/// `()`, a pair or a triple.
struct Tuple : Expr {
  static constexpr ExprKind tag = ExprKind::Tuple;
  std::span<Expr*> items;
};

struct List : Expr {
  static constexpr ExprKind tag = ExprKind::List;
  std::span<Expr*> items;
};

struct Field {
  Name name;
  Region region;
  Expr* value = nullptr;
};

/// `{ a = 1 }`, or the update `{ base | a = 1 }`.
struct Record : Expr {
  static constexpr ExprKind tag = ExprKind::Record;
  /// Null unless this is an update.
  Variable* base = nullptr;
  /// Resolved: sorted by name.
  std::span<Field> fields;
};

struct Access : Expr {
  static constexpr ExprKind tag = ExprKind::Access;
  Expr* record = nullptr;
  Name field;
};

/// `.field`.
struct Accessor : Expr {
  static constexpr ExprKind tag = ExprKind::Accessor;
  Name field;
};

struct Negate : Expr {
  static constexpr ExprKind tag = ExprKind::Negate;
  Expr* operand = nullptr;
};

struct ChainLink {
  /// Null for the first operand.
  Variable* operation = nullptr;
  Expr* operand = nullptr;
  /// The operand with its parentheses.
  Region extent;
};

/// `a + b * c` as parsed. Name resolution replaces each with a tree of Binary nodes.
struct Chain : Expr {
  static constexpr ExprKind tag = ExprKind::Chain;
  std::span<ChainLink> links;
};

/// Its region takes in the parentheses of its operands.
struct Binary : Expr {
  static constexpr ExprKind tag = ExprKind::Binary;
  Variable* operation = nullptr;
  Expr* left = nullptr;
  Expr* right = nullptr;
};

struct Call : Expr {
  static constexpr ExprKind tag = ExprKind::Call;
  Expr* function = nullptr;
  std::span<Expr*> arguments;
};

struct Lambda : Expr {
  static constexpr ExprKind tag = ExprKind::Lambda;
  Patterns parameters;
  Expr* body = nullptr;
};

struct IfBranch {
  Expr* condition = nullptr;
  Expr* body = nullptr;
};

/// A whole `if ... else if ... else` ladder.
struct If : Expr {
  static constexpr ExprKind tag = ExprKind::If;
  std::span<IfBranch> branches;
  Expr* otherwise = nullptr;
};

/// `name parameters = body`, at the top level or in a `let`, or `pattern = body` in a `let`.
struct Binding {
  /// From the name, or the pattern, to the end of the body. The annotation is not part of it.
  Region region;
  /// In a `let`, exactly one of these two is set. At the top level neither is.
  Local* local = nullptr;
  Pattern* pattern = nullptr;
  const TypeSyntax* annotation = nullptr;
  /// Resolved: the annotation, whose variables are told apart by name.
  const ir::Type* declaredType = nullptr;
  Patterns parameters;
  Expr* body = nullptr;
  /// Recorded: the type of the whole function or value.
  const ir::Type* type = nullptr;
};

struct BindingGroup {
  std::span<Binding* const> bindings;
  /// If so, each binding has a `local` and parameters. If not, there is one binding.
  bool isRecursive = false;
};

struct Let : Expr {
  static constexpr ExprKind tag = ExprKind::Let;
  /// In the order of the source.
  std::span<Binding> bindings;
  /// Resolved: the strongly connected groups, in the order in which Elm 0.19.1 evaluates them.
  std::span<const BindingGroup> groups;
  Expr* body = nullptr;
};

struct CaseBranch {
  Pattern* pattern = nullptr;
  Expr* body = nullptr;
};

struct Case : Expr {
  static constexpr ExprKind tag = ExprKind::Case;
  Expr* subject = nullptr;
  std::span<CaseBranch> branches;
};

/// For no items, two or three.
const ir::Constructor& tupleConstructor(size_t size);

/// Visits the direct subexpressions of a resolved expression, with the bodies of a `let`'s bindings
/// and the Variable of an operator or an update.
void forEachChild(const Expr& expr, llvm::function_ref<void(const Expr&)> visit);

/// Visits the variables that a pattern binds, from left to right.
void forEachLocal(const Pattern& pattern, llvm::function_ref<void(Local&)> visit);

} // namespace matchproof::frontend::ast
