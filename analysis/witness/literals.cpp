#include "analysis/witness/literals.h"

#include "analysis/interpreter/number_text.h"
#include "frontend/ir/walk.h"
#include "support/unicode.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

namespace matchproof::analysis::witness {
namespace {

constexpr size_t minedLimit = 512;
constexpr size_t longestMinedText = 60;
constexpr size_t longestList = 300;
constexpr size_t longestText = 5000;
constexpr int nodesMined = 5000;
constexpr int nodesFavoured = 40;
constexpr size_t literalsFavoured = 3;
constexpr size_t patternsPerType = 32;
constexpr double largestWhole = 0x1p53 - 1;
constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr std::array smallIntegers{0.0, 1.0, -1.0, 2.0, 3.0};
// Where `//`, the bit operations and exact arithmetic give way.
constexpr std::array extremeIntegers{100.0,  256.0,  1000.0, 65536.0, 1e6,    0x1p31 - 1,
                                     0x1p31, 0x1p32, 0x1p35, 0x3p31,  0x1p40, largestWhole};
constexpr std::array specialReals{
    std::numeric_limits<double>::quiet_NaN(), 0.5, -0.5, 0.1, 1e-9, 1e300, infinity, -infinity};
constexpr std::array<std::string_view, 4> simpleStrings{"", "a", "b", "A"};
constexpr std::array<std::string_view, 18> notableCharacters{
    "a", "b", "A", "0", " ", "z", "Z", "9", "-", ".", ",", "_", "/", "\n", "\t", "é", "ß", "😀"};

double wholeOrZero(double number) {
  return isExactInt(std::trunc(number)) ? std::trunc(number) : 0;
}

bool isUsableText(std::string_view text) {
  return !text.empty() && text.size() <= longestMinedText && isWritable(text);
}

using LiteralVisitor = llvm::function_ref<void(const ir::Literal&)>;
using PatternVisitor = llvm::function_ref<void(const ir::Pattern&)>;

void forEachClue(const ir::Expr& expression, int& nodesLeft, LiteralVisitor onLiteral,
                 PatternVisitor onPattern) {
  // What a site says about itself tells nothing of how to get there.
  if (--nodesLeft < 0 || expression.kind == ir::ExprKind::Site)
    return;
  if (const auto* literal = expression.tryAs<ir::LiteralExpr>())
    onLiteral(literal->literal);
  if (const auto* match = expression.tryAs<ir::MatchExpr>())
    for (const ir::Branch& branch : match->branches)
      ir::forEachPattern(*branch.pattern, [&](const ir::Pattern& pattern) {
        if (pattern.kind == ir::Pattern::Kind::Literal)
          onLiteral(pattern.literal);
        onPattern(pattern);
      });
  ir::forEachChild(expression, [&](const ir::Expr& child) {
    forEachClue(child, nodesLeft, onLiteral, onPattern);
  });
}

Sketch sketchOf(const ir::Pattern& pattern) {
  if (pattern.kind == ir::Pattern::Kind::Literal) {
    bool isNumber = pattern.literal.kind == ir::Literal::Kind::Number;
    return {.kind = isNumber ? Sketch::Kind::Number : Sketch::Kind::Text,
            .number = pattern.literal.number,
            .text = std::string(pattern.literal.text)};
  }
  if (pattern.kind != ir::Pattern::Kind::Constructor)
    return {};
  Sketch sketch{.kind = Sketch::Kind::Constructor, .constructor = pattern.constructor};
  for (const ir::Pattern* part : pattern.parts)
    sketch.parts.push_back(sketchOf(*part));
  return sketch;
}

} // namespace

bool isExactInt(double number) {
  return std::abs(number) <= largestWhole && number == std::trunc(number);
}

bool isWritable(std::string_view text) {
  std::u16string units = toUtf16(text);
  for (std::u16string_view rest = units; !rest.empty();) {
    char32_t code = takeCodePoint(rest);
    if (isSurrogate(code) || code == 0xFFFF)
      return false;
  }
  return true;
}

void Literals::mine(const ir::Definition& definition, unsigned depth) {
  auto [mined, isNew] = minedDepths.try_emplace(&definition, depth);
  if (known.size() >= minedLimit || (!isNew && mined->second >= depth))
    return;
  mined->second = depth;
  int nodesLeft = isNew ? nodesMined : 0;
  forEachClue(
      *program.bodyOf(definition).expression, nodesLeft,
      [&](const ir::Literal& literal) { learn(literal); },
      [&](const ir::Pattern& pattern) { learn(pattern); });
  if (depth > 0)
    for (const ir::Definition* used : program.usedBy(definition))
      mine(*used, depth - 1);
}

void Literals::favour(const ir::Expr& expression) {
  std::vector<ir::Literal> first;
  int nodesLeft = nodesFavoured;
  forEachClue(
      expression, nodesLeft,
      [&](const ir::Literal& literal) {
        if (first.size() < literalsFavoured)
          first.push_back(literal);
      },
      [](const ir::Pattern&) {});
  for (const ir::Literal& literal : llvm::reverse(first)) {
    if (literal.kind == ir::Literal::Kind::Number)
      favouredNumbers.push_back(literal.number);
    else if (isUsableText(literal.text))
      favouredStrings.emplace_back(literal.text);
  }
}

void Literals::learn(const ir::Pattern& pattern) {
  // A constructor on its own comes up often enough by chance.
  if (pattern.constructor == nullptr || llvm::all_of(pattern.parts, [](const ir::Pattern* part) {
        return part->kind == ir::Pattern::Kind::Anything;
      }))
    return;
  if (std::vector<Sketch>& sketches = patterns[pattern.constructor->owner];
      sketches.size() < patternsPerType)
    sketches.push_back(sketchOf(pattern));
}

const Sketch* Literals::pattern(const ir::DataType& type) {
  auto found = patterns.find(&type);
  return found == patterns.end() ? nullptr : &found->second[random.below(found->second.size())];
}

void Literals::mine(const Sketch& sketch) {
  if (sketch.kind == Sketch::Kind::Number)
    learn({.kind = ir::Literal::Kind::Number, .number = sketch.number});
  else if (!sketch.text.empty())
    learn({.kind = ir::Literal::Kind::String, .text = sketch.text});
  for (const Sketch& part : sketch.parts)
    mine(part);
}

void Literals::learn(const ir::Literal& literal) {
  if (known.size() >= minedLimit)
    return;
  if (literal.kind == ir::Literal::Kind::Number) {
    if (known.insert(mix(0, std::bit_cast<uint64_t>(literal.number))).second)
      numbers.push_back(literal.number);
  } else if (isUsableText(literal.text) && known.insert(mixText(1, literal.text)).second) {
    strings.emplace_back(literal.text);
  }
}

std::string Literals::minedString() {
  if (!favouredStrings.empty() && random.chance(35))
    return random.amongLatest(favouredStrings);
  return strings.empty() ? "a" : strings[random.early(strings.size())];
}

double Literals::minedNumber() {
  if (!favouredNumbers.empty() && random.chance(35))
    return random.amongLatest(favouredNumbers);
  return numbers.empty() ? random.among(smallIntegers) : numbers[random.early(numbers.size())];
}

double Literals::integer(int size) {
  size_t roll = random.below(100);
  if (size <= 0 || roll < 35)
    return smallIntegers[random.early(smallIntegers.size())];
  if (roll < 54)
    return wholeOrZero(minedNumber());
  if (roll < 75)
    return nearInteger(wholeOrZero(minedNumber()));
  if (roll < 85)
    return static_cast<double>(random.below(24)) - 6;
  double large = roll < 93 ? random.among(extremeIntegers)
                           : static_cast<double>(random.below(size_t{4} << random.early(36)));
  return random.chance(25) ? -large : large;
}

double Literals::nearInteger(double number) {
  switch (random.below(16)) {
  case 0:
    return -number;
  case 1:
    return wholeOrZero(number * minedNumber());
  case 2:
    return wholeOrZero(number / minedNumber());
  case 3:
    return wholeOrZero(number + minedNumber());
  case 4:
    return wholeOrZero(number - minedNumber());
  case 5:
    return wholeOrZero(random.chance(50) ? number * 2 : number / 2);
  case 6:
    return wholeOrZero(number + static_cast<double>(random.below(17)) - 8);
  case 7:
    return wholeOrZero(-number - 1);
  case 8:
  case 9:
    return wholeOrZero(minedNumber());
  default:
    return wholeOrZero(random.chance(45) ? number - 1 : number + 1);
  }
}

double Literals::real(int size) {
  size_t roll = random.below(100);
  if (size <= 0 || roll < 60)
    return integer(size);
  if (roll < 70)
    return minedNumber();
  return roll < 82 ? nearReal(minedNumber()) : specialReals[random.early(specialReals.size())];
}

double Literals::nearReal(double number) {
  switch (random.below(6)) {
  case 0:
    return number + 0.5;
  case 1:
    return number - 0.5;
  case 2:
    return (number + minedNumber()) / 2;
  case 3:
    return number + (random.chance(50) ? 0x1p-10 : -0x1p-10);
  default:
    return nearInteger(wholeOrZero(number));
  }
}

std::string Literals::character(int size) {
  size_t roll = random.below(100);
  if (size <= 0 || roll < 40 || (roll < 80 && strings.empty()))
    return std::string(notableCharacters[random.early(size <= 0 ? 4 : notableCharacters.size())]);
  if (roll < 80)
    return random.among(charactersOf(minedString()));
  // Code often compares a character's code with a number.
  double code = wholeOrZero(minedNumber()) + static_cast<double>(random.below(3)) - 1;
  if (roll >= 88 || code < 1 || code >= 0xD800)
    code = static_cast<double>(' ' + random.below(95));
  return toUtf8(std::u16string(1, static_cast<char16_t>(code)));
}

std::string Literals::word() {
  size_t roll = random.below(100);
  if (roll < 50 && !strings.empty())
    return minedString();
  if (roll < 75)
    return character(1);
  return interpreter::numberToString(roll < 96 ? integer(1) : real(1));
}

std::string Literals::separator() {
  if (random.chance(50))
    return random.chance(20) ? "\n" : " ";
  return random.chance(50) ? minedString() : "";
}

std::string Literals::string(int size) {
  size_t roll = random.below(100);
  if (size <= 0 || roll < 30)
    return std::string(simpleStrings[random.early(simpleStrings.size())]);
  std::string text = word();
  if (roll >= 85)
    return nearString(text);
  std::string between = random.chance(60) ? separator() : "";
  for (size_t more = roll < 62 ? 0 : 1 + random.early(4); more > 0; --more)
    text += between + word();
  return text;
}

std::string Literals::nearString(std::string_view text) {
  std::vector<std::string> characters = charactersOf(text);
  if (characters.empty() || characters.size() > longestList)
    return word();
  auto place = characters.begin() + static_cast<ptrdiff_t>(random.below(characters.size()));
  switch (random.below(10)) {
  case 0:
    return llvm::StringRef(text).upper();
  case 1:
    return llvm::StringRef(text).lower();
  case 2:
    characters.erase(place);
    break;
  case 3:
    *place = character(1);
    break;
  case 4:
    characters.resize(std::max(count(longestText), size_t{1}), std::string(*place));
    break;
  case 5:
  case 6:
    characters.insert(place, word());
    break;
  default:
    characters.push_back(separator());
    characters.push_back(word());
  }
  return llvm::join(characters, "");
}

size_t Literals::count(size_t limit) {
  double wanted = wholeOrZero(minedNumber()) + static_cast<double>(random.below(3)) - 1;
  bool isUsable = wanted >= 0 && wanted <= static_cast<double>(limit) && !random.chance(30);
  return isUsable ? static_cast<size_t>(wanted) : random.early(12);
}

size_t Literals::length(int size) {
  if (size <= 0)
    return 0;
  if (size >= 3 && random.chance(8))
    return count(longestList);
  return random.below(static_cast<size_t>(std::min(size, 4)) + 1);
}

} // namespace matchproof::analysis::witness
