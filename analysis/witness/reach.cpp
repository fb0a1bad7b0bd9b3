#include "analysis/witness/reach.h"

namespace matchproof::analysis::witness {

Reach Reach::usersOf(const ir::Program& program, llvm::ArrayRef<const ir::Definition*> start) {
  return along(program, &ir::Program::usersOf, start);
}

Reach Reach::usedBy(const ir::Program& program, llvm::ArrayRef<const ir::Definition*> start) {
  return along(program, &ir::Program::usedBy, start);
}

Reach Reach::along(const ir::Program& program, Edges edges,
                   llvm::ArrayRef<const ir::Definition*> start) {
  Reach reach;
  auto add = [&](const ir::Definition* definition, uint32_t distance) {
    if (reach.distances.try_emplace(definition, distance).second)
      reach.ordered.push_back(definition);
  };
  for (const ir::Definition* definition : start)
    add(definition, 0);
  for (size_t next = 0; next < reach.ordered.size(); ++next) {
    const ir::Definition& definition = *reach.ordered[next];
    uint32_t distance = reach.distanceOf(definition) + 1;
    for (const ir::Definition* neighbour : (program.*edges)(definition))
      add(neighbour, distance);
  }
  return reach;
}

uint32_t Reach::distanceOf(const ir::Definition& definition) const {
  auto found = distances.find(&definition);
  return found == distances.end() ? outside : found->second;
}

} // namespace matchproof::analysis::witness
