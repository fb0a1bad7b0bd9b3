// Finds where the odd Ints that a program makes may get to, if those from outside are whole and
// none overflows.
//
// They start at `round`, `floor`, `ceiling`, `remainderBy`, `^` and `Char.toCode`. Each `Int` in
// the type of a definition or a constructor is one cell of a flow graph, shared by all its uses. A
// type variable gets a new cell at each use: what comes out there can only be what went in, so one
// `List.map round` does not spoil every other `List.map`. That also covers kernel code.
#pragma once

#include "analysis/program/int_kind.h"
#include "frontend/ir/program.h"

#include <llvm/ADT/DenseMap.h>

namespace matchproof::analysis {

class Usage;

/// elm/core is known by its types and not by its code, so nothing here is true of its bodies.
struct OddInts {
  /// The expressions whose values may hold one, outside the fields of constructors and outside
  /// values whose type is a variable of the definition.
  llvm::DenseMap<const ir::Expr*, IntKind> inExpressions;
  /// The types whose constructors may hold one, outside their type arguments.
  llvm::DenseMap<const ir::DataType*, IntKind> inTypes;
  /// The names whose definition may compare or compute with one that its own expressions do not
  /// show.
  llvm::DenseMap<const ir::GlobalExpr*, IntKind> inCallees;
  /// Whether `Array.slice` may be given a fraction. Its result is then no list of items, which is
  /// what both provers take every Array for.
  bool tearArrays = false;
  /// Whether the program was too large to tell, so that any Int may be odd.
  bool areEverywhere = false;

  /// What the constructors of the type, and of all that it holds, may have in their fields.
  IntKind withinConstructors(const ir::Type& type) const;
  bool exist() const {
    return areEverywhere || !inExpressions.empty() || !inTypes.empty() || !inCallees.empty();
  }
};

/// Whether it is a function of elm/core that applies `==` to values of any type.
bool equatesAnyValues(const ir::Definition& definition);

/// Reads every definition that an entry point uses.
OddInts findOddInts(const Usage& usage);

} // namespace matchproof::analysis
