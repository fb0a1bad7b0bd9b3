// Finds the sites of a module on its resolved syntax, so that code without any is never lowered.
#pragma once

#include "frontend/syntax/module.h"
#include "support/diagnostic.h"

#include <vector>

namespace matchproof::frontend {

/// When the crash within a helper is a site, besides each call of the helper.
enum class BodySite : uint8_t {
  Never,
  /// `crash message = ...` is a tool, and a client's call of it is a site of that client.
  IfOnlyClientsCall,
  /// `parse text = Debug.todo "later"` is a stub, which promises clients a result.
  IfClientsCall,
  /// It makes a claim of its own.
  Always,
};

/// Who may call a definition.
struct Callers {
  /// Another definition of the project names it.
  bool project = false;
  /// It is an entry point of a library.
  bool clients = false;
};

/// A site, and the node of the syntax that lowering turns into it.
struct PlacedSite {
  enum class Role : uint8_t {
    /// A `case` or a pattern that gets one more branch.
    Match,
    /// An expression that is reached as a whole.
    Whole,
    /// The name of a function that crashes once it has `arity` arguments.
    Callee,
    /// The name `withDefault`, whose default is reached when it is returned.
    Default,
  };
  Role role = Role::Whole;
  Region node;
  uint32_t arity = 0;
  /// Only the crash within a helper is ever anything but `Always`.
  BodySite when = BodySite::Always;
  ir::Site site;

  bool counts(Callers callers) const;
};

struct DefinitionSites {
  /// For a crash helper, the number of arguments after which it crashes or loops. Otherwise 0.
  uint32_t crashArity = 0;
  /// Sorted by node and role.
  std::vector<PlacedSite> placed;

  /// The sites that count, by position.
  std::vector<const ir::Site*> reported(Callers callers) const;
};

struct ModuleSites {
  /// By `Global::index`. When an edit changes a `crashArity`, importers must be searched again.
  std::vector<DefinitionSites> definitions;
  /// Redundant patterns, matches past the step budget, and a misplaced `@unreachable`.
  std::vector<Diagnostic> errors;
};

/// The earlier result for a project module that is imported.
using ImportedSites = llvm::function_ref<const ModuleSites&(const ast::Module&)>;

/// For a project module that has passed type checking. Recorded types are not needed.
ModuleSites findSites(const ast::Module& module, ImportedSites imported,
                      const ast::BodyReader& dependencies);

} // namespace matchproof::frontend
