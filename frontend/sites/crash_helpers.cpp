// A function is a helper when every way through its body ends in a full call of `Debug.todo` or of
// a helper. While a body is followed, its own function is assumed to be one, which makes
//
//   crash message = crash message          impossible = crash << String.append "Impossible: "
//
// both helpers. The first way that may return refutes every function that is open at the time.
#include "frontend/sites/crash_helpers.h"

#include "frontend/sites/phrases.h"

#include <llvm/ADT/SmallPtrSet.h>

namespace matchproof::frontend {
namespace {

/// A longer chain of wrappers is cut. The call at the cut is then a site like any other.
constexpr unsigned wrapperDepthLimit = 200;

uint32_t writtenArity(const ast::Binding& binding) {
  size_t arity = binding.parameters.size();
  for (const auto* lambda = binding.body->tryAs<ast::Lambda>(); lambda != nullptr;
       lambda = lambda->body->tryAs<ast::Lambda>())
    arity += lambda->parameters.size();
  return static_cast<uint32_t>(arity);
}

/// As in `never (JustOneMore inner) = never inner`, which no run can call, rather than loops.
bool unwrapsParameter(const ast::Binding& binding) {
  return llvm::any_of(binding.parameters, [](const ast::Pattern* parameter) {
    return parameter->kind == ast::Pattern::Kind::Constructor && !parameter->parts.empty() &&
           !parameter->name.name.empty();
  });
}

/// A local like `onMissing _ _ = crash "..."` is a branch in the form of a callback, and passes on
/// no message. Its body is the better place to report.
bool isLocalCallback(const ast::Binding& binding) {
  return binding.local != nullptr && !binding.parameters.empty() &&
         llvm::all_of(binding.parameters, [](const ast::Pattern* parameter) {
           return parameter->kind == ast::Pattern::Kind::Anything;
         });
}

bool typeMentions(const ir::Type& type, const ir::Type& variable,
                  llvm::SmallPtrSetImpl<const ir::Type*>& seen) {
  if (&type == &variable || type.extension == &variable)
    return true;
  if (!seen.insert(&type).second)
    return false;
  return llvm::any_of(type.arguments,
                      [&](const ir::Type* part) { return typeMentions(*part, variable, seen); }) ||
         llvm::any_of(type.fields, [&](const ir::FieldType& field) {
           return typeMentions(*field.type, variable, seen);
         });
}

/// Like `String -> a`. Only such a dependency is worth reading to see whether it is a helper.
bool promisesAnyResult(const ir::Type& type) {
  const ir::Type* result = &type;
  while (result->isFunction())
    result = &result->result();
  if (result->kind != ir::Type::Kind::Variable || result->typeClass != ir::TypeClass::None)
    return false;
  llvm::SmallPtrSet<const ir::Type*, 16> seen;
  for (const ir::Type* step = &type; step != result; step = &step->result())
    if (typeMentions(step->parameter(), *result, seen))
      return false;
  return true;
}

/// How many calls of these names start with a string literal, and so pass on no caller's message.
size_t countOwnMessages(const ast::Expr& expr,
                        const llvm::SmallPtrSetImpl<const ast::Variable*>& crashes, OwnName own) {
  CallView call = viewAsCall(expr);
  if (!call.arguments.empty() && crashes.contains(call.name()) && !own.isCalledBy(call)) {
    const auto* message = call.arguments.front()->tryAs<ast::Literal>();
    return message != nullptr && message->value.kind == ir::Literal::Kind::String ? 1 : 0;
  }
  size_t count = 0;
  forEachOperand(
      expr, [&](const ast::Expr& operand) { count += countOwnMessages(operand, crashes, own); });
  return count;
}

} // namespace

void CrashHelpers::enter(const ast::Let& let) {
  for (const ast::Binding& binding : let.bindings)
    if (binding.local != nullptr)
      localBindings[binding.local] = &binding;
}

const ast::Binding* CrashHelpers::bindingOf(const ast::Variable& name) const {
  if (name.target == ast::Variable::Target::Global)
    return &name.global->home() == &module ? name.global->binding : nullptr;
  return name.target == ast::Variable::Target::Local ? localBindings.lookup(name.local) : nullptr;
}

uint32_t CrashHelpers::arityOf(const ast::Variable& name) {
  if (name.target == ast::Variable::Target::Global)
    return isDebugTodo(name) ? 1 : arityOf(*name.global);
  const ast::Binding* binding = bindingOf(name);
  return binding != nullptr ? arityOf(*binding, {.local = name.local}) : 0;
}

uint32_t CrashHelpers::arityOf(const ast::Global& global) {
  const ast::Module& home = global.home();
  if (global.kind != ast::Global::Kind::Value || home.isCore)
    return 0;
  if (&home == &module)
    return arityOf(*global.binding, {.global = &global});
  if (home.isInProject())
    return imported(home).definitions[global.index].crashArity;
  if (auto known = foreignArities.find(&global); known != foreignArities.end())
    return known->second;
  bool isWorthReading = global.type != nullptr && promisesAnyResult(*global.type);
  const ast::Binding* binding = isWorthReading ? dependencies.read(global) : nullptr;
  if (binding != nullptr)
    return arityOf(*binding, {.global = &global});
  foreignArities[&global] = 0;
  return 0;
}

uint32_t CrashHelpers::arityOf(const ast::Binding& binding, OwnName own) {
  if (auto known = judgements.find(&binding); known != judgements.end()) {
    known->second.wasAssumed = known->second.isOpen;
    return known->second.arity;
  }
  if (depth == wrapperDepthLimit)
    return 0;
  uint32_t assumed = writtenArity(binding);
  judgements[&binding] = {assumed};
  size_t settled = provisional.size();
  ++depth;
  Distance distance = distanceOf(*binding.body, {own, assumed});
  --depth;

  uint32_t arity = distance ? static_cast<uint32_t>(binding.parameters.size()) + *distance : 0;
  bool isRecursive = judgements[&binding].wasAssumed;
  if (isRecursive ? arity != assumed || unwrapsParameter(binding) : isLocalCallback(binding))
    arity = 0;
  judgements[&binding] = {arity, false};
  if (arity != 0 && depth != 0) {
    provisional.push_back(&binding);
    return arity;
  }
  for (size_t index = settled; arity == 0 && index < provisional.size(); ++index)
    judgements.erase(provisional[index]);
  provisional.resize(settled);
  return arity;
}

bool CrashHelpers::alwaysCrashes(const ast::Expr& expr) {
  return distanceOf(expr, {}) == 0U;
}

std::vector<const ast::Variable*> CrashHelpers::crashesWithin(const ast::Binding& helper,
                                                              OwnName own) {
  std::vector<const ast::Variable*> crashes;
  distanceOf(*helper.body, {own, writtenArity(helper), &crashes});
  return crashes;
}

BodySite CrashHelpers::bodySiteOf(const ast::Binding& helper, OwnName own) {
  std::vector<const ast::Variable*> names = crashesWithin(helper, own);
  llvm::SmallPtrSet<const ast::Variable*, 4> crashes(names.begin(), names.end());
  size_t messages = countOwnMessages(*helper.body, crashes, own);
  if (messages > 1 || (messages == 1 && own.global == nullptr))
    return BodySite::Always;
  if (own.global == nullptr || !own.global->isExported)
    return BodySite::Never;
  bool isTool = promisesAnyResult(*own.global->type) &&
                (messages == 0 || nameClaimsUnreachable(own.global->name.text()));
  return isTool ? BodySite::IfOnlyClientsCall : BodySite::IfClientsCall;
}

CrashHelpers::Distance CrashHelpers::distanceOf(const ast::Expr& expr, const Trail& trail) {
  auto crashes = [&](const ast::Expr& body) { return distanceOf(body, trail) == 0U; };
  auto branchCrashes = [&](const auto& branch) { return crashes(*branch.body); };
  auto nowIf = [](bool doesCrash) { return doesCrash ? Distance(0) : std::nullopt; };
  switch (expr.kind) {
  case ast::ExprKind::Variable: {
    uint32_t arity = arityOf(expr.as<ast::Variable>());
    if (trail.crashes != nullptr)
      trail.crashes->push_back(&expr.as<ast::Variable>());
    return arity != 0 ? Distance(arity) : std::nullopt;
  }
  case ast::ExprKind::Call:
  case ast::ExprKind::Binary:
    return distanceOfCall(expr, trail);
  case ast::ExprKind::Lambda: {
    const auto& lambda = expr.as<ast::Lambda>();
    Distance distance = distanceOf(*lambda.body, trail);
    return distance ? Distance(*distance + lambda.parameters.size()) : std::nullopt;
  }
  case ast::ExprKind::Let:
    enter(expr.as<ast::Let>());
    return nowIf(crashes(*expr.as<ast::Let>().body));
  case ast::ExprKind::If:
    return nowIf(llvm::all_of(expr.as<ast::If>().branches, branchCrashes) &&
                 crashes(*expr.as<ast::If>().otherwise));
  case ast::ExprKind::Case:
    return nowIf(llvm::all_of(expr.as<ast::Case>().branches, branchCrashes));
  default:
    return std::nullopt;
  }
}

CrashHelpers::Distance CrashHelpers::distanceOfCall(const ast::Expr& expr, const Trail& trail) {
  CallView call = viewThroughIdentity(expr);
  if (trail.ownArity != 0 && !call.shortCircuits()) {
    for (const ast::Expr* argument : call.arguments) {
      CallView inner = viewAsCall(*argument);
      if (trail.own.isCalledBy(inner) && inner.arguments.size() >= trail.ownArity)
        return distanceOf(*inner.callee, trail) ? Distance(0) : std::nullopt;
    }
  }
  size_t given = call.arguments.size();
  Distance distance;
  std::string_view symbol = call.coreOperator();
  if (given >= 2 && (symbol == "<<" || symbol == ">>")) {
    given -= 2;
    if (distanceOf(*call.arguments[symbol == "<<" ? 0 : 1], trail) == 1U)
      distance = 1;
  } else {
    distance = distanceOf(*call.callee, trail);
  }
  if (!distance)
    return std::nullopt;
  return *distance > given ? *distance - static_cast<uint32_t>(given) : 0;
}

} // namespace matchproof::frontend
