#include "frontend/unit.h"

#include "frontend/elm_core/elm_core.h"
#include "frontend/names/resolve.h"
#include "frontend/project/files.h"
#include "frontend/syntax/parser.h"
#include "frontend/types/infer.h"
#include "support/hash.h"

namespace matchproof::frontend {
namespace {

/// Sums, so that moving a declaration changes nothing.
uint64_t hashInterface(const CheckedModule& module) {
  uint64_t hash = 0;
  for (const DeclaredModule* import : module.imports)
    hash = hash * 31 + checkedOf(*import).interfaceHash;
  for (std::string_view piece : module.file->outline)
    hash += stableHash(piece);
  for (const ast::ValueDeclaration& value : module.file->values)
    if (value.annotation == nullptr)
      hash += stableHash(value.text);
  return hash;
}

Problem wrongModuleName(const ast::File& syntax, Name expected) {
  if (syntax.name.name.empty())
    return {{{1, 1}, {1, 2}},
            "MODULE NAME MISSING",
            "This file must start with `module " + expected.str() + " exposing (..)`."};
  return {syntax.name.region, "MODULE NAME MISMATCH",
          "The path of this file makes it the module " + inTicks(expected) +
              ", but it calls itself " + inTicks(syntax.name.name) + "."};
}

} // namespace

const ast::Binding* LazyBodies::read(const ast::Global& global) const {
  if (global.module->isInProject() || global.kind != ast::Global::Kind::Value)
    return global.binding;
  // To its readers a module never changes: a body that is parsed late only appears.
  auto& module = const_cast<CheckedModule&>(checkedOf(*global.module));
  std::lock_guard guard(module.bodyLock);
  std::vector<Problem> ignored;
  if (global.binding == nullptr)
    attempt(ignored, [&] { resolveSkippedBody(module, module.globals[global.index]); });
  return global.binding;
}

Diagnostic Unit::diagnose(Problem problem) const {
  return {file.path, problem.region, std::move(problem.title), std::move(problem.message), source};
}

const SourceFile* Unit::read(const Overlays& overlays) {
  if (std::exchange(progress.isRead, true))
    return source.get();
  std::shared_ptr<const SourceFile> fresh;
  Diagnostic problem;
  if (!origin.isBuiltinCore)
    fresh = project::readProjectFile(file.absolutePath, file.path, &overlays, problem);
  else
    fresh = std::make_shared<SourceFile>(
        SourceFile{file.path, "",
                   sourceFor(*findCoreModule(file.name.text()), file.package->mayBeEarlyCore,
                             file.package->mayBeLateCore)});
  if (fresh == nullptr)
    progress.errors.push_back(std::move(problem));
  if (fresh == nullptr || source == nullptr || fresh->text != source->text) {
    source = std::move(fresh);
    syntax = nullptr;
  }
  return source.get();
}

const ast::File* Unit::parse(const Overlays& overlays) {
  if (read(overlays) == nullptr)
    return nullptr;
  if (syntax == nullptr && checked != nullptr && checked->file->source == source)
    return checked->file.get();
  syntax = takeSyntax();
  return syntax.get();
}

std::unique_ptr<ast::File> Unit::takeSyntax() {
  if (syntax != nullptr)
    return std::move(syntax);
  auto parsed =
      parseFile(source, {.isKernelPackage = origin.isKernel, .skipsBodies = !isInProject()});
  if (!parsed->problem && !file.name.empty() && parsed->name.name != file.name)
    parsed->problem = wrongModuleName(*parsed, file.name);
  return parsed;
}

void Unit::check(std::atomic<uint64_t>& lastSerial) {
  std::vector<uint64_t> importSerials;
  importSerials.reserve(progress.imports.size());
  for (const Unit* import : progress.imports)
    importSerials.push_back(import->checked->serial);
  bool hasSameImports = checked != nullptr && checked->importSerials == importSerials;
  if (!hasSameImports || syntax != nullptr) {
    std::vector<Problem> problems;
    bool isInPlace = hasSameImports && isInProject() && checked->isDeclared &&
                     checked->file->outline == syntax->outline;
    if (isInPlace)
      replaceFile(*checked, takeSyntax());
    if (isInPlace || declare(std::move(importSerials), problems))
      resolveBodies(*checked, problems);
    checkBodies(problems);
    if (checked->errors.empty() && (publish() || checked->serial == 0))
      checked->serial = ++lastSerial;
  }
  progress.errors = checked->errors;
  progress.isGood = progress.errors.empty();
  if (progress.isGood)
    checked->interfaceHash = hashInterface(*checked);
}

bool Unit::declare(std::vector<uint64_t> importSerials, std::vector<Problem>& problems) {
  checked = std::make_unique<CheckedModule>(takeSyntax(), origin);
  checked->name = checked->file->name.name.empty() ? Name("Main") : checked->file->name.name;
  checked->package = isInProject() ? Name() : origin.package;
  checked->importSerials = std::move(importSerials);
  for (const Unit* import : progress.imports)
    checked->imports.push_back(import->checked.get());
  bool hasScope = declareModule(*checked, problems);
  checked->isDeclared = problems.empty();
  return hasScope;
}

void Unit::checkBodies(std::vector<Problem>& problems) {
  if (problems.empty())
    inferModule(*checked, problems);
  checked->errors.clear();
  for (Problem& problem : problems)
    checked->errors.push_back(diagnose(std::move(problem)));
  if (!problems.empty() || !isInProject())
    return;
  auto sitesOf = [](const ast::Module& other) -> const ModuleSites& {
    return checkedOf(other).sites;
  };
  checked->sites = findSites(*checked, sitesOf, LazyBodies());
  checked->errors = checked->sites.errors;
}

/// Returns whether importers would see a difference.
bool Unit::publish() {
  bool differs = false;
  checked->published.resize(isInProject() ? checked->globals.size() : 0);
  for (size_t index = 0; index < checked->published.size(); ++index) {
    const ast::Global& global = checked->globals[index];
    CheckedModule::Published now{global.type, checked->sites.definitions[index].crashArity};
    CheckedModule::Published before = std::exchange(checked->published[index], now);
    if (global.isExported && !differs)
      differs = before.type == nullptr || before.crashArity != now.crashArity ||
                !areEqualTypes(*before.type, *now.type);
  }
  return differs;
}

Unit& UnitStore::unitOf(const project::Project& project, const project::ModuleFile& file) {
  const project::Package& package = *file.package;
  Origin origin{.package = package.name,
                .isKernel = package.isKernel(),
                .isBuiltinCore = package.origin == project::Package::Origin::BuiltinCore,
                .allowsPorts = project.kind() != project::Project::Kind::Package};
  std::lock_guard guard(lock);
  Unit& unit = units[file.path + '\0' + file.absolutePath];
  if (unit.lastLoad == loadCount)
    return unit;
  if (unit.origin != origin || unit.file.name != file.name)
    unit = Unit();
  unit.file = file;
  unit.origin = origin;
  unit.progress = {};
  unit.lastLoad = loadCount;
  return unit;
}

} // namespace matchproof::frontend
