// A whole λ-match program. Nothing after the frontend sees anything else.
#pragma once

#include "frontend/ir/expression.h"
#include "frontend/ir/site_kind.h"

#include <memory>
#include <string>
#include <vector>

namespace matchproof::ir {

struct Definition {
  /// For an operator, the name of the function that its `infix` declaration gives.
  Name name;
  const Module* module = nullptr;
  /// The whole declaration, and its name alone.
  Region region;
  Region nameRegion;
  /// Whether its module exposes it.
  bool isExported = false;
};

struct Module {
  Name name;
  /// "author/name" for a dependency, and empty for the project's own modules.
  Name package;
  std::shared_ptr<const SourceFile> source;
  /// Whether a client can import it: a package's exposed modules, a file outside any project, all
  /// modules of an application without a `main`, and the exposed modules of dependencies.
  bool isExposed = false;
  /// Both in the order of the source.
  std::vector<const Definition*> definitions;
  std::vector<const DataType*> dataTypes;

  bool isInProject() const { return package.empty(); }
};

/// A place that its author believes is never reached.
struct Site {
  SiteKind kind = SiteKind::Todo;
  const Definition* definition = nullptr;
  Region region;
  /// MissingBranch: the uncovered patterns, as Elm that is valid in the site's module.
  std::vector<std::string> missingPatterns;
  /// MissingBranch: whether it is a `case` rather than a `let` or argument pattern.
  bool isCase = false;
  /// The pattern of the `case` branch that the site is all of, or its last branch if MissingBranch.
  Region branchPattern;
  /// MissingBranch in a `case`: the matched expression.
  Region subject;
  /// CrashCall: the helper as the source names it. Empty for a branch that calls its own function.
  Name helper;
  /// Marked and Comment: whether it is the default of a `withDefault`.
  bool isDefault = false;

  SiteTraits traits() const { return traitsOf(kind); }
};

struct LocalInfo {
  /// Empty for a local that lowering introduced.
  Name name;
  const Type* type = nullptr;
  Region region;
};

struct Body {
  /// A Lambda for a function. Anything else is a constant, which is evaluated once, at load.
  const Expr* expression = nullptr;
  std::vector<LocalInfo> locals;
};

/// Bodies are inferred and lowered when first asked for. Every method may be called from several
/// threads, and every list has an order that depends on the sources alone.
class Program {
public:
  enum class Kind : uint8_t {
    /// The entry points are what a client can use: a package, a lone file, or an application
    /// without a `main`.
    Library,
    /// The entry points are the `main`s.
    Application,
  };
  using Definitions = std::span<const Definition* const>;

  virtual ~Program() = default;

  virtual Kind kind() const = 0;
  /// The project's modules without errors and the dependency modules that they need, imports first.
  virtual std::span<const Module* const> modules() const = 0;
  virtual Definitions entryPoints() const = 0;
  /// The sites in the project's own modules, by path and then position.
  virtual std::span<const Site* const> sites() const = 0;

  /// Its generalised type.
  virtual const Type& typeOf(const Definition& definition) const = 0;
  virtual const Body& bodyOf(const Definition& definition) const = 0;
  /// The project definitions whose bodies name this one, itself included if it is recursive.
  virtual Definitions usersOf(const Definition& definition) const = 0;
  /// The project definitions that this one's body names. Empty for a dependency's definition.
  virtual Definitions usedBy(const Definition& definition) const = 0;
  /// Whether code that was not read may use the definition, or the constructors of the module's
  /// types, in any way: a module with an error, or the package's own JavaScript.
  virtual bool hasUnseenUsers(const Module& module) const = 0;
  /// Changes whenever the meaning of the body does, but not when it only moves within its file.
  virtual uint64_t fingerprintOf(const Definition& definition) const = 0;
};

/// "Module.name".
std::string qualifiedName(const Definition& definition);

/// Null when the program has no such module or definition.
const Definition* findDefinition(const Program& program, std::string_view module,
                                 std::string_view name);

} // namespace matchproof::ir
