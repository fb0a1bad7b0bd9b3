#include "driver/report/problem.h"

#include "driver/report/snippet.h"
#include "driver/report/width.h"
#include "driver/report/wording.h"

namespace matchproof::report {
namespace {

void addMissingPatterns(Document& document, const ir::Site& site) {
  if (site.missingPatterns.empty())
    return;
  document.wrap(site.isCase ? "It has no branch for:" : "It does not match:").gap();
  for (const std::string& pattern : site.missingPatterns)
    document.add("    ").add(pattern, {Color::Yellow}).add("\n");
  document.gap();
}

void addWitness(Document& document, const analysis::Witness& witness, bool suggestsRepl) {
  if (witness.isForApplication())
    document.wrap("This run of `" + witness.mainModule + ".main` reaches it:").gap();
  else if (suggestsRepl)
    document.wrap("This input reaches it. You can paste it into `elm repl`:").gap();
  else
    document.wrap("This input reaches it:").gap();
  for (const std::string& line : linesOf(witness))
    document.add("    ").add(line, {Color::Yellow}).add("\n");
}

} // namespace

Problem Describer::describe(const Diagnostic& error) {
  Problem problem{.path = error.path, .region = error.region, .title = error.title};
  if (error.source && error.region.isKnown())
    problem.message.add(snippet(lines.of(*error.source), error.region, Color::Red));
  problem.message.wrap(error.message);
  return problem;
}

Problem Describer::open(const ir::Definition& definition, Region region,
                        const std::string& headline, Color color) {
  const SourceFile& source = *definition.module->source;
  Problem problem{.path = source.path, .module = definition.module->name.str(), .region = region};
  problem.message.wrap(headline + ":").gap().add(snippet(lines.of(source), region, color));
  return problem;
}

Problem Describer::describe(const analysis::SiteResult& result) {
  const ir::Site& site = *result.site;
  Color color = result.verdict == analysis::Verdict::Unsafe ? Color::Red : Color::Yellow;
  Problem problem = open(*site.definition, site.region, headlineOf(result), color);
  problem.title = titleOf(result);
  Document& message = problem.message;
  addMissingPatterns(message, site);
  message.gap().wrap(result.message);
  addTrace(message, result.trace);
  if (result.witness)
    addWitness(message.gap(), *result.witness, suggestsRepl);
  if (!result.obstacle.empty())
    message.gap().wrap(result.obstacle);
  if (!result.hint.empty())
    message.gap().labelled("Hint", result.hint);
  if (result.assumesWholeInts)
    message.gap().labelled("Note", wholeIntsAssumption);
  return problem;
}

Problem Describer::describe(const analysis::DeadBranch& branch) {
  Problem problem = open(*branch.definition, branch.region, headlineOf(branch), Color::Yellow);
  problem.title = "DEAD BRANCH";
  return problem;
}

void Describer::addTrace(Document& document, const std::vector<analysis::TraceStep>& trace) {
  if (trace.empty())
    return;
  document.gap().wrap("This is how the value gets there:").gap();
  size_t number = 0;
  for (const analysis::TraceStep& step : trace) {
    std::string label = "  " + std::to_string(++number) + ". ";
    std::string indent(label.size(), ' ');
    document.add(label).wrap(step.note, label.size());
    if (step.module == nullptr || !step.module->source || !step.region.isKnown())
      continue;
    const SourceFile& source = *step.module->source;
    document.add(indent).add(locationOf(source.path, step.region.start), {Color::Cyan});
    document.add("  " + excerpt(lines.of(source), step.region) + "\n");
  }
}

Document heading(std::string_view title, std::string_view place) {
  std::string left = "-- " + visible(title) + " ";
  std::string right = place.empty() ? "" : " " + visible(place);
  size_t used = displayWidth(left) + displayWidth(right);
  std::string dashes(used < pageWidth ? pageWidth - used : 1, '-');
  return Document().add(left + dashes + right, {Color::Cyan}).gap();
}

Document elmText(std::span<const Problem> problems) {
  Document document;
  for (const Problem& problem : problems)
    document.add(heading(problem.title, problem.path)).add(problem.message).gap();
  return document;
}

} // namespace matchproof::report
