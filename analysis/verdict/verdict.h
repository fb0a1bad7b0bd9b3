// What the analysis is asked, and what it answers.
#pragma once

#include "analysis/program/budgets.h"
#include "frontend/ir/program.h"

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace matchproof::analysis {

enum class SolverChoice : uint8_t { Auto, Smt };
enum class AdtEncoding : uint8_t { Auto, Datatypes, Axioms };

struct Options {
  SolverChoice solver = SolverChoice::Auto;
  AdtEncoding adtEncoding = AdtEncoding::Auto;
  Effort effort = Effort::Normal;
  /// An existing folder that gets each query as an SMT-LIB 2 file, or empty.
  std::string dumpSmtFolder;
  bool deadBranches = false;
  /// Without witnesses, a site is either safe or unproven.
  bool witnesses = true;
  unsigned jobs = 1;
  /// Chooses the sites and branches to judge, by module. Unset means all.
  std::function<bool(const ir::Module&)> isWanted;
  /// Narrow that choice to the definitions whose sites, and whose branches, are judged.
  std::function<bool(const ir::Definition&)> areSitesWanted;
  std::function<bool(const ir::Definition&)> areBranchesWanted;
  /// Called as sites are finished, from one thread at a time.
  std::function<void(size_t done, size_t total)> onProgress;
  /// When this becomes true, the analysis ends early and its result is to be thrown away.
  const std::atomic<bool>* cancelled = nullptr;

  bool isCancelled() const { return cancelled != nullptr && cancelled->load(); }
  bool wantsSitesOf(const ir::Definition& definition) const {
    return (!isWanted || isWanted(*definition.module)) &&
           (!areSitesWanted || areSitesWanted(definition));
  }
  bool wantsBranchesOf(const ir::Definition& definition) const {
    return deadBranches && (!isWanted || isWanted(*definition.module)) &&
           (!areBranchesWanted || areBranchesWanted(definition));
  }
};

enum class Verdict : uint8_t { Safe, Unsafe, Unproven };

/// The prover that found a site safe. `Unused` needs none: no entry point uses its definition.
enum class ProvedBy : uint8_t { Paths, Values, Unused };

struct TraceStep {
  const ir::Module* module = nullptr;
  Region region;
  std::string note;
};

/// An input that the interpreter has replayed, as Elm source.
struct Witness {
  std::vector<std::string> imports;
  /// For a library: an expression that a client could write.
  std::string expression;
  /// For an application: the module of the `main`, its flags and the messages in order.
  std::string mainModule;
  std::string flags;
  std::vector<std::string> messages;

  bool isForApplication() const { return !mainModule.empty(); }
};

struct SiteResult {
  const ir::Site* site = nullptr;
  Verdict verdict = Verdict::Unproven;
  ProvedBy provedBy = ProvedBy::Paths;
  /// Why it is safe, or what could not be shown and which values may arrive.
  std::string message;
  /// Unproven: what would make it safe, as a clause such as "`id` is a key of `nodes`".
  std::string missingFact;
  /// Unproven: what stopped the proof, and what change would let it through, if one is known.
  std::string obstacle;
  std::string hint;
  /// Safe: whether the proof takes every Int to be a whole number.
  bool assumesWholeInts = false;
  /// From where the value comes to the site, which is the last step.
  std::vector<TraceStep> trace;
  std::optional<Witness> witness;
  /// One line for each solver query, for `--stats`.
  std::vector<std::string> statistics;
};

/// A branch of an exhaustive match that no run takes.
struct DeadBranch {
  const ir::Definition* definition = nullptr;
  /// From the start of its pattern, if it has one, to the end of its body.
  Region region;
};

struct Results {
  /// In the order of `Program::sites`.
  std::vector<SiteResult> sites;
  std::vector<DeadBranch> deadBranches;
};

} // namespace matchproof::analysis
