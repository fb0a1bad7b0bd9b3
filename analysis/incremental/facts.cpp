#include "analysis/incremental/facts.h"

#include "support/hash.h"

#include <llvm/ADT/Hashing.h>

namespace matchproof::analysis::incremental {
namespace {

/// Hashes types up to the addresses of their parts. A shared part is visited once.
class TypeHasher {
public:
  llvm::hash_code hashOf(const ir::Type& type) {
    if (auto known = hashes.find(&type); known != hashes.end())
      return known->second;
    llvm::hash_code hash = llvm::hash_combine(type.kind, type.typeClass);
    if (type.kind == ir::Type::Kind::Variable)
      hash = llvm::hash_combine(hash, variables++);
    if (type.data != nullptr)
      hash = llvm::hash_combine(hash, hashOfName(*type.data));
    for (const ir::Type* argument : type.arguments)
      hash = llvm::hash_combine(hash, hashOf(*argument));
    for (const ir::FieldType& field : type.fields)
      hash = llvm::hash_combine(hash, stableHash(field.name.text()), hashOf(*field.type));
    if (type.extension != nullptr)
      hash = llvm::hash_combine(hash, hashOf(*type.extension));
    return hashes[&type] = hash;
  }

  llvm::hash_code hashOf(const ir::DataType& data) {
    llvm::hash_code hash =
        llvm::hash_combine(hashOfName(data), data.exportsConstructors, data.isNative);
    for (const ir::Type* parameter : data.parameters)
      hash = llvm::hash_combine(hash, hashOf(*parameter));
    for (const ir::Constructor& constructor : data.constructors) {
      hash = llvm::hash_combine(hash, stableHash(constructor.name.text()));
      for (const ir::Type* field : constructor.fields)
        hash = llvm::hash_combine(hash, hashOf(*field));
    }
    return hash;
  }

private:
  static llvm::hash_code hashOfName(const ir::DataType& data) {
    llvm::hash_code name = stableHash(data.name.text());
    if (data.module == nullptr)
      return name;
    return llvm::hash_combine(name, stableHash(data.module->name.text()),
                              stableHash(data.module->package.text()));
  }

  llvm::DenseMap<const ir::Type*, llvm::hash_code> hashes;
  unsigned variables = 0;
};

} // namespace

FactId FactTable::idOf(Key key, Aspect aspect) {
  auto [entry, isNew] = ids.try_emplace({key.module, key.name, static_cast<uint8_t>(aspect)},
                                        static_cast<FactId>(facts.size()));
  if (isNew)
    facts.emplace_back(key, aspect);
  return entry->second;
}

Version::Version(const ir::Program& program, const FactTable& table)
    : program(program), table(table) {
  for (const ir::Module* module : program.modules()) {
    // Packages may share a module's name, and the modules of a .lm file share a path.
    Name key(module->package.str() + " " + module->name.str() + " " +
             (module->source ? module->source->path : ""));
    moduleKeys[module] = key;
    modules[key] = module;
    for (const ir::Definition* definition : module->definitions)
      definitions[{key, definition->name}] = definition;
  }
  outline = hashOfOutline();
}

/// A definition that is not exported is left out: nothing reaches a new one but a changed body.
uint64_t Version::hashOfOutline() const {
  llvm::hash_code hash = llvm::hash_combine(program.kind(), hashOfKeys(program.entryPoints()));
  for (const ir::Module* module : program.modules()) {
    hash = llvm::hash_combine(hash, stableHash(keyOf(*module).module.text()), module->isExposed,
                              program.hasUnseenUsers(*module));
    for (const ir::DataType* data : module->dataTypes)
      hash = llvm::hash_combine(hash, TypeHasher().hashOf(*data));
    for (const ir::Definition* definition : module->definitions)
      if (definition->isExported)
        hash = llvm::hash_combine(hash, stableHash(definition->name.text()));
  }
  return hash;
}

uint64_t Version::hashOfKeys(ir::Program::Definitions list) const {
  llvm::hash_code hash = llvm::hash_value(list.size());
  for (const ir::Definition* definition : list)
    hash = llvm::hash_combine(hash, stableHash(keyOf(*definition).module.text()),
                              stableHash(definition->name.text()));
  return hash;
}

uint64_t Version::hashOfText(const ir::Definition& definition) {
  if (!definition.module->source)
    return 0;
  Region wholeLines{{definition.region.start.line, 1}, {definition.region.end.line + 1, 1}};
  return stableHash(lines.of(*definition.module->source).textOf(wholeLines));
}

uint64_t Version::hashOfFact(Key key, Aspect aspect) {
  const ir::Module* module = moduleAt(key);
  if (module != nullptr && key.name.empty())
    return module->source ? stableHash(module->source->text) : 0;
  const ir::Definition* definition = definitionAt(key);
  if (definition == nullptr)
    return 0;
  switch (aspect) {
  case Aspect::Body:
    return llvm::hash_combine(program.fingerprintOf(*definition), hashOfText(*definition));
  case Aspect::Type:
    return TypeHasher().hashOf(program.typeOf(*definition));
  case Aspect::Users:
    return hashOfKeys(program.usersOf(*definition));
  case Aspect::Uses:
    break;
  }
  return hashOfKeys(program.usedBy(*definition));
}

uint64_t Version::digestOf(const std::vector<FactId>& facts) {
  llvm::hash_code digest = llvm::hash_value(outline);
  for (FactId id : facts) {
    if (id >= factHashes.size())
      factHashes.resize(id + 1);
    std::optional<uint64_t>& hash = factHashes[id];
    if (!hash)
      hash = hashOfFact(table[id].first, table[id].second);
    digest = llvm::hash_combine(digest, *hash);
  }
  return digest;
}

const ir::Definition& RecordingProgram::note(const ir::Definition& definition,
                                             Aspect aspect) const {
  std::lock_guard lock(mutex);
  asked.insert({&definition, static_cast<uint8_t>(aspect)});
  return definition;
}

std::vector<FactId> RecordingProgram::facts(const Version& version, FactTable& table) const {
  std::lock_guard lock(mutex);
  std::vector<FactId> ids;
  for (const auto& [definition, aspect] : asked)
    ids.push_back(table.idOf(version.keyOf(*definition), static_cast<Aspect>(aspect)));
  return ids;
}

} // namespace matchproof::analysis::incremental
