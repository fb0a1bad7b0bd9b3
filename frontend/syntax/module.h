// An Elm module after name resolution: the things that it declares, which other modules point to.
// A Module, its Globals and its types keep their addresses when only bodies are edited, so that the
// modules which import it stay valid. The syntax that they point to is replaced.
#pragma once

#include "frontend/ir/program.h"
#include "frontend/syntax/ast.h"

#include <string>
#include <vector>

namespace matchproof::frontend::ast {

struct Module;

struct Comment {
  Region region;
  /// With its marks: `-- text` up to the end of the line, `{- text -}` or `{-| text -}`.
  std::string_view text;
};

/// A top-level value. Every ir::Definition of an Elm program is one.
struct Global : ir::Definition {
  /// `Effect` is the `command` or `subscription` of an effect module. Only a `Value` has a binding.
  enum class Kind : uint8_t { Value, Port, Effect };
  Kind kind = Kind::Value;
  /// Its place in `ir::Module::definitions`.
  uint32_t index = 0;
  /// Its generalised type, once its module is checked.
  const ir::Type* type = nullptr;

  /// The rest is always there in a project's module. In a dependency it is there only after
  /// `BodyReader::read`, since bodies are skipped until they are needed.
  Binding* binding = nullptr;
  uint32_t localCount = 0;
  /// The Globals that the body names, each once, in the order of their first use.
  std::span<const Global* const> uses;

  const Module& home() const;
};

inline const Global& globalOf(const ir::Definition& definition) {
  return static_cast<const Global&>(definition);
}

struct Alias {
  Name name;
  std::span<const ir::Type* const> parameters;
  const ir::Type* type = nullptr;
  /// For an alias of a closed record: the type of its constructor, and the fields in the order in
  /// which that takes them.
  const ir::Type* constructorType = nullptr;
  std::span<const Name> fieldOrder;
};

struct Module : ir::Module {
  /// In the order of the source. Empty for a dependency.
  std::span<const Comment> comments;
  /// Whether it belongs to elm/core, built in or not.
  bool isCore = false;

  /// The shortest text that names the constructor in this module, such as `Just` or `Json.Null`.
  /// Empty when no import brings it into scope.
  virtual std::string spell(const ir::Constructor& constructor) const = 0;

  virtual ~Module() = default;
};

inline const Module& Global::home() const {
  return static_cast<const Module&>(*module);
}

/// Gives the bodies of any module's definitions. It may be called from several threads.
class BodyReader {
public:
  virtual ~BodyReader() = default;
  /// The resolved binding, without recorded types. Null for a port or an effect, and for a
  /// dependency's body that turns out to have an error.
  virtual const Binding* read(const Global& global) const = 0;
};

} // namespace matchproof::frontend::ast
