#include "frontend/ir_text/excerpt.h"

#include "frontend/ir/walk.h"
#include "frontend/ir_text/notation.h"

#include <algorithm>
#include <tuple>

namespace matchproof::ir_text {

Excerpt::Excerpt(const ir::Program& program) : program(program) {
  for (const ir::Definition* entryPoint : program.entryPoints())
    reach(program.typeOf(*entryPoint));
  reachMakers();
  for (const ir::Module* module : program.modules()) {
    if (!module->isInProject())
      continue;
    reach(*module);
    for (const ir::DataType* type : module->dataTypes)
      reach(*type);
    for (const ir::Definition* definition : module->definitions)
      reach(*definition);
  }
  while (!pendingDefinitions.empty()) {
    const ir::Definition& definition = *pendingDefinitions.back();
    pendingDefinitions.pop_back();
    reach(program.typeOf(definition));
    const ir::Body& body = program.bodyOf(definition);
    for (const ir::LocalInfo& local : body.locals)
      if (local.type != nullptr)
        reach(*local.type);
    ir::forEachExpr(*body.expression, [&](const ir::Expr& expr) { reachFrom(expr); });
  }
  drainTypes();
  orderModules();
}

void Excerpt::reach(const ir::Module& module) {
  if (seen.insert(&module).second)
    orderedModules.push_back(&module);
}

void Excerpt::reach(const ir::Definition& definition) {
  reach(*definition.module);
  if (definitions.insert(&definition).second)
    pendingDefinitions.push_back(&definition);
}

void Excerpt::reach(const ir::DataType& type) {
  if (type.module == nullptr || !seen.insert(&type).second)
    return;
  reach(*type.module);
  dataTypes[type.module].push_back(&type);
  dataTypesInOrder.push_back(&type);
  declaredNames.insert(type.name);
  for (const ir::Constructor& constructor : type.constructors) {
    declaredNames.insert(constructor.name);
    for (const ir::Type* field : constructor.fields)
      reach(*field);
  }
}

void Excerpt::reach(const ir::Type& type) {
  if (seen.insert(&type).second)
    pendingTypes.push_back(&type);
}

void Excerpt::reach(const ir::Pattern& pattern) {
  if (pattern.constructor != nullptr)
    reach(*pattern.constructor->owner);
  for (const ir::Pattern* part : pattern.parts)
    reach(*part);
}

void Excerpt::reachFrom(const ir::Expr& expr) {
  if (const auto* global = expr.tryAs<ir::GlobalExpr>())
    reach(*global->definition);
  else if (const auto* constructed = expr.tryAs<ir::ConstructExpr>())
    reach(*constructed->constructor->owner);
  else if (const auto* match = expr.tryAs<ir::MatchExpr>())
    for (const ir::Branch& branch : match->branches)
      reach(*branch.pattern);
}

void Excerpt::drainTypes() {
  while (!pendingTypes.empty()) {
    const ir::Type& type = *pendingTypes.back();
    pendingTypes.pop_back();
    if (type.data != nullptr)
      reach(*type.data);
    for (const ir::Type* argument : type.arguments)
      reach(*argument);
    for (const ir::FieldType& field : type.fields)
      reach(*field.type);
  }
}

/// A witness builds a dependency's opaque value with its functions, and shows a collection as a
/// list.
void Excerpt::reachMakers() {
  drainTypes();
  for (const ir::DataType* type : dataTypesInOrder) {
    if (type->module->isInProject() || type->exportsConstructors)
      continue;
    for (const ir::Definition* definition : type->module->definitions) {
      if (!definition->isExported)
        continue;
      const ir::Type* result = &program.typeOf(*definition);
      while (result->isFunction())
        result = &result->result();
      if (result->is(*type) || definition->name == "toList")
        reach(*definition);
    }
  }
}

void Excerpt::orderModules() {
  auto keyOf = [](const ir::Module* module) {
    bool hasPath = module->isInProject() && module->source != nullptr;
    return std::make_tuple(module->package.text(),
                           hasPath ? std::string_view(module->source->path) : std::string_view(),
                           module->name.text());
  };
  std::stable_sort(
      orderedModules.begin(), orderedModules.end(),
      [&](const ir::Module* left, const ir::Module* right) { return keyOf(left) < keyOf(right); });
  llvm::DenseMap<Name, unsigned> copies;
  for (const ir::Module* module : orderedModules) {
    unsigned copy = ++copies[module->name];
    suffixes[module] = copy == 1 ? "" : "$" + std::to_string(copy);
  }
}

std::vector<const ir::Definition*> Excerpt::definitionsOf(const ir::Module& module) const {
  std::vector<const ir::Definition*> reached = module.definitions;
  llvm::erase_if(reached, [&](const ir::Definition* each) { return !definitions.contains(each); });
  return reached;
}

std::vector<const ir::DataType*> Excerpt::dataTypesOf(const ir::Module& module) const {
  std::vector<const ir::DataType*> reached = dataTypes.lookup(&module);
  std::stable_sort(reached.begin(), reached.end(),
                   [](const ir::DataType* left, const ir::DataType* right) {
                     return left->region < right->region;
                   });
  return reached;
}

std::string Excerpt::spell(const ir::Definition& definition, const ir::Module* scope) const {
  if (definition.module == scope && !isTermKeyword(definition.name.text()))
    return definition.name.str();
  return ir::qualifiedName(definition) + suffixOf(*definition.module);
}

std::string Excerpt::spell(Name name, const ir::DataType& type, const ir::Module* scope) const {
  if (type.module == nullptr)
    return (declaredNames.contains(name) ? "#" : "") + name.str();
  if (type.module == scope)
    return name.str();
  return type.module->name.str() + "." + name.str() + suffixOf(*type.module);
}

} // namespace matchproof::ir_text
