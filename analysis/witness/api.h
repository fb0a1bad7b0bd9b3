// What a client can name, and which of those functions deal in each opaque type.
#pragma once

#include "analysis/program/types.h"
#include "analysis/witness/loading.h"

#include <llvm/ADT/DenseSet.h>

#include <mutex>

namespace matchproof::analysis::witness {

/// A place where an opaque type occurs in the type of a definition.
struct Mention {
  const ir::Definition* definition = nullptr;
  const ir::Type* type = nullptr;
};

struct Dealers {
  /// Those that return the type itself, the ones with the simplest parameters first.
  std::vector<Mention> makers;
  /// Those that hand it to a client in any way, as within a Maybe or to a callback.
  std::vector<Mention> givers;
  /// Those that accept it from a client.
  std::vector<Mention> takers;
  /// The takers that give none back. A parser or a generator does nothing until one of these runs
  /// it.
  std::vector<Mention> finishers;
};

/// Dict, Set and Array, every value of which can be written as a list.
struct Collection {
  const ir::Definition* fromList = nullptr;
  const ir::Definition* toList = nullptr;
};

/// Shared by all searches, and safe to use from several threads.
class Api {
public:
  /// It leaves out the entry points that crash at load.
  Api(const ir::Program& program, const Loading& loading);

  const ir::Program& program() const { return whole; }
  bool isEntryPoint(const ir::Definition& definition) const {
    return entryPoints.contains(&definition);
  }
  /// Whether a client can write its constructors, or its literals.
  bool isTransparent(const ir::DataType& type) const;
  const Collection* collectionFor(const ir::DataType& type) const;
  const Dealers& dealersIn(const ir::DataType& type) const;

private:
  struct Index {
    std::once_flag isBuilt;
    llvm::DenseMap<const ir::DataType*, Dealers> dealers;
  };
  class Indexer;

  bool canImport(const ir::Module& module) const;
  void findCollection(const ir::Module& module);
  void addPackages(Index& index, const llvm::DenseSet<Name>& packages) const;
  void addEntryPoints(Index& index) const;
  void addDependencies(Index& index) const;
  void build(Index& index, bool forProject) const;

  const ir::Program& whole;
  DefinitionSet entryPoints;
  llvm::DenseMap<Name, unsigned> exposedModulesByName;
  llvm::DenseMap<const ir::DataType*, Collection> collections;
  /// For the project's types and for those of dependencies. Many searches need neither.
  mutable Index projectIndex;
  mutable Index dependencyIndex;
  Dealers nobody;
};

} // namespace matchproof::analysis::witness
