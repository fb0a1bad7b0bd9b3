// The part of a program that is printed.
#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>

namespace matchproof::ir_text {

/// All of the project, what that reaches of its dependencies, and what a client needs to make the
/// arguments of its entry points.
class Excerpt {
public:
  explicit Excerpt(const ir::Program& program);

  /// The project's by path, then the dependencies' by package and name.
  const std::vector<const ir::Module*>& modules() const { return orderedModules; }
  /// Both in the order of the source.
  std::vector<const ir::Definition*> definitionsOf(const ir::Module& module) const;
  std::vector<const ir::DataType*> dataTypesOf(const ir::Module& module) const;

  /// "$2" for the second module of a name, and empty for the first.
  const std::string& suffixOf(const ir::Module& module) const {
    return suffixes.find(&module)->second;
  }

  /// As it is written within `scope`. Without a scope, as it may be written anywhere.
  std::string spell(const ir::Definition& definition, const ir::Module* scope) const;
  /// For a type or one of its constructors.
  std::string spell(Name name, const ir::DataType& type, const ir::Module* scope) const;

private:
  void reach(const ir::Module& module);
  void reach(const ir::Definition& definition);
  void reach(const ir::DataType& type);
  void reach(const ir::Type& type);
  void reach(const ir::Pattern& pattern);
  void reachFrom(const ir::Expr& expr);
  void reachMakers();
  void drainTypes();
  void orderModules();

  const ir::Program& program;
  std::vector<const ir::Module*> orderedModules;
  llvm::DenseMap<const ir::Module*, std::string> suffixes;
  llvm::DenseSet<const ir::Definition*> definitions;
  llvm::DenseMap<const ir::Module*, std::vector<const ir::DataType*>> dataTypes;
  std::vector<const ir::DataType*> dataTypesInOrder;
  llvm::DenseSet<const void*> seen;
  std::vector<const ir::Definition*> pendingDefinitions;
  std::vector<const ir::Type*> pendingTypes;
  /// The names of declared types and constructors, which hide built-in ones.
  llvm::DenseSet<Name> declaredNames;
};

} // namespace matchproof::ir_text
