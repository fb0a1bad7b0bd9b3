#pragma once

#include "analysis/incremental/incremental.h"
#include "driver/check/check.h"
#include "driver/lsp/findings.h"
#include "frontend/project/file_log.h"

#include <atomic>
#include <optional>
#include <set>

namespace matchproof::lsp {

/// The text of the open documents, by path.
using Documents = std::map<std::string, std::string>;

/// Raised by the thread that reads the client's messages, while the other one works.
struct Interruptions {
  /// A change to a document is waiting, so all work in hand is stale.
  std::atomic<bool> byEdit = false;
  /// Any message is waiting. An analysis gives way to it, and goes on later.
  std::atomic<bool> byMessage = false;
};

struct Settings {
  analysis::Options analysis;
  /// Whether to show syntax, naming and type errors, which the Elm language server shows too.
  bool compileErrors = true;
};

/// A project folder, or a file outside any project, with what is remembered of its last check.
class Project {
public:
  Project(std::string target, const Settings& settings, const Documents& documents,
          const Interruptions& interruptions);

  /// Whether a change to the file may change its findings.
  bool dependsOn(const std::string& path) const;

  /// Whether a file that it read, or looked for, has changed since the last call or load.
  bool hasChangedOnDisk() { return stage != Stage::Stale && files.update(); }
  void markStale();
  bool isSettled() const { return stage == Stage::Settled; }
  /// Takes the next step of a check, unless it is interrupted. True if `findings` was renewed.
  bool advance(const std::vector<std::string>& openPaths);
  const FindingsByPath& findings() const { return latestFindings; }
  bool hasCurrentFindingsFor(const std::string& path) const {
    return stage >= Stage::Previewed || brokenPaths.contains(path);
  }

  std::optional<Hover> hover(const std::string& path, Point point);
  /// Nothing if an edit overtook the request.
  std::optional<std::vector<Action>> actions(const std::string& path, Range range);

private:
  enum class Stage : uint8_t { Stale, Loaded, ErrorsShown, Previewed, Settled };

  void load(const std::atomic<bool>* cancelled);
  /// The open documents, under the paths that the project has for them too.
  Documents overlays();
  /// The editor may know a file by way of other links than the project does.
  std::string editorPathOf(const std::string& path) const;
  FindingsByPath withEditorPaths(const FindingsByPath& findings) const;
  void showErrors();
  bool check(const std::vector<std::string>& openPaths);
  /// Null when the file is not compiled.
  const ir::Module* currentModuleAt(const std::string& path);
  std::optional<analysis::Results> resultsAround(const ir::Module& module, Range range);

  std::string target;
  const Settings& settings;
  const Documents& documents;
  const Interruptions& interruptions;

  Stage stage = Stage::Stale;
  frontend::Loader loader;
  frontend::Loaded loaded;
  project::FileLog files;
  /// The paths of open documents, by the project's paths for them.
  std::map<std::string, std::string> openAs;
  Remarks remarks;
  /// From matchproof.json.
  driver::Filter filter;
  analysis::IncrementalAnalysis verdicts;
  FindingsByPath latestFindings;
  std::set<std::string> brokenPaths;
};

} // namespace matchproof::lsp
