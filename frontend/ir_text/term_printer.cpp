#include "frontend/ir_text/term_printer.h"

#include "frontend/coverage/pattern_text.h"
#include "frontend/ir/walk.h"
#include "frontend/ir_text/notation.h"
#include "frontend/lower/builder.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>

namespace matchproof::ir_text {
namespace {

/// How tightly a form binds. The operators lie between the first two.
constexpr int openEnded = 0;
constexpr int applied = 9;
constexpr int atomic = 10;

/// Deeper code is not indented further, which keeps the text linear in size.
constexpr size_t deepestIndent = 80;

using MatchOrigin = ir::MatchExpr::Origin;

struct Infix {
  const Operator* operation = nullptr;
  const ir::Expr* left = nullptr;
  const ir::Expr* right = nullptr;
  /// Whether the left operand is written with `not`.
  bool isLeftNegated = false;
};

bool startsWithFalse(const ir::MatchExpr& match) {
  return match.branches.front().pattern->constructor == ir::builtins().falseValue;
}

Infix infixFormOf(const ir::Expr& expr) {
  if (const auto* node = expr.tryAs<ir::PrimitiveExpr>()) {
    if (const Operator* operation = operatorFor(node->primitive))
      return {operation, node->operands[0], node->operands[1]};
  } else if (const auto* constructed = expr.tryAs<ir::ConstructExpr>()) {
    if (constructed->constructor == ir::builtins().cons)
      return {findOperator("::"), constructed->arguments[0], constructed->arguments[1]};
  } else if (const auto* match = expr.tryAs<ir::MatchExpr>()) {
    if (match->origin != MatchOrigin::ShortCircuit)
      return {};
    const auto* otherwise = match->branches[1].body->tryAs<ir::ConstructExpr>();
    bool isAnd = otherwise != nullptr && otherwise->constructor == ir::builtins().falseValue;
    return {findOperator(isAnd ? "&&" : "||"), match->subject, match->branches[isAnd ? 0 : 1].body,
            startsWithFalse(*match)};
  }
  return {};
}

int tightnessOf(const ir::Expr& expr) {
  if (const Operator* operation = infixFormOf(expr).operation)
    return operation->precedence;
  switch (expr.kind) {
  case ir::ExprKind::Apply:
    return expr.as<ir::ApplyExpr>().continuesLoop ? openEnded : applied;
  case ir::ExprKind::Match:
    return frontend::negatedOperand(expr) != nullptr ? applied : openEnded;
  case ir::ExprKind::Lambda:
  case ir::ExprKind::Let:
  case ir::ExprKind::LetRec:
  case ir::ExprKind::Site:
    return openEnded;
  case ir::ExprKind::Literal:
    return expr.as<ir::LiteralExpr>().literal.number < 0 ? openEnded : atomic;
  default:
    return atomic;
  }
}

bool takesLines(const ir::Expr& expr) {
  return expr.kind == ir::ExprKind::Let || expr.kind == ir::ExprKind::LetRec ||
         (expr.kind == ir::ExprKind::Match && tightnessOf(expr) == openEnded);
}

/// Without the branch that makes a partial match complete, which the reader adds again.
std::span<const ir::Branch> writtenBranches(const ir::MatchExpr& match) {
  const ir::Branch& last = match.branches.back();
  const auto* site = last.body->tryAs<ir::SiteExpr>();
  bool isAdded = match.branches.size() > 1 && !last.pattern->region.isKnown() &&
                 (site != nullptr ? site->site->traits().isPartialMatch
                                  : last.body->kind == ir::ExprKind::Crash);
  return match.branches.first(match.branches.size() - (isAdded ? 1 : 0));
}

class TermPrinter {
public:
  TermPrinter(const ir::Body& body, const ir::Module& scope, const Excerpt& excerpt,
              TypePrinter& types, std::string& output)
      : body(body), scope(scope), excerpt(excerpt), types(types), output(output),
        localNames(body.locals.size()) {
    ir::forEachExpr(*body.expression, [&](const ir::Expr& expr) {
      const auto* global = expr.tryAs<ir::GlobalExpr>();
      if (global != nullptr && global->definition->module == &scope)
        timesNamed[global->definition->name] = 1;
    });
  }

  /// After a `=`, a `=>` or a `.`.
  void writeBlock(const ir::Expr& expr) {
    if (!takesLines(expr)) {
      output += ' ';
      return write(expr);
    }
    indent += 2;
    startLine();
    write(expr);
    indent -= 2;
  }

private:
  void startLine() {
    output.append("\n").append(std::clamp<size_t>(indent, 2, deepestIndent), ' ');
  }

  /// No two locals of a body get the same name, so none hides another.
  const std::string& nameOf(ir::Local local) {
    std::string& text = localNames[local];
    if (text.empty()) {
      Name name = body.locals[local].name;
      unsigned count = ++timesNamed[name];
      bool isPlain = count == 1 && !name.empty() && !isTermKeyword(name.text());
      text = isPlain ? name.str() : name.str() + "$" + std::to_string(count);
    }
    return text;
  }

  void write(const ir::Expr& expr, int tightness = openEnded) {
    if (tightnessOf(expr) < tightness) {
      output += '(';
      indent += 2;
      write(expr);
      indent -= 2;
      output += ')';
    } else if (Infix infix = infixFormOf(expr); infix.operation != nullptr) {
      writeInfix(infix);
    } else {
      writeForm(expr);
    }
  }

  void writeForm(const ir::Expr& expr) {
    switch (expr.kind) {
    case ir::ExprKind::Local:
      output += nameOf(expr.as<ir::LocalExpr>().local);
      return;
    case ir::ExprKind::Global:
      output += excerpt.spell(*expr.as<ir::GlobalExpr>().definition, &scope);
      return;
    case ir::ExprKind::Literal:
      return writeLiteral(expr.as<ir::LiteralExpr>());
    case ir::ExprKind::Construct:
      return writeConstructor(*expr.as<ir::ConstructExpr>().constructor, [&](size_t index) {
        write(*expr.as<ir::ConstructExpr>().arguments[index]);
      });
    case ir::ExprKind::List:
      return writeAll("[", expr.as<ir::ListExpr>().items, "]");
    case ir::ExprKind::Record:
      return writeRecord(nullptr, expr.as<ir::RecordExpr>());
    case ir::ExprKind::Update:
      return writeRecord(expr.as<ir::UpdateExpr>().record, expr.as<ir::UpdateExpr>());
    case ir::ExprKind::Access:
      return writeAccess(expr.as<ir::AccessExpr>());
    case ir::ExprKind::Lambda:
      return writeLambda(expr.as<ir::LambdaExpr>());
    case ir::ExprKind::Apply:
      return writeApply(expr.as<ir::ApplyExpr>());
    case ir::ExprKind::Match:
      return writeMatch(expr.as<ir::MatchExpr>());
    case ir::ExprKind::Let:
      writeBinding("let ", expr.as<ir::LetExpr>().local, *expr.as<ir::LetExpr>().value);
      return writeIn(*expr.as<ir::LetExpr>().body);
    case ir::ExprKind::LetRec:
      return writeLetRec(expr.as<ir::LetRecExpr>());
    case ir::ExprKind::Primitive:
      return writePrimitive(expr.as<ir::PrimitiveExpr>());
    case ir::ExprKind::Kernel:
      output +=
          "#" + expr.as<ir::KernelExpr>().home.str() + "." + expr.as<ir::KernelExpr>().name.str();
      return;
    case ir::ExprKind::Site:
      output += expr.as<ir::SiteExpr>().site->traits().mark;
      return writeBlock(*expr.as<ir::SiteExpr>().body);
    case ir::ExprKind::Crash:
      output += "crash";
      return;
    }
  }

  void writeLiteral(const ir::LiteralExpr& node) {
    std::string text = coverage::literalText(node.literal);
    bool looksWhole = text.find_first_of(".e") == std::string::npos;
    output += node.type->is(ir::builtins().floatData) && looksWhole ? text + ".0" : text;
  }

  void writeSeparated(size_t count, llvm::function_ref<void(size_t)> writeItem) {
    for (size_t index = 0; index < count; ++index) {
      output += index == 0 ? "" : ", ";
      writeItem(index);
    }
  }

  void writeAll(const char* open, ir::Exprs items, const char* close) {
    output += open;
    writeSeparated(items.size(), [&](size_t index) { write(*items[index]); });
    output += close;
  }

  void writeConstructor(const ir::Constructor& constructor,
                        llvm::function_ref<void(size_t)> writeField) {
    bool isTuple = ir::isTuple(*constructor.owner);
    if (!isTuple)
      output += excerpt.spell(constructor.name, *constructor.owner, &scope);
    if (!isTuple && constructor.fields.empty())
      return;
    output += '(';
    writeSeparated(constructor.fields.size(), writeField);
    output += ')';
  }

  template <typename Node>
  void writeRecord(const ir::Expr* base, const Node& node) {
    output += node.names.empty() ? "{" : "{ ";
    if (base != nullptr) {
      write(*base, atomic);
      output += " | ";
    }
    writeSeparated(node.names.size(), [&](size_t index) {
      output.append(node.names[index].text()).append(" = ");
      write(*node.values[index]);
    });
    output += node.names.empty() ? "}" : " }";
  }

  void writeAccess(const ir::AccessExpr& node) {
    write(*node.record, atomic);
    output.append(".").append(node.field.text());
  }

  void writeInfix(const Infix& infix) {
    const Operator& operation = *infix.operation;
    writeOperand(*infix.left, infix.isLeftNegated,
                 operation.precedence + (operation.grouping == Grouping::Left ? 0 : 1));
    output.append(" ").append(operation.symbol).append(" ");
    write(*infix.right, operation.precedence + (operation.grouping == Grouping::Right ? 0 : 1));
  }

  void writeOperand(const ir::Expr& operand, bool isNegated, int tightness) {
    output += isNegated ? "not " : "";
    write(operand, isNegated ? atomic : tightness);
  }

  void writePrimitive(const ir::PrimitiveExpr& node) {
    std::string name(ir::nameOf(node.primitive));
    name.front() = llvm::toLower(name.front());
    output += "#" + name;
    writeAll("(", node.operands, ")");
  }

  void writeLambda(const ir::LambdaExpr& node) {
    output += node.capturesValues ? "@partial \\" : "\\";
    for (ir::Local parameter : node.parameters)
      output.append(nameOf(parameter)).append(parameter == node.parameters.back() ? "." : " ");
    writeBlock(*node.body);
  }

  void writeApply(const ir::ApplyExpr& node) {
    output += node.continuesLoop ? "@loop " : "";
    write(*node.function, atomic);
    for (const ir::Expr* argument : node.arguments) {
      output += ' ';
      write(*argument, atomic);
    }
  }

  /// With `fixed`, the other variables of its type are quantified.
  void writeBinding(const char* opening, ir::Local local, const ir::Expr& value,
                    const TypePrinter::Variables* fixed = nullptr) {
    output.append(opening).append(nameOf(local));
    // The source may have had an annotation, without which the type would be more general.
    if (const ir::LocalInfo& info = body.locals[local]; !info.name.empty())
      output += " : " + (fixed != nullptr ? types.schemeText(*info.type, scope, *fixed)
                                          : types.typeText(*info.type, scope, false));
    output += " =";
    writeBlock(value);
  }

  void writeIn(const ir::Expr& rest) {
    output += " in";
    startLine();
    write(rest);
  }

  /// The variables in the types of what the group captures from outside.
  TypePrinter::Variables fixedVariablesOf(const ir::LetRecExpr& node) {
    llvm::DenseSet<ir::Local> seen;
    for (const ir::RecursiveBinding& binding : node.bindings)
      seen.insert(binding.local);
    TypePrinter::Variables fixed;
    for (const ir::RecursiveBinding& binding : node.bindings)
      for (ir::Local captured : binding.function->captures)
        if (seen.insert(captured).second)
          types.addVariablesOf(*body.locals[captured].type, fixed);
    return fixed;
  }

  void writeLetRec(const ir::LetRecExpr& node) {
    // Functions with annotations may call each other at several types.
    std::optional<TypePrinter::Variables> fixed;
    if (node.bindings.size() > 1)
      fixed = fixedVariablesOf(node);
    for (const ir::RecursiveBinding& binding : node.bindings) {
      bool isFirst = &binding == node.bindings.data();
      if (!isFirst) {
        output += ';';
        startLine();
      }
      writeBinding(isFirst ? "let " : "    ", binding.local, *binding.function,
                   fixed ? &*fixed : nullptr);
    }
    writeIn(*node.body);
  }

  void writeMatch(const ir::MatchExpr& node) {
    if (const ir::Expr* operand = frontend::negatedOperand(node))
      return writeOperand(*operand, true, atomic);
    if (node.origin == MatchOrigin::If)
      return writeIf(node);
    if (node.origin == MatchOrigin::Destructuring)
      return writeDestructuring(node);
    output += "match ";
    write(*node.subject, openEnded + 1);
    output += " with {";
    indent += 2;
    for (const ir::Branch& branch : writtenBranches(node)) {
      startLine();
      writePattern(*branch.pattern, false);
      output += " =>";
      writeBlock(*branch.body);
      output += ';';
    }
    indent -= 2;
    startLine();
    output += '}';
  }

  void writeIf(const ir::MatchExpr& node) {
    output += "if ";
    writeOperand(*node.subject, startsWithFalse(node), openEnded + 1);
    output += " then";
    writeBlock(*node.branches[0].body);
    startLine();
    output += "else";
    const auto* next = node.branches[1].body->tryAs<ir::MatchExpr>();
    if (next == nullptr || next->origin != MatchOrigin::If)
      return writeBlock(*node.branches[1].body);
    output += ' ';
    writeIf(*next);
  }

  void writeDestructuring(const ir::MatchExpr& node) {
    const ir::Pattern& pattern = *node.branches[0].pattern;
    output += "let ";
    writePattern(pattern, true);
    output += " =";
    writeBlock(*node.subject);
    writeIn(*node.branches[0].body);
  }

  void writePattern(const ir::Pattern& pattern, bool isOperand) {
    bool isNamed = pattern.binding != ir::noLocal;
    if (pattern.kind == ir::Pattern::Kind::Anything) {
      output += isNamed ? nameOf(pattern.binding) : "_";
      return;
    }
    bool isWrapped = isOperand && (isNamed || pattern.constructor == ir::builtins().cons);
    output += isWrapped ? "(" : "";
    writeUnnamedPattern(pattern);
    output += isNamed ? " as " + nameOf(pattern.binding) : "";
    output += isWrapped ? ")" : "";
  }

  void writeUnnamedPattern(const ir::Pattern& pattern) {
    if (pattern.kind == ir::Pattern::Kind::Literal) {
      output += coverage::literalText(pattern.literal);
    } else if (pattern.kind == ir::Pattern::Kind::Record) {
      output += "{ ";
      writeSeparated(pattern.parts.size(), [&](size_t index) {
        output.append(pattern.fieldNames[index].text()).append(" = ");
        writePattern(*pattern.parts[index], false);
      });
      output += " }";
    } else if (pattern.constructor == ir::builtins().cons) {
      writePattern(*pattern.parts[0], true);
      output += " :: ";
      writePattern(*pattern.parts[1], pattern.parts[1]->binding != ir::noLocal);
    } else {
      writeConstructor(*pattern.constructor,
                       [&](size_t index) { writePattern(*pattern.parts[index], false); });
    }
  }

  const ir::Body& body;
  const ir::Module& scope;
  const Excerpt& excerpt;
  TypePrinter& types;
  std::string& output;
  size_t indent = 0;
  std::vector<std::string> localNames;
  llvm::DenseMap<Name, unsigned> timesNamed;
};

} // namespace

void printBody(const ir::Body& body, const ir::Module& scope, const Excerpt& excerpt,
               TypePrinter& types, std::string& output) {
  TermPrinter(body, scope, excerpt, types, output).writeBlock(*body.expression);
}

} // namespace matchproof::ir_text
