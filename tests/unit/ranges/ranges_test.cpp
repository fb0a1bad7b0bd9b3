// Every interval rule against the interpreter: what a primitive gives for members of some ranges
// lies in the range that the rule gives for them.
#include "analysis/interpreter/primitives.h"
#include "analysis/paths/grammar/range.h"
#include "tests/generator/choices.h"
#include "tests/generator/primitives.h"

#include <doctest/doctest.h>

#include <array>
#include <iomanip>
#include <sstream>

namespace matchproof::analysis::paths {
namespace {

using generator::Choices;
using interpreter::Value;

constexpr unsigned trialsOfRule = 10'000;

/// Mostly a few steps from where arithmetic changes its ways. Beyond 2^53 a step is over 1.
double anyWholeNumber(Choices& choices) {
  constexpr std::array powers = {5, 8, 16, 30, 31, 31, 32, 32, 52, 53, 53, 54, 64, 512, 1023};
  double number = 0;
  if (choices.chance(55))
    number = std::ldexp(1.0, choices.pick(powers));
  double step = std::max(1.0, number / 0x1p53);
  number += step * (static_cast<double>(choices.below(9)) - 4);
  if (choices.chance(10))
    number = std::floor(number / 7 * static_cast<double>(choices.below(7)));
  return choices.chance(35) ? -number : number;
}

struct Operand {
  Range range;
  double member = 0;
};

Operand anyOperand(Choices& choices) {
  std::array numbers = {anyWholeNumber(choices), anyWholeNumber(choices), anyWholeNumber(choices)};
  if (choices.chance(25))
    return {{numbers[0], numbers[0]}, numbers[0]};
  std::sort(numbers.begin(), numbers.end());
  Operand operand{{numbers.front(), numbers.back()}, choices.pick(numbers)};
  if (choices.chance(15))
    operand.range.low = -Range::unbounded;
  if (choices.chance(15))
    operand.range.high = Range::unbounded;
  return operand;
}

/// The rules bound finite results. These are the only others that their users allow for.
bool isKnownNotFinite(ir::Primitive primitive, std::span<const Value> operands, double result) {
  using enum ir::Primitive;
  bool grows = primitive == Add || primitive == Subtract || primitive == Multiply ||
               (primitive == Power && operands[1].number() > 0);
  return (grows && std::isinf(result)) || (primitive == RemainderBy && operands[0].number() == 0);
}

std::ostream& operator<<(std::ostream& out, Range range) {
  return out << '[' << range.low << ", " << range.high << ']';
}

class RuleTrials {
public:
  explicit RuleTrials(ir::Primitive primitive)
      : primitive(primitive),
        choices(generator::scramble(generator::chosenSeed()) + static_cast<uint64_t>(primitive)) {}

  /// Describes the first operands that break the rule. Empty if none do.
  std::string findCounterexample() {
    std::string found;
    for (unsigned trial = 0; trial < trialsOfRule && found.empty(); ++trial)
      found = tryOnce();
    return found;
  }

  /// The trials in which the rule gave a range.
  unsigned bounded = 0;

private:
  std::string tryOnce() {
    std::vector<Range> ranges;
    std::vector<Value> members;
    while (ranges.size() < ir::arityOf(primitive)) {
      Operand operand = anyOperand(choices);
      ranges.push_back(operand.range);
      members.push_back(Value::ofNumber(operand.member));
    }
    std::optional<Range> range = rangeOf(primitive, ranges);
    if (!range)
      return "";
    ++bounded;
    uint64_t steps = 1000;
    interpreter::Result result = evaluatePrimitive(primitive, members, heap, steps, true);
    // The interpreter leaves the last digit of a large power open, and no rule depends on that.
    if (primitive == ir::Primitive::Power && !result.hasValue())
      result = {.value = Value::ofNumber(std::pow(members[0].number(), members[1].number()))};
    double number = result.value.number();
    if (result.outcome == interpreter::Outcome::Crashed ||
        (result.hasValue() && isWhole(number) && range->contains(number)) ||
        isKnownNotFinite(primitive, members, number))
      return "";
    std::ostringstream text;
    text << std::setprecision(17) << ir::nameOf(primitive);
    for (size_t index = 0; index < ranges.size(); ++index)
      text << ", " << members[index].number() << " in " << ranges[index];
    text << ": " << (result.hasValue() ? number : NAN) << " is no whole number in " << *range;
    return text.str();
  }

  ir::Primitive primitive;
  Choices choices;
  interpreter::Heap heap;
};

TEST_CASE("each interval rule bounds what the interpreter computes") {
  unsigned rules = 0;
  for (ir::Primitive primitive : generator::allPrimitives) {
    RuleTrials trials(primitive);
    std::string counterexample = trials.findCounterexample();
    CHECK_MESSAGE(counterexample.empty(), counterexample);
    rules += trials.bounded > 0 ? 1 : 0;
  }
  CHECK(rules >= 20);
}

TEST_CASE("the range on one side of a bound has every whole number on that side") {
  Choices choices(generator::chosenSeed());
  for (unsigned trial = 0; trial < trialsOfRule; ++trial) {
    double number = anyWholeNumber(choices);
    double bound = choices.chance(50) ? number : anyWholeNumber(choices);
    bound += choices.pick(std::array{0.0, 0.5, -0.5, 1.0, -1.0, 2.0, -2.0});
    INFO(number, " against ", bound);
    REQUIRE((number >= bound || Range::below(bound).contains(number)));
    REQUIRE((number <= bound || Range::above(bound).contains(number)));
    REQUIRE((number > bound || Range::atMost(bound).contains(number)));
    REQUIRE((number < bound || Range::atLeast(bound).contains(number)));
  }
}

} // namespace
} // namespace matchproof::analysis::paths
