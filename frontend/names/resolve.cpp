// Elm forbids shadowing, so one flat map from names to variables serves a whole definition.
#include "frontend/names/resolve.h"

#include "frontend/ir/builtins.h"
#include "frontend/names/annotations.h"
#include "frontend/names/graph.h"
#include "frontend/names/let_groups.h"
#include "frontend/names/operators.h"
#include "frontend/syntax/parser.h"

#include <optional>

namespace matchproof::frontend {
namespace {

class Resolver {
public:
  explicit Resolver(DeclaredModule& module) : module(module), arena(module.file->arena) {}

  /// Returns the module's own values that the body evaluates at once, outside any function.
  Vertices run(ast::Global& global, ast::Binding& binding) {
    unbindTo(0);
    uses.clear();
    isUsed.clear();
    immediateUses.clear();
    localCount = 0;
    if (binding.annotation != nullptr)
      binding.declaredType = global.type;
    function(binding.parameters, binding.body);
    global.localCount = localCount;
    global.uses = arena.copy(uses);
    global.binding = &binding;
    return immediateUses;
  }

private:
  using Target = ast::Variable::Target;

  /// A `let` whose bindings are being resolved.
  struct OpenLet {
    std::optional<uint32_t> current;
    llvm::SmallVector<LetUse, 8> uses;
  };
  struct Visible {
    const ast::Local* local = nullptr;
    OpenLet* let = nullptr;
  };

  void bind(ast::Local& local, OpenLet* let = nullptr) {
    Visible& slot = visible[local.name];
    if (slot.local != nullptr)
      throw shadowing(local, slot.local->region);
    if (const Symbol* global = module.scope.own(Namespace::Value, local.name))
      throw shadowing(local, global->global->nameRegion);
    slot = {&local, let};
    bound.push_back(local.name);
    local.index = localCount++;
  }

  static Problem shadowing(const ast::Local& local, Region other) {
    return {local.region, "SHADOWING",
            "The name " + inTicks(local.name) + " is also defined on line " +
                std::to_string(other.start.line) + ". Rename one of them."};
  }

  void unbindTo(size_t size) {
    while (bound.size() > size)
      visible.erase(bound.pop_back_val());
  }

  void checkDepth(Region region) const {
    if (depth > maxDepth)
      throw Problem{region, "NESTING TOO DEEP",
                    "This is deeper than the limit of " + countOf(maxDepth, "level") +
                        ". Each operator of a chain, `else if`, `let` binding, parameter and item "
                        "of a list pattern counts as one."};
  }

  void pattern(ast::Pattern& node, OpenLet* let = nullptr) {
    DepthScope deeper(depth, node.kind == ast::Pattern::Kind::List ? node.parts.size() : 1);
    checkDepth(node.region);
    if (node.kind == ast::Pattern::Kind::Constructor && node.constructor == nullptr)
      constructorPattern(node);
    for (ast::Pattern* part : node.parts)
      pattern(*part, let);
    if (node.local != nullptr)
      bind(*node.local, let);
  }

  void constructorPattern(ast::Pattern& node) const {
    node.constructor = module.scope.resolve(Namespace::Value, node.name, node.region).constructor;
    if (node.constructor == nullptr)
      throw Problem{node.region, "BAD PATTERN",
                    inTicks(node.name.name) + " builds a record, and cannot match one. Use a "
                                              "pattern like `{ x, y }` instead."};
    size_t arity = node.constructor->fields.size();
    if (node.parts.size() != arity)
      throw Problem{node.region, node.parts.size() < arity ? "TOO FEW ARGS" : "TOO MANY ARGS",
                    "The constructor " + inTicks(node.name.name) + " needs " +
                        countOf(arity, "argument") + ", but it has " +
                        std::to_string(node.parts.size()) + " here."};
  }

  void function(ast::Patterns parameters, ast::Expr*& body) {
    size_t outer = bound.size();
    DepthScope deeper(depth, parameters.size());
    DepthScope delayed(enclosingParameters, parameters.size());
    for (ast::Pattern* parameter : parameters)
      pattern(*parameter);
    expression(body);
    unbindTo(outer);
  }

  void expression(ast::Expr*& slot) {
    DepthScope deeper(depth);
    ast::Expr& node = *slot;
    checkDepth(node.region);
    switch (node.kind) {
    case ast::ExprKind::Literal:
    case ast::ExprKind::Accessor:
    case ast::ExprKind::Binary:
      return;
    case ast::ExprKind::Shader:
      return shader(node.as<ast::Shader>());
    case ast::ExprKind::Variable:
      return variable(node.as<ast::Variable>());
    case ast::ExprKind::Tuple:
      return expressions(node.as<ast::Tuple>().items);
    case ast::ExprKind::List:
      return expressions(node.as<ast::List>().items);
    case ast::ExprKind::Record:
      return record(node.as<ast::Record>());
    case ast::ExprKind::Access:
      return expression(node.as<ast::Access>().record);
    case ast::ExprKind::Negate:
      return expression(node.as<ast::Negate>().operand);
    case ast::ExprKind::Chain:
      return chain(slot);
    case ast::ExprKind::Call:
      expression(node.as<ast::Call>().function);
      return expressions(node.as<ast::Call>().arguments);
    case ast::ExprKind::Lambda:
      return function(node.as<ast::Lambda>().parameters, node.as<ast::Lambda>().body);
    case ast::ExprKind::If:
      return ladder(node.as<ast::If>());
    case ast::ExprKind::Let:
      return let(node.as<ast::Let>());
    case ast::ExprKind::Case:
      return match(node.as<ast::Case>());
    }
  }

  void expressions(std::span<ast::Expr*> items) {
    for (ast::Expr*& item : items)
      expression(item);
  }

  void shader(ast::Shader& node) { node.declaredType = shaderType(module.shapes, node.text); }

  void variable(ast::Variable& node) {
    std::string_view qualifier = node.name.qualifier.text();
    bool isLower = node.form == ast::Variable::Form::Lower;
    if (isLower && module.origin.isKernel && qualifier.starts_with(kernelPrefix)) {
      node.target = Target::Kernel;
      node.name.qualifier = Name(qualifier.substr(kernelPrefix.size()));
    } else if (!isLower || !((qualifier.empty() && local(node)) || derived(node))) {
      symbol(node);
    }
  }

  /// A derived function has no source, so it is unknown code just as kernel code is.
  bool derived(ast::Variable& node) {
    const Symbol* type = module.scope.typeBehindDerived(node.name);
    if (type == nullptr)
      return false;
    bool isDecoder = node.name.name.text().substr(2).starts_with("_decode_");
    if (module.isInProject())
      module.derivedUses.push_back({node.name.name, node.region, type, isDecoder});
    node.target = Target::Kernel;
    node.name.qualifier = Name("Derived");
    return true;
  }

  bool local(ast::Variable& node) {
    Visible found = visible.lookup(node.name.name);
    if (found.local == nullptr)
      return false;
    node.target = Target::Local;
    node.local = found.local;
    if (found.let != nullptr && found.let->current)
      found.let->uses.push_back({*found.let->current, found.local});
    return true;
  }

  const Symbol& symbol(ast::Variable& node) {
    const Symbol& found = module.scope.resolve(Namespace::Value, node.name, node.region);
    if (found.alias != nullptr) {
      node.target = Target::RecordConstructor;
      node.alias = found.alias;
    } else if (found.global == nullptr || (found.name == "::" && found.global->home().isCore)) {
      node.target = Target::Constructor;
      node.constructor = found.global == nullptr ? found.constructor : ir::builtins().cons;
    } else {
      node.target = Target::Global;
      node.global = found.global;
      if (isUsed.insert(found.global).second)
        uses.push_back(found.global);
      if (enclosingParameters == 0 && found.global->module == &module)
        immediateUses.push_back(found.global->index);
    }
    return found;
  }

  void record(ast::Record& node) {
    if (node.base != nullptr)
      variable(*node.base);
    for (ast::Field& field : node.fields)
      expression(field.value);
    sortFields(node.fields, "in this record");
  }

  void chain(ast::Expr*& slot) {
    auto& node = slot->as<ast::Chain>();
    DepthScope deeper(depth, node.links.size() - 1);
    checkDepth(node.region);
    llvm::SmallVector<const Symbol*, 8> operators;
    for (ast::ChainLink& link : node.links) {
      if (link.operation != nullptr)
        operators.push_back(&symbol(*link.operation));
      expression(link.operand);
    }
    slot = associate(node, operators, arena);
  }

  void ladder(ast::If& node) {
    DepthScope deeper(depth, node.branches.size() - 1);
    for (ast::IfBranch& branch : node.branches) {
      expression(branch.condition);
      expression(branch.body);
    }
    expression(node.otherwise);
  }

  void let(ast::Let& node) {
    size_t outer = bound.size();
    DepthScope deeper(depth, node.bindings.size() - 1);
    OpenLet open;
    for (ast::Binding& binding : node.bindings) {
      if (binding.local != nullptr)
        bind(*binding.local, &open);
      else
        pattern(*binding.pattern, &open);
    }
    for (uint32_t index = 0; index < node.bindings.size(); ++index) {
      ast::Binding& binding = node.bindings[index];
      open.current = index;
      if (binding.annotation != nullptr)
        binding.declaredType = resolveType(module, *binding.annotation);
      function(binding.parameters, binding.body);
    }
    open.current.reset();
    groupBindings(node, open.uses, arena);
    expression(node.body);
    unbindTo(outer);
  }

  void match(ast::Case& node) {
    expression(node.subject);
    size_t outer = bound.size();
    for (ast::CaseBranch& branch : node.branches) {
      pattern(*branch.pattern);
      expression(branch.body);
      unbindTo(outer);
    }
  }

  DeclaredModule& module;
  Arena& arena;
  llvm::DenseMap<Name, Visible> visible;
  llvm::SmallVector<Name, 32> bound;
  uint32_t localCount = 0;
  uint32_t depth = 0;
  uint32_t enclosingParameters = 0;
  llvm::SmallVector<const ast::Global*, 32> uses;
  llvm::DenseSet<const ast::Global*> isUsed;
  Vertices immediateUses;
};

Problem cyclicDefinition(const DeclaredModule& module, const Vertices& cycle) {
  const ast::Global& first = module.globals[cycle.front()];
  std::string through =
      cycle.size() == 1 ? "" : ", together with " + inTicks(module.globals[cycle[1]].name);
  return {first.nameRegion, "CYCLIC DEFINITION",
          "The value " + inTicks(first.name) + " is defined directly in terms of itself" + through +
              ", so it could never be computed."};
}

} // namespace

void resolveBodies(DeclaredModule& module, std::vector<Problem>& problems) {
  Resolver resolver(module);
  Graph immediateUses(module.globals.size());
  bool hasImmediateUses = false;
  for (ast::Global& global : module.globals) {
    if (ast::Binding* binding = module.file->values[global.index].binding)
      attempt(problems, [&] { immediateUses[global.index] = resolver.run(global, *binding); });
    hasImmediateUses = hasImmediateUses || !immediateUses[global.index].empty();
  }
  if (hasImmediateUses)
    for (const Component& component : stronglyConnected(immediateUses))
      if (component.isCyclic)
        problems.push_back(cyclicDefinition(module, component.vertices));
}

void resolveSkippedBody(DeclaredModule& module, ast::Global& global) {
  Resolver(module).run(global, *parseSkippedBody(*module.file, module.file->values[global.index]));
}

} // namespace matchproof::frontend
