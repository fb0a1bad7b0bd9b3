#include "frontend/sites/code_claims.h"

#include "frontend/ir/builtins.h"
#include "frontend/sites/phrases.h"

#include <llvm/ADT/StringRef.h>

namespace matchproof::frontend {
namespace {

constexpr unsigned mostNodesAroundString = 30;
constexpr unsigned mostNodesAroundName = 12;

/// The strings and names of an expression that is small and has no branches of its own.
class SmallExpression {
public:
  explicit SmallExpression(const ast::Expr& expr) { collect(expr); }

  bool claimsInString(Name matched) const {
    return size < mostNodesAroundString && llvm::any_of(strings, [&](llvm::StringRef text) {
             return stringClaimsUnreachable(text) && !text.equals_insensitive(matched.text());
           });
  }

  bool claimsInName(Name matched, BindingOf bindingOf) const {
    return size < mostNodesAroundName && llvm::any_of(names, [&](const ast::Variable* name) {
             llvm::StringRef text = name->name.name.text();
             const ast::Binding* binding = bindingOf(*name);
             bool isParameter = name->target == ast::Variable::Target::Local && binding == nullptr;
             if (isParameter || text.equals_insensitive(matched.text()))
               return false;
             return nameClaimsUnreachable(text) ||
                    (binding != nullptr && SmallExpression(*binding->body).claimsInString(matched));
           });
  }

private:
  void collect(const ast::Expr& expr) {
    bool hasOwnFlow = expr.kind == ast::ExprKind::Case || expr.kind == ast::ExprKind::If ||
                      expr.kind == ast::ExprKind::Let || expr.kind == ast::ExprKind::Lambda;
    const auto* name = expr.tryAs<ast::Variable>();
    // The claim may be that of a default within, which is then the site.
    if (hasOwnFlow || (name != nullptr && name->name.name == "withDefault"))
      size = mostNodesAroundString;
    if (++size >= mostNodesAroundString)
      return;
    const auto* literal = expr.tryAs<ast::Literal>();
    if (literal != nullptr && literal->value.kind == ir::Literal::Kind::String)
      strings.push_back(literal->value.text);
    if (name != nullptr && name->form == ast::Variable::Form::Lower)
      names.push_back(name);
    ast::forEachChild(expr, [&](const ast::Expr& child) { collect(child); });
  }

  unsigned size = 0;
  llvm::SmallVector<std::string_view, 4> strings;
  llvm::SmallVector<const ast::Variable*, 8> names;
};

bool bindsNames(const ast::Pattern& pattern) {
  bool binds = false;
  ast::forEachLocal(pattern, [&](const ast::Local&) { binds = true; });
  return binds;
}

bool isSuccess(const ast::Pattern& pattern) {
  return pattern.kind == ast::Pattern::Kind::Constructor &&
         (pattern.constructor->name == "Just" || pattern.constructor->name == "Ok" ||
          pattern.constructor == ir::builtins().cons);
}

bool isOneLine(const ast::Expr& expr) {
  return expr.region.start.line == expr.region.end.line;
}

void collectDefaults(const ast::Expr& expr, llvm::SmallVectorImpl<const ast::Expr*>& defaults) {
  if (CallView call = viewAsCall(expr); callsWithDefault(call))
    defaults.push_back(call.callee);
  forEachOperand(expr, [&](const ast::Expr& operand) { collectDefaults(operand, defaults); });
}

} // namespace

bool claimsInCode(const ast::Expr& expr, Name matched, BindingOf bindingOf) {
  SmallExpression small(expr);
  return small.claimsInString(matched) || small.claimsInName(matched, bindingOf);
}

bool callsWithDefault(const CallView& call) {
  return !call.arguments.empty() &&
         (call.calls("Maybe", "withDefault") || call.calls("Result", "withDefault"));
}

llvm::SmallVector<const ast::Expr*, 2> defaultsWithin(const ast::Expr& expr) {
  llvm::SmallVector<const ast::Expr*, 2> defaults;
  collectDefaults(expr, defaults);
  return defaults;
}

bool isFallback(const ast::Pattern& pattern) {
  return pattern.name.name == "Err" || (!bindsNames(pattern) && !isSuccess(pattern));
}

bool claimFitsEarlier(const ast::CaseBranch& earlier, const ast::CaseBranch& later) {
  const ast::CaseBranch* last = &earlier;
  while (const auto* inner = last->body->tryAs<ast::Case>())
    last = &inner->branches.back();
  return isFallback(*last->pattern) && isOneLine(*last->body) && !isFallback(*later.pattern) &&
         bindsNames(*later.pattern) && (isSuccess(*later.pattern) || !isOneLine(*later.body));
}

} // namespace matchproof::frontend
