#pragma once

#include "frontend/names/scope.h"
#include "frontend/names/shapes.h"

#include <llvm/ADT/MapVector.h>

#include <memory>
#include <vector>

namespace matchproof::frontend {

constexpr std::string_view kernelPrefix = "Elm.Kernel.";

/// The package that a module belongs to, and what that allows it.
struct Origin {
  /// Unlike `ir::Module::package`, this also names a package that is the project.
  Name package;
  bool isKernel = false;
  bool isBuiltinCore = false;
  bool allowsPorts = false;

  bool operator==(const Origin&) const = default;
  bool isCore() const { return package == "elm/core"; }
};

/// A use of an encoder or decoder that Lamdera derives for a type.
struct DerivedUse {
  Name name;
  Region region;
  const Symbol* type = nullptr;
  bool isDecoder = false;
};

/// A module with its scope and its declarations, and the owner of all that they point to.
struct DeclaredModule : ast::Module {
  DeclaredModule(std::unique_ptr<ast::File> parsed, Origin origin);

  std::string spell(const ir::Constructor& constructor) const override {
    return scope.spell(constructor);
  }

  std::unique_ptr<ast::File> file;
  Origin origin;
  Arena arena;
  ShapeTable shapes;
  Scope scope;
  /// One for each of the file's values.
  std::vector<ast::Global> globals;
  /// One for each of the file's types. Null for an alias, and for one of known_types.h.
  std::vector<ir::DataType*> ownTypes;
  std::vector<const DeclaredModule*> imports;
  /// In the order of the source. Empty for a dependency.
  std::vector<DerivedUse> derivedUses;
  /// The definitions that Elm accepts though they are ill-typed, each with the error in its group.
  llvm::MapVector<const ast::Global*, Problem> untyped;
};

/// The imports of a file, after those that every module outside elm/core has, and without kernel
/// modules.
std::vector<const ast::Import*> importsOf(const ast::File& file, const Origin& origin);

/// Declares the module's types and values, and gives annotated values their types. `imports` must
/// hold a module for each of `importsOf`. Adds to `problems` when that fails, and returns whether
/// bodies can be resolved all the same.
bool declareModule(DeclaredModule& module, std::vector<Problem>& problems);

/// Gives the module another file with the same outline. Its bodies must then be resolved again.
void replaceFile(DeclaredModule& module, std::unique_ptr<ast::File> file);

/// Runs `work`, and keeps the Problem that it may throw.
template <typename Work>
void attempt(std::vector<Problem>& problems, Work work) {
  try {
    work();
  } catch (Problem& problem) {
    problems.push_back(std::move(problem));
  }
}

} // namespace matchproof::frontend
