// A program that was read from text. Unlike an Elm program, it is complete once it is read.
#pragma once

#include "frontend/ir/program.h"
#include "frontend/names/shapes.h"

#include <deque>

namespace matchproof::ir_text {

/// The type written for a local, if any.
struct Annotation {
  const ir::Type* type = nullptr;
  /// The variables after `forall`.
  std::span<const ir::Type* const> quantified;
};

struct TextDefinition : ir::Definition {
  /// Its place in `TextProgram::definitions`.
  uint32_t index = 0;
  /// Null until it is annotated or inferred.
  const ir::Type* type = nullptr;
  bool isAnnotated = false;
  ir::Body body;
  llvm::DenseMap<ir::Local, Annotation> annotations;
  /// Its matches, whose coverage can be checked once they are known to be well typed.
  std::vector<const ir::MatchExpr*> matches;
  /// What it names, each once, and the part of that which `usedBy` gives.
  std::vector<const ir::Definition*> uses;
  std::vector<const ir::Definition*> projectUses;
  std::vector<const ir::Definition*> users;
  uint64_t fingerprint = 0;
};

struct TextModule : ir::Module {
  uint32_t index = 0;
  bool hasUnseenUsers = false;
  llvm::DenseMap<Name, TextDefinition*> values;
  llvm::DenseMap<Name, ir::DataType*> types;
  llvm::DenseMap<Name, const ir::Constructor*> constructors;
};

inline const TextDefinition& textOf(const ir::Definition& definition) {
  return static_cast<const TextDefinition&>(definition);
}

inline const TextModule& textOf(const ir::Module& module) {
  return static_cast<const TextModule&>(module);
}

struct TextProgram final : ir::Program {
  static constexpr size_t aliasExpansionSteps = 20'000'000;

  Kind programKind = Kind::Library;
  Arena arena;
  frontend::ShapeTable shapes{arena, aliasExpansionSteps};
  std::shared_ptr<const SourceFile> source;
  /// In the order of the text.
  std::deque<TextModule> declaredModules;
  std::deque<TextDefinition> definitions;
  std::deque<ir::Site> declaredSites;
  /// By their names as written, suffix included.
  llvm::DenseMap<Name, TextModule*> modulesByName;
  llvm::DenseMap<Name, const frontend::ast::Alias*> aliases;

  std::vector<const ir::Module*> orderedModules;
  std::vector<const ir::Definition*> entries;
  std::vector<const ir::Site*> orderedSites;

  Kind kind() const override { return programKind; }
  std::span<const ir::Module* const> modules() const override { return orderedModules; }
  Definitions entryPoints() const override { return entries; }
  std::span<const ir::Site* const> sites() const override { return orderedSites; }
  const ir::Type& typeOf(const ir::Definition& definition) const override {
    return *textOf(definition).type;
  }
  const ir::Body& bodyOf(const ir::Definition& definition) const override {
    return textOf(definition).body;
  }
  Definitions usersOf(const ir::Definition& definition) const override {
    return textOf(definition).users;
  }
  Definitions usedBy(const ir::Definition& definition) const override {
    return textOf(definition).projectUses;
  }
  bool hasUnseenUsers(const ir::Module& module) const override {
    return textOf(module).hasUnseenUsers;
  }
  uint64_t fingerprintOf(const ir::Definition& definition) const override {
    return textOf(definition).fingerprint;
  }
};

/// The reader owns every node, and finishes some after they are part of a tree.
template <typename Node>
Node& unfinished(const Node& node) {
  return const_cast<Node&>(node);
}

} // namespace matchproof::ir_text
