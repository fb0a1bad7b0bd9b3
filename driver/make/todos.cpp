#include "driver/make/todos.h"

#include "analysis/program/call_graph.h"

#include "frontend/syntax/module.h"

namespace matchproof::make {
namespace {

namespace ast = frontend::ast;

/// What an expression calls, directly or through a pipe. Null if it is no call.
const ast::Expr* calleeOf(const ast::Expr& expr) {
  if (const auto* call = expr.tryAs<ast::Call>())
    return call->function;
  const auto* binary = expr.tryAs<ast::Binary>();
  if (binary != nullptr && binary->operation->name.name == "<|")
    return binary->left;
  if (binary != nullptr && binary->operation->name.name == "|>")
    return binary->right;
  return nullptr;
}

bool refersTo(const ast::Expr& expr, const ir::Definition* definition) {
  const auto* variable = expr.tryAs<ast::Variable>();
  return variable != nullptr && variable->target == ast::Variable::Target::Global &&
         variable->global == definition;
}

} // namespace

ProvedTodos::ProvedTodos(const ir::Program& program, std::span<const analysis::SiteResult> results)
    : program(program), debugTodo(ir::findDefinition(program, "Debug", "todo")) {
  for (const analysis::SiteResult& result : results)
    if (!result.site->traits().isPartialMatch)
      sitesIn[result.site->definition].push_back(&result);
}

std::vector<Todo> ProvedTodos::in(const ir::Definition& definition) const {
  const ast::Global& global = ast::globalOf(definition);
  if (sitesIn.empty() || !llvm::is_contained(global.uses, debugTodo))
    return {};
  std::vector<Todo> todos;
  std::vector<const ast::Expr*> pending{global.binding->body};
  while (!pending.empty()) {
    const ast::Expr& expr = *pending.back();
    pending.pop_back();
    const ast::Expr* callee = calleeOf(expr);
    const ast::Expr& name = callee != nullptr ? *callee : expr;
    if (refersTo(name, debugTodo) && isProved(definition, name.region.start))
      todos.push_back({expr.region, callee != nullptr});
    else
      ast::forEachChild(expr, [&](const ast::Expr& child) { pending.push_back(&child); });
  }
  return todos;
}

/// The innermost site around the name speaks for it. With none, this is a crash helper's body.
bool ProvedTodos::isProved(const ir::Definition& definition, Position name) const {
  const analysis::SiteResult* innermost = nullptr;
  if (auto found = sitesIn.find(&definition); found != sitesIn.end())
    for (const analysis::SiteResult* result : found->second)
      if (result->site->region.contains(name) &&
          (innermost == nullptr || result->site->region.end <= innermost->site->region.end))
        innermost = result;
  return innermost != nullptr ? innermost->verdict == analysis::Verdict::Safe
                              : hasOnlyProvedCalls(definition);
}

/// A user without a site is a helper itself, and then its own users are asked. A local helper has
/// its calls in the same definition.
bool ProvedTodos::hasOnlyProvedCalls(const ir::Definition& helper) const {
  auto isOpenCall = [](const analysis::SiteResult* result) {
    return result->site->kind != ir::SiteKind::Todo && result->verdict != analysis::Verdict::Safe;
  };
  bool hasCalls = false;
  bool isOpen = false;
  analysis::Reach::usersOf(program, &helper, [&](const ir::Definition& caller) {
    auto found = sitesIn.find(&caller);
    bool hasSites = found != sitesIn.end();
    hasCalls |= hasSites;
    isOpen |= hasSites ? llvm::any_of(found->second, isOpenCall)
                       : llvm::is_contained(program.entryPoints(), &caller);
    return !hasSites && !isOpen;
  });
  return hasCalls && !isOpen;
}

} // namespace matchproof::make
