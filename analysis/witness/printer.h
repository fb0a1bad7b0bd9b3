#pragma once

#include "analysis/witness/term.h"

#include <llvm/ADT/SetVector.h>

#include <string>
#include <vector>

namespace matchproof::analysis::witness {

/// Writes terms as Elm. Every name is qualified, except for those that Elm imports by default.
class Printer {
public:
  /// The terms are all that will be printed, and they hold no Part that can fail (see unwrap.h).
  explicit Printer(TermParts terms);

  std::string print(const Term& term) { return write(term, Place::Free); }
  /// What the terms need besides Elm's default imports, sorted.
  std::vector<std::string> imports() const;

private:
  /// How tightly a place binds, and so which forms need parentheses there.
  enum class Place : uint8_t { Free, Operand, Argument };

  std::string write(const Term& term, Place place);
  std::string writeAll(TermParts terms, Place place, const char* separator);
  std::string application(const std::string& function, TermParts arguments, Place place);
  static std::string string(const Term& term, Place place);
  std::string construction(const Term& term, Place place);
  std::string list(const Term& term, Place place);
  std::string record(const Term& term);
  std::string call(const Term& term, Place place);
  std::string lambda(const Term& term);
  std::string part(const Term& term, Place place);
  std::string unwrap(const Term& term, Place place);
  std::string pattern(const Term& term, const std::string& variable) const;
  std::string bind(uint32_t variable, const Term& body);

  std::string nameOf(const ir::Constructor& constructor) const;
  /// Qualified if it would clash with one of the modules' own names under `exposing (..)`.
  std::string defaultName(std::string_view module, std::string_view name) const;

  llvm::SetVector<const ir::Module*> modules;
  /// The variables in scope, outermost first.
  std::vector<uint32_t> variables;
  size_t caseDepth = 0;
};

} // namespace matchproof::analysis::witness
