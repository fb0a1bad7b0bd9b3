#include "analysis/witness/loading.h"

#include "analysis/interpreter/interpreter.h"

#include <llvm/ADT/STLExtras.h>

#include <utility>

namespace matchproof::analysis::witness {

Loading::Loading(const ir::Program& program, uint64_t steps, uint64_t total)
    : program(program), entryPoints(program.entryPoints().begin(), program.entryPoints().end()) {
  DefinitionList homes;
  for (const ir::Site* site : program.sites())
    homes.push_back(site->definition);
  DefinitionList suspects = Reach::usersOf(program, homes).definitions();
  if (const ir::Definition* modBy = ir::findDefinition(program, "Basics", "modBy"))
    llvm::append_range(suspects, Reach::usersOf(program, modBy).definitions());

  interpreter::Interpreter machine(program, {.steps = steps, .constantSteps = steps});
  uint64_t spent = 0;
  DefinitionSet seen;
  for (const ir::Definition* definition : suspects) {
    if (spent > total)
      break;
    if (!seen.insert(definition).second || !isConstant(program, *definition))
      continue;
    interpreter::Run run = machine.evaluate(*definition);
    spent += run.steps;
    for (const ir::Site* site : run.sites)
      constantsBySite[site].push_back(definition);
    if (run.outcome == interpreter::Outcome::Crashed)
      spreadCrash(*definition, run.sites.empty() ? nullptr : run.sites.back());
  }
}

void Loading::spreadCrash(const ir::Definition& constant, const ir::Site* site) {
  llvm::SmallVector<std::pair<const ir::Definition*, const ir::Site*>> pending{{&constant, site}};
  while (!pending.empty()) {
    auto [definition, cause] = pending.pop_back_val();
    auto [entry, isNew] = crashSites.try_emplace(definition, cause);
    if (!isNew && (entry->second == cause || entry->second == nullptr))
      continue;
    if (!isNew)
      entry->second = nullptr;
    for (const ir::Definition* user : program.usersOf(*definition))
      pending.emplace_back(user, entry->second);
  }
}

const ir::Definition* Loading::entryPointFor(const ir::Site& site) const {
  auto constants = constantsBySite.find(&site);
  if (constants == constantsBySite.end())
    return nullptr;
  Reach loaders = Reach::usersOf(program, constants->second);
  auto nearest = llvm::find_if(loaders.definitions(), [&](const ir::Definition* definition) {
    return entryPoints.contains(definition) &&
           (!crashes(*definition) || crashSites.lookup(definition) == &site);
  });
  return nearest == loaders.definitions().end() ? nullptr : *nearest;
}

} // namespace matchproof::analysis::witness
