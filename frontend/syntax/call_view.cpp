#include "frontend/syntax/call_view.h"

namespace matchproof::frontend {
namespace {

CallView viewAsWritten(const ast::Expr& expr) {
  if (const auto* call = expr.tryAs<ast::Call>())
    return {call->function, {call->arguments.begin(), call->arguments.end()}};
  if (const auto* binary = expr.tryAs<ast::Binary>())
    return {binary->operation, {binary->left, binary->right}};
  return {&expr, {}};
}

const ast::Global* calledCoreValue(const CallView& call) {
  const ast::Variable* name = call.name();
  bool isGlobal = name != nullptr && name->target == ast::Variable::Target::Global;
  return isGlobal && name->global->home().isCore ? name->global : nullptr;
}

bool callsIdentity(const CallView& call) {
  const auto* lambda = call.callee->tryAs<ast::Lambda>();
  if (lambda == nullptr)
    return call.calls("Basics", "identity");
  const auto* result = lambda->body->tryAs<ast::Variable>();
  return lambda->parameters.size() == 1 && result != nullptr &&
         result->target == ast::Variable::Target::Local &&
         result->local == lambda->parameters[0]->local;
}

} // namespace

bool CallView::calls(std::string_view module, std::string_view value) const {
  const ast::Global* global = calledCoreValue(*this);
  return global != nullptr && global->name == value && global->module->name == module;
}

std::string_view CallView::coreOperator() const {
  bool isOperator =
      calledCoreValue(*this) != nullptr && name()->form == ast::Variable::Form::Operator;
  return isOperator ? name()->name.name.text() : std::string_view();
}

bool CallView::shortCircuits() const {
  std::string_view symbol = coreOperator();
  return arguments.size() == 2 && (symbol == "&&" || symbol == "||");
}

bool isDebugTodo(const ast::Variable& name) {
  return CallView{&name, {}}.calls("Debug", "todo");
}

CallView viewAsCall(const ast::Expr& expr) {
  CallView call = viewAsWritten(expr);
  while (call.arguments.size() == 2) {
    std::string_view symbol = call.coreOperator();
    bool pipesRight = symbol == "|>";
    if (!pipesRight && symbol != "<|")
      break;
    const ast::Expr* value = call.arguments[pipesRight ? 0 : 1];
    call = viewAsWritten(*call.arguments[pipesRight ? 1 : 0]);
    call.arguments.push_back(value);
  }
  return call;
}

CallView viewThroughIdentity(const ast::Expr& expr) {
  CallView call = viewAsCall(expr);
  while (!call.arguments.empty() && callsIdentity(call)) {
    CallView inner = viewAsCall(*call.arguments.front());
    inner.arguments.append(call.arguments.begin() + 1, call.arguments.end());
    call = std::move(inner);
  }
  return call;
}

void forEachOperand(const ast::Expr& expr, llvm::function_ref<void(const ast::Expr&)> visit) {
  CallView call = viewAsCall(expr);
  if (call.arguments.empty())
    return ast::forEachChild(expr, visit);
  if (call.name() == nullptr)
    visit(*call.callee);
  for (const ast::Expr* argument : call.arguments)
    visit(*argument);
}

bool OwnName::isCalledBy(const CallView& call) const {
  const ast::Variable* name = call.name();
  if (name == nullptr)
    return false;
  return (name->target == ast::Variable::Target::Global && name->global == global) ||
         (name->target == ast::Variable::Target::Local && name->local == local);
}

} // namespace matchproof::frontend
