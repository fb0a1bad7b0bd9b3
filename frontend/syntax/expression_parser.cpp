// Expressions. Operators are only collected here, since their precedence comes with their imports.
//
// Two tokens depend on the spaces around them. `a.b` reads a field, but `f .b` passes an accessor.
// `a - b` and `a-b` subtract, but `f -b` passes a negative argument.
#include "frontend/syntax/grammar.h"

#include <llvm/ADT/SmallVector.h>

#include <utility>

namespace matchproof::frontend {
namespace {

class ExpressionParser {
public:
  explicit ExpressionParser(Scanner& in) : in(in) {}

  ast::Binding definitionRest(const DefinitionHead& head) {
    ast::Binding binding{.annotation = head.annotation, .parameters = parsePatternTerms(in)};
    in.expect("=");
    binding.body = expression();
    binding.region = in.regionFrom(head.name.region.start);
    return binding;
  }

private:
  using Expr = ast::Expr;
  using ExprList = llvm::SmallVector<Expr*, 6>;
  using Form = ast::Variable::Form;

  /// The node ends with the last token.
  template <typename Node, typename... Members>
  Node* make(Position start, Members... members) {
    return in.arena.make(Node{{.kind = Node::tag, .region = in.regionFrom(start)}, members...});
  }

  Expr* expression() {
    NestingScope nesting(in);
    Position start = in.position();
    llvm::SmallVector<ast::ChainLink, 4> links;
    ast::Variable* operation = nullptr;
    do {
      in.requireIndent("an expression");
      Position operandStart = in.position();
      Expr* finalBlock = block();
      Expr* operand = finalBlock != nullptr ? finalBlock : call();
      links.push_back({operation, operand, in.regionFrom(operandStart)});
      operation = finalBlock == nullptr && in.isIndented() ? operatorIfAny() : nullptr;
    } while (operation != nullptr);
    return links.size() == 1 ? links.front().operand
                             : make<ast::Chain>(start, in.arena.copy(links));
  }

  ast::Variable* operatorIfAny() {
    std::string_view symbol = in.peekOperator();
    if (symbol.empty())
      return nullptr;
    if (symbol == "=" || symbol == "->" || symbol == ":" || symbol == "|" || symbol == ".")
      in.fail("I was not expecting `" + std::string(symbol) +
              "` within an expression. If something new starts on this line, check its "
              "indentation.");
    Position start = in.position();
    in.take(symbol.size());
    return make<ast::Variable>(start, ast::QualifiedName{{}, Name(symbol)}, Form::Operator);
  }

  bool seesNegativeArgument() const {
    char next = in.peek(1);
    return in.peek() == '-' && in.followsSpace() && in.peekOperator().size() == 1 && next != ' ' &&
           next != '\n' && next != '\r' && (next != '{' || in.peek(2) != '-');
  }

  Expr* negation() {
    Position start = in.position();
    in.take(1);
    if (in.followsSpace())
      Scanner::failAt(start, "A minus sign must touch the value that it negates.");
    Expr* operand = term();
    return make<ast::Negate>(start, operand);
  }

  Expr* call() {
    Position start = in.position();
    Expr* function = in.peek() == '-' ? negation() : term();
    ExprList arguments;
    while (in.isIndented()) {
      if (seesTerm())
        arguments.push_back(term());
      else if (seesNegativeArgument())
        arguments.push_back(negation());
      else
        break;
    }
    return arguments.empty() ? function
                             : make<ast::Call>(start, function, in.arena.copy(arguments));
  }

  bool seesTerm() const {
    char next = in.peek();
    return next == '(' || next == '[' || next == '{' || next == '.' || in.seesUpper() ||
           in.seesLiteral() || in.seesLower();
  }

  Expr* term() {
    Position start = in.position();
    switch (in.peek()) {
    case '(':
      return accesses(start, parenthesized());
    case '[':
      return in.sees("[glsl|") ? make<ast::Shader>(start, in.shader()) : list();
    case '{':
      return accesses(start, record());
    case '.':
      return make<ast::Accessor>(start, fieldAfterDot());
    default:
      return in.seesLiteral() ? literal() : accesses(start, variable());
    }
  }

  Expr* literal() {
    Position start = in.position();
    bool isFloat = false;
    ir::Literal value = in.literal(isFloat);
    return make<ast::Literal>(start, value, isFloat);
  }

  ast::Variable* variable() {
    Position start = in.position();
    bool isUpper = false;
    ast::QualifiedName name = in.seesUpper()
                                  ? in.qualifiedName(isUpper)
                                  : ast::QualifiedName{{}, in.lowerName("an expression").name};
    return make<ast::Variable>(start, name, isUpper ? Form::Upper : Form::Lower);
  }

  Name fieldAfterDot() {
    Position dot = in.position();
    in.take(1);
    if (in.followsSpace())
      Scanner::failAt(dot, "I was expecting a field name directly after this dot.");
    return in.lowerName("a field name after the dot").name;
  }

  Expr* accesses(Position start, Expr* record) {
    while (in.peek() == '.' && !in.followsSpace())
      record = make<ast::Access>(start, record, fieldAfterDot());
    return record;
  }

  Expr* parenthesized() {
    Position start = in.position();
    in.take(1);
    if (!in.followsSpace()) {
      if (in.accept(")"))
        return make<ast::Tuple>(start);
      std::string_view symbol = in.peekOperator();
      if (!symbol.empty() && (symbol == "-" ? in.peek(1) == ')' : symbol != "."))
        return operatorAsFunction(start);
    }
    ExprList items;
    parseSeparated(in, ")", [&] { items.push_back(expression()); });
    if (items.size() == 1) {
      items.front()->isParenthesized = true;
      return items.front();
    }
    checkTupleSize(items.size(), in.regionFrom(start));
    return make<ast::Tuple>(start, in.arena.copy(items));
  }

  Expr* operatorAsFunction(Position start) {
    ast::Variable* operation = operatorIfAny();
    if (in.followsSpace())
      Scanner::failAt(operation->region.end, "I was expecting `)` directly after this operator.");
    in.expect(")");
    operation->region = in.regionFrom(start);
    return operation;
  }

  Expr* list() {
    Position start = in.position();
    ExprList items;
    in.take(1);
    if (!in.accept("]"))
      parseSeparated(in, "]", [&] { items.push_back(expression()); });
    return make<ast::List>(start, in.arena.copy(items));
  }

  ast::NameAt fieldName() {
    in.requireIndent("a field name");
    return in.lowerName("a field name");
  }

  Expr* record() {
    if (in.sees("{-|"))
      in.failExpecting("an expression");
    Position start = in.position();
    ast::Variable* base = nullptr;
    llvm::SmallVector<ast::Field, 4> fields;
    in.take(1);
    if (!in.accept("}")) {
      parseSeparated(in, "}", [&] {
        ast::NameAt name = fieldName();
        if (fields.empty() && in.accept("|")) {
          base = make<ast::Variable>(name.region.start, ast::QualifiedName{{}, name.name});
          base->region = name.region;
          name = fieldName();
        }
        in.expect("=");
        fields.push_back({name.name, name.region, expression()});
      });
    }
    return make<ast::Record>(start, base, in.arena.copy(fields));
  }

  /// A form that takes everything after it. Null when none comes next.
  Expr* block() {
    if (in.peek() == '\\')
      return lambda();
    if (in.seesKeyword("if"))
      return ladder();
    if (in.seesKeyword("let"))
      return let();
    return in.seesKeyword("case") ? match() : nullptr;
  }

  Expr* lambda() {
    Position start = in.position();
    in.take(1);
    in.requireIndent("a parameter");
    ast::Patterns parameters = parsePatternTerms(in);
    if (parameters.empty())
      in.failExpecting("a parameter");
    in.expect("->");
    return make<ast::Lambda>(start, parameters, expression());
  }

  Expr* ladder() {
    Position start = in.position();
    llvm::SmallVector<ast::IfBranch, 2> branches;
    while (in.acceptKeyword("if")) {
      Expr* condition = expression();
      in.expectKeyword("then");
      branches.push_back({condition, expression()});
      in.expectKeyword("else");
    }
    return make<ast::If>(start, in.arena.copy(branches), expression());
  }

  /// Parses items for as long as they line up with the first.
  template <typename ParseItem>
  void alignedItems(std::string_view what, ParseItem parseItem) {
    in.requireIndent(what);
    uint32_t outer = std::exchange(in.indent, in.column());
    do
      parseItem();
    while (in.isAligned() && seesPatternTerm(in));
    in.indent = outer;
  }

  ast::Binding letBinding() {
    if (in.seesLower()) {
      DefinitionHead head = parseDefinitionHead(in);
      ast::Binding binding = definitionRest(head);
      binding.local = in.arena.make(ast::Local{head.name.name, head.name.region});
      return binding;
    }
    if (!seesPatternTerm(in))
      in.failExpecting("a definition");
    Position start = in.position();
    ast::Binding binding{.pattern = parsePatternTerm(in)};
    in.expect("=");
    binding.body = expression();
    binding.region = in.regionFrom(start);
    return binding;
  }

  Expr* let() {
    Position start = in.position();
    llvm::SmallVector<ast::Binding, 2> bindings;
    uint32_t outer = std::exchange(in.indent, start.column);
    in.take(3);
    alignedItems("a definition", [&] { bindings.push_back(letBinding()); });
    in.indent = outer;
    in.expectKeyword("in");
    Expr* body = expression();
    return make<ast::Let>(start, in.arena.copy(bindings), std::span<const ast::BindingGroup>(),
                          body);
  }

  Expr* match() {
    Position start = in.position();
    in.take(4);
    Expr* subject = expression();
    in.expectKeyword("of");
    llvm::SmallVector<ast::CaseBranch, 4> branches;
    alignedItems("a pattern", [&] {
      ast::Pattern* pattern = parsePattern(in);
      in.expect("->");
      branches.push_back({pattern, expression()});
    });
    return make<ast::Case>(start, subject, in.arena.copy(branches));
  }

  Scanner& in;
};

} // namespace

DefinitionHead parseDefinitionHead(Scanner& in) {
  DefinitionHead head{.nameText = in.here()};
  head.name = in.lowerName("a declaration");
  if (!in.accept(":"))
    return head;
  head.annotation = parseType(in);
  if (!in.isAligned() || !in.seesKeyword(head.name.name.text()))
    in.failExpecting("the definition of " + inTicks(head.name.name) +
                     ", lined up under its annotation");
  head.nameText = in.here();
  head.name = in.lowerName("a definition");
  return head;
}

ast::Binding parseDefinitionRest(Scanner& in, const DefinitionHead& head) {
  return ExpressionParser(in).definitionRest(head);
}

} // namespace matchproof::frontend
