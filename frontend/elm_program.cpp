// The ir::Program of an Elm project. Checking keeps no types of expressions, so a body is inferred
// again and lowered when the analysis first asks for it.
#include "frontend/elm_program.h"

#include "frontend/lower/lower.h"
#include "frontend/types/infer.h"
#include "frontend/unknown_code.h"
#include "support/hash.h"

#include <llvm/ADT/DenseSet.h>

#include <algorithm>
#include <stdexcept>

namespace matchproof::frontend {
namespace {

class ElmProgram final : public ir::Program {
public:
  ElmProgram(const Build& build, const Roots& roots, std::shared_ptr<const UnitStore> store)
      : store(std::move(store)), entry(roots.entry) {
    collectModules(build, roots);
    findUnseenUsers(build, roots);
    linkUsers();
    findEntryPoints(roots);
    openModulesToUnknownCode();
    collectSites();
  }

  Kind kind() const override {
    return entry == Roots::Entry::Mains ? Kind::Application : Kind::Library;
  }
  std::span<const ir::Module* const> modules() const override { return moduleList; }
  Definitions entryPoints() const override { return entries; }
  std::span<const ir::Site* const> sites() const override { return siteList; }

  const ir::Type& typeOf(const ir::Definition& definition) const override {
    return *ast::globalOf(definition).type;
  }

  const ir::Body& bodyOf(const ir::Definition& definition) const override {
    DefinitionState& state = stateOf(definition);
    if (const Lowered* done = state.published.load(std::memory_order_acquire))
      return done->body;
    std::lock_guard guard(state.lock);
    if (state.lowered == nullptr) {
      state.lowered = lower(ast::globalOf(definition));
      state.published.store(state.lowered.get(), std::memory_order_release);
    }
    return state.lowered->body;
  }

  Definitions usersOf(const ir::Definition& definition) const override {
    return stateOf(definition).users;
  }
  Definitions usedBy(const ir::Definition& definition) const override {
    return stateOf(definition).used;
  }

  bool hasUnseenUsers(const ir::Module& module) const override {
    return (hasUnknownImports && module.isInProject()) || usedUnseen.count(&module) != 0;
  }

  uint64_t fingerprintOf(const ir::Definition& definition) const override {
    const CheckedModule& module = checkedOf(*definition.module);
    const ast::Global& global = ast::globalOf(definition);
    uint64_t hash = module.interfaceHash ^ stableHash(module.file->values[global.index].text);
    // Whether a call is a site depends on the callee's body.
    for (const ir::Site* site : sitesOf(global))
      for (uint32_t part : {static_cast<uint32_t>(site->kind), site->region.start.column,
                            site->region.start.line - definition.nameRegion.start.line})
        hash = hash * 1'000'003 + part;
    return hash;
  }

private:
  struct Lowered {
    Arena arena;
    ir::Body body;
  };
  struct DefinitionState {
    std::vector<const ir::Definition*> users;
    std::vector<const ir::Definition*> used;
    std::mutex lock;
    std::unique_ptr<Lowered> lowered;
    std::atomic<const Lowered*> published = nullptr;
  };

  DefinitionState& stateOf(const ir::Definition& definition) const {
    return states[firstStates.find(definition.module)->second + ast::globalOf(definition).index];
  }

  Callers callersOf(const ir::Definition& definition) const {
    return {.project =
                llvm::any_of(usersOf(definition),
                             [&](const ir::Definition* user) { return user != &definition; }),
            .clients = definition.module->isExposed && isEntryPoint(definition)};
  }

  /// Null for a dependency.
  static const DefinitionSites* placedSitesOf(const ast::Global& global) {
    const CheckedModule& module = checkedOf(*global.module);
    return module.isInProject() ? &module.sites.definitions[global.index] : nullptr;
  }

  std::vector<const ir::Site*> sitesOf(const ast::Global& global) const {
    const DefinitionSites* placed = placedSitesOf(global);
    if (placed == nullptr || placed->placed.empty())
      return {};
    return placed->reported(callersOf(global));
  }

  std::unique_ptr<Lowered> lower(const ast::Global& global) const {
    auto lowered = std::make_unique<Lowered>();
    if (checkedOf(*global.module).untyped.count(&global) != 0) {
      lowered->body = untypedBody(global, sitesOf(global), lowered->arena);
      return lowered;
    }
    const ast::Binding* binding = LazyBodies().read(global);
    std::vector<Problem> problems;
    if (binding != nullptr)
      attempt(problems, [&] { recordTypes(global, lowered->arena); });
    // An unknown body would hide the definition's sites, and make them look safe.
    if (!problems.empty() && global.module->isInProject())
      throw std::runtime_error(problems.front().message);
    if (checkedOf(*global.module).origin.isBuiltinCore && global.kind == ast::Global::Kind::Value &&
        (binding == nullptr || !problems.empty()))
      throw std::logic_error("the built-in elm/core has an error in " + global.name.str());
    lowered->body = lowerDefinition(
        {&global, problems.empty() ? binding : nullptr, placedSitesOf(global), callersOf(global)},
        lowered->arena);
    return lowered;
  }

  void collectModules(const Build& build, const Roots& roots) {
    const std::vector<Name>& exposedNames = build.project.root().exposedModules;
    llvm::DenseSet<Name> exposed(exposedNames.begin(), exposedNames.end());
    size_t count = 0;
    for (const Unit* unit : roots.reached) {
      if (!unit->progress.isGood)
        continue;
      CheckedModule* module = unit->module();
      module->isExposed = unit->isInProject() ? exposed.count(module->name) != 0
                                              : unit->file.package->exposes(module->name);
      moduleList.push_back(module);
      firstStates[module] = count;
      count += module->globals.size();
    }
    states = std::vector<DefinitionState>(count);
  }

  void findUnseenUsers(const Build& build, const Roots& roots) {
    hasUnknownImports = roots.isIncomplete;
    auto add = [&](const Unit* unit) {
      if (unit != nullptr && unit->progress.isGood)
        usedUnseen.insert(unit->module());
    };
    llvm::for_each(roots.strays, add);
    for (Unit* unit : roots.reached) {
      const ast::File* syntax = unit->parse(build.options.overlays);
      if (!unit->progress.isGood) {
        llvm::for_each(unit->progress.imports, add);
        hasUnknownImports |= unit->isInProject() && (syntax == nullptr || !syntax->hasAllImports);
      } else if (syntax->kind == ast::File::Kind::Effect) {
        add(unit);
      }
    }
  }

  void linkUsers() {
    for (const ir::Module* module : moduleList) {
      if (!module->isInProject())
        continue;
      for (const ast::Global& user : checkedOf(*module).globals) {
        for (const ast::Global* used : user.uses) {
          stateOf(*used).users.push_back(&user);
          if (used->module->isInProject())
            stateOf(user).used.push_back(used);
        }
      }
    }
  }

  bool isEntryPoint(const ir::Definition& definition) const {
    if (entry == Roots::Entry::Mains)
      return definition.name == "main";
    if (entry == Roots::Entry::Exports || !definition.isExported)
      return definition.isExported;
    return usedUnseen.count(definition.module) == 0 &&
           llvm::all_of(usersOf(definition), [&](const ir::Definition* user) {
             return user->module == definition.module;
           });
  }

  void findEntryPoints(const Roots& roots) {
    llvm::DenseSet<const Unit*> isRoot(roots.units.begin(), roots.units.end());
    for (const Unit* unit : roots.reached) {
      if (!unit->progress.isGood || !unit->isInProject())
        continue;
      CheckedModule& module = *unit->module();
      if (isRoot.count(unit) == 0 && !module.isExposed)
        continue;
      module.isExposed = entry != Roots::Entry::Mains;
      for (const ir::Definition* definition : module.definitions)
        if (isEntryPoint(*definition))
          entries.push_back(definition);
    }
  }

  void openModulesToUnknownCode() {
    for (const ir::Module* module : moduleList)
      for (const ir::Module* open : modulesOpenToUnknownCode(*this, checkedOf(*module)))
        usedUnseen.insert(open);
  }

  void collectSites() {
    for (const ir::Module* module : moduleList)
      for (const ast::Global& global : checkedOf(*module).globals)
        llvm::append_range(siteList, sitesOf(global));
    std::stable_sort(
        siteList.begin(), siteList.end(), [](const ir::Site* left, const ir::Site* right) {
          return left->definition->module->source->path < right->definition->module->source->path;
        });
  }

  std::shared_ptr<const UnitStore> store;
  Roots::Entry entry;
  std::vector<const ir::Module*> moduleList;
  std::vector<const ir::Definition*> entries;
  std::vector<const ir::Site*> siteList;
  /// Whether code that was not read may import any module of the project.
  bool hasUnknownImports = false;
  llvm::DenseSet<const ir::Module*> usedUnseen;
  /// Where the states of a module's definitions start.
  llvm::DenseMap<const ir::Module*, size_t> firstStates;
  mutable std::vector<DefinitionState> states;
};

} // namespace

std::shared_ptr<const ir::Program> makeProgram(const Build& build, const Roots& roots,
                                               std::shared_ptr<const UnitStore> store) {
  return std::make_shared<ElmProgram>(build, roots, std::move(store));
}

} // namespace matchproof::frontend
