// The order of inference at the top level. Definitions without annotations come first, each
// strongly connected group after those that it uses. The annotated ones then need no order.
#include "frontend/types/infer.h"

#include "frontend/names/boundary.h"
#include "frontend/names/graph.h"
#include "frontend/types/inferrer.h"

namespace matchproof::frontend {
namespace {

using GlobalGroup = std::span<const ast::Global* const>;

void inferGroup(Inferrer& inferrer, GlobalGroup group, llvm::function_ref<void()> finish) {
  const ast::Global* blamed = group.front();
  try {
    inferrer.startGroup(group);
    for (const ast::Global* member : group) {
      blamed = member;
      inferrer.inferMember(*member);
    }
    finish();
  } catch (const TypeTooLarge& cause) {
    throw TypeMessages::tooLarge(blamed->nameRegion, blamed->name, cause);
  }
}

bool needsInferredType(const ast::Global& global) {
  return global.binding != nullptr && global.binding->annotation == nullptr;
}

/// Gives the members without annotations their types. A group whose error Elm misses gets the types
/// that Elm gives it, and is noted as untyped.
void checkGroup(DeclaredModule& module, Inferrer& strict, GlobalGroup group,
                std::vector<Problem>& problems) {
  auto problemsWith = [&](Inferrer& inferrer, GlobalGroup members) {
    auto publish = [&] {
      for (const ast::Global* member : members)
        if (needsInferredType(*member))
          module.globals[member->index].type = inferrer.exportTypeOf(*member, module.arena);
    };
    std::vector<Problem> found;
    attempt(found, [&] { inferGroup(inferrer, members, publish); });
    return found;
  };
  std::vector<Problem> found = problemsWith(strict, group);
  if (found.empty())
    return;
  std::vector<const ast::Global*> byName(group.begin(), group.end());
  llvm::sort(byName, [](const ast::Global* left, const ast::Global* right) {
    return left->name.text() < right->name.text();
  });
  Inferrer lax(Inferrer::Mode::Lax);
  if (!strict.hasMetMutualRecursion() || !problemsWith(lax, byName).empty())
    return problems.push_back(found.front());
  for (const ast::Global* member : group)
    module.untyped[member] = found.front();
}

void inferUnannotated(DeclaredModule& module, Inferrer& inferrer, std::vector<Problem>& problems) {
  Graph graph(module.globals.size());
  for (const ast::Global& global : module.globals)
    for (const ast::Global* used : global.uses)
      if (used->module == &module)
        graph[global.index].push_back(used->index);
  for (const Component& component : stronglyConnected(graph)) {
    llvm::SmallVector<const ast::Global*, 4> group;
    for (uint32_t index : component.vertices)
      if (needsInferredType(module.globals[index]))
        group.push_back(&module.globals[index]);
    if (!group.empty())
      checkGroup(module, inferrer, group, problems);
  }
}

} // namespace

void inferModule(DeclaredModule& module, std::vector<Problem>& problems) {
  Inferrer inferrer(Inferrer::Mode::Check);
  if (llvm::any_of(module.globals, needsInferredType))
    inferUnannotated(module, inferrer, problems);
  for (const ast::Global& global : module.globals) {
    const ast::Global* alone = &global;
    if (global.binding != nullptr && !needsInferredType(global))
      checkGroup(module, inferrer, {&alone, 1}, problems);
    if (global.name == "main" && global.binding != nullptr && global.type != nullptr)
      attempt(problems, [&] { checkMain(global); });
  }
}

void recordTypes(const ast::Global& global, Arena& arena) {
  Inferrer inferrer(Inferrer::Mode::Record);
  const ast::Global* alone = &global;
  inferGroup(inferrer, {&alone, 1}, [&] { inferrer.exportRecorded(arena); });
}

} // namespace matchproof::frontend
