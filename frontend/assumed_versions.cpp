// A proof starts from the users of a site's definition, and reads what they use. If a client hands
// them a value of an opaque type, it also reads the entry points that can have made that value.
#include "frontend/assumed_versions.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SetVector.h>

namespace matchproof::frontend {
namespace {

using DefinitionSet = llvm::SetVector<const lm::Definition*>;
using VersionsByModule = llvm::DenseMap<const lm::Module*, PackageVersions>;

bool mentionsOpaqueType(const lm::Type& type, llvm::DenseSet<const lm::Type*>& seen) {
  if (!seen.insert(&type).second)
    return false;
  auto mentions = [&](const lm::Type* part) { return mentionsOpaqueType(*part, seen); };
  if (const lm::DataType* data = type.data;
      data != nullptr && data->module != nullptr && data->module->isInProject()) {
    if (!data->module->isExposed || !data->exportsConstructors)
      return true;
    for (const lm::Constructor& constructor : data->constructors)
      if (llvm::any_of(constructor.fields, mentions))
        return true;
  }
  return llvm::any_of(type.arguments, mentions) ||
         llvm::any_of(type.fields,
                      [&](const lm::FieldType& field) { return mentions(field.type); });
}

void closeOver(DefinitionSet& found,
               llvm::function_ref<lm::Program::Definitions(const lm::Definition&)> neighboursOf) {
  for (size_t index = 0; index < found.size(); ++index) {
    lm::Program::Definitions next = neighboursOf(*found[index]);
    found.insert(next.begin(), next.end());
  }
}

/// The entry points through which a client gets or gives values of opaque types.
DefinitionSet entriesWithOpaqueTypes(const lm::Program& program) {
  DefinitionSet entries;
  for (const lm::Definition* entry : program.entryPoints())
    if (llvm::DenseSet<const lm::Type*> seen; mentionsOpaqueType(program.typeOf(*entry), seen))
      entries.insert(entry);
  return entries;
}

PackageVersions versionsReadFor(const lm::Program& program, const lm::Definition& definition,
                                const DefinitionSet& opaqueEntries,
                                const VersionsByModule& versions) {
  DefinitionSet read;
  read.insert(&definition);
  closeOver(read, [&](const lm::Definition& each) { return program.usersOf(each); });
  if (llvm::any_of(read, [&](const lm::Definition* user) {
        return opaqueEntries.contains(user) || program.hasUnseenUsers(*user->module);
      }))
    read.set_union(opaqueEntries);
  closeOver(read, [&](const lm::Definition& each) { return program.usedBy(each); });
  PackageVersions assumed;
  llvm::DenseSet<const lm::Module*> seen;
  for (const lm::Definition* user : read)
    for (const ast::Global* used : ast::globalOf(*user).uses)
      if (seen.insert(used->module).second)
        assumed.merge(versions.lookup(used->module));
  return assumed;
}

} // namespace

std::function<PackageVersions(const lm::Definition&)>
findAssumedVersions(const lm::Program& program, const Units& units) {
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
          entries = entriesWithOpaqueTypes(program)](const lm::Definition& definition) {
    return versionsReadFor(program, definition, entries, versions);
  };
}

} // namespace matchproof::frontend
