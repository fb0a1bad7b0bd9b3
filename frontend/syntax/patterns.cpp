#include "frontend/syntax/patterns.h"

#include "frontend/ir/builtins.h"

#include <llvm/ADT/SmallBitVector.h>

#include <array>

namespace matchproof::frontend {
namespace {

bool hasIrrefutableParts(const ast::Pattern& pattern) {
  return llvm::all_of(pattern.parts, [](const ast::Pattern* part) { return isIrrefutable(*part); });
}

const ir::Pattern* withName(ir::Pattern named, const ast::Pattern& alias, Arena& arena,
                            llvm::SmallVectorImpl<SecondName>* secondNames) {
  named.region = alias.region;
  if (named.binding == ir::noLocal)
    named.binding = alias.local->index;
  else if (secondNames != nullptr)
    secondNames->push_back({named.binding, alias.local->index});
  return arena.make(named);
}

} // namespace

const ir::Pattern* lowerPattern(const ast::Pattern& pattern, Arena& arena,
                                llvm::SmallVectorImpl<SecondName>* secondNames) {
  llvm::SmallVector<const ir::Pattern*, 4> parts;
  for (const ast::Pattern* part : pattern.parts)
    parts.push_back(lowerPattern(*part, arena, secondNames));
  ir::Pattern lowered{.region = pattern.region};
  switch (pattern.kind) {
  case ast::Pattern::Kind::Anything:
    break;
  case ast::Pattern::Kind::Variable:
    lowered.binding = pattern.local->index;
    break;
  case ast::Pattern::Kind::Literal:
    lowered.kind = ir::Pattern::Kind::Literal;
    lowered.literal = *pattern.literal;
    break;
  case ast::Pattern::Kind::Constructor:
    return constructorPattern(*pattern.constructor, parts, pattern.region, arena);
  case ast::Pattern::Kind::List:
    return listPattern(parts, pattern.region, arena);
  case ast::Pattern::Kind::Record: {
    llvm::SmallVector<Name, 4> names;
    for (const ast::Pattern* part : pattern.parts)
      names.push_back(part->local->name);
    lowered.kind = ir::Pattern::Kind::Record;
    lowered.parts = arena.copy(parts);
    lowered.fieldNames = arena.copy(names);
    break;
  }
  case ast::Pattern::Kind::Alias:
    return withName(*parts.front(), pattern, arena, secondNames);
  }
  return arena.make(lowered);
}

const ir::Pattern* constructorPattern(const ir::Constructor& constructor,
                                      std::span<const ir::Pattern* const> parts, Region region,
                                      Arena& arena) {
  return arena.make(ir::Pattern{.kind = ir::Pattern::Kind::Constructor,
                                .region = region,
                                .constructor = &constructor,
                                .parts = arena.copy(parts)});
}

const ir::Pattern* listPattern(std::span<const ir::Pattern* const> items, Region region,
                               Arena& arena) {
  const ir::Pattern* list = constructorPattern(*ir::builtins().nil, {}, region, arena);
  for (const ir::Pattern* item : llvm::reverse(items))
    list = constructorPattern(*ir::builtins().cons, std::array{item, list}, region, arena);
  return list;
}

bool isIrrefutable(const ast::Pattern& pattern) {
  if (pattern.kind == ast::Pattern::Kind::Literal || pattern.kind == ast::Pattern::Kind::List)
    return false;
  if (pattern.kind == ast::Pattern::Kind::Constructor &&
      pattern.constructor->owner->constructors.size() > 1)
    return false;
  return hasIrrefutableParts(pattern);
}

bool isPlainlyCovered(std::span<const ast::CaseBranch> branches) {
  bool endsInWildcard = isIrrefutable(*branches.back().pattern);
  llvm::SmallBitVector seen;
  for (const ast::CaseBranch& branch : branches.first(branches.size() - (endsInWildcard ? 1 : 0))) {
    const ast::Pattern& pattern = *branch.pattern;
    bool isEmptyList = pattern.kind == ast::Pattern::Kind::List && pattern.parts.empty();
    const ir::Constructor* constructor = isEmptyList ? ir::builtins().nil : pattern.constructor;
    if (constructor == nullptr || !hasIrrefutableParts(pattern))
      return false;
    seen.resize(constructor->owner->constructors.size());
    if (seen.test(constructor->index))
      return false;
    seen.set(constructor->index);
  }
  return seen.empty() || seen.all() != endsInWildcard;
}

} // namespace matchproof::frontend
