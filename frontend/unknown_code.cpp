#include "frontend/unknown_code.h"

#include "frontend/lm/builtins.h"
#include "frontend/lm/walk.h"
#include "frontend/lower/builder.h"

#include <llvm/ADT/SetVector.h>

namespace matchproof::frontend {
namespace {

const lm::Type* functionType(const lm::Type* parameter, const lm::Type* result, Arena& arena) {
  return arena.make(lm::Type{.kind = lm::Type::Kind::Function,
                             .arguments = arena.copy(std::vector{parameter, result})});
}

/// Collects the modules that declare the types of all values which pass to or from unknown code.
class TypeHomes {
public:
  explicit TypeHomes(const lm::Program& program) : program(program) {}

  void add(const lm::DataType& data) {
    if (data.module == nullptr || !seenData.insert(&data).second)
      return;
    modules.push_back(data.module);
    for (const lm::Constructor& constructor : data.constructors)
      for (const lm::Type* field : constructor.fields)
        add(*field);
  }

  /// Returns whether it has a variable.
  bool add(const lm::Type& type) {
    if (auto known = hasVariable.find(&type); known != hasVariable.end())
      return known->second;
    bool isOpen = type.kind == lm::Type::Kind::Variable || type.extension != nullptr;
    for (const lm::Type* argument : type.arguments)
      isOpen |= add(*argument);
    for (const lm::FieldType& field : type.fields)
      isOpen |= add(*field.type);
    hasVariable[&type] = isOpen;
    if (type.data != nullptr)
      add(*type.data);
    return isOpen;
  }

  /// Its type, and whatever its users put in place of the variables.
  void addInstancesOf(const lm::Definition& start) {
    llvm::SetVector<const lm::Definition*> carriers;
    carriers.insert(&start);
    for (size_t index = 0; index < carriers.size(); ++index) {
      const lm::Definition* carrier = carriers[index];
      if (!add(program.typeOf(*carrier)))
        continue;
      for (const lm::Definition* user : program.usersOf(*carrier))
        lm::forEachExpr(*program.bodyOf(*user).expression, [&](const lm::Expr& expr) {
          const auto* name = expr.tryAs<lm::GlobalExpr>();
          if (name != nullptr && name->definition == carrier && add(*name->type))
            carriers.insert(user);
        });
    }
  }

  std::vector<const lm::Module*> modules;

private:
  const lm::Program& program;
  llvm::DenseSet<const lm::DataType*> seenData;
  llvm::DenseMap<const lm::Type*, bool> hasVariable;
};

} // namespace

lm::Body untypedBody(const ast::Global& global, llvm::ArrayRef<const lm::Site*> sites,
                     Arena& arena) {
  BodyBuilder build(arena);
  Name home("Untyped");
  const lm::Type* unit = &lm::builtins().unitType;
  const lm::Type* callbackType = functionType(unit, unit, arena);
  const lm::Type* makerType = global.type;
  // Unknown code may call each function that it is given, but no witness can count on that.
  std::vector<const lm::Expr*> callbacks;
  for (const lm::Site* site : sites) {
    lm::Local parameter = build.addLocal({site->region, unit});
    callbacks.push_back(build.lambda(parameter,
                                     build.site(*site, build.use(parameter, site->region)),
                                     {site->region, callbackType}));
    makerType = functionType(callbackType, makerType, arena);
  }
  const lm::Expr* maker = build.kernel(home, global.name, {global.region, makerType});
  return build.finish(sites.empty() ? maker
                                    : build.apply(maker, callbacks, {global.region, global.type}));
}

std::vector<const lm::Module*> modulesOpenToUnknownCode(const lm::Program& program,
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
  llvm::erase_if(homes.modules, [](const lm::Module* home) { return !home->isInProject(); });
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
