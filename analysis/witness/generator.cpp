#include "analysis/witness/generator.h"

#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>
#include <utility>

namespace matchproof::analysis::witness {
namespace {

/// A candidate may try this many parts. Past `freelyChosenParts` of them, each is as small as can
/// be.
constexpr int mostParts = 700;
constexpr int freelyChosenParts = 120;
constexpr size_t rememberedLimit = 32;
/// A longer list repeats one item.
constexpr size_t longestVariedList = 8;

} // namespace

void Generator::begin() {
  scope.clear();
  remembered.clear();
  awaited = nullptr;
  partsLeft = mostParts;
}

void Generator::remember(const Term& term) {
  if (term.isClosed() && remembered.size() < rememberedLimit)
    remembered.push_back(&term);
}

const Term* Generator::value(const Ground& type, int size) {
  ++attempts;
  if (--partsLeft < 0)
    return nullptr;
  if (partsLeft < mostParts - freelyChosenParts)
    size = std::min(size, 0);
  if (const Term* known = reuse(type, size))
    return known;

  const Term* term = nullptr;
  if (size > 0 || llvm::count(building, &type) == 0 || type.is(ir::builtins().listData)) {
    building.push_back(size > 0 ? nullptr : &type);
    term = build(type, size);
    building.pop_back();
  }
  if (term == nullptr)
    term = fromScope(type, size);
  if (term != nullptr)
    remember(*term);
  return term;
}

const Term* Generator::simplest(const Ground& type) {
  llvm::SaveAndRestore<Random> usual(random, Random::simplest());
  begin();
  return value(type, 0);
}

const Term* Generator::neighbour(const Term& term) {
  const Ground& type = *term.type;
  if (term.is(Term::Kind::String))
    return terms.text(type, shop.literals.nearString(term.text));
  if (!term.is(Term::Kind::Number))
    return &term;
  return terms.number(type, type.is(ir::builtins().intData) ? shop.literals.nearInteger(term.number)
                                                            : shop.literals.nearReal(term.number));
}

const Term* Generator::refit(const Term& term, size_t place, const Term& part) {
  if (part.type == term.parts[place]->type)
    return terms.withPart(term, place, part);
  if (term.is(Term::Kind::Apply))
    return place > 0 && term.parts[0]->is(Term::Kind::Global) ? recall(term, place, part) : nullptr;
  bool isContainer = term.is(Term::Kind::List)
                         ? term.parts.size() == 1
                         : term.is(Term::Kind::Construct) && ir::isTuple(*term.type->data);
  if (!isContainer)
    return nullptr;
  llvm::SmallVector<const Ground*, 3> arguments(term.type->parts.begin(), term.type->parts.end());
  arguments[place] = part.type;
  Term outline = term;
  outline.type = &shop.grounds.data(*term.type->data, arguments);
  return terms.withPart(outline, place, part);
}

const Term* Generator::reuse(const Ground& type, int size) {
  if (awaited != nullptr && awaited->type == &type && !random.chance(15))
    return std::exchange(awaited, nullptr);
  if (!scope.empty() && random.chance(shop.isWritable(type) ? 45 : 70))
    if (const Term* term = fromScope(type, size))
      return term;
  if (!remembered.empty() && random.chance(20)) {
    size_t start = random.below(remembered.size());
    for (size_t offset = 0; offset < remembered.size(); ++offset)
      if (const Term* term = remembered[(start + offset) % remembered.size()]; term->type == &type)
        return size > 0 && random.chance(35) ? neighbour(*term) : term;
  }
  return size > 0 && random.chance(8) ? fromPool(type) : nullptr;
}

const Term* Generator::fromPool(const Ground& type) {
  const Term* term = shop.pool.pick(type, partsLeft - (mostParts - freelyChosenParts));
  if (term != nullptr)
    partsLeft -= std::min(static_cast<int>(term->size), freelyChosenParts) / 2;
  return term;
}

const Term* Generator::build(const Ground& type, int size) {
  const ir::Builtins& known = ir::builtins();
  if (type.isFunction())
    return callback(type, size);
  if (type.isRecord())
    return compound({.kind = Term::Kind::Record, .type = &type, .names = type.names}, type.parts,
                    size, {});
  if (type.is(known.intData))
    return terms.number(type, shop.literals.integer(size));
  if (type.is(known.floatData))
    return terms.number(type, shop.literals.real(size));
  if (type.is(known.charData))
    return terms.text(type, shop.literals.character(size));
  if (type.is(known.stringData))
    return terms.text(type, shop.literals.string(size));
  if (const Sketch* pattern =
          size > 0 && random.chance(20) ? shop.literals.pattern(*type.data) : nullptr)
    if (shop.api.isTransparent(*type.data))
      return fromSketch(*pattern, type, size - 1);
  if (type.is(known.listData))
    return list(type, size);
  return shop.api.isTransparent(*type.data) ? anyConstructor(type, size) : opaque(type, size);
}

const Term* Generator::compound(Term outline, GroundParts types, int size,
                                std::span<const Sketch> sketches) {
  llvm::SmallVector<const Term*> parts;
  for (const Ground* type : types) {
    if (type == nullptr)
      return nullptr;
    // Only what can nest uses up the size, so that the leaves of a tree are still varied.
    int partSize = type == outline.type ? size - 1 : size;
    parts.push_back(parts.size() < sketches.size()
                        ? fromSketch(sketches[parts.size()], *type, partSize)
                        : value(*type, partSize));
    if (parts.back() == nullptr)
      return nullptr;
  }
  outline.parts = parts;
  return terms.make(outline);
}

const Term* Generator::construct(const Ground& type, const ir::Constructor& constructor, int size,
                                 std::span<const Sketch> sketches) {
  return compound({.kind = Term::Kind::Construct, .type = &type, .constructor = &constructor},
                  shop.grounds.fieldsOf(type, constructor), size, sketches);
}

const Term* Generator::anyConstructor(const Ground& type, int size) {
  std::span<const ir::Constructor> constructors = type.data->constructors;
  if (constructors.empty())
    return nullptr;
  size_t start = random.below(constructors.size());
  if (size <= 0 && !random.chance(30))
    for (size_t offset = 0; offset < constructors.size(); ++offset)
      if (const auto& constructor = constructors[(start + offset) % constructors.size()];
          constructor.fields.empty())
        return construct(type, constructor, size);
  // Types that recurse through others must run out of size too.
  int inner = size > 1 && type.data->module != nullptr && random.chance(30) ? size - 1 : size;
  for (size_t offset = 0; offset < constructors.size() && partsLeft > 0; ++offset)
    if (const Term* term =
            construct(type, constructors[(start + offset) % constructors.size()], inner))
      return term;
  return nullptr;
}

const Term* Generator::list(const Ground& type, int size) {
  size_t length = shop.literals.length(size);
  int itemSize = size > 1 || !type.parts[0]->parts.empty() ? size - 1 : size;
  llvm::SmallVector<const Term*> items;
  while (items.size() < length) {
    bool repeats = length > longestVariedList && !items.empty();
    const Term* item = repeats ? items.front() : value(*type.parts[0], itemSize);
    if (item == nullptr)
      break;
    items.push_back(item);
  }
  return terms.make({.kind = Term::Kind::List, .type = &type, .parts = items});
}

const Term* Generator::fromSketch(const Sketch& sketch, const Ground& type, int size) {
  const ir::Builtins& known = ir::builtins();
  switch (sketch.kind) {
  case Sketch::Kind::Number:
    if (type.is(known.floatData) || (type.is(known.intData) && isExactInt(sketch.number)))
      return terms.number(type, sketch.number);
    break;
  case Sketch::Kind::Text:
    if (isWritable(sketch.text) &&
        (type.is(known.stringData) ||
         (type.is(known.charData) && charactersOf(sketch.text).size() == 1)))
      return terms.text(type, sketch.text);
    break;
  case Sketch::Kind::Constructor:
    if (sketch.constructor == nullptr || !type.is(*sketch.constructor->owner) ||
        !shop.api.isTransparent(*type.data))
      break;
    if (type.is(known.listData))
      return listFromSketch(sketch, type, size);
    return construct(type, *sketch.constructor, size, sketch.parts);
  case Sketch::Kind::Record:
    if (type.isRecord())
      return recordFromSketch(sketch, type, size);
    break;
  case Sketch::Kind::Hole:
    break;
  }
  return value(type, size);
}

const Term* Generator::listFromSketch(const Sketch& sketch, const Ground& type, int size) {
  llvm::SmallVector<const Term*> items;
  const Sketch* rest = &sketch;
  for (; rest->constructor == ir::builtins().cons && rest->parts.size() == 2;
       rest = &rest->parts[1]) {
    items.push_back(fromSketch(rest->parts[0], *type.parts[0], size));
    if (items.back() == nullptr)
      return nullptr;
  }
  if (rest->constructor != ir::builtins().nil)
    llvm::append_range(items, list(type, size)->parts);
  return terms.make({.kind = Term::Kind::List, .type = &type, .parts = items});
}

const Term* Generator::recordFromSketch(const Sketch& sketch, const Ground& type, int size) {
  std::vector<Sketch> fields(type.names.size());
  for (size_t given = 0; given < std::min(sketch.fieldNames.size(), sketch.parts.size()); ++given)
    if (auto place = llvm::find(type.names, sketch.fieldNames[given]); place != type.names.end())
      fields[static_cast<size_t>(place - type.names.begin())] = sketch.parts[given];
  return compound({.kind = Term::Kind::Record, .type = &type, .names = type.names}, type.parts,
                  size, fields);
}

} // namespace matchproof::analysis::witness
