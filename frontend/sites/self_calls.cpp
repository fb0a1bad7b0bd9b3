// A branch that calls its own function never ends if the arguments are the same as before, or if
// they are constants that select the same branch again:
//
//   digit n = case n of ...  _ -> digit n            min heap = case heap of  E -> min empty  ...
//
// Arguments are compared as shapes, which are patterns that say what is known of a value.
#include "frontend/sites/self_calls.h"

#include "frontend/ir/builtins.h"
#include "frontend/syntax/patterns.h"

#include <algorithm>

namespace matchproof::frontend {
namespace {

constexpr unsigned shapeDepthLimit = 4;
/// How many earlier patterns the calls of one function may be tried against, in all.
constexpr size_t rivalLimit = 100'000;

/// Ordered so that the least of the parts is the answer for the whole.
enum class Fit : uint8_t { Never, Perhaps, Always };

Fit fitOf(const ir::Pattern& pattern, const ir::Pattern& shape) {
  if (pattern.kind == ir::Pattern::Kind::Anything || pattern.kind == ir::Pattern::Kind::Record)
    return Fit::Always;
  if (shape.kind == ir::Pattern::Kind::Anything)
    return Fit::Perhaps;
  if (pattern.constructor != shape.constructor || pattern.literal != shape.literal)
    return Fit::Never;
  Fit fit = Fit::Always;
  for (size_t index = 0; index < pattern.parts.size(); ++index)
    fit = std::min(fit, fitOf(*pattern.parts[index], *shape.parts[index]));
  return fit;
}

/// Whether the shape is the very value that the pattern matched.
bool rebuilds(const ir::Pattern& pattern, const ir::Pattern& shape) {
  if (shape.kind == ir::Pattern::Kind::Anything)
    return shape.binding != ir::noLocal && shape.binding == pattern.binding;
  return pattern.kind == shape.kind && pattern.constructor == shape.constructor &&
         pattern.literal == shape.literal &&
         std::equal(pattern.parts.begin(), pattern.parts.end(), shape.parts.begin(),
                    [](const ir::Pattern* part, const ir::Pattern* given) {
                      return rebuilds(*part, *given);
                    });
}

class EndlessBranchSearch {
public:
  EndlessBranchSearch(OwnName own, const ast::Module& module) : own(own), module(module) {}

  std::vector<const ast::Expr*> run(const ast::Binding& binding) {
    parameters.assign(binding.parameters.begin(), binding.parameters.end());
    const ast::Expr* body = binding.body;
    while (const auto* lambda = body->tryAs<ast::Lambda>()) {
      parameters.insert(parameters.end(), lambda->parameters.begin(), lambda->parameters.end());
      body = lambda->body;
    }
    followTail(*body);
    return std::move(endless);
  }

private:
  /// A branch on the way from the start of the function. Null for an `if`.
  struct Turn {
    const ast::Case* match = nullptr;
    size_t branch = 0;
  };
  using Shapes = llvm::SmallVector<const ir::Pattern*, 4>;

  void followTail(const ast::Expr& expr) {
    if (const auto* let = expr.tryAs<ast::Let>()) {
      followTail(*let->body);
    } else if (const auto* ladder = expr.tryAs<ast::If>()) {
      for (const ast::IfBranch& branch : ladder->branches)
        followTurn({}, *branch.body);
      followTurn({}, *ladder->otherwise);
    } else if (const auto* match = expr.tryAs<ast::Case>()) {
      for (size_t index = 0; index < match->branches.size(); ++index)
        followTurn({match, index}, *match->branches[index].body);
    } else if (isEndless(viewThroughIdentity(expr))) {
      endless.push_back(&expr);
    }
  }

  void followTurn(Turn turn, const ast::Expr& body) {
    path.push_back(turn);
    followTail(body);
    path.pop_back();
  }

  bool isEndless(const CallView& call) {
    if (!own.isCalledBy(call) || call.arguments.size() != parameters.size() || path.empty())
      return false;
    Shapes arguments;
    bool areSame = true;
    for (size_t index = 0; index < parameters.size(); ++index) {
      arguments.push_back(shapeOf(*call.arguments[index], 0, {}));
      areSame = areSame && isUnchanged(*parameters[index], *arguments.back());
    }
    return areSame || llvm::all_of(path, [&](Turn turn) { return isTakenAgain(turn, arguments); });
  }

  bool isUnchanged(const ast::Pattern& parameter, const ir::Pattern& argument) {
    if (parameter.kind == ast::Pattern::Kind::Anything)
      return true;
    const ir::Pattern& named = *lowerPattern(parameter, arena);
    return rebuilds(named, argument) || llvm::any_of(path, [&](Turn turn) {
             return turn.match != nullptr &&
                    rebuilds(named, *shapeOf(*turn.match->subject, 0, {})) &&
                    rebuilds(patternOf(*turn.match, turn.branch), argument);
           });
  }

  bool isTakenAgain(Turn turn, const Shapes& arguments) {
    if (turn.match == nullptr)
      return false;
    const ir::Pattern& subject = *shapeOf(*turn.match->subject, 0, arguments);
    if (fitOf(patternOf(*turn.match, turn.branch), subject) != Fit::Always)
      return false;
    if (turn.branch > rivalsLeft)
      return false;
    rivalsLeft -= turn.branch;
    for (size_t earlier = 0; earlier < turn.branch; ++earlier)
      if (fitOf(patternOf(*turn.match, earlier), subject) != Fit::Never)
        return false;
    return true;
  }

  const ir::Pattern& patternOf(const ast::Case& match, size_t branch) {
    return *lowerPattern(*match.branches[branch].pattern, arena);
  }

  /// With `arguments`, it is the shape in the next call.
  const ir::Pattern* shapeOf(const ast::Expr& expr, unsigned depth, const Shapes& arguments) {
    if (const auto* literal = expr.tryAs<ast::Literal>())
      return arena.make(ir::Pattern{.kind = ir::Pattern::Kind::Literal, .literal = literal->value});
    CallView call = viewAsCall(expr);
    const ir::Constructor* constructor = constructorOf(call);
    if (depth == shapeDepthLimit || constructor == nullptr) {
      const auto* name = expr.tryAs<ast::Variable>();
      return name != nullptr ? shapeOfName(*name, depth, arguments) : arena.make(ir::Pattern{});
    }
    if (const auto* tuple = expr.tryAs<ast::Tuple>())
      call.arguments.assign(tuple->items.begin(), tuple->items.end());
    if (call.arguments.size() != constructor->fields.size())
      return arena.make(ir::Pattern{});
    Shapes parts;
    for (const ast::Expr* argument : call.arguments)
      parts.push_back(shapeOf(*argument, depth + 1, arguments));
    return constructorPattern(*constructor, parts, {}, arena);
  }

  static const ir::Constructor* constructorOf(const CallView& call) {
    if (const auto* tuple = call.callee->tryAs<ast::Tuple>())
      return &ast::tupleConstructor(tuple->items.size());
    if (const auto* list = call.callee->tryAs<ast::List>())
      return list->items.empty() ? ir::builtins().nil : nullptr;
    const ast::Variable* name = call.name();
    return name != nullptr && name->target == ast::Variable::Target::Constructor ? name->constructor
                                                                                 : nullptr;
  }

  const ir::Pattern* shapeOfName(const ast::Variable& name, unsigned depth,
                                 const Shapes& arguments) {
    if (name.target == ast::Variable::Target::Local) {
      for (size_t index = 0; index < arguments.size(); ++index)
        if (parameters[index]->local == name.local)
          return arguments[index];
      return arena.make(ir::Pattern{.binding = name.local->index});
    }
    bool isOwnModule =
        name.target == ast::Variable::Target::Global && &name.global->home() == &module;
    const ast::Binding* constant = isOwnModule ? name.global->binding : nullptr;
    if (constant != nullptr && constant->parameters.empty() && depth < shapeDepthLimit)
      return shapeOf(*constant->body, depth + 1, {});
    return arena.make(ir::Pattern{});
  }

  OwnName own;
  const ast::Module& module;
  Arena arena;
  size_t rivalsLeft = rivalLimit;
  std::vector<const ast::Pattern*> parameters;
  std::vector<Turn> path;
  std::vector<const ast::Expr*> endless;
};

} // namespace

std::vector<const ast::Expr*> findEndlessBranches(const ast::Binding& binding, OwnName own,
                                                  const ast::Module& module) {
  return EndlessBranchSearch(own, module).run(binding);
}

} // namespace matchproof::frontend
