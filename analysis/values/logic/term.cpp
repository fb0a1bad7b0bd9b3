#include "analysis/values/logic/term.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/Hashing.h>

#include <bit>
#include <cmath>
#include <functional>
#include <limits>

namespace matchproof::analysis::values {
namespace {

/// Simplification is not counted in steps, so this is what bounds it.
constexpr size_t mostTerms = 400'000;

size_t hashOfNode(const Node& node) {
  llvm::hash_code hash =
      llvm::hash_combine(node.op, node.sort, node.index, node.value, node.code.definition,
                         node.code.lambda, std::hash<std::string_view>()(node.text));
  for (Term operand : node.operands)
    hash = llvm::hash_combine(hash, operand.get());
  return hash;
}

bool isSameNode(const Node& left, const Node& right) {
  return left.op == right.op && left.sort == right.sort && left.index == right.index &&
         left.value == right.value && left.text == right.text && left.code == right.code &&
         left.operands == right.operands;
}

bool isStructureNode(const Node& node) {
  if (node.is(Op::Choose))
    return node.operands[1]->isStructure || node.operands[2]->isStructure;
  return isAmong(node.op, {Op::Construct, Op::Global, Op::Closure, Op::Partial});
}

} // namespace

Terms::Terms(Sorts& sorts)
    : sorts(sorts), boolSort(sorts.dataOf(ir::builtins().boolData)),
      intSort(sorts.dataOf(ir::builtins().intData)) {}

Term Terms::make(Node node) {
  size_t hash = hashOfNode(node);
  for (auto [candidate, end] = nodes.equal_range(hash); candidate != end; ++candidate)
    if (isSameNode(*candidate->second, node))
      return Term(candidate->second);
  if (nodes.size() >= mostTerms)
    throw GiveUp{Obstacle::TooLarge};
  std::span<Term> operands = arena.copy(node.operands);
  node.operands = TermList(operands.data(), operands.size());
  node.text = arena.copyText(node.text);
  node.owner = this;
  node.isStructure = isStructureNode(node);
  if (node.isStructure)
    node.carries |= llvm::any_of(node.operands, [](Term operand) { return operand->carries; });
  return Term(nodes.emplace(hash, arena.make(node))->second);
}

Term Terms::unknown(const Sort* sort, std::string_view name) {
  return make({.op = Op::Unknown, .sort = sort, .value = unknowns++, .text = name});
}

Term Terms::boolean(bool truth) {
  return make({.op = Op::Literal, .sort = boolSort, .value = truth ? 1 : 0});
}

Term Terms::integer(int64_t value) {
  return make({.op = Op::Literal, .sort = intSort, .value = value});
}

Term Terms::number(double value) {
  double canonical = std::isnan(value) ? std::numeric_limits<double>::quiet_NaN() : value;
  return make({.op = Op::Literal,
               .sort = sorts.dataOf(ir::builtins().floatData),
               .value = std::bit_cast<int64_t>(canonical)});
}

Term Terms::text(const Sort* sort, std::string_view text) {
  return make({.op = Op::Literal, .sort = sort, .text = text});
}

void traverse(Term root, llvm::function_ref<bool(Term)> visit) {
  llvm::DenseSet<const Node*> seen{root.get()};
  for (llvm::SmallVector<Term> pending{root}; !pending.empty();) {
    Term term = pending.pop_back_val();
    if (visit(term))
      for (Term operand : term->operands)
        if (seen.insert(operand.get()).second)
          pending.push_back(operand);
  }
}

bool hasSubterm(Term root, llvm::function_ref<bool(Term)> isWanted) {
  bool isFound = false;
  traverse(root, [&](Term term) {
    isFound = isFound || isWanted(term);
    return !isFound;
  });
  return isFound;
}

double numberOf(Term literal) {
  return std::bit_cast<double>(literal->value);
}

} // namespace matchproof::analysis::values
