// The outcome of a check, and its formats.
#pragma once

#include "analysis/verdict/verdict.h"
#include "driver/report/document.h"
#include "support/diagnostic.h"

#include <llvm/ADT/DenseSet.h>

#include <exception>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace matchproof::report {

enum class Format : uint8_t { Text, Short, Json, Sarif };

constexpr int exitSuccess = 0;
constexpr int exitOpenSites = 1;
constexpr int exitBadInput = 2;

struct Report {
  /// What `results` points into. Null when nothing could be loaded.
  std::shared_ptr<const ir::Program> program;
  analysis::Results results;
  std::vector<Diagnostic> errors;
  /// Where the project has unknown code. These fail nothing.
  std::vector<Diagnostic> notes;
  /// The open sites that the suppression file excuses, and how many of its entries are unused.
  llvm::DenseSet<const ir::Site*> suppressed;
  size_t unusedSuppressions = 0;
  /// The safe sites whose proofs hold only for the versions of dependencies that were read.
  std::map<const ir::Site*, std::map<std::string, std::string>> assumedVersions;
  /// The absolute folder that paths are relative to.
  std::string root;
  size_t modules = 0;
  /// The paths of the modules that no entry point imports.
  std::vector<std::string> skipped;
  /// The modules that were not checked because of an error in a file that is ignored.
  std::vector<std::string> unchecked;
  /// Whether the text shows every site and skipped module, however many there are.
  bool isFull = false;
  /// Whether to show each site's solver statistics.
  bool withStatistics = false;

  size_t count(analysis::Verdict verdict) const;
  bool isSuppressed(const analysis::SiteResult& result) const;
  /// Whether the site makes the check fail.
  bool fails(const analysis::SiteResult& result) const;
  int exitStatus() const;
  /// Names all of `assumedVersions` in sentences. Empty if there are none.
  std::string versionsAssumption() const;
};

/// Whether a site is not proved, and is of a kind that fails a check.
bool isOpen(const analysis::SiteResult& result);

/// A report of one error that no file is at fault for.
Report failure(std::string title, std::string message);

/// A report of an exception that no input should cause.
Report internalError(const std::exception& problem);

Document asText(const Report& report);
std::string asShort(const Report& report);
std::string asJson(const Report& report);
std::string asSarif(const Report& report);

/// What goes to standard output, with its final line break.
std::string render(const Report& report, Format format, bool colored);

/// matchproof's own version.
std::string_view version();

} // namespace matchproof::report
