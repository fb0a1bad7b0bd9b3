#include "analysis/witness/novelty.h"

#include "analysis/witness/random.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

constexpr size_t pairSlots = size_t{1} << 14;
constexpr unsigned nodesInspected = 96;
constexpr unsigned nodesFingerprinted = 2048;
/// Below this depth numbers are mostly payload, and only their sign is a feature.
constexpr unsigned exactNumberDepth = 3;
constexpr double largestExactNumber = 12;
constexpr unsigned outlinesPerGroup = 96;

void forEachPart(Value value, llvm::function_ref<void(Value)> visit) {
  if (value.is(Value::Kind::Closure))
    for (size_t index = 0; index < value.closure().lambda->captures.size(); ++index)
      visit(value.closure().captured(index));
  if (value.is(Value::Kind::Partial))
    visit(value.function());
  for (Value part : value.parts())
    visit(part);
}

/// Which constructor or function it is. No address goes into it, so that searches repeat exactly.
uint64_t headOf(Value value) {
  if (value.is(Value::Kind::Constructed))
    return value.constructor().index;
  if (value.is(Value::Kind::Kernel))
    return mixText(0, value.kernel().name.text());
  if (!value.is(Value::Kind::Closure))
    return 0;
  Position start = value.closure().lambda->region.start;
  return mix(start.line, start.column);
}

uint64_t classOf(Value value, unsigned depth) {
  if (value.is(Value::Kind::String))
    return value.string().empty() ? 0 : 1;
  if (!value.is(Value::Kind::Number))
    return headOf(value);
  double number = value.number();
  if (!std::isfinite(number))
    return 1;
  double bound = depth <= exactNumberDepth ? largestExactNumber : 1;
  return std::bit_cast<uint64_t>(std::clamp(std::ceil(number), -1.0, bound) + 0.0);
}

uint64_t fingerprintWithin(Value value, unsigned& nodesLeft) {
  if (value.is(Value::Kind::Number))
    return mix(1, std::bit_cast<uint64_t>(value.number()));
  if (value.is(Value::Kind::Char))
    return mix(2, value.character());
  if (value.is(Value::Kind::String))
    return mixText(3, value.string().substr(0, nodesFingerprinted));
  uint64_t hash = mix(4, headOf(value));
  forEachPart(value, [&](Value part) {
    if (nodesLeft > 0)
      hash = mix(hash, fingerprintWithin(part, --nodesLeft));
  });
  return hash;
}

bool identicalWithin(Value left, Value right, unsigned& nodesLeft) {
  if (nodesLeft == 0 || left.kind() != right.kind())
    return false;
  --nodesLeft;
  if (left.is(Value::Kind::Number))
    return left.number() == right.number();
  if (left.is(Value::Kind::Char))
    return left.character() == right.character();
  if (left.is(Value::Kind::String))
    return left.string() == right.string();
  if ((left.is(Value::Kind::Constructed) && !right.is(left.constructor())) ||
      (left.is(Value::Kind::Closure) && left.closure().lambda != right.closure().lambda) ||
      (left.is(Value::Kind::Kernel) && &left.kernel() != &right.kernel()))
    return false;
  llvm::SmallVector<Value> others;
  forEachPart(right, [&](Value part) { others.push_back(part); });
  size_t place = 0;
  bool isSame = true;
  forEachPart(left, [&](Value part) {
    isSame = isSame && place < others.size() && identicalWithin(part, others[place++], nodesLeft);
  });
  return isSame && place == others.size();
}

bool findsClosure(Value value, const Reach& reach, unsigned& nodesLeft) {
  bool found = value.is(Value::Kind::Closure) && reach.contains(*value.closure().definition);
  forEachPart(value, [&](Value part) {
    found = found || (nodesLeft > 0 && findsClosure(part, reach, --nodesLeft));
  });
  return found;
}

} // namespace

Coverage::Coverage(const Reach& reach) : reach(reach), counts(pairSlots), bucketsSeen(pairSlots) {}

void Coverage::record(const ir::Definition& definition, const ir::Branch& branch) {
  auto [entry, isNew] = branches.try_emplace(&branch);
  BranchFacts& facts = entry->second;
  if (isNew) {
    facts = {static_cast<uint32_t>(mix(branches.size(), 0)), reach.distanceOf(definition)};
    gain.newBranches.emplace_back(&definition, &branch);
  }
  gain.distance = std::min(gain.distance, facts.distance);
  uint32_t slot = (facts.number ^ previous) % pairSlots;
  previous = facts.number >> 1;
  if (counts[slot] == 0)
    touched.push_back(slot);
  if (counts[slot] < UINT8_MAX)
    ++counts[slot];
}

Coverage::Gain Coverage::takeGain() {
  gain.hasNewPath = hasNewBranch();
  for (uint32_t slot : touched) {
    uint8_t bucket = std::bit_floor(std::exchange(counts[slot], 0));
    gain.hasNewPath = gain.hasNewPath || (bucketsSeen[slot] & bucket) == 0;
    bucketsSeen[slot] |= bucket;
  }
  touched.clear();
  previous = 0;
  return std::exchange(gain, {});
}

bool Novelty::isNovel(Value value, uint64_t group) {
  nodesLeft = nodesInspected;
  foundNew = false;
  uint64_t outline = visit(value, mix(group, 0), 0);
  // Outlines tell combinations apart, but a recursive type has no end of them.
  unsigned& outlines = outlinesByGroup[group];
  if (outlines < outlinesPerGroup && features.insert(mix(outline, group)).second) {
    ++outlines;
    return true;
  }
  return foundNew;
}

unsigned Novelty::nodesVisited() const {
  return nodesInspected - nodesLeft;
}

uint64_t Novelty::visit(Value value, uint64_t path, unsigned depth) {
  uint64_t here = mix(path, classOf(value, depth));
  foundNew = features.insert(here).second || foundNew;
  uint64_t outline = headOf(value);
  uint64_t place = 0;
  forEachPart(value, [&](Value part) {
    if (nodesLeft == 0 || depth > 8)
      return;
    --nodesLeft;
    outline = mix(outline, visit(part, mix(here, ++place), depth + 1));
  });
  return outline;
}

uint64_t fingerprintOf(Value value) {
  unsigned nodesLeft = nodesFingerprinted;
  return fingerprintWithin(value, nodesLeft);
}

bool areIdentical(Value left, Value right) {
  unsigned nodesLeft = nodesFingerprinted;
  return identicalWithin(left, right, nodesLeft);
}

bool holdsClosureFrom(Value value, const Reach& reach) {
  unsigned nodesLeft = nodesInspected;
  return findsClosure(value, reach, nodesLeft);
}

} // namespace matchproof::analysis::witness
