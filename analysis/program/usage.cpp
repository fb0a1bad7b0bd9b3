#include "analysis/program/usage.h"

#include "frontend/ir/walk.h"
#include <llvm/ADT/SetVector.h>

namespace matchproof::analysis {

Usage::Usage(const ir::Program& program) : program(program) {
  ir::Program::Definitions entries = program.entryPoints();
  entryPoints.insert(entries.begin(), entries.end());
}

bool Usage::isEntry(const ir::Definition& definition) const {
  return entryPoints.count(&definition) != 0 || program.hasUnseenUsers(*definition.module);
}

bool Usage::isOpaque(const ir::DataType& type) const {
  const ir::Module* home = type.module;
  return home != nullptr && home->isInProject() && !type.isNative &&
         !(home->isExposed && type.exportsConstructors) && !program.hasUnseenUsers(*home);
}

bool Usage::isLive(const ir::Definition& definition,
                   llvm::DenseSet<const ir::Definition*>& known) const {
  llvm::DenseMap<const ir::Definition*, const ir::Definition*> foundThrough{{&definition, nullptr}};
  std::vector<const ir::Definition*> pending{&definition};
  while (!pending.empty()) {
    const ir::Definition* next = pending.back();
    pending.pop_back();
    if (known.count(next) != 0 || isEntry(*next)) {
      for (; next != nullptr; next = foundThrough[next])
        known.insert(next);
      return true;
    }
    for (const ir::Definition* user : program.usersOf(*next))
      if (foundThrough.try_emplace(user, next).second)
        pending.push_back(user);
  }
  return false;
}

std::vector<const ir::Definition*> Usage::allUsersOf(const ir::Definition& definition) const {
  llvm::SetVector<const ir::Definition*> users;
  users.insert(&definition);
  for (size_t index = 0; index < users.size(); ++index)
    for (const ir::Definition* user : program.usersOf(*users[index]))
      users.insert(user);
  return {users.begin(), users.end()};
}

std::span<const ir::Expr* const> Usage::mentionsOf(const ir::Definition& definition,
                                                   const ir::Definition& user) const {
  const ir::Expr& body = *program.bodyOf(user).expression;
  std::lock_guard guard(mentionsLock);
  std::unique_ptr<Mentions>& index = mentions[&user];
  if (index == nullptr) {
    index = std::make_unique<Mentions>();
    // A call is visited just before the name that it calls.
    const ir::Expr* previous = nullptr;
    ir::forEachExpr(body, [&](const ir::Expr& expr) {
      if (const auto* name = expr.tryAs<ir::GlobalExpr>()) {
        bool isCalled = previous != nullptr && previous->kind == ir::ExprKind::Apply;
        (*index)[name->definition].push_back(isCalled ? previous : name);
      }
      previous = &expr;
    });
  }
  auto found = index->find(&definition);
  return found == index->end() ? std::span<const ir::Expr* const>() : found->second;
}

std::vector<const ir::Definition*> Usage::allEntries() const {
  std::vector<const ir::Definition*> entries;
  for (const ir::Module* module : program.modules())
    if (module->isInProject())
      for (const ir::Definition* definition : module->definitions)
        if (isEntry(*definition))
          entries.push_back(definition);
  return entries;
}

const OddInts& Usage::oddInts() const {
  std::call_once(oddIntsAreFound, [&] { foundOddInts = findOddInts(*this); });
  return foundOddInts;
}

} // namespace matchproof::analysis
