// Errors and verdicts as messages in the manner of Elm's.
#pragma once

#include "analysis/verdict/verdict.h"
#include "driver/report/document.h"
#include "support/diagnostic.h"
#include "support/lines.h"

#include <span>
#include <string>

namespace matchproof::report {

struct Problem {
  /// Empty when no file is at fault.
  std::string path;
  /// Empty when it is not known.
  std::string module;
  Region region;
  std::string title;
  /// Ends with a line break. More may be added, as in `message.gap().labelled("Note", "...")`.
  Document message;
};

/// What it describes must outlive it, because it keeps each file's lines for the next quotation.
class Describer {
public:
  /// Whether `elm repl` can load the program, which it cannot if there is a partial match.
  bool suggestsRepl = false;

  Problem describe(const Diagnostic& error);
  Problem describe(const analysis::SiteResult& result);
  Problem describe(const analysis::DeadBranch& branch);

private:
  Problem open(const ir::Definition& definition, Region region, const std::string& headline,
               Color color);
  void addTrace(Document& document, const std::vector<analysis::TraceStep>& trace);

  LineCache lines;
};

/// The line of dashes that opens a message, with its title on the left and a place on the right.
Document heading(std::string_view title, std::string_view place);

/// The problems as `elm make` prints them.
Document elmText(std::span<const Problem> problems);

/// The problems as `elm make --report=json` prints them, on one line without a line break. If one
/// of them has no region, it is reported alone in the form for general errors.
std::string elmJson(std::span<const Problem> problems);

} // namespace matchproof::report
