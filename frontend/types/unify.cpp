// Unification with rows and Elm's constrained variables. Structures that unify are merged too, so
// each pair of shared parts is visited once.
//
// Two records unify by giving each the fields that only the other has:
//
//     { r | x : Int }  with  { s | y : Int }   makes   r = { t | y : Int }  and  s = { t | x : Int
//     }
#include "frontend/types/unify.h"

#include "frontend/ir/builtins.h"

#include <llvm/ADT/SmallVector.h>

#include <algorithm>
#include <optional>

namespace matchproof::frontend {
namespace {

using ir::TypeClass;

/// The class of the types that belong to both, if there are any.
std::optional<TypeClass> meetOf(TypeClass left, TypeClass right) {
  if (left == right || right == TypeClass::None)
    return left;
  if (left == TypeClass::None)
    return right;
  if (left != TypeClass::Number && right != TypeClass::Number)
    return TypeClass::CompAppend;
  if (left == TypeClass::Comparable || right == TypeClass::Comparable)
    return TypeClass::Number;
  return std::nullopt;
}

bool isScalarOf(const ir::DataType* type, TypeClass typeClass) {
  const ir::Builtins& known = ir::builtins();
  if (type == &known.intData || type == &known.floatData)
    return typeClass == TypeClass::Number || typeClass == TypeClass::Comparable;
  if (type == &known.charData)
    return typeClass == TypeClass::Comparable;
  return type == &known.stringData && typeClass != TypeClass::Number;
}

bool isFrozenClosedRecord(const Term* record) {
  return record->isFrozen && record->exactSource() != nullptr &&
         record->source->extension == nullptr;
}

struct ExtraFields {
  llvm::SmallVector<Name, 8> names;
  llvm::SmallVector<Term*, 8> types;

  void add(const Term& record, size_t index) {
    names.push_back(record.names[index]);
    types.push_back(record.parts[index]);
  }
};

} // namespace

bool Unifier::fail(Failure::Kind kind, Term* variable, Name field) {
  failure = {kind, variable, field};
  return false;
}

bool Unifier::unify(Term* actual, Term* expected) {
  actual = find(actual);
  expected = find(expected);
  if (actual == expected)
    return true;
  if (actual->kind == Term::Kind::Flexible)
    return bind(actual, expected);
  if (expected->kind == Term::Kind::Flexible)
    return bind(expected, actual);
  if (actual->isVariable() || expected->isVariable())
    return fail(Failure::Kind::Rigid, actual->isVariable() ? actual : expected);
  if (actual->kind != expected->kind || actual->data != expected->data)
    return fail(Failure::Kind::Different);
  DepthScope deeper = terms.descend();
  if (!(actual->kind == Term::Kind::Record ? unifyRecords(actual, expected)
                                           : unifyParts(actual, expected)))
    return false;
  actual = find(actual);
  expected = find(expected);
  if (actual->exactSource() != nullptr && expected->exactSource() == nullptr)
    expected->link = actual;
  else if (actual != expected)
    actual->link = expected;
  return true;
}

bool Unifier::unifyParts(Term* actual, Term* expected) {
  terms.thaw(actual);
  terms.thaw(expected);
  for (size_t index = 0; index < actual->parts.size(); ++index)
    if (!unify(actual->parts[index], expected->parts[index]))
      return false;
  return true;
}

bool Unifier::bind(Term* variable, Term* other) {
  if (!adoptVariables(other, variable, terms.newMark()))
    return false;
  if (variable->typeClass != TypeClass::None && !constrain(other, variable->typeClass))
    return other->kind == Term::Kind::Rigid ? fail(Failure::Kind::Rigid, other)
                                            : fail(Failure::Kind::TypeClass, variable);
  variable->link = other;
  return true;
}

/// Lowers the term to the variable's level, and checks that it does not hold the variable.
bool Unifier::adoptVariables(Term* term, Term* variable, uint64_t mark) {
  if (term->level < variable->level || term->mark == mark)
    return true;
  if (term == variable)
    return fail(Failure::Kind::Infinite, variable);
  if (term->kind == Term::Kind::Rigid)
    return fail(Failure::Kind::Escape, term);
  if (term->kind == Term::Kind::Flexible) {
    term->level = variable->level;
    return true;
  }
  term->mark = mark;
  DepthScope deeper = terms.descend();
  terms.spend(term->parts.size());
  Level highest = groundLevel;
  for (Term* part : term->parts) {
    part = find(part);
    if (!adoptVariables(part, variable, mark))
      return false;
    highest = std::max(highest, part->level);
  }
  term->level = highest;
  return true;
}

bool Unifier::constrain(Term* term, TypeClass typeClass) {
  if (term->isVariable()) {
    std::optional<TypeClass> meet = meetOf(term->typeClass, typeClass);
    if (!meet || (term->kind == Term::Kind::Rigid && *meet != term->typeClass))
      return false;
    term->typeClass = *meet;
    return true;
  }
  if (isScalarOf(term->data, typeClass))
    return true;
  const ir::Builtins& known = ir::builtins();
  bool isList = term->data == &known.listData;
  bool isTuple = term->data == &known.pairData || term->data == &known.tripleData;
  if (!(isList && typeClass != TypeClass::Number) &&
      !(isTuple && typeClass == TypeClass::Comparable))
    return false;
  if (typeClass == TypeClass::Appendable || term->isKnownComparable)
    return true;
  DepthScope deeper = terms.descend();
  terms.thaw(term);
  term->isKnownComparable = llvm::all_of(
      term->parts, [&](Term* part) { return constrain(find(part), TypeClass::Comparable); });
  return term->isKnownComparable;
}

/// An optimisation: it takes time for the open record's fields alone.
bool Unifier::unifyWithFrozenRecord(Term* open, const ir::Type& whole) {
  const Term record = *open;
  for (size_t index = 0; index < record.names.size(); ++index) {
    const ir::Type* field = findField(whole, record.names[index]);
    if (field == nullptr)
      return fail(Failure::Kind::MissingField, nullptr, record.names[index]);
    if (!unify(record.parts[index], terms.instantiate(*field)))
      return false;
  }
  return unify(record.extension(), terms.remainder(whole, record.names));
}

bool Unifier::unifyRecords(Term* actual, Term* expected) {
  for (auto [open, whole] : {std::pair(actual, expected), std::pair(expected, actual)}) {
    if (open->isFrozen || !isFrozenClosedRecord(whole))
      continue;
    terms.flatten(open);
    if (open->extension() != nullptr)
      return unifyWithFrozenRecord(open, *whole->source);
  }
  terms.flatten(actual);
  terms.flatten(expected);
  // Copies, since unifying the fields may flatten the two again.
  const Term left = *actual;
  const Term right = *expected;
  terms.spend(left.names.size() + right.names.size());
  ExtraFields onlyLeft;
  ExtraFields onlyRight;
  for (size_t one = 0, other = 0; one < left.names.size() || other < right.names.size();) {
    if (other == right.names.size() ||
        (one < left.names.size() && left.names[one] < right.names[other]))
      onlyLeft.add(left, one++);
    else if (one == left.names.size() || left.names[one] != right.names[other])
      onlyRight.add(right, other++);
    else if (!unify(left.parts[one++], right.parts[other++]))
      return false;
  }

  auto canGrow = [](const Term& record) {
    return record.extension() != nullptr && find(record.extension())->kind != Term::Kind::Rigid;
  };
  bool sharesRow =
      canGrow(left) && canGrow(right) && find(left.extension()) == find(right.extension());
  if (!onlyLeft.names.empty() && (!canGrow(right) || sharesRow))
    return fail(Failure::Kind::MissingField, nullptr, onlyLeft.names.front());
  if (!onlyRight.names.empty() && (!canGrow(left) || sharesRow))
    return fail(Failure::Kind::MissingField, nullptr, onlyRight.names.front());
  Term* rest =
      left.extension() != nullptr && right.extension() != nullptr ? terms.flexible() : nullptr;
  auto extend = [&](const Term& record, const ExtraFields& extra) {
    return record.extension() == nullptr ||
           unify(record.extension(), terms.record(extra.names, extra.types, rest));
  };
  return extend(left, onlyRight) && extend(right, onlyLeft);
}

std::span<Term*> Unifier::asFunction(Term* term) {
  term = find(term);
  if (term->kind == Term::Kind::Flexible && term->typeClass == TypeClass::None) {
    term->link = terms.function(terms.flexible(TypeClass::None, term->level),
                                terms.flexible(TypeClass::None, term->level));
    term = term->link;
  }
  if (term->kind != Term::Kind::Function)
    return {};
  terms.thaw(term);
  return term->parts;
}

Term* Unifier::fieldOf(Term* record, Name name) {
  record = find(record);
  while (record->kind == Term::Kind::Record) {
    if (isFrozenClosedRecord(record)) {
      const ir::Type* field = findField(*record->source, name);
      return field != nullptr ? terms.instantiate(*field) : nullptr;
    }
    terms.flatten(record, true);
    auto found = std::lower_bound(record->names.begin(), record->names.end(), name);
    if (found != record->names.end() && *found == name)
      return record->parts[found - record->names.begin()];
    if (record->extension() == nullptr)
      return nullptr;
    record = find(record->extension());
  }
  if (record->kind != Term::Kind::Flexible || record->typeClass != TypeClass::None)
    return nullptr;
  Term* field = terms.flexible(TypeClass::None, record->level);
  record->link = terms.record(name, field, terms.flexible(TypeClass::None, record->level));
  return field;
}

} // namespace matchproof::frontend
