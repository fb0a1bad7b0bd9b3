#include "analysis/witness/term.h"

#include "analysis/witness/random.h"
#include "frontend/ir/builtins.h"

#include <llvm/ADT/SmallVector.h>

#include <algorithm>
#include <bit>

namespace matchproof::analysis::witness {
namespace {

constexpr uint32_t saturatedSize = 1U << 24;

uint64_t hashOfHead(const Term& term) {
  uint64_t hash = mix(static_cast<uint64_t>(term.kind), term.index);
  hash = mix(hash, term.type != nullptr ? term.type->id : 0);
  if (term.is(Term::Kind::Number))
    return mix(hash, std::bit_cast<uint64_t>(term.number));
  if (term.constructor != nullptr)
    return mix(hash, term.constructor->index);
  if (term.definition != nullptr)
    return mixText(mixText(hash, term.definition->module->name.text()),
                   term.definition->name.text());
  return mixText(hash, term.text);
}

Term* copyInto(Arena& arena, const Term& outline) {
  Term* term = arena.make(outline);
  term->text = arena.copyText(outline.text);
  term->parts = {arena.copy(outline.parts).data(), outline.parts.size()};
  return term;
}

} // namespace

VariableSet Term::bindsIn(size_t place) const {
  if (is(Kind::Lambda))
    return VariableSet{1} << index;
  return is(Kind::Unwrap) && place > 0 ? parts[2]->free : 0;
}

const Term* Terms::make(const Term& outline) {
  ++made;
  Term* term = copyInto(drafts, outline);
  term->isKept = false;
  term->size = 1;
  term->free = term->is(Term::Kind::Variable) ? VariableSet{1} << term->index : 0;
  term->hash = hashOfHead(*term);
  for (size_t place = 0; place < term->parts.size(); ++place) {
    const Term& part = *term->parts[place];
    term->size = std::min(term->size + part.size, saturatedSize);
    term->free |= part.free & ~term->bindsIn(place);
    term->hash = mix(term->hash, part.hash);
  }
  return term;
}

const Term* Terms::number(const Ground& type, double value) {
  // A negative zero is seldom what a witness needs, and would only puzzle its reader.
  return make({.kind = Term::Kind::Number, .type = &type, .number = value == 0 ? 0 : value});
}

const Term* Terms::text(const Ground& type, std::string_view value) {
  bool isChar = type.is(ir::builtins().charData);
  return make(
      {.kind = isChar ? Term::Kind::Char : Term::Kind::String, .type = &type, .text = value});
}

const Term* Terms::variable(const Ground& type, uint32_t index) {
  return make({.kind = Term::Kind::Variable, .index = index, .type = &type});
}

const Term* Terms::apply(const Term& function, TermParts arguments) {
  if (arguments.empty())
    return &function;
  llvm::SmallVector<const Term*> parts{&function};
  if (function.is(Term::Kind::Apply))
    parts.assign(function.parts.begin(), function.parts.end());
  parts.append(arguments.begin(), arguments.end());
  const Ground* type = function.type;
  for (size_t count = 0; count < arguments.size(); ++count)
    type = &type->result();
  return make({.kind = Term::Kind::Apply, .type = type, .parts = parts});
}

const Term* Terms::field(const Term& record, size_t index) {
  return make({.kind = Term::Kind::Field,
               .index = static_cast<uint32_t>(index),
               .type = record.type->parts[index],
               .names = record.type->names,
               .parts = {&record}});
}

const Term* Terms::part(const Term& whole, const ir::Constructor& constructor, size_t index,
                        const Ground& type) {
  return make({.kind = Term::Kind::Part,
               .index = static_cast<uint32_t>(index),
               .type = &type,
               .constructor = &constructor,
               .parts = {&whole}});
}

const Term* Terms::withParts(const Term& term, TermParts parts) {
  Term outline = term;
  outline.parts = parts;
  return make(outline);
}

const Term* Terms::withPart(const Term& term, size_t place, const Term& part) {
  llvm::SmallVector<const Term*> parts(term.parts.begin(), term.parts.end());
  parts[place] = &part;
  return withParts(term, parts);
}

const Term* Terms::keep(const Term& term) {
  if (term.isKept)
    return &term;
  llvm::SmallVector<const Term*> parts;
  for (const Term* part : term.parts)
    parts.push_back(keep(*part));
  Term outline = term;
  outline.isKept = true;
  outline.parts = parts;
  return copyInto(kept, outline);
}

void forEachTerm(const Term& term, llvm::function_ref<void(const Term&)> visit) {
  visit(term);
  for (const Term* part : term.parts)
    forEachTerm(*part, visit);
}

} // namespace matchproof::analysis::witness
