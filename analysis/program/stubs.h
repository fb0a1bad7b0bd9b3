// A stub is a crash that stands in for code: `parse text = Debug.todo "later"`. No run gets past
// it, so strictly all that follows is never reached. But its author will write that code, or a tool
// will, as elm-test does. So the provers take a stub for unknown code, which may use what it is
// given and return any value.
//
// A crash that is the whole outcome of a branch is no stub. It claims that the branch is never
// taken, and other proofs may build on that.
#pragma once

#include "frontend/ir/program.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SmallVector.h>

namespace matchproof::analysis {

/// Not thread-safe.
class Stubs {
public:
  explicit Stubs(const ir::Program& program) : program(program) {}

  bool isStub(const ir::SiteExpr& site);
  /// Whether a stub in the module may return a value that holds one of the type.
  bool mayMake(const ir::Module& module, const ir::DataType& type);

private:
  void scan(const ir::Expr& expr, const ir::Definition& owner, bool endsBranch);
  bool callsUnwrittenFunction(const ir::SiteExpr& site, const ir::Definition& owner) const;

  const ir::Program& program;
  llvm::DenseSet<const ir::Definition*> scanned;
  llvm::DenseSet<const ir::SiteExpr*> stubs;
};

/// The Site nodes of a definition's body. One site may stand in several places.
std::vector<const ir::Expr*> sitesIn(const ir::Program& program, const ir::Definition& definition);

/// Whether a run that reaches the site ends there, by a crash or an endless loop.
bool endsRun(const ir::SiteExpr& site);

/// What a stub is given. Each has only free locals that the site has too.
llvm::SmallVector<const ir::Expr*, 4> argumentsOf(const ir::SiteExpr& stub);

} // namespace matchproof::analysis
