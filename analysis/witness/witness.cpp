#include "analysis/witness/witness.h"

#include "analysis/witness/loading.h"
#include "analysis/witness/printer.h"
#include "analysis/witness/search.h"
#include "support/parallel.h"

#include <algorithm>

namespace matchproof::analysis::witness {
namespace {

/// Each search walks the call graph, so their number must not grow with the program.
constexpr size_t mostLibrarySearches = 24;

/// The sites of one module tend to have the same entry points and need the same values.
std::vector<Assignment> assignByModule(const std::vector<const OpenSite*>& sites) {
  size_t smallest = sites.size() / mostLibrarySearches + 1;
  std::vector<Assignment> assignments;
  const ir::Module* previous = nullptr;
  for (const OpenSite* open : sites) {
    const ir::Module* module = open->site->definition->module;
    if (assignments.empty() || (module != previous && assignments.back().sites.size() >= smallest))
      assignments.emplace_back();
    assignments.back().sites.push_back(open);
    previous = module;
  }
  return assignments;
}

std::vector<Assignment> assignByMain(const Api& api, const std::vector<const OpenSite*>& sites) {
  std::vector<Assignment> assignments;
  for (const ir::Definition* main : api.program().entryPoints()) {
    Reach code = Reach::usedBy(api.program(), main);
    Assignment assignment{.main = main};
    for (const OpenSite* open : sites)
      if (code.contains(*open->site->definition))
        assignment.sites.push_back(open);
    if (api.isEntryPoint(*main) && !assignment.sites.empty())
      assignments.push_back(std::move(assignment));
  }
  return assignments;
}

uint64_t ceilingFor(const ir::Program& program, const WitnessBudget& budget) {
  uint64_t ceiling = budget.perProgram;
  for (const ir::Module* module : program.modules())
    if (module->isInProject())
      ceiling += budget.perDefinition * module->definitions.size();
  return ceiling;
}

void shareOut(uint64_t ceiling, const WitnessBudget& budget, std::vector<Assignment>& assignments) {
  auto wishOf = [&](const Assignment& assignment) {
    return budget.perSearch + budget.perSite * assignment.sites.size();
  };
  uint64_t wished = 1;
  for (const Assignment& assignment : assignments)
    wished += wishOf(assignment);
  constexpr uint64_t whole = 4096;
  uint64_t share = std::clamp<uint64_t>(ceiling * whole / wished, 1, whole);
  for (Assignment& assignment : assignments)
    assignment.budget = {.total = wishOf(assignment) / whole * share,
                         .patience = budget.patience,
                         .constant = budget.perConstant};
}

/// Loading comes before anything else, so it is enough to name the entry point.
Witness witnessOfLoading(const Api& api, const ir::Definition& entry) {
  Workshop shop(api);
  const ir::Program& program = api.program();
  if (program.kind() == ir::Program::Kind::Library) {
    const Term* name = shop.terms.make({.kind = Term::Kind::Global, .definition = &entry});
    Printer printer(name);
    return {.imports = printer.imports(), .expression = printer.print(*name)};
  }
  Witness witness{.mainModule = entry.module->name.str(), .flags = "()"};
  const Ground* type = programTypeOf(entry, shop);
  if (const Term* flags = type != nullptr ? Generator(shop).simplest(*type->parts[0]) : nullptr) {
    Printer printer(flags);
    witness.imports = printer.imports();
    witness.flags = printer.print(*flags);
  }
  return witness;
}

} // namespace

std::vector<std::optional<Witness>>
findWitnesses(const ir::Program& program, const Options& options, std::span<const OpenSite> sites) {
  std::vector<std::optional<Witness>> witnesses(sites.size());
  if (sites.empty())
    return witnesses;
  const WitnessBudget& budget = budgetsFor(options.effort).witness;
  uint64_t ceiling = ceilingFor(program, budget);
  Loading loading(program, budget.perConstant, ceiling / 2);
  Api api(program, loading);

  std::vector<const OpenSite*> remaining;
  llvm::DenseMap<const ir::Site*, size_t> places;
  for (size_t place = 0; place < sites.size(); ++place) {
    places[sites[place].site] = place;
    if (const ir::Definition* entry = loading.entryPointFor(*sites[place].site))
      witnesses[place] = witnessOfLoading(api, *entry);
    else
      remaining.push_back(&sites[place]);
  }

  bool isLibrary = program.kind() == ir::Program::Kind::Library;
  std::vector<Assignment> assignments =
      isLibrary ? assignByModule(remaining) : assignByMain(api, remaining);
  shareOut(ceiling, budget, assignments);
  std::vector<Findings> findings(assignments.size());
  parallelFor(assignments.size(), options.jobs, [&](size_t index) {
    findings[index] =
        (isLibrary ? searchLibrary : searchApplication)(api, options, assignments[index]);
  });
  for (Findings& found : findings)
    for (auto& [site, witness] : found)
      if (std::optional<Witness>& answer = witnesses[places.lookup(site)]; !answer)
        answer = std::move(witness);
  return witnesses;
}

} // namespace matchproof::analysis::witness
