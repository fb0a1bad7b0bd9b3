// The source of every random decision. It keeps a tape of them, so that a failing program can be
// shrunk by editing the tape and generating again. Choice 0 is always the simplest.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

namespace matchproof::generator {

/// The finaliser of SplitMix64.
inline uint64_t scramble(uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31);
}

/// For a property test: 0, unless MATCHPROOF_SEED asks for other trials.
inline uint64_t chosenSeed() {
  const char* digits = std::getenv("MATCHPROOF_SEED");
  return digits != nullptr ? std::strtoull(digits, nullptr, 10) : 0;
}

class Choices {
public:
  using Tape = std::vector<size_t>;

  /// The choices that made one expression.
  struct Span {
    size_t start = 0;
    size_t end = 0;
  };

  explicit Choices(uint64_t seed) : state(scramble(seed)) {}
  /// After the script's end, every choice is 0.
  explicit Choices(Tape script) : script(std::move(script)) {}

  size_t below(size_t count) { return record(random() % count, count); }
  bool chance(unsigned percent) { return record(random() % 100 < percent ? 1 : 0, 2) == 1; }

  /// An index into the weights.
  size_t weighted(std::initializer_list<unsigned> weights) {
    uint64_t total = 0;
    for (unsigned weight : weights)
      total += weight;
    size_t index = 0;
    for (uint64_t rest = random() % total; rest >= std::data(weights)[index]; ++index)
      rest -= std::data(weights)[index];
    return record(index, weights.size());
  }

  template <typename Items>
  auto pick(const Items& items) {
    return std::data(items)[below(std::size(items))];
  }

  const char* oneOf(std::initializer_list<const char*> texts) { return pick(texts); }

  const Tape& tape() const { return made; }
  const std::vector<Span>& spans() const { return closed; }
  void closeSpan(size_t start) { closed.push_back({start, made.size()}); }

private:
  uint64_t random() { return scramble(state += 0x9E3779B97F4A7C15); }

  size_t record(size_t choice, size_t count) {
    if (script)
      choice = made.size() < script->size() ? (*script)[made.size()] % count : 0;
    made.push_back(choice);
    return choice;
  }

  uint64_t state = 0;
  std::optional<Tape> script;
  Tape made;
  std::vector<Span> closed;
};

} // namespace matchproof::generator
