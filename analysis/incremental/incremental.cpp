#include "analysis/incremental/incremental.h"

#include "analysis/analyze.h"
#include "support/parallel.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace matchproof::analysis {
namespace {

using incremental::Inquiry;
using incremental::Record;
using incremental::RecordingProgram;

/// One definition's sites, or its branches if it has no `sites`.
struct Unit {
  const ir::Definition* definition = nullptr;
  std::vector<const ir::Site*> sites;
  Results results;
  /// What `results` came from. Null while it is not judged.
  Record* record = nullptr;

  Inquiry inquiry() const { return sites.empty() ? Inquiry::DeadBranches : Inquiry::Proofs; }
  bool has(Verdict verdict) const {
    return llvm::any_of(results.sites, [&](const auto& site) { return site.verdict == verdict; });
  }
};

/// Half-typed code changes much of a program at once, and the next keys often bring back what was
/// there before. So the record from before the last is kept too.
constexpr size_t recordsPerUnit = 2;

} // namespace

class IncrementalAnalysis::Run {
public:
  Run(Memory& memory, const ir::Program& program, const Options& options, bool isPreview)
      : memory(memory), program(program), options(options), isPreview(isPreview),
        version(program, memory.facts) {}

  Results results() {
    std::vector<Unit> units = wantedUnits();
    std::vector<Unit*> pending;
    for (Unit& unit : units) {
      totalSites += unit.sites.size();
      if (recall(unit, unit.inquiry()))
        finishedSites += unit.sites.size();
      else if (!isPreview || unit.inquiry() == Inquiry::Proofs)
        pending.push_back(&unit);
    }
    parallelFor(pending.size(), options.jobs, [&](size_t index) { judge(*pending[index]); });
    if (options.witnesses && !options.isCancelled())
      addWitnesses(units);
    Results all;
    for (Unit& unit : units) {
      llvm::append_range(all.sites, unit.results.sites);
      llvm::append_range(all.deadBranches, unit.results.deadBranches);
    }
    return all;
  }

private:
  std::vector<Unit> wantedUnits() const {
    std::vector<Unit> units;
    for (const ir::Site* site : program.sites()) {
      if (!options.wantsSitesOf(*site->definition))
        continue;
      if (units.empty() || units.back().definition != site->definition)
        units.push_back({site->definition});
      units.back().sites.push_back(site);
    }
    for (const ir::Module* module : program.modules())
      for (const ir::Definition* definition : module->definitions)
        if (module->isInProject() && options.wantsBranchesOf(*definition))
          units.push_back({definition});
    return units;
  }

  bool recall(Unit& unit, Inquiry inquiry) {
    std::vector<Record>& records = memory.records[{version.keyOf(*unit.definition), inquiry}];
    auto valid =
        llvm::find_if(records, [&](const Record& record) { return record.holdsIn(version); });
    if (valid == records.end())
      return false;
    std::rotate(records.begin(), valid, valid + 1);
    unit.record = &records.front();
    unit.results = unit.record->restore(version, *unit.definition, unit.sites);
    return true;
  }

  void remember(Unit& unit, Inquiry inquiry, const RecordingProgram& recording) {
    std::vector<Record>& records = memory.records[{version.keyOf(*unit.definition), inquiry}];
    if (records.size() == recordsPerUnit)
      records.pop_back();
    unit.record = &*records.emplace(records.begin(), *unit.definition, unit.results,
                                    recording.facts(version, memory.facts), version, memory.facts);
  }

  Results ask(const RecordingProgram& recording, Inquiry inquiry,
              const std::function<bool(const ir::Definition&)>& isAsked) const {
    Options narrowed = options;
    narrowed.onProgress = nullptr;
    narrowed.witnesses = inquiry == Inquiry::Witnesses;
    narrowed.jobs = narrowed.witnesses ? options.jobs : 1;
    narrowed.deadBranches = inquiry == Inquiry::DeadBranches;
    narrowed.areBranchesWanted = isAsked;
    narrowed.areSitesWanted = [&](const ir::Definition& definition) {
      return inquiry != Inquiry::DeadBranches && isAsked(definition);
    };
    return analysis::analyze(recording, narrowed);
  }

  void judge(Unit& unit) {
    if (options.isCancelled())
      return;
    RecordingProgram recording(program);
    unit.results = ask(recording, unit.inquiry(),
                       [&](const ir::Definition& other) { return &other == unit.definition; });
    if (options.isCancelled())
      return;
    std::lock_guard lock(mutex);
    remember(unit, unit.inquiry(), recording);
    ++memory.judged;
    finishedSites += unit.sites.size();
    if (options.onProgress)
      options.onProgress(finishedSites, totalSites);
  }

  void addWitnesses(std::vector<Unit>& units) {
    llvm::MapVector<const ir::Definition*, Unit*> open;
    for (Unit& unit : units)
      if (unit.has(Verdict::Unproven) && !recall(unit, Inquiry::Witnesses) &&
          !unit.record->wasSearched)
        open[unit.definition] = &unit;
    if (open.empty() || isPreview)
      return;
    RecordingProgram recording(program);
    Results found = ask(recording, Inquiry::Witnesses, [&](const ir::Definition& definition) {
      return open.count(&definition) > 0;
    });
    if (options.isCancelled())
      return;
    auto next = found.sites.begin();
    for (auto& [definition, unit] : open) {
      for (SiteResult& result : unit->results.sites)
        result = std::move(*next++);
      if (unit->has(Verdict::Unsafe))
        remember(*unit, Inquiry::Witnesses, recording);
      else
        unit->record->wasSearched = true;
    }
  }

  Memory& memory;
  const ir::Program& program;
  const Options& options;
  bool isPreview;
  /// Guards `memory` and what follows, while units are judged.
  std::mutex mutex;
  incremental::Version version;
  size_t finishedSites = 0;
  size_t totalSites = 0;
};

Results IncrementalAnalysis::analyze(const ir::Program& program, const Options& options) {
  return Run(memory, program, options, false).results();
}

Results IncrementalAnalysis::preview(const ir::Program& program, const Options& options) {
  return Run(memory, program, options, true).results();
}

} // namespace matchproof::analysis
