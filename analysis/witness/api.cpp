#include "analysis/witness/api.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>

namespace matchproof::analysis::witness {

namespace {

/// The functions behind operators count as exported, but a client cannot write their names. Only
/// Elm's own packages may declare operators, and these are all that deal in opaque types.
bool isWrittenAsOperator(const ir::Definition& definition) {
  Name module = definition.module->name;
  if (module == "Parser" || module == "Parser.Advanced")
    return definition.name == "keeper" || definition.name == "ignorer";
  return module == "Url.Parser" &&
         (definition.name == "slash" || definition.name == "questionMark");
}

} // namespace

/// Files one definition under each opaque type that it gives or takes.
class Api::Indexer {
public:
  Indexer(const Api& api, Index& index, const ir::Definition& definition)
      : api(api), index(index), definition(definition) {}

  void run() {
    const ir::Type& type = api.whole.typeOf(definition);
    visit(type, true);
    if (const ir::Type& result = type.finalResult(); isOpaque(result))
      index.dealers[result.data].makers.push_back({&definition, &result});
    for (const ir::Type* parameter : taken) {
      Dealers& dealers = index.dealers[parameter->data];
      if (dealers.givers.empty() || dealers.givers.back().definition != &definition)
        dealers.finishers.push_back({&definition, parameter});
    }
  }

private:
  bool isOpaque(const ir::Type& type) const {
    return type.data != nullptr && !api.isTransparent(*type.data);
  }

  void visit(const ir::Type& type, bool isGiven) {
    if (!seen.insert({&type, static_cast<unsigned>(isGiven)}).second)
      return;
    if (type.isFunction()) {
      visit(type.parameter(), !isGiven);
      visit(type.result(), isGiven);
      return;
    }
    for (const ir::FieldType& field : type.fields)
      visit(*field.type, isGiven);
    for (const ir::Type* argument : type.arguments)
      visit(*argument, isGiven);
    if (isOpaque(type)) {
      Dealers& dealers = index.dealers[type.data];
      (isGiven ? dealers.givers : dealers.takers).push_back({&definition, &type});
      if (!isGiven)
        taken.push_back(&type);
    } else if (type.data != nullptr && type.data->module != nullptr) {
      for (const ir::Constructor& constructor : type.data->constructors)
        for (const ir::Type* field : constructor.fields)
          visit(*field, isGiven);
    }
  }

  const Api& api;
  Index& index;
  const ir::Definition& definition;
  llvm::SmallDenseSet<std::pair<const ir::Type*, unsigned>, 32> seen;
  llvm::SmallVector<const ir::Type*> taken;
};

Api::Api(const ir::Program& program, const Loading& loading) : whole(program) {
  for (const ir::Definition* definition : program.entryPoints())
    if (!loading.crashes(*definition) && !isWrittenAsOperator(*definition))
      entryPoints.insert(definition);
  for (const ir::Module* module : program.modules())
    if (module->isExposed)
      ++exposedModulesByName[module->name];
  for (const ir::Module* module : program.modules())
    if (isCore(*module) && canImport(*module))
      findCollection(*module);
}

bool Api::canImport(const ir::Module& module) const {
  // Two modules of one name would make the import ambiguous.
  return module.isExposed &&
         (module.isInProject() || exposedModulesByName.lookup(module.name) == 1);
}

void Api::findCollection(const ir::Module& module) {
  Collection collection;
  for (const ir::Definition* definition : module.definitions) {
    if (definition->name == "fromList")
      collection.fromList = definition;
    else if (definition->name == "toList")
      collection.toList = definition;
  }
  if (collection.fromList == nullptr || collection.toList == nullptr)
    return;
  for (const ir::DataType* type : module.dataTypes)
    if (type->name == module.name && type->module != nullptr)
      collections[type] = collection;
}

bool Api::isTransparent(const ir::DataType& type) const {
  return buildersOf(type) == Builders::Clients &&
         (type.module == nullptr || canImport(*type.module));
}

const Collection* Api::collectionFor(const ir::DataType& type) const {
  auto found = collections.find(&type);
  return found == collections.end() ? nullptr : &found->second;
}

void Api::addPackages(Index& index, const llvm::DenseSet<Name>& packages) const {
  for (const ir::Module* module : whole.modules()) {
    if (module->isInProject() || !packages.contains(module->package) || !canImport(*module))
      continue;
    for (const ir::Definition* definition : module->definitions)
      if (definition->isExported && !isWrittenAsOperator(*definition))
        Indexer(*this, index, *definition).run();
  }
}

void Api::addEntryPoints(Index& index) const {
  for (const ir::Definition* definition : whole.entryPoints())
    if (isEntryPoint(*definition))
      Indexer(*this, index, *definition).run();
}

/// `elm repl` imports only from direct dependencies, which those that the project calls must be.
/// Another package comes in only if an entry point has a type of it that none of those deals in.
void Api::addDependencies(Index& index) const {
  llvm::DenseSet<Name> called;
  for (const ir::Module* module : whole.modules())
    if (isCore(*module) || llvm::any_of(module->definitions, [&](const ir::Definition* definition) {
          return !whole.usersOf(*definition).empty();
        }))
      called.insert(module->package);
  addPackages(index, called);

  llvm::DenseSet<const ir::DataType*> served;
  for (const auto& [type, dealers] : index.dealers)
    served.insert(type);
  addEntryPoints(index);
  llvm::DenseSet<Name> others;
  for (const auto& [type, dealers] : index.dealers)
    if (!served.contains(type) && !called.contains(type->module->package))
      others.insert(type->module->package);
  addPackages(index, others);
}

void Api::build(Index& index, bool forProject) const {
  if (forProject)
    addEntryPoints(index);
  else
    addDependencies(index);

  auto difficulty = [&](const Mention& maker) {
    unsigned total = 0;
    for (const ir::Type* type = &whole.typeOf(*maker.definition); type->isFunction();
         type = &type->result()) {
      const ir::Type& parameter = type->parameter();
      if (parameter.data == maker.type->data)
        total += 64;
      else if (parameter.data != nullptr && !isTransparent(*parameter.data))
        total += 8;
      else
        total += parameter.isFunction() ? 4 : 1;
    }
    return total;
  };
  for (auto& [type, dealers] : index.dealers)
    llvm::stable_sort(dealers.makers, [&](const Mention& left, const Mention& right) {
      return difficulty(left) < difficulty(right);
    });
}

const Dealers& Api::dealersIn(const ir::DataType& type) const {
  bool forProject = type.module->isInProject();
  Index& index = forProject ? projectIndex : dependencyIndex;
  std::call_once(index.isBuilt, [&] { build(index, forProject); });
  auto found = index.dealers.find(&type);
  return found == index.dealers.end() ? nobody : found->second;
}

} // namespace matchproof::analysis::witness
