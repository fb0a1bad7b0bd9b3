// Candidate inputs: the small part of Elm in which witnesses are written.
#pragma once

#include "analysis/program/ground.h"
#include "frontend/ir/program.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis::witness {

struct Term;
using TermParts = llvm::ArrayRef<const Term*>;

/// Variables are numbered, and a set of them is a bit mask. A lambda takes the number after those
/// in scope, so a closed term can be put anywhere: it may shadow variables, but captures none.
using VariableSet = uint64_t;
constexpr uint32_t variableLimit = 64;

/// Immutable, and may share its parts.
struct Term {
  enum class Kind : uint8_t {
    Number,
    Char,
    String,
    /// `constructor` on the parts. Lists are not made in this way.
    Construct,
    List,
    Record,
    Global,
    /// The variable `index`.
    Variable,
    /// Binds the variable `index` in its one part.
    Lambda,
    /// The function, then its arguments.
    Apply,
    /// The field `index` of its one part, a record.
    Field,
    /// The argument `index` of its one part, which is expected to be a `constructor`. Elm cannot
    /// say that if the type has other constructors, so see unwrap.h.
    Part,
    /// `case parts[0] of constructor .. x .. -> parts[1]`, where `parts[2]` is the variable x and
    /// `index` its place. It does nothing for other constructors, and its result is never used.
    Unwrap,
    /// `always parts[0] parts[1]`: how a callback makes use of its arguments.
    Always,
    /// `if parts[0] == parts[1] then parts[2] else parts[3]`, where `parts[1]` is a literal.
    Choice,
  };

  Kind kind = Kind::Number;
  /// Whether it outlives `Terms::forgetDrafts`.
  bool isKept = false;
  uint32_t index = 0;
  /// In the quotation of a value (see quote.h), null for all but numbers.
  const Ground* type = nullptr;
  double number = 0;
  /// Char and String, in UTF-8.
  std::string_view text;
  const ir::Constructor* constructor = nullptr;
  const ir::Definition* definition = nullptr;
  std::span<const Name> names;
  TermParts parts;

  /// These follow from the rest. The size counts the nodes of the tree, and saturates.
  uint32_t size = 0;
  VariableSet free = 0;
  uint64_t hash = 0;

  bool is(Kind other) const { return kind == other; }
  bool isClosed() const { return free == 0; }
  /// The variable that it binds around its part `place`, if any.
  VariableSet bindsIn(size_t place) const;
};

/// Makes terms and owns them. Most are drafts, which are tried once and forgotten.
class Terms {
public:
  /// Copies the outline with its text and parts. Its names must outlive the term.
  const Term* make(const Term& outline);
  const Term* number(const Ground& type, double value);
  /// A Char or a String, as the type says.
  const Term* text(const Ground& type, std::string_view value);
  const Term* variable(const Ground& type, uint32_t index);
  /// The function's type allows that many arguments.
  const Term* apply(const Term& function, TermParts arguments);
  const Term* field(const Term& record, size_t index);
  const Term* part(const Term& whole, const ir::Constructor& constructor, size_t index,
                   const Ground& type);
  const Term* withParts(const Term& term, TermParts parts);
  const Term* withPart(const Term& term, size_t place, const Term& part);

  const Term* keep(const Term& term);
  void forgetDrafts() { drafts = Arena(); }
  /// How many terms have been made, as a measure of work.
  uint64_t count() const { return made; }

private:
  Arena drafts;
  Arena kept;
  uint64_t made = 0;
};

/// Visits the term and everything in it, parents first.
void forEachTerm(const Term& term, llvm::function_ref<void(const Term&)> visit);

} // namespace matchproof::analysis::witness
