#include "frontend/unknown_code.h"

#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"
#include "frontend/lower/builder.h"

#include <llvm/ADT/SetVector.h>

namespace matchproof::frontend {
namespace {

const ir::Type* functionType(const ir::Type* parameter, const ir::Type* result, Arena& arena) {
  return arena.make(ir::Type{.kind = ir::Type::Kind::Function,
                             .arguments = arena.copy(std::vector{parameter, result})});
}

/// Collects the modules that declare the types of all values which pass to or from unknown code.
class TypeHomes {
public:
  explicit TypeHomes(const ir::Program& program) : program(program) {}

  void add(const ir::DataType& data) {
    if (data.module == nullptr || !seenData.insert(&data).second)
      return;
    modules.push_back(data.module);
    for (const ir::Constructor& constructor : data.constructors)
      for (const ir::Type* field : constructor.fields)
        add(*field);
  }

  /// Returns whether it has a variable.
  bool add(const ir::Type& type) {
    if (auto known = hasVariable.find(&type); known != hasVariable.end())
      return known->second;
    bool isOpen = type.kind == ir::Type::Kind::Variable || type.extension != nullptr;
    for (const ir::Type* argument : type.arguments)
      isOpen |= add(*argument);
    for (const ir::FieldType& field : type.fields)
      isOpen |= add(*field.type);
    hasVariable[&type] = isOpen;
    if (type.data != nullptr)
      add(*type.data);
    return isOpen;
  }

  /// Its type, and whatever its users put in place of the variables.
  void addInstancesOf(const ir::Definition& start) {
    llvm::SetVector<const ir::Definition*> carriers;
    carriers.insert(&start);
    for (size_t index = 0; index < carriers.size(); ++index) {
      const ir::Definition* carrier = carriers[index];
      if (!add(program.typeOf(*carrier)))
        continue;
      for (const ir::Definition* user : program.usersOf(*carrier))
        ir::forEachExpr(*program.bodyOf(*user).expression, [&](const ir::Expr& expr) {
          const auto* name = expr.tryAs<ir::GlobalExpr>();
          if (name != nullptr && name->definition == carrier && add(*name->type))
            carriers.insert(user);
        });
    }
  }

  std::vector<const ir::Module*> modules;

private:
  const ir::Program& program;
  llvm::DenseSet<const ir::DataType*> seenData;
  llvm::DenseMap<const ir::Type*, bool> hasVariable;
};

} // namespace

ir::Body untypedBody(const ast::Global& global, llvm::ArrayRef<const ir::Site*> sites,
                     Arena& arena) {
  BodyBuilder build(arena);
  Name home("Untyped");
  const ir::Type* unit = &ir::builtins().unitType;
  const ir::Type* callbackType = functionType(unit, unit, arena);
  const ir::Type* makerType = global.type;
  // Unknown code may call each function that it is given, but no witness can count on that.
  std::vector<const ir::Expr*> callbacks;
  for (const ir::Site* site : sites) {
    ir::Local parameter = build.addLocal({site->region, unit});
    callbacks.push_back(build.lambda(parameter,
                                     build.site(*site, build.use(parameter, site->region)),
                                     {site->region, callbackType}));
    makerType = functionType(callbackType, makerType, arena);
  }
  const ir::Expr* maker = build.kernel(home, global.name, {global.region, makerType});
  return build.finish(sites.empty() ? maker
                                    : build.apply(maker, callbacks, {global.region, global.type}));
}

std::vector<const ir::Module*> modulesOpenToUnknownCode(const ir::Program& program,
                                                        const CheckedModule& module) {
  TypeHomes homes(program);
  for (const DerivedUse& use : module.derivedUses) {
    if (use.isDecoder && use.type->data != nullptr)
      homes.add(*use.type->data);
    else if (use.isDecoder)
      homes.add(*use.type->alias->type);
  }
  for (const auto& [global, problem] : module.untyped)
    homes.addInstancesOf(*global);
  if (!module.untyped.empty()) {
    homes.modules.push_back(&module);
    llvm::append_range(homes.modules, module.imports);
  }
  llvm::erase_if(homes.modules, [](const ir::Module* home) { return !home->isInProject(); });
  return std::move(homes.modules);
}

std::vector<Diagnostic> describeUnknownCode(const Unit& unit) {
  const CheckedModule& module = *unit.module();
  std::vector<Diagnostic> notes;
  for (const auto& [global, problem] : module.untyped)
    notes.push_back(unit.diagnose(
        {global->nameRegion, "UNKNOWN CODE",
         "I treat " + inTicks(global->name) + " as unknown code, because of a type error on line " +
             std::to_string(problem.region.start.line) +
             " that Elm misses between mutually recursive functions. Its sites are not proved, and "
             "it may call whatever it can name with anything. Add type annotations, and Elm will "
             "show the error."}));
  if (!module.derivedUses.empty())
    notes.push_back(unit.diagnose(
        {module.derivedUses.front().region, "UNKNOWN CODE",
         "I treat " + inTicks(module.derivedUses.front().name) +
             ", and the other functions that Lamdera derives, as unknown code. A decoder may give "
             "any value of its type, even if that is opaque."}));
  return notes;
}

} // namespace matchproof::frontend
