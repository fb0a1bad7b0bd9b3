#pragma once

#include "driver/lsp/project.h"

#include <memory>
#include <set>

namespace matchproof::lsp {

/// The open documents and the projects that they belong to. A project lives while one of its
/// documents is open.
class Workspace {
public:
  Workspace(const Settings& settings, const Interruptions& interruptions)
      : settings(settings), interruptions(interruptions) {}

  /// Null when the document is not open.
  const std::string* textOf(const std::string& path) const;
  void setText(const std::string& path, std::string text);
  void close(const std::string& path);
  /// The file changed on disk, or may have.
  void touch(const std::string& path);
  /// Notices the changes on disk that the editor has not told of.
  void lookAtDisk();

  /// Null when the document is not open, or is no Elm module.
  Project* projectOf(const std::string& path);

  bool isSettled() const;
  /// Takes one step towards being settled.
  void advance();
  /// The findings of each file that the editor has yet to be told of.
  FindingsByPath takeNews();

private:
  void markStale(const std::string& path);
  std::vector<std::string> targetsFor(const std::string& path,
                                      const std::set<std::string>& openProjects) const;
  void assignProjects();
  std::vector<Finding> findingsIn(const std::string& path) const;
  bool hasStaleFindingsFor(const std::string& path) const;

  const Settings& settings;
  const Interruptions& interruptions;
  Documents documents;
  /// By the folder or file that each one checks, and those names for each open document.
  std::map<std::string, std::unique_ptr<Project>> projects;
  std::map<std::string, std::vector<std::string>> targets;
  /// Its project is checked first.
  std::string lastTouched;

  FindingsByPath published;
  /// The documents that changed, whose next findings are news even if they are the same.
  std::set<std::string> awaited;
  bool hasNews = false;
};

} // namespace matchproof::lsp
