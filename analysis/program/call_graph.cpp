#include "analysis/program/call_graph.h"

namespace matchproof::analysis {

Reach Reach::along(const ir::Program& program, Edges edges, Start start, GoesOn goesOn) {
  Reach reach;
  auto add = [&](const ir::Definition* definition, Step step) {
    if (reach.steps.try_emplace(definition, step).second)
      reach.ordered.push_back(definition);
  };
  for (const ir::Definition* definition : start)
    add(definition, {0});
  for (size_t next = 0; next < reach.ordered.size(); ++next) {
    const ir::Definition& definition = *reach.ordered[next];
    if (goesOn && !goesOn(definition))
      continue;
    Step step{reach.distanceOf(definition) + 1, &definition};
    for (const ir::Definition* neighbour : (program.*edges)(definition))
      add(neighbour, step);
  }
  return reach;
}

} // namespace matchproof::analysis
