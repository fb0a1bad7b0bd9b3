#pragma once

#include "frontend/ir_text/excerpt.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/ADT/StringSet.h>

#include <unordered_map>

namespace matchproof::ir_text {

/// Gives each large type a `type` declaration of its own. That keeps the text readable, and no
/// larger than the types are as a graph.
class TypePrinter {
public:
  explicit TypePrinter(const Excerpt& excerpt) : excerpt(excerpt) {}

  /// Unless it `keepsNames`, the variables are named in the order in which they appear.
  std::string typeText(const ir::Type& type, const ir::Module& scope, bool keepsNames);
  using Variables = llvm::DenseSet<const ir::Type*>;
  void addVariablesOf(const ir::Type& type, Variables& variables);
  /// With a `forall` for each variable that is not fixed.
  std::string schemeText(const ir::Type& type, const ir::Module& scope, const Variables& fixed);
  std::string declarationText(const ir::DataType& type);
  /// The declarations that the texts so far need.
  const std::string& aliasesText() const { return aliases; }

private:
  /// The names within one declaration or annotation.
  struct Naming {
    const ir::Module* scope = nullptr;
    bool keepsNames = true;
    llvm::DenseMap<const ir::Type*, std::string> variables;
    llvm::StringSet<> taken;

    const std::string& of(const ir::Type& variable);
  };

  struct Summary {
    /// The number of nodes as it is printed.
    size_t size = 1;
    llvm::SmallSetVector<const ir::Type*, 2> variables;
    /// Empty for a type that is written out.
    std::string alias;
  };

  enum class Place : uint8_t { Alone, Parameter, Argument };

  const Summary& summarize(const ir::Type& type);
  std::string declareAlias(const ir::Type& type, const Summary& summary);
  std::string text(const ir::Type& type, Place place, Naming& naming);
  std::string textInFull(const ir::Type& type, Place place, Naming& naming);
  std::string textOfAll(std::span<const ir::Type* const> types, Naming& naming);
  std::string recordText(const ir::Type& record, Naming& naming);

  const Excerpt& excerpt;
  std::unordered_map<const ir::Type*, Summary> summaries;
  llvm::StringMap<std::string> aliasOfText;
  std::string aliases;
};

} // namespace matchproof::ir_text
