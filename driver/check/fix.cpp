// The marks are first tried on a copy in memory. A file is written only if each of them then
// marks a site that is proved.
#include "driver/check/fix.h"

#include "driver/check/edits.h"
#include "driver/check/judge.h"
#include "driver/check/output.h"
#include "driver/check/replace_file.h"
#include "driver/report/problem.h"
#include "driver/report/wording.h"
#include "frontend/ir/walk.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/MemoryBuffer.h>

#include <unistd.h>

#include <cstdio>
#include <map>

namespace matchproof::driver {
namespace {

struct FileFix {
  const SourceFile* source = nullptr;
  size_t marks = 0;
  std::string text;
  report::Document change;
};

/// Elsewhere, as in `List.map (crash "no")`, a mark would claim more than was proved.
bool isWholeBranch(const ir::Program& program, const ir::Site& site) {
  bool isFound = false;
  ir::forEachExpr(*program.bodyOf(*site.definition).expression, [&](const ir::Expr& expr) {
    if (const auto* match = expr.tryAs<ir::MatchExpr>())
      for (const ir::Branch& branch : match->branches)
        if (const auto* body = branch.body->tryAs<ir::SiteExpr>())
          isFound |= body->site == &site && match->branches.size() > 1 &&
                     match->origin != ir::MatchExpr::Origin::ShortCircuit;
  });
  return isFound;
}

/// The expressions to mark in each file, by where they start.
llvm::MapVector<const SourceFile*, std::map<Position, Region>>
placesToMark(const report::Report& report) {
  llvm::MapVector<const SourceFile*, std::map<Position, Region>> places;
  auto add = [&](const ir::Definition& definition, Region body) {
    const SourceFile& source = *definition.module->source;
    if (body.isKnown() && source.path.ends_with(".elm"))
      places[&source][body.start] = body;
  };
  for (const analysis::SiteResult& result : report.results.sites)
    if (canBeMarked(result) && result.provedBy != analysis::ProvedBy::Unused &&
        isWholeBranch(*report.program, *result.site))
      add(*result.site->definition, result.site->region);
  for (const analysis::DeadBranch& dead : report.results.deadBranches)
    add(*dead.definition, bodyOfDeadBranch(*report.program, dead));
  return places;
}

void showChange(report::Document& change, const Lines& lines, const Edit& edit) {
  auto show = [&](std::string_view sign, std::string_view line, report::Color color) {
    change.add(std::string(sign) + std::string(line) + "\n", {color});
  };
  uint32_t number = edit.replaced.start.line;
  std::string_view old = lines.line(number);
  size_t kept = lines.offsetOf(edit.replaced.end) - lines.offsetOf({number, 1});
  std::string edited = std::string(lines.textOf({{number, 1}, edit.replaced.start})) + edit.text +
                       std::string(old.substr(kept));
  llvm::SmallVector<llvm::StringRef, 3> added;
  llvm::SplitString(edited, added, "\r\n");
  bool staysAsItIs = added.back() == llvm::StringRef(old);
  change.gap().add("Line " + std::to_string(number) + ":\n", {report::Color::Cyan});
  show(" ", lines.line(number - 1), report::Color::None);
  if (!staysAsItIs)
    show("-", old, report::Color::Red);
  for (const llvm::StringRef& line : added) {
    bool isOld = staysAsItIs && &line == &added.back();
    show(isOld ? " " : "+", line, isOld ? report::Color::None : report::Color::Green);
  }
}

FileFix fixOf(const SourceFile& source, const std::map<Position, Region>& places) {
  FileFix fix{&source};
  EditWriter writer(source);
  size_t copied = 0;
  for (const auto& [start, body] : places) {
    Edit edit = writer.addMark(body);
    size_t offset = writer.lines.offsetOf(edit.replaced.start);
    if (writer.isMarked(body) || offset < copied)
      continue;
    fix.text.append(source.text, copied, offset - copied).append(edit.text);
    copied = writer.lines.offsetOf(edit.replaced.end);
    showChange(fix.change, writer.lines, edit);
    ++fix.marks;
  }
  fix.text.append(source.text, copied);
  return fix;
}

size_t provedMarksIn(const report::Report& report, const SourceFile& source) {
  return static_cast<size_t>(llvm::count_if(report.results.sites, [&](const auto& result) {
    return result.site->kind == ir::SiteKind::Marked && result.verdict == analysis::Verdict::Safe &&
           result.site->definition->module->source->path == source.path;
  }));
}

report::Report tryFixes(const std::vector<FileFix>& fixes, CheckOptions options) {
  frontend::LoadOptions loading = loadOptionsFor(options);
  for (const FileFix& fix : fixes)
    loading.overlays[fix.source->absolutePath] = fix.text;
  options.analysis.witnesses = false;
  options.analysis.deadBranches = false;
  options.analysis.dumpSmtFolder.clear();
  return judge(frontend::load(loading), options, nullptr);
}

/// The cause, if it fails.
std::optional<std::string> writeFix(const FileFix& fix) {
  constexpr llvm::StringLiteral byteOrderMark = "\xEF\xBB\xBF";
  const std::string& path = fix.source->absolutePath;
  auto file = llvm::MemoryBuffer::getFile(path, false, false, true);
  if (!file)
    return file.getError().message();
  llvm::StringRef bytes = (*file)->getBuffer();
  std::string start = bytes.consume_front(byteOrderMark) ? byteOrderMark.str() : "";
  if (bytes != fix.source->text)
    return "it has changed since I read it, or is not UTF-8";
  if (access(path.c_str(), W_OK) != 0)
    return "it is read-only";
  std::error_code failure = replaceFile(path, start + fix.text);
  return failure ? std::optional(failure.message()) : std::nullopt;
}

/// Only a text report has room for more on standard output.
void tell(const report::Document& document, report::Format format) {
  if (format == report::Format::Text)
    writeOutput(document.render(report::wantsColor(STDOUT_FILENO)));
  else
    std::fputs(document.render(report::wantsColor(STDERR_FILENO)).c_str(), stderr);
}

} // namespace

FixOutcome markProvedBranches(const report::Report& report, const CheckOptions& options) {
  std::vector<FileFix> fixes;
  for (const auto& [source, places] : placesToMark(report))
    if (FileFix fix = fixOf(*source, places); fix.marks > 0)
      fixes.push_back(std::move(fix));
  report::Report tried = fixes.empty() ? report::Report() : tryFixes(fixes, options);
  FixOutcome outcome;
  size_t marks = 0;
  for (const FileFix& fix : fixes) {
    const SourceFile& source = *fix.source;
    if (provedMarksIn(tried, source) != provedMarksIn(report, source) + fix.marks) {
      tell(report::Document()
               .wrap(
                   "I left " + source.path +
                   " as it is, because I could not prove its branches again once they were marked.")
               .gap(),
           options.format);
      continue;
    }
    tell(report::heading("FIX", source.path).add(fix.change).gap(), options.format);
    if (std::optional<std::string> cause = writeFix(fix))
      outcome.errors.push_back({.path = source.path,
                                .title = "UNWRITABLE FILE",
                                .message = "I left this file as it was: " + *cause + "."});
    else
      marks += fix.marks;
  }
  outcome.hasChangedFiles = marks > 0;
  if (report.program)
    tell(report::Document()
             .wrap("Marked " + report::counted(marks, "proved branch", "proved branches") +
                   " @unreachable.")
             .gap(),
         options.format);
  return outcome;
}

} // namespace matchproof::driver
