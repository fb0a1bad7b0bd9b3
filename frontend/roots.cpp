#include "frontend/roots.h"

#include "frontend/kernel_imports.h"
#include "frontend/project/layout.h"
#include "support/parallel.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/StringMap.h>

namespace matchproof::frontend {
namespace {

/// A file that cannot be read or parsed counts if it may have one, so that its error is shown.
bool definesMain(Unit& unit, const Overlays& overlays) {
  const SourceFile* source = unit.read(overlays);
  if (source == nullptr)
    return true;
  if (!source->text.starts_with("main") && source->text.find("\nmain") == std::string::npos)
    return false;
  const ast::File& syntax = *unit.parse(overlays);
  if (!syntax.problem)
    return llvm::any_of(syntax.values, [](const ast::ValueDeclaration& value) {
      return value.name.name == "main";
    });
  return llvm::any_of(std::string_view(" :=\r\n"), [&](char after) {
    return source->text.find(std::string("\nmain") + after) != std::string::npos;
  });
}

/// Whether it is a module of elm-explorations/test, which elm-test alone makes importable.
bool isOfTestLibrary(Name module) {
  return module == "Test" || module == "Expect" || module == "Fuzz" ||
         module.text().starts_with("Test.");
}

class RootFinder {
public:
  RootFinder(Build& build, std::vector<Diagnostic>& errors)
      : build(build), project(build.project), errors(errors) {}

  Roots run(const std::vector<std::string>& files) {
    bool isLoose = project.kind() == project::Project::Kind::Loose;
    bool areRoots = !files.empty() && (isLoose || build.options.pathsAreRoots);
    std::vector<Diagnostic> ignored;
    if (!isLoose)
      roots.listed = project.listModules(areRoots ? ignored : errors);
    roots.isIncomplete = !errors.empty();
    Units named = unitsOf(files);
    if (!build.options.pathsAreRoots)
      passOverTests(named);
    if (isLoose)
      roots.units = named;
    else if (areRoots)
      startFromFiles(named);
    else
      startFromProject(named);
    addKernelImports();
    addLamderaPrograms();
    Units starts = roots.units;
    starts.insert(starts.end(), roots.strays.begin(), roots.strays.end());
    roots.reached = build.discover(starts);
    return std::move(roots);
  }

private:
  Units unitsOf(const std::vector<std::string>& files) {
    llvm::StringMap<Name> names;
    if (!files.empty())
      for (const project::ModuleFile& file : roots.listed)
        names[file.absolutePath] = file.name;
    Units units;
    llvm::DenseSet<Unit*> seen;
    for (const std::string& file : files) {
      Unit* unit =
          &build.unitOf({names.lookup(file), &project.root(), project.relativePath(file), file});
      if (seen.insert(unit).second)
        units.push_back(unit);
    }
    return units;
  }

  Units mainsAmong(const Units& units) {
    std::vector<uint8_t> hasMain(units.size());
    parallelFor(units.size(), build.options.jobs, [&](size_t index) {
      hasMain[index] = definesMain(*units[index], build.options.overlays) ? 1 : 0;
    });
    Units mains;
    for (size_t index = 0; index < units.size(); ++index)
      if (hasMain[index] != 0)
        mains.push_back(units[index]);
    return mains;
  }

  /// Whether it, or a module of the project that it needs, imports what only elm-test supplies.
  bool needsTestLibrary(Unit& start) const {
    llvm::SetVector<Unit*> needed;
    needed.insert(&start);
    for (size_t next = 0; next < needed.size(); ++next) {
      Unit& unit = *needed[next];
      for (size_t index = 0; index < unit.progress.imports.size(); ++index) {
        Unit* import = unit.progress.imports[index];
        if (import != nullptr && import->isInProject())
          needed.insert(import);
        else if (import == nullptr &&
                 isOfTestLibrary(importsOf(*unit.parse(build.options.overlays), unit.origin)[index]
                                     ->module.name))
          return true;
      }
    }
    return false;
  }

  bool isTest(Unit& unit) {
    if (project.kind() == project::Project::Kind::Loose ||
        !project::isInTestFolder(project.root(), unit.file.absolutePath))
      return needsTestLibrary(unit);
    return !definesMain(unit, build.options.overlays) || !compiles(unit);
  }

  void passOverTests(Units& units) {
    if (units.empty())
      return;
    build.discover(units);
    for (Unit* unit : units)
      if (isTest(*unit))
        roots.passedOver.push_back(unit);
    llvm::erase_if(units, [&](Unit* unit) { return llvm::is_contained(roots.passedOver, unit); });
  }

  /// Whether the file itself has no error. Those of the project's modules are shown in any case.
  bool compiles(Unit& unit) {
    Units reached = build.discover({&unit});
    build.check(reached);
    return unit.progress.errors.empty();
  }

  /// A `main` outside the source folders is a program if it is named, or stands beside elm.json and
  /// finds its imports, or compiles. Other folders hold templates and snippets too.
  Units outsideMains(const Units& named) {
    Units mains;
    for (Unit* unit : mainsAmong(named))
      if (unit->file.name.empty())
        mains.push_back(unit);
    for (Unit* unit : mainsAmong(unitsOf(project::listOutsideFiles(project.root())))) {
      if (llvm::is_contained(named, unit))
        continue;
      bool isBeside = unit->file.path.find('/') == std::string::npos;
      bool isProgram =
          compiles(*unit) || (isBeside && !llvm::is_contained(unit->progress.imports, nullptr));
      (isProgram ? mains : roots.passedOver).push_back(unit);
    }
    return mains;
  }

  /// A file that cannot be read is no reason to think that there is a `main`.
  bool isAnyReadable(const Units& units) const {
    return llvm::any_of(units,
                        [&](Unit* unit) { return unit->read(build.options.overlays) != nullptr; });
  }

  void startFromFiles(const Units& named) {
    Units mains = mainsAmong(named);
    bool isProgram = project.kind() == project::Project::Kind::Application && isAnyReadable(mains);
    roots.entry = isProgram ? Roots::Entry::Mains : Roots::Entry::Exports;
    roots.units = isProgram ? mains : named;
    findStrays(named);
  }

  void startFromProject(const Units& named) {
    if (project.kind() == project::Project::Kind::Package)
      startFromExposedModules();
    else
      startFromMains(named);
    findStrays(named);
    // Files that the project does not use at all are checked as if they stood alone.
    if (!named.empty() && roots.strays.size() == named.size())
      startFromFiles(named);
  }

  void startFromMains(const Units& named) {
    Units all;
    for (const project::ModuleFile& file : roots.listed)
      all.push_back(&build.unitOf(file));
    Units mains = mainsAmong(all);
    llvm::append_range(mains, outsideMains(named));
    bool isProgram = isAnyReadable(mains);
    if (!isProgram)
      passOverTests(all);
    roots.entry = isProgram ? Roots::Entry::Mains : Roots::Entry::UnusedExports;
    roots.units = isProgram ? mains : all;
  }

  void startFromExposedModules() {
    llvm::DenseMap<Name, const project::ModuleFile*> files;
    for (const project::ModuleFile& file : roots.listed)
      files[file.name] = &file;
    llvm::DenseSet<Name> seen;
    for (Name name : project.root().exposedModules) {
      if (!seen.insert(name).second)
        continue;
      if (const project::ModuleFile* file = files.lookup(name))
        roots.units.push_back(&build.unitOf(*file));
      else
        errors.push_back(
            {"elm.json",
             {},
             "MISSING MODULE",
             "The package exposes " + inTicks(name) + ", but src has no file for it."});
    }
  }

  void addKernelImports() {
    std::optional<std::vector<Name>> names = findKernelImports(project);
    if (!names) {
      roots.isIncomplete = true;
      return;
    }
    for (const project::ModuleFile& file : roots.listed)
      if (llvm::is_contained(*names, file.name))
        roots.strays.push_back(&build.unitOf(file));
  }

  /// Lamdera starts them from a `main` that it generates, so any other `main` would hide them.
  void addLamderaPrograms() {
    auto isLamdera = [](const project::Package* package) {
      return package->name == "lamdera/core";
    };
    if (roots.entry != Roots::Entry::Mains || build.options.pathsAreRoots ||
        llvm::none_of(project.root().dependencies, isLamdera))
      return;
    for (const project::ModuleFile& file : roots.listed)
      if (file.name == "Frontend" || file.name == "Backend")
        roots.strays.push_back(&build.unitOf(file));
  }

  void findStrays(const Units& named) {
    roots.strays.clear();
    if (named.empty())
      return;
    Units reached = build.discover(roots.units);
    llvm::DenseSet<Unit*> isReached(reached.begin(), reached.end());
    for (Unit* unit : named)
      if (isReached.count(unit) == 0)
        roots.strays.push_back(unit);
  }

  Build& build;
  const project::Project& project;
  std::vector<Diagnostic>& errors;
  Roots roots;
};

} // namespace

Roots findRoots(Build& build, const std::vector<std::string>& files,
                std::vector<Diagnostic>& errors) {
  return RootFinder(build, errors).run(files);
}

} // namespace matchproof::frontend
