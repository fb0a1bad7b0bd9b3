// What an analysis can learn from a program, named so that the next version can be asked the same.
#pragma once

#include "frontend/ir/program.h"
#include "support/lines.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

#include <mutex>
#include <optional>
#include <tuple>
#include <vector>

namespace matchproof::analysis::incremental {

enum class Aspect : uint8_t {
  /// Both its meaning and its text, which fixes positions from its first line on.
  Body,
  Type,
  Users,
  Uses,
};

/// A definition in any version of the program. An empty `name` stands for the whole module.
struct Key {
  Name module;
  Name name;
  bool operator==(const Key&) const = default;
  bool operator<(const Key& other) const {
    return std::tie(module, name) < std::tie(other.module, other.name);
  }
};

using FactId = uint32_t;

/// Numbers the facts that verdicts rest on, across versions.
class FactTable {
public:
  FactId idOf(Key key, Aspect aspect);
  std::pair<Key, Aspect> operator[](FactId id) const { return facts[id]; }

private:
  llvm::DenseMap<std::tuple<Name, Name, uint8_t>, FactId> ids;
  std::vector<std::pair<Key, Aspect>> facts;
};

/// One version of the program, seen through keys and facts. Not thread-safe.
class Version {
public:
  Version(const ir::Program& program, const FactTable& table);

  Key keyOf(const ir::Module& module) const { return {moduleKeys.lookup(&module), Name()}; }
  Key keyOf(const ir::Definition& definition) const {
    return {moduleKeys.lookup(definition.module), definition.name};
  }
  /// Null when this version has no such thing.
  const ir::Module* moduleAt(Key key) const { return modules.lookup(key.module); }
  const ir::Definition* definitionAt(Key key) const {
    return definitions.lookup({key.module, key.name});
  }

  /// A hash of the facts and of the program's outline: the modules, data types, exported names and
  /// entry points, which an analysis reads without asking.
  uint64_t digestOf(const std::vector<FactId>& facts);

private:
  uint64_t hashOfOutline() const;
  uint64_t hashOfFact(Key key, Aspect aspect);
  uint64_t hashOfText(const ir::Definition& definition);
  uint64_t hashOfKeys(ir::Program::Definitions list) const;

  const ir::Program& program;
  const FactTable& table;
  llvm::DenseMap<const ir::Module*, Name> moduleKeys;
  llvm::DenseMap<Name, const ir::Module*> modules;
  llvm::DenseMap<std::pair<Name, Name>, const ir::Definition*> definitions;
  LineCache lines;
  std::vector<std::optional<uint64_t>> factHashes;
  uint64_t outline = 0;
};

/// Answers as the program does, and notes what was asked.
class RecordingProgram final : public ir::Program {
public:
  explicit RecordingProgram(const ir::Program& program) : program(program) {}

  Kind kind() const override { return program.kind(); }
  std::span<const ir::Module* const> modules() const override { return program.modules(); }
  Definitions entryPoints() const override { return program.entryPoints(); }
  std::span<const ir::Site* const> sites() const override { return program.sites(); }
  bool hasUnseenUsers(const ir::Module& module) const override {
    return program.hasUnseenUsers(module);
  }

  const ir::Type& typeOf(const ir::Definition& definition) const override {
    return program.typeOf(note(definition, Aspect::Type));
  }
  const ir::Body& bodyOf(const ir::Definition& definition) const override {
    return program.bodyOf(note(definition, Aspect::Body));
  }
  Definitions usersOf(const ir::Definition& definition) const override {
    return program.usersOf(note(definition, Aspect::Users));
  }
  Definitions usedBy(const ir::Definition& definition) const override {
    return program.usedBy(note(definition, Aspect::Uses));
  }
  uint64_t fingerprintOf(const ir::Definition& definition) const override {
    return program.fingerprintOf(note(definition, Aspect::Body));
  }

  /// What has been asked so far, in no particular order.
  std::vector<FactId> facts(const Version& version, FactTable& table) const;

private:
  const ir::Definition& note(const ir::Definition& definition, Aspect aspect) const;

  const ir::Program& program;
  mutable std::mutex mutex;
  mutable llvm::DenseSet<std::pair<const ir::Definition*, uint8_t>> asked;
};

} // namespace matchproof::analysis::incremental
