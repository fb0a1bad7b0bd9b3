#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>

namespace matchproof::analysis::witness {

/// Folds a value into a hash. Unlike LLVM's hashes it is the same in every process.
inline uint64_t mix(uint64_t hash, uint64_t value) {
  uint64_t bits = (hash ^ (hash >> 29)) * 0xBF58476D1CE4E5B9 + value + 0x9E3779B97F4A7C15;
  bits = (bits ^ (bits >> 32)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31);
}

template <typename Text>
uint64_t mixText(uint64_t hash, const Text& text) {
  for (auto unit : text)
    hash = hash * 0x100000001B3 + static_cast<uint16_t>(unit);
  return mix(hash, text.size());
}

/// Seeded choices. Callers put their simplest option first, so that `simplest()` yields the
/// simplest value of whatever they make.
class Random {
public:
  explicit Random(uint64_t seed) : state(seed) {}

  /// Always takes the first option and no chance.
  static Random simplest() {
    Random random(0);
    random.isSimplest = true;
    return random;
  }

  uint64_t next() { return isSimplest ? 0 : mix(++state, 0); }
  /// `count` is at least 1.
  size_t below(size_t count) { return static_cast<size_t>(next() % count); }
  /// As `below`, with a leaning to small numbers.
  size_t early(size_t count) { return below(below(count) + 1); }
  bool chance(unsigned percent) { return below(100) >= 100 - percent; }

  /// There is at least one item.
  template <typename Range>
  auto among(const Range& items) {
    return items[below(std::size(items))];
  }

  /// As `among`, with a leaning to the last items.
  template <typename Range>
  auto amongLatest(const Range& items) {
    return items[std::size(items) - 1 - early(std::size(items))];
  }

private:
  uint64_t state;
  bool isSimplest = false;
};

} // namespace matchproof::analysis::witness
