#include "frontend/coverage/columns.h"

#include <llvm/ADT/STLExtras.h>

#include <string>

namespace matchproof::coverage {

std::span<const Test* const> Columns::testsOf(const ir::Pattern& pattern) {
  TestList list;
  addTests(pattern, 0, list);
  return arena.copy(list);
}

void Columns::addTests(const ir::Pattern& pattern, Column column, TestList& list) {
  if (pattern.kind == ir::Pattern::Kind::Literal) {
    ++tests;
    list.push_back(arena.make(Test{column, headOf(column, pattern.literal)}));
    return;
  }
  // A record pattern only names fields.
  if (pattern.kind != ir::Pattern::Kind::Constructor)
    return;
  ++tests;
  const ir::Constructor& constructor = *pattern.constructor;
  columns[column].type = constructor.owner;
  bool canFail = constructor.owner->constructors.size() > 1;
  TestList within;
  Column field = firstFieldOf(column, constructor);
  for (const ir::Pattern* part : pattern.parts)
    addTests(*part, field++, canFail ? within : list);
  if (canFail)
    list.push_back(arena.make(Test{column, constructor.index, arena.copy(within)}));
}

Column Columns::firstFieldOf(Column column, const ir::Constructor& constructor) {
  if (constructor.fields.empty())
    return 0;
  auto [entry, isNew] =
      firstFields.try_emplace({column, constructor.index}, static_cast<Column>(columns.size()));
  if (isNew)
    columns.resize(columns.size() + constructor.fields.size());
  return entry->second;
}

Head Columns::headOf(Column column, const ir::Literal& literal) {
  std::vector<ir::Literal>& literals = columns[column].literals;
  // Adding zero turns -0 into 0, which it matches.
  std::string key = std::to_string(column) + " " + std::to_string(literal.number + 0.0) + " ";
  auto [entry, isNew] =
      literalHeads.try_emplace(key.append(literal.text), static_cast<Head>(literals.size()));
  if (isNew)
    literals.push_back(literal);
  return entry->second;
}

const ir::Pattern* Columns::describe(Column column, Arena& output) const {
  static const ir::Pattern anything;
  const ColumnInfo& info = columns[column];
  bool isImplied = info.type != nullptr && info.type->constructors.size() == 1;
  Head head = isImplied ? 0 : info.assumed;
  if (head == noHead)
    return &anything;
  if (info.type == nullptr)
    return output.make(
        ir::Pattern{.kind = ir::Pattern::Kind::Literal, .literal = info.literals[head]});

  const ir::Constructor& constructor = info.type->constructors[head];
  llvm::SmallVector<const ir::Pattern*, 4> parts(constructor.fields.size(), &anything);
  if (auto first = firstFields.find({column, head}); first != firstFields.end())
    for (Column field = 0; field < parts.size(); ++field)
      parts[field] = describe(first->second + field, output);
  if (isImplied && llvm::all_of(parts, [](const ir::Pattern* part) { return part == &anything; }))
    return &anything;
  return output.make(ir::Pattern{.kind = ir::Pattern::Kind::Constructor,
                                 .constructor = &constructor,
                                 .parts = output.copy(parts)});
}

} // namespace matchproof::coverage
