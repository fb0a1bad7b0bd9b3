// What the printer and the reader must agree on.
#pragma once

#include "frontend/ir/builtins.h"
#include "frontend/ir/program.h"

#include <array>

namespace matchproof::ir_text {

enum class Grouping : uint8_t { Left, Right, None };

struct Operator {
  std::string_view symbol;
  int precedence = 0;
  Grouping grouping = Grouping::Left;
  /// Absent for those that are short for a match or a constructor.
  std::optional<ir::Primitive> primitive;
};

/// Null when there is no such operator.
const Operator* findOperator(std::string_view symbol);
const Operator* operatorFor(ir::Primitive primitive);

/// By its mark, such as "@todo".
std::optional<ir::SiteKind> findSiteKind(std::string_view mark);

/// A word that Elm allows as a name, but that starts or ends a term here.
bool isTermKeyword(std::string_view word);

/// The built-in types that have a name.
std::array<const ir::DataType*, 8> namedBuiltins();

/// What a client can use when the text does not say.
std::vector<const ir::Definition*> defaultEntryPoints(std::span<const ir::Module* const> modules);

} // namespace matchproof::ir_text
