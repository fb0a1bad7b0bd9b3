#include "frontend/types/terms.h"

#include <llvm/ADT/SmallVector.h>

#include <algorithm>
#include <array>
#include <memory>

namespace matchproof::frontend {
namespace {

/// Steps also bound memory, so a new term costs more than a visit.
constexpr uint64_t stepsPerTerm = 32;
constexpr uint64_t stepsPerPart = 4;

Term::Kind termKindOf(const ir::Type& structure) {
  if (structure.isFunction())
    return Term::Kind::Function;
  return structure.data != nullptr ? Term::Kind::Data : Term::Kind::Record;
}

} // namespace

void TermStore::reset(uint64_t steps) {
  allocator.Reset();
  frozenTerms.clear();
  level = groundLevel;
  stepsLeft = steps;
}

Term* TermStore::make(Term::Kind kind) {
  spend(stepsPerTerm);
  return new (allocator.Allocate<Term>()) Term{.kind = kind};
}

void TermStore::setParts(Term* term, Terms parts) {
  spend(stepsPerPart * parts.size());
  term->parts = {parts.empty() ? nullptr : allocator.Allocate<Term*>(parts.size()), parts.size()};
  term->level = groundLevel;
  for (size_t index = 0; index < parts.size(); ++index) {
    term->parts[index] = find(parts[index]);
    term->level = std::max(term->level, term->parts[index]->level);
  }
}

void TermStore::setFields(Term* record, llvm::ArrayRef<Name> names, Terms fields, Term* extension) {
  llvm::SmallVector<Term*, 16> parts(fields.begin(), fields.end());
  if (extension != nullptr)
    parts.push_back(extension);
  setParts(record, parts);
  Name* copied = names.empty() ? nullptr : allocator.Allocate<Name>(names.size());
  std::uninitialized_copy(names.begin(), names.end(), copied);
  record->names = {copied, names.size()};
}

Term* TermStore::flexible(ir::TypeClass typeClass, Level at) {
  Term* term = make(Term::Kind::Flexible);
  term->typeClass = typeClass;
  term->level = at;
  return term;
}

Term* TermStore::rigid(const ir::Type& variable) {
  Term* term = flexible(variable.typeClass, level - 1);
  term->kind = Term::Kind::Rigid;
  term->name = variable.name;
  return term;
}

Term* TermStore::function(Term* parameter, Term* result) {
  Term* term = make(Term::Kind::Function);
  setParts(term, std::array{parameter, result});
  return term;
}

Term* TermStore::data(const ir::DataType& type, Terms arguments) {
  Term* term = make(Term::Kind::Data);
  term->data = &type;
  setParts(term, arguments);
  return term;
}

Term* TermStore::record(llvm::ArrayRef<Name> names, Terms fields, Term* extension) {
  if (names.empty() && extension != nullptr)
    return extension;
  Term* term = make(Term::Kind::Record);
  setFields(term, names, fields, extension);
  return term;
}

Term* TermStore::withParts(const Term& structure, Terms parts) {
  Term* term = make(structure.kind);
  term->data = structure.data;
  term->names = structure.names;
  setParts(term, parts);
  return term;
}

Term* TermStore::anyRecord() {
  Term* term = make(Term::Kind::Record);
  setFields(term, {}, {}, flexible());
  return term;
}

Term* TermStore::remainder(const ir::Type& record, std::span<const Name> without) {
  Term* term = make(Term::Kind::Record);
  term->isFrozen = true;
  term->source = &record;
  term->names = without;
  return term;
}

Term* TermStore::frozen(const ir::Type& type) {
  Term*& term = frozenTerms[&type];
  if (term == nullptr) {
    term = make(termKindOf(type));
    term->isFrozen = shapeOf(type).depth > 1;
    term->source = &type;
    term->data = type.data;
  }
  return term;
}

void TermStore::fillParts(Term* term) {
  const ir::Type& type = *term->source;
  std::span<const Name> without = term->names;
  term->source = term->exactSource();
  term->isFrozen = false;
  llvm::SmallVector<Term*, 8> parts;
  if (term->kind != Term::Kind::Record) {
    for (const ir::Type* argument : type.arguments)
      parts.push_back(frozen(*argument));
    setParts(term, parts);
    return;
  }
  llvm::SmallVector<Name, 16> names;
  for (const ir::FieldType& field : type.fields) {
    if (!without.empty() && without.front() == field.name) {
      without = without.subspan(1);
    } else {
      names.push_back(field.name);
      parts.push_back(frozen(*field.type));
    }
  }
  setFields(term, names, parts, type.extension != nullptr ? frozen(*type.extension) : nullptr);
}

void TermStore::flatten(Term* record, bool onlyLarge) {
  thaw(record);
  llvm::SmallVector<std::pair<Name, Term*>, 16> merged;
  auto append = [&](const Term* segment) {
    for (size_t index = 0; index < segment->names.size(); ++index)
      merged.emplace_back(segment->names[index], segment->parts[index]);
  };
  Term* last = record;
  while (last->extension() != nullptr && find(last->extension())->kind == Term::Kind::Record) {
    Term* next = find(last->extension());
    thaw(next);
    if (onlyLarge && 2 * next->names.size() < std::max(merged.size(), record->names.size()))
      break;
    if (last == record)
      append(record);
    append(next);
    last = next;
  }
  if (last == record)
    return;
  std::stable_sort(merged.begin(), merged.end(), llvm::less_first());
  llvm::SmallVector<Name, 16> names;
  llvm::SmallVector<Term*, 16> fields;
  for (const auto& [name, field] : merged) {
    if (names.empty() || names.back() != name) {
      names.push_back(name);
      fields.push_back(field);
    }
  }
  setFields(record, names, fields, last->extension());
}

Term* TermStore::instantiate(const ir::Type& type) {
  if (type.kind != ir::Type::Kind::Variable && shapeOf(type).isGround)
    return frozen(type);
  Substitution done;
  return instantiate(type, done);
}

Term* TermStore::instantiate(const ir::Type& type, Substitution& done, VariableMaker makeVariable) {
  bool isVariable = type.kind == ir::Type::Kind::Variable;
  if (!isVariable && shapeOf(type).isGround)
    return frozen(type);
  if (Term* known = done.lookup(&type))
    return known;
  if (isVariable)
    return done[&type] = makeVariable ? makeVariable(type) : flexible(type.typeClass);
  DepthScope deeper = descend();
  llvm::SmallVector<Term*, 4> parts;
  for (const ir::Type* argument : type.arguments)
    parts.push_back(instantiate(*argument, done, makeVariable));
  Term* term = make(termKindOf(type));
  term->data = type.data;
  if (term->kind == Term::Kind::Record) {
    llvm::SmallVector<Name, 8> names;
    for (const ir::FieldType& field : type.fields) {
      names.push_back(field.name);
      parts.push_back(instantiate(*field.type, done, makeVariable));
    }
    bool isOpen = type.extension != nullptr;
    setFields(term, names, parts,
              isOpen ? instantiate(*type.extension, done, makeVariable) : nullptr);
  } else {
    setParts(term, parts);
  }
  return done[&type] = term;
}

Term* TermStore::instantiate(Term* scheme) {
  return copyGeneric(scheme, newMark());
}

Term* TermStore::copyGeneric(Term* term, uint64_t mark) {
  term = find(term);
  if (term->level != genericLevel)
    return term;
  if (term->mark == mark)
    return term->copy;
  term->mark = mark;
  if (term->isVariable())
    return term->copy = flexible(term->typeClass);
  DepthScope deeper = descend();
  llvm::SmallVector<Term*, 4> parts;
  for (Term* part : term->parts)
    parts.push_back(copyGeneric(part, mark));
  return term->copy = withParts(*term, parts);
}

Level TermStore::generalize(Term* term) {
  term = find(term);
  if (term->level <= level || term->level == genericLevel)
    return term->level;
  if (term->isVariable())
    return term->level = genericLevel;
  if (term->kind == Term::Kind::Record)
    flatten(term);
  DepthScope deeper = descend();
  spend(term->parts.size());
  Level highest = groundLevel;
  for (Term* part : term->parts)
    highest = std::max(highest, generalize(part));
  return term->level = highest;
}

} // namespace matchproof::frontend
