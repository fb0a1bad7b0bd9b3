// One Elm file on its way from text to a checked module, and what is kept of it between loads.
//
// An edit that leaves a file's outline alone is checked in place: the module keeps its
// declarations, so the modules that import it stay valid, unless an inferred type changed. Any
// other edit makes a new module with a new serial number, and its importers follow.
#pragma once

#include "frontend/names/declared_module.h"
#include "frontend/project/project.h"
#include "frontend/sites/sites.h"

#include <atomic>
#include <map>
#include <mutex>

namespace matchproof::frontend {

using Overlays = std::map<std::string, std::string>;

struct CheckedModule final : DeclaredModule {
  using DeclaredModule::DeclaredModule;

  /// Changes when importers must be checked again. No two modules of a store share one.
  uint64_t serial = 0;
  /// The serial numbers of `imports`, which may dangle once these are out of date.
  std::vector<uint64_t> importSerials;
  /// A hash of all that the meaning of a body can depend on, besides its own text.
  uint64_t interfaceHash = 0;
  bool isDeclared = false;
  std::vector<Diagnostic> errors;
  ModuleSites sites;

  /// What importers saw of each definition when the module last had no error.
  struct Published {
    const ir::Type* type = nullptr;
    uint32_t crashArity = 0;
  };
  std::vector<Published> published;

  /// Guards the parsing of skipped bodies.
  mutable std::mutex bodyLock;
};

inline const CheckedModule& checkedOf(const ir::Module& module) {
  return static_cast<const CheckedModule&>(module);
}

/// Parses the bodies of dependencies when they are first asked for.
class LazyBodies final : public ast::BodyReader {
public:
  const ast::Binding* read(const ast::Global& global) const override;
};

class Unit {
public:
  /// Its name is empty for a file that was named by its path, and may declare any.
  project::ModuleFile file;
  Origin origin;

  /// These hold for one load.
  struct Progress {
    bool isRead = false;
    bool isDiscovered = false;
    /// Whether neither it nor any module that it imports has an error.
    bool isGood = false;
    /// One for each of `importsOf`, and null where there is an error instead.
    std::vector<Unit*> imports;
    std::vector<Diagnostic> errors;
  };
  Progress progress;
  uint64_t lastLoad = 0;

  bool isInProject() const { return file.package->origin == project::Package::Origin::Project; }
  /// Null when it cannot be read.
  const SourceFile* read(const Overlays& overlays);
  /// Null when it cannot be read. It may have a syntax error.
  const ast::File* parse(const Overlays& overlays);
  /// Once it is parsed without error and all its imports are good.
  void check(std::atomic<uint64_t>& lastSerial);
  /// Null before the first check.
  CheckedModule* module() const { return checked.get(); }

  Diagnostic diagnose(Problem problem) const;

private:
  std::unique_ptr<ast::File> takeSyntax();
  /// As `declareModule`.
  bool declare(std::vector<uint64_t> importSerials, std::vector<Problem>& problems);
  void checkBodies(std::vector<Problem>& problems);
  bool publish();

  std::shared_ptr<const SourceFile> source;
  /// The syntax of `source`, unless `checked` has it or it is not parsed yet.
  std::unique_ptr<ast::File> syntax;
  std::unique_ptr<CheckedModule> checked;
};

/// The units of all loads so far.
class UnitStore {
public:
  void startLoad() { ++loadCount; }
  /// It may be called from several threads.
  Unit& unitOf(const project::Project& project, const project::ModuleFile& file);

  std::atomic<uint64_t> lastSerial = 0;

private:
  std::mutex lock;
  std::map<std::string, Unit> units;
  uint64_t loadCount = 0;
};

} // namespace matchproof::frontend
