#include "analysis/incremental/record.h"

#include <utility>

namespace matchproof::analysis::incremental {
namespace {

void moveRegion(Region& region, uint32_t fromLine, uint32_t toLine) {
  if (!region.isKnown())
    return;
  region.start.line += toLine - fromLine;
  region.end.line += toLine - fromLine;
}

} // namespace

Record::Record(const ir::Definition& judged, Results found, std::vector<FactId> read,
               Version& version, FactTable& table)
    : results(std::move(found)), firstLine(judged.region.start.line), facts(std::move(read)) {
  facts.push_back(table.idOf(version.keyOf(judged), Aspect::Body));
  for (SiteResult& result : results.sites) {
    result.site = nullptr;
    for (TraceStep& step : result.trace) {
      anchors.push_back(anchorOf(step, version));
      facts.push_back(table.idOf(anchors.back().key, Aspect::Body));
      step.module = nullptr;
    }
  }
  for (DeadBranch& branch : results.deadBranches)
    branch.definition = nullptr;
  digest = version.digestOf(facts);
}

Record::Anchor Record::anchorOf(const TraceStep& step, const Version& version) {
  if (step.module == nullptr)
    return {};
  for (const ir::Definition* definition : step.module->definitions)
    if (definition->region.contains(step.region.start))
      return {version.keyOf(*definition), definition->region.start.line};
  return {version.keyOf(*step.module)};
}

Results Record::restore(const Version& version, const ir::Definition& judged,
                        std::span<const ir::Site* const> sites) const {
  Results restored = results;
  auto site = sites.begin();
  auto anchor = anchors.begin();
  for (SiteResult& result : restored.sites) {
    result.site = *site++;
    for (TraceStep& step : result.trace) {
      step.module = version.moduleAt(anchor->key);
      if (const ir::Definition* around = version.definitionAt(anchor->key))
        moveRegion(step.region, anchor->line, around->region.start.line);
      ++anchor;
    }
  }
  for (DeadBranch& branch : restored.deadBranches) {
    branch.definition = &judged;
    moveRegion(branch.region, firstLine, judged.region.start.line);
  }
  return restored;
}

} // namespace matchproof::analysis::incremental
