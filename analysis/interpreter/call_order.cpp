// Sorts, whose order of calls is the JavaScript engine's, and `Dict.map`, whose order is that of a
// tree which we do not keep. Where the order is not known, a run goes on only if it cannot matter.
#include "analysis/interpreter/interpreter.h"
#include "analysis/interpreter/operation.h"
#include "frontend/ir/builtins.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace matchproof::interpreter {
namespace {

/// Indexes into the list that is being sorted.
using Permutation = std::vector<size_t>;
using IsBefore = llvm::function_ref<bool(size_t, size_t)>;

Permutation unsorted(size_t count) {
  Permutation order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

/// V8 takes the longest run at the front that falls or that never does, and inserts each further
/// item into it by bisection. This asks about the same pairs in the same order.
Permutation sortAsNode(size_t count, IsBefore isBefore) {
  Permutation order = unsorted(count);
  bool falls = isBefore(1, 0);
  size_t done = 2;
  while (done < count && isBefore(done, done - 1) == falls)
    ++done;
  auto at = [&](size_t place) { return order.begin() + static_cast<ptrdiff_t>(place); };
  if (falls)
    std::reverse(at(0), at(done));
  for (; done < count; ++done) {
    size_t low = 0;
    for (size_t high = done; low < high;) {
      size_t middle = (low + high) / 2;
      if (isBefore(done, order[middle]))
        high = middle;
      else
        low = middle + 1;
    }
    std::rotate(at(low), at(done), at(done + 1));
  }
  return order;
}

/// What every engine makes of a consistent comparison.
Permutation sortStably(size_t count, IsBefore isBefore) {
  Permutation order = unsorted(count);
  std::stable_sort(order.begin(), order.end(), isBefore);
  return order;
}

llvm::SmallVector<Value, 16> arranged(Values items, const Permutation& order) {
  llvm::SmallVector<Value, 16> result;
  for (size_t index : order)
    result.push_back(items[index]);
  return result;
}

} // namespace

std::optional<Value> Interpreter::applyCoreKernel(const ir::KernelExpr& kernel, Values arguments) {
  bool isMap = kernel.home == "Dict" && kernel.name == "mapInAnyOrder";
  bool isSort = kernel.home == "List" && (kernel.name == "sortBy" || kernel.name == "sortWith");
  if ((!isMap && !isSort) || arguments.size() != 2)
    return std::nullopt;
  Items items;
  outcome = Operation{arguments, *activeHeap, steps}.readList(arguments[1], items);
  if (hasEnded())
    return Value();
  if (isMap)
    items = mapInAnyOrder(arguments[0], items);
  else if (items.size() > 1)
    items = kernel.name == "sortBy" ? sortBy(arguments[0], items) : sortWith(arguments[0], items);
  return hasEnded() ? Value() : activeHeap->list(items);
}

/// Any of the calls that end the run may be the first. So they must all end it in the same way, and
/// then only the sites that each of them reaches are sure.
Interpreter::Items Interpreter::mapInAnyOrder(Value function, const Items& items) {
  std::vector<const ir::Site*> before = std::exchange(reached, {});
  std::vector<const ir::Site*> sure;
  Outcome ending = Outcome::Value;
  Items results;
  for (const Value& item : items) {
    results.push_back(applyInRun(function, {&item, 1}));
    std::vector<const ir::Site*> own = std::exchange(reached, {});
    Outcome how = std::exchange(outcome, Outcome::Value);
    bool isUnsure = how == Outcome::GaveUp || how == Outcome::OutOfSteps;
    if (isUnsure || (how != Outcome::Value && ending != Outcome::Value && how != ending)) {
      reached = std::move(before);
      end(isUnsure ? how : Outcome::GaveUp);
      return {};
    }
    if (how == Outcome::Value && ending == Outcome::Value)
      llvm::append_range(sure, own);
    else if (ending == Outcome::Value)
      std::tie(ending, sure) = std::pair(how, own);
    else if (how != Outcome::Value)
      std::erase_if(sure, [&](const ir::Site* site) { return !llvm::is_contained(own, site); });
  }
  reached = std::move(before);
  for (const ir::Site* site : sure)
    reach(*site);
  outcome = ending;
  return results;
}

/// From this many items on V8 merges runs, which we do not follow.
bool Interpreter::sortsAsNode(const Items& items) const {
  constexpr size_t fewestMerged = 64;
  return engine == Engine::Node && items.size() < fewestMerged;
}

Interpreter::Items Interpreter::sortBy(Value key, const Items& items) {
  if (!sortsAsNode(items)) {
    Items keys = mapInAnyOrder(key, items);
    // Comparing a key with itself finds a NaN that an engine might meet.
    for (const Value& each : keys)
      compareKeys(ir::Primitive::CompareKeys, each, each);
    return arranged(items, sortStably(items.size(), [&](size_t left, size_t right) {
                      return !hasEnded() &&
                             compareKeys(ir::Primitive::Compare, keys[left], keys[right]) < 0;
                    }));
  }
  std::vector<std::optional<Value>> keys(items.size());
  auto keyOf = [&](size_t index) {
    if (!keys[index])
      keys[index] = applyInRun(key, {&items[index], 1});
    return *keys[index];
  };
  return arranged(items, sortAsNode(items.size(), [&](size_t left, size_t right) {
                    Value first = keyOf(left);
                    return compareKeys(ir::Primitive::Compare, first, keyOf(right)) < 0;
                  }));
}

Interpreter::Items Interpreter::sortWith(Value order, const Items& items) {
  if (sortsAsNode(items))
    return arranged(items, sortAsNode(items.size(), [&](size_t left, size_t right) {
                      return compareWith(order, items[left], items[right]) < 0;
                    }));
  std::vector<const ir::Site*> before = std::exchange(reached, {});
  std::vector<size_t> ranks = rankByAllPairs(order, items);
  std::vector<const ir::Site*> possible = std::exchange(reached, std::move(before));
  // The engine may never compare the pair that led to a site or to a crash.
  if (hasEnded() || (engine == Engine::Node && !possible.empty())) {
    end(outcome == Outcome::OutOfSteps ? outcome : Outcome::GaveUp);
    return {};
  }
  for (const ir::Site* site : possible)
    reach(*site);
  return arranged(items, sortStably(items.size(), [&](size_t left, size_t right) {
                    return ranks[left] < ranks[right];
                  }));
}

/// For each item, how many are below it. Gives up unless those counts explain every answer.
std::vector<size_t> Interpreter::rankByAllPairs(Value order, const Items& items) {
  size_t count = items.size();
  if (count * count > steps) {
    end(Outcome::OutOfSteps);
    return {};
  }
  std::vector<size_t> ranks(count);
  std::vector<int> signs(count * count);
  for (size_t pair = 0; pair < signs.size() && !hasEnded(); ++pair) {
    if (pair / count != pair % count)
      signs[pair] = compareWith(order, items[pair / count], items[pair % count]);
    ranks[pair / count] += signs[pair] > 0 ? 1 : 0;
  }
  for (size_t pair = 0; pair < signs.size() && !hasEnded(); ++pair)
    if ((ranks[pair / count] <=> ranks[pair % count]) != (signs[pair] <=> 0))
      end(Outcome::GaveUp);
  return ranks;
}

int Interpreter::compareWith(Value order, Value left, Value right) {
  Heap::Mark mark = stack.mark();
  int sign = signOf(applyInRun(order, std::array{left, right}));
  stack.rewind(mark);
  return sign;
}

int Interpreter::compareKeys(ir::Primitive primitive, Value left, Value right) {
  if (hasEnded())
    return 0;
  return signOf(take(evaluatePrimitive(primitive, std::array{left, right}, *activeHeap, steps)));
}

/// Of an Order.
int Interpreter::signOf(Value order) {
  const ir::Builtins& known = ir::builtins();
  if (order.is(*known.less))
    return -1;
  if (order.is(*known.greater))
    return 1;
  if (!order.is(*known.equal) && !hasEnded())
    end(Outcome::GaveUp);
  return 0;
}

} // namespace matchproof::interpreter
