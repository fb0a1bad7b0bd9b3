// What Elm writes as JavaScript's own operators when it has all the operands. These differ from
// the functions of the same names on NaN, and in what is evaluated when:
//
//   a > b     _Utils_cmp(a, b) > 0     true for NaN           x == 0    !x     true for NaN
//   a > 1     a > 1                    false for NaN          p && q    p && q
#include "frontend/lower/lowerer.h"

#include <llvm/ADT/StringSwitch.h>

namespace matchproof::frontend {
namespace {

/// Null unless the JavaScript is a bare literal. `toFloat` leaves no trace there, but `-` does.
const ast::Literal* compiledLiteral(const ast::Expr& expr) {
  CallView call = viewAsCall(expr);
  if (call.calls("Basics", "toFloat") && call.arguments.size() == 1)
    return compiledLiteral(*call.arguments.front());
  return expr.tryAs<ast::Literal>();
}

bool isIntegerZero(const ast::Expr& expr) {
  const ast::Literal* literal = compiledLiteral(expr);
  return literal != nullptr && literal->value == ir::Literal{} && !literal->isFloat;
}

std::optional<ir::Primitive> arithmeticFor(std::string_view symbol) {
  return llvm::StringSwitch<std::optional<ir::Primitive>>(symbol)
      .Case("+", ir::Primitive::Add)
      .Case("-", ir::Primitive::Subtract)
      .Case("*", ir::Primitive::Multiply)
      .Case("/", ir::Primitive::Divide)
      .Case("//", ir::Primitive::IntDivide)
      .Case("^", ir::Primitive::Power)
      .Case("++", ir::Primitive::Append)
      .Default(std::nullopt);
}

/// These become `second % first` and so on, and so evaluate their second operand first.
std::optional<ir::Primitive> swappedPrimitiveFor(const CallView& call) {
  if (call.calls("Basics", "remainderBy"))
    return ir::Primitive::RemainderBy;
  if (call.calls("Bitwise", "shiftLeftBy"))
    return ir::Primitive::ShiftLeftBy;
  if (call.calls("Bitwise", "shiftRightBy"))
    return ir::Primitive::ShiftRightBy;
  if (call.calls("Bitwise", "shiftRightZfBy"))
    return ir::Primitive::ShiftRightZfBy;
  return std::nullopt;
}

} // namespace

Lowerer::Term Lowerer::lowerOperator(const CallView& call, Operands operands, Placement at) {
  if (operands.size() == 1 && call.calls("Basics", "not"))
    return build.negation(operands[0], at);
  if (operands.size() == 1 && call.calls("Basics", "negate"))
    return build.primitive(ir::Primitive::Negate, operands, at);
  if (operands.size() != 2)
    return nullptr;
  if (std::optional<ir::Primitive> primitive = swappedPrimitiveFor(call)) {
    Prelude prelude;
    bool isOrderSeen = operands[0]->kind != ir::ExprKind::Literal;
    Term second = isOrderSeen ? evaluateFirst(operands[1], prelude) : operands[1];
    return withPrelude(prelude, build.primitive(*primitive, {operands[0], second}, at), at.region);
  }
  std::string_view symbol = call.coreOperator();
  if (std::optional<ir::Primitive> primitive = arithmeticFor(symbol))
    return build.primitive(*primitive, operands, at);
  if (symbol == "&&")
    return build.both(operands[0], operands[1], at);
  if (symbol == "||")
    return build.either(operands[0], operands[1], at);
  if (symbol == "==")
    return lowerEquality(call, operands, at);
  if (symbol == "/=")
    return build.negation(lowerEquality(call, operands, at), at);
  if (symbol == "<" || symbol == "<=" || symbol == ">" || symbol == ">=")
    return lowerComparison(call, operands, at);
  return nullptr;
}

Lowerer::Term Lowerer::lowerEquality(const CallView& call, Operands operands, Placement at) {
  for (size_t side : {0, 1}) {
    if (!isIntegerZero(*call.arguments[side]))
      continue;
    // The zero stays if it has a site.
    Prelude prelude;
    evaluateFirst(operands[side], prelude);
    return withPrelude(prelude, build.primitive(ir::Primitive::IsZero, operands[1 - side], at),
                       at.region);
  }
  return build.primitive(ir::Primitive::Equal, operands, at);
}

Lowerer::Term Lowerer::lowerComparison(const CallView& call, Operands operands, Placement at) {
  std::string_view symbol = call.coreOperator();
  auto less = [&](bool orEqual, Term left, Term right) {
    return build.primitive(orEqual ? ir::Primitive::LessOrEqual : ir::Primitive::Less,
                           {left, right}, at);
  };
  bool orEqual = symbol.ends_with('=');
  if (symbol.starts_with('<'))
    return less(orEqual, operands[0], operands[1]);
  if (compiledLiteral(*call.arguments[0]) != nullptr ||
      compiledLiteral(*call.arguments[1]) != nullptr)
    return less(orEqual, operands[1], operands[0]);
  return build.negation(less(!orEqual, operands[0], operands[1]), at);
}

} // namespace matchproof::frontend
