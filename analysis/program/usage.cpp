#include "analysis/program/usage.h"

#include "frontend/lm/walk.h"
#include <llvm/ADT/SetVector.h>

namespace matchproof::analysis {

Usage::Usage(const lm::Program& program) : program(program) {
  lm::Program::Definitions entries = program.entryPoints();
  entryPoints.insert(entries.begin(), entries.end());
}

bool Usage::isEntry(const lm::Definition& definition) const {
  return entryPoints.count(&definition) != 0 || program.hasUnseenUsers(*definition.module);
}

bool Usage::isOpaque(const lm::DataType& type) const {
  const lm::Module* home = type.module;
  return home != nullptr && home->isInProject() && !type.isNative &&
         !(home->isExposed && type.exportsConstructors) && !program.hasUnseenUsers(*home);
}

bool Usage::isLive(const lm::Definition& definition,
                   llvm::DenseSet<const lm::Definition*>& known) const {
  llvm::DenseMap<const lm::Definition*, const lm::Definition*> foundThrough{{&definition, nullptr}};
  std::vector<const lm::Definition*> pending{&definition};
  while (!pending.empty()) {
    const lm::Definition* next = pending.back();
    pending.pop_back();
    if (known.count(next) != 0 || isEntry(*next)) {
      for (; next != nullptr; next = foundThrough[next])
        known.insert(next);
      return true;
    }
    for (const lm::Definition* user : program.usersOf(*next))
      if (foundThrough.try_emplace(user, next).second)
        pending.push_back(user);
  }
  return false;
}

std::vector<const lm::Definition*> Usage::allUsersOf(const lm::Definition& definition) const {
  llvm::SetVector<const lm::Definition*> users;
  users.insert(&definition);
  for (size_t index = 0; index < users.size(); ++index)
    for (const lm::Definition* user : program.usersOf(*users[index]))
      users.insert(user);
  return {users.begin(), users.end()};
}

std::span<const lm::Expr* const> Usage::mentionsOf(const lm::Definition& definition,
                                                   const lm::Definition& user) const {
  const lm::Expr& body = *program.bodyOf(user).expression;
  std::lock_guard guard(mentionsLock);
  std::unique_ptr<Mentions>& index = mentions[&user];
  if (index == nullptr) {
    index = std::make_unique<Mentions>();
    // A call is visited just before the name that it calls.
    const lm::Expr* previous = nullptr;
    lm::forEachExpr(body, [&](const lm::Expr& expr) {
      if (const auto* name = expr.tryAs<lm::GlobalExpr>()) {
        bool isCalled = previous != nullptr && previous->kind == lm::ExprKind::Apply;
        (*index)[name->definition].push_back(isCalled ? previous : name);
      }
      previous = &expr;
    });
  }
  auto found = index->find(&definition);
  return found == index->end() ? std::span<const lm::Expr* const>() : found->second;
}

std::vector<const lm::Definition*> Usage::allEntries() const {
  std::vector<const lm::Definition*> entries;
  for (const lm::Module* module : program.modules())
    if (module->isInProject())
      for (const lm::Definition* definition : module->definitions)
        if (isEntry(*definition))
          entries.push_back(definition);
  return entries;
}

const OddInts& Usage::oddInts() const {
  std::call_once(oddIntsAreFound, [&] { foundOddInts = findOddInts(*this); });
  return foundOddInts;
}

} // namespace matchproof::analysis
