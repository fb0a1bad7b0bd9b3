#include "driver/lsp/findings.h"

#include "analysis/program/call_graph.h"
#include "driver/report/wording.h"

namespace matchproof::lsp {
namespace {

Severity severityOf(const report::Report& report, const analysis::SiteResult& result) {
  if (report.isSuppressed(result))
    return Severity::Hint;
  if (!report::isOpen(result))
    return Severity::Information;
  return result.verdict == analysis::Verdict::Unsafe ? Severity::Error : Severity::Warning;
}

/// Whether code that was not read may call into the definition.
bool hasUnreadCallers(const ir::Program& program, const ir::Definition& definition) {
  analysis::Reach users = analysis::Reach::usersOf(program, &definition);
  return llvm::any_of(users.definitions(), [&](const ir::Definition* user) {
    return program.hasUnseenUsers(*user->module);
  });
}

class FindingWriter {
public:
  void addError(const Diagnostic& error, const std::vector<std::string>& openPaths) {
    Finding finding{.code = error.title, .message = error.message};
    if (error.source && !error.source->absolutePath.empty()) {
      add(*error.source, error.region, finding);
      return;
    }
    if (!error.path.empty())
      finding.message = error.path + ": " + error.message;
    for (const std::string& path : openPaths)
      findings[path].push_back(finding);
  }

  void addSite(const analysis::SiteResult& result, Severity severity) {
    const ir::Site& site = *result.site;
    const SourceFile& source = *site.definition->module->source;
    Finding finding{.severity = severity,
                    .code = std::string(ir::nameOf(site.kind)),
                    .message = report::fullMessageOf(result)};
    for (const analysis::TraceStep& step : result.trace) {
      // A step in the built-in elm/core has no file to go to, and is told at the site.
      bool hasFile = step.module != nullptr && step.module->source && step.region.isKnown() &&
                     !step.module->source->absolutePath.empty();
      const SourceFile& file = hasFile ? *step.module->source : source;
      Range range = rangeOf(lines.of(file), hasFile ? step.region : site.region);
      finding.related.push_back({file.absolutePath, range, step.note});
    }
    add(source, site.region, std::move(finding));
  }

  /// Advice on the site would mislead, when a half-typed line elsewhere may be all that is wrong.
  void addSiteInDoubt(const ir::Site& site, const std::string& brokenModule) {
    add(*site.definition->module->source, site.region,
        {.severity = Severity::Hint,
         .code = std::string(ir::nameOf(site.kind)),
         .message = "I cannot judge this " + report::subjectOf(site) + " until the error in " +
                    brokenModule + " is mended."});
  }

  void addNote(const Diagnostic& note) {
    add(*note.source, note.region,
        {.severity = Severity::Information, .code = note.title, .message = note.message});
  }

  void addDeadBranch(const analysis::DeadBranch& branch) {
    add(*branch.definition->module->source, branch.region,
        {.severity = Severity::Hint,
         .code = "dead-branch",
         .message = report::headlineOf(branch) + ".",
         .isUnnecessary = true});
  }

  FindingsByPath take() { return std::move(findings); }

private:
  void add(const SourceFile& source, Region region, Finding finding) {
    finding.range = rangeOf(lines.of(source), region);
    findings[source.absolutePath].push_back(std::move(finding));
  }

  LineCache lines;
  FindingsByPath findings;
};

} // namespace

FindingsByPath findingsOf(const report::Report& report, const std::vector<std::string>& openPaths,
                          const Remarks& remarks) {
  FindingWriter writer;
  for (const Diagnostic& error : report.errors)
    writer.addError(error, openPaths);
  for (const Diagnostic& note : remarks.notes)
    writer.addNote(note);
  for (const analysis::SiteResult& result : report.results.sites) {
    if (result.verdict == analysis::Verdict::Unproven && !remarks.brokenModule.empty() &&
        hasUnreadCallers(*report.program, *result.site->definition))
      writer.addSiteInDoubt(*result.site, remarks.brokenModule);
    else if (result.verdict != analysis::Verdict::Safe)
      writer.addSite(result, severityOf(report, result));
  }
  for (const analysis::DeadBranch& branch : report.results.deadBranches)
    writer.addDeadBranch(branch);
  return writer.take();
}

} // namespace matchproof::lsp
