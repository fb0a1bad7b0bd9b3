// Crash helpers: functions that can do nothing but crash or loop.
#pragma once

#include "frontend/sites/sites.h"
#include "frontend/syntax/call_view.h"

#include <llvm/ADT/DenseMap.h>

#include <optional>

namespace matchproof::frontend {

/// The helpers that one module can see. An arity is the number of arguments after which a function
/// crashes or loops, and 0 for a function that may return.
class CrashHelpers {
public:
  CrashHelpers(const ast::Module& module, ImportedSites imported,
               const ast::BodyReader& dependencies)
      : module(module), imported(imported), dependencies(dependencies) {}

  /// Makes the let's functions known, before anything within it is asked about.
  void enter(const ast::Let& let);

  /// `Debug.todo` has arity 1.
  uint32_t arityOf(const ast::Variable& name);
  uint32_t arityOf(const ast::Global& global);
  uint32_t arityOf(const ast::Binding& binding, OwnName own);

  /// Whether the expression can only end in a call of a helper or of `Debug.todo`.
  bool alwaysCrashes(const ast::Expr& expr);

  /// The names in a helper's body through which it crashes.
  std::vector<const ast::Variable*> crashesWithin(const ast::Binding& helper, OwnName own);
  BodySite bodySiteOf(const ast::Binding& helper, OwnName own);

  /// Null unless the name is that of a binding in this module.
  const ast::Binding* bindingOf(const ast::Variable& name) const;

private:
  struct Judgement {
    uint32_t arity = 0;
    /// While it is open, `arity` is an assumption.
    bool isOpen = true;
    bool wasAssumed = false;
  };

  /// The function whose body is being followed, and where to note the names that crash, if wanted.
  struct Trail {
    OwnName own;
    uint32_t ownArity = 0;
    std::vector<const ast::Variable*>* crashes = nullptr;
  };

  /// How many more arguments make the expression crash. None if it may return.
  using Distance = std::optional<uint32_t>;
  Distance distanceOf(const ast::Expr& expr, const Trail& trail);
  Distance distanceOfCall(const ast::Expr& expr, const Trail& trail);

  const ast::Module& module;
  ImportedSites imported;
  const ast::BodyReader& dependencies;
  llvm::DenseMap<const ast::Local*, const ast::Binding*> localBindings;
  llvm::DenseMap<const ast::Global*, uint32_t> foreignArities;
  llvm::DenseMap<const ast::Binding*, Judgement> judgements;
  /// Helpers that were found while a function was open, and so may rest on its assumption.
  std::vector<const ast::Binding*> provisional;
  unsigned depth = 0;
};

} // namespace matchproof::frontend
