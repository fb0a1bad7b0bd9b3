#pragma once

#include "analysis/verdict/verdict.h"

#include <llvm/ADT/DenseMap.h>

#include <span>
#include <vector>

namespace matchproof::make {

/// A use of `Debug.todo`.
struct Todo {
  /// With its message if it is called, since a message often uses `Debug` too.
  Region region;
  bool isCalled = false;
};

/// Finds the uses of `Debug.todo` that no run reaches. The results must outlive it.
class ProvedTodos {
public:
  ProvedTodos(const ir::Program& program, std::span<const analysis::SiteResult> results);
  std::vector<Todo> in(const ir::Definition& definition) const;

private:
  bool isProved(const ir::Definition& definition, Position name) const;
  bool hasOnlyProvedCalls(const ir::Definition& helper) const;

  const ir::Program& program;
  const ir::Definition* debugTodo;
  llvm::DenseMap<const ir::Definition*, std::vector<const analysis::SiteResult*>> sitesIn;
};

} // namespace matchproof::make
