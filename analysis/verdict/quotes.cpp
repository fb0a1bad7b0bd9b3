#include "analysis/verdict/quotes.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringExtras.h>

namespace matchproof::analysis {

std::string inBackticks(Name name) {
  return "`" + name.str() + "`";
}

const ir::Expr& calleeOf(const ir::Expr& expr) {
  const ir::Expr* callee = &expr;
  while (const auto* call = callee->tryAs<ir::ApplyExpr>())
    callee = call->function;
  return *callee;
}

std::string Quotes::of(const ir::Definition& around, Region region) {
  constexpr size_t longestQuote = 56;
  constexpr size_t mostLines = 4;
  if (!around.module->source || !region.isKnown() ||
      region.end.line >= region.start.line + mostLines)
    return "";
  llvm::SmallVector<llvm::StringRef, mostLines> parts;
  llvm::SplitString(lines.of(*around.module->source).textOf(region), parts, "\r\n");
  std::string text;
  for (llvm::StringRef part : parts)
    text += (text.empty() ? "" : " ") + part.trim().str();
  bool hasComment = parts.size() > 1 && text.find("--") != std::string::npos;
  if (text.empty() || text.size() > longestQuote || hasComment ||
      text.find('`') != std::string::npos)
    return "";
  return "`" + text + "`";
}

std::string Quotes::of(const ir::Definition& around, const ir::Expr& expr) {
  std::string text = of(around, expr.region);
  const auto* literal = expr.tryAs<ir::LiteralExpr>();
  if (!text.empty() && literal != nullptr && literal->literal.kind == ir::Literal::Kind::Number)
    return text.substr(1, text.size() - 2);
  if (!text.empty() || expr.kind != ir::ExprKind::Apply)
    return text;
  std::string callee = of(around, calleeOf(expr).region);
  return callee.empty() ? "" : "the result of " + callee;
}

} // namespace matchproof::analysis
