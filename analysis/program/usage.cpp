#include "analysis/program/usage.h"

#include "analysis/program/types.h"
#include "frontend/ir/walk.h"

namespace matchproof::analysis {

Usage::Usage(const ir::Program& program) : program(program) {
  ir::Program::Definitions entries = program.entryPoints();
  entryPoints.insert(entries.begin(), entries.end());
}

bool Usage::isEntry(const ir::Definition& definition) const {
  return entryPoints.count(&definition) != 0 || program.hasUnseenUsers(*definition.module);
}

bool Usage::isOpaque(const ir::DataType& type) const {
  return isInProject(type) && buildersOf(type) <= Builders::OwnPackage &&
         !program.hasUnseenUsers(*type.module);
}

bool Usage::isLive(const ir::Definition& definition) const {
  std::lock_guard guard(liveLock);
  const ir::Definition* live = nullptr;
  Reach users = Reach::usersOf(program, &definition, [&](const ir::Definition& user) {
    if (live == nullptr && (knownToBeLive.contains(&user) || isEntry(user)))
      live = &user;
    return live == nullptr;
  });
  for (const ir::Definition* link = live; link != nullptr; link = users.before(*link))
    knownToBeLive.insert(link);
  return live != nullptr;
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

DefinitionList Usage::allEntries() const {
  DefinitionList entries;
  for (const ir::Module* module : program.modules())
    if (module->isInProject())
      for (const ir::Definition* definition : module->definitions)
        if (isEntry(*definition))
          entries.push_back(definition);
  return entries;
}

const Loops& Usage::loopsIn(const ir::Body& body) const {
  std::lock_guard guard(loopsLock);
  return loops.try_emplace(&body, body).first->second;
}

const OddInts& Usage::oddInts() const {
  std::call_once(oddIntsAreFound, [&] { foundOddInts = findOddInts(*this); });
  return foundOddInts;
}

} // namespace matchproof::analysis
