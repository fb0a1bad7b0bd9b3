#pragma once

#include "frontend/types/terms.h"

namespace matchproof::frontend {

class Unifier {
public:
  explicit Unifier(TermStore& terms) : terms(terms) {}

  /// Why the last unification failed.
  struct Failure {
    enum class Kind : uint8_t { Different, Rigid, Infinite, Escape, MissingField, TypeClass };
    Kind kind = Kind::Different;
    /// Rigid: the variable that met another type. Infinite: the one that would contain itself.
    /// Escape: the one that would be seen outside its annotation. TypeClass: the constrained one.
    Term* variable = nullptr;
    Name field;
  };
  Failure failure;

  /// A failure leaves the parts that were unified before it.
  bool unify(Term* actual, Term* expected);

  /// The parameter and the result, if the term is or can become a function. Otherwise empty.
  std::span<Term*> asFunction(Term* term);
  /// The type of the field, if the term is or can become a record with it. Otherwise null.
  Term* fieldOf(Term* record, Name name);

private:
  bool fail(Failure::Kind kind, Term* variable = nullptr, Name field = {});
  bool bind(Term* variable, Term* other);
  bool adoptVariables(Term* term, Term* variable, uint64_t mark);
  bool constrain(Term* term, ir::TypeClass typeClass);
  bool unifyParts(Term* actual, Term* expected);
  bool unifyRecords(Term* actual, Term* expected);
  bool unifyWithFrozenRecord(Term* open, const ir::Type& whole);

  TermStore& terms;
};

} // namespace matchproof::frontend
