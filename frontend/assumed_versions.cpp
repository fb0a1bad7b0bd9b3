// A proof starts from the users of a site's definition, and reads what they use. If a client hands
// them a value of an opaque type, it also reads the entry points that can have made that value.
#include "frontend/assumed_versions.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SetVector.h>

namespace matchproof::frontend {
namespace {

using DefinitionSet = llvm::SetVector<const ir::Definition*>;
using VersionsByModule = llvm::DenseMap<const ir::Module*, PackageVersions>;

bool mentionsOpaqueType(const ir::Type& type, llvm::DenseSet<const ir::Type*>& seen) {
  if (!seen.insert(&type).second)
    return false;
  auto mentions = [&](const ir::Type* part) { return mentionsOpaqueType(*part, seen); };
  if (const ir::DataType* data = type.data;
      data != nullptr && data->module != nullptr && data->module->isInProject()) {
    if (!data->module->isExposed || !data->exportsConstructors)
      return true;
    for (const ir::Constructor& constructor : data->constructors)
      if (llvm::any_of(constructor.fields, mentions))
        return true;
  }
  return llvm::any_of(type.arguments, mentions) ||
         llvm::any_of(type.fields,
                      [&](const ir::FieldType& field) { return mentions(field.type); });
}

void closeOver(DefinitionSet& found,
               llvm::function_ref<ir::Program::Definitions(const ir::Definition&)> neighboursOf) {
  for (size_t index = 0; index < found.size(); ++index) {
    ir::Program::Definitions next = neighboursOf(*found[index]);
    found.insert(next.begin(), next.end());
  }
}

/// The entry points through which a client gets or gives values of opaque types.
DefinitionSet entriesWithOpaqueTypes(const ir::Program& program) {
  DefinitionSet entries;
  for (const ir::Definition* entry : program.entryPoints())
    if (llvm::DenseSet<const ir::Type*> seen; mentionsOpaqueType(program.typeOf(*entry), seen))
      entries.insert(entry);
  return entries;
}

PackageVersions versionsReadFor(const ir::Program& program, const ir::Definition& definition,
                                const DefinitionSet& opaqueEntries,
                                const VersionsByModule& versions) {
  DefinitionSet read;
  read.insert(&definition);
  closeOver(read, [&](const ir::Definition& each) { return program.usersOf(each); });
  if (llvm::any_of(read, [&](const ir::Definition* user) {
        return opaqueEntries.contains(user) || program.hasUnseenUsers(*user->module);
      }))
    read.set_union(opaqueEntries);
  closeOver(read, [&](const ir::Definition& each) { return program.usedBy(each); });
  PackageVersions assumed;
  llvm::DenseSet<const ir::Module*> seen;
  for (const ir::Definition* user : read)
    for (const ast::Global* used : ast::globalOf(*user).uses)
      if (seen.insert(used->module).second)
        assumed.merge(versions.lookup(used->module));
  return assumed;
}

} // namespace

std::function<PackageVersions(const ir::Definition&)>
findAssumedVersions(const ir::Program& program, const Units& units) {
  if (program.sites().empty())
    return nullptr;
  // A dependency's bodies may not be parsed yet, so each stands for all that its module imports.
  VersionsByModule versions;
  for (const Unit* unit : units) {
    if (!unit->progress.isGood || unit->isInProject())
      continue;
    const project::Package& package = *unit->file.package;
    PackageVersions own;
    if (package.isOneOfRange)
      own[package.name.str()] = package.version;
    for (const Unit* import : unit->progress.imports)
      own.merge(versions.lookup(import->module()));
    if (!own.empty())
      versions[unit->module()] = std::move(own);
  }
  if (versions.empty())
    return nullptr;
  return [&program, versions = std::move(versions),
          entries = entriesWithOpaqueTypes(program)](const ir::Definition& definition) {
    return versionsReadFor(program, definition, entries, versions);
  };
}

} // namespace matchproof::frontend
