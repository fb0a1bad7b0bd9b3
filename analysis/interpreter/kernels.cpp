// The kernel functions that a run can see through: `Debug.todo`, and the scanners of elm/parser, so
// that a parser can be run on a literal. Their offsets count UTF-16 units, and their columns code
// points.
#include "analysis/interpreter/operation.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <array>
#include <cmath>

namespace matchproof::interpreter {
namespace {

/// A call of a scanner: its last operand is the source, and one other is an offset into that.
struct Scan {
  const Operation& operation;
  CallFunction call;
  size_t offset;
  std::u16string_view rest;

  Value offsetAfter(size_t units) const {
    return Value::ofNumber(static_cast<double>(offset + units));
  }
};

/// `(offset, row, column)` after passing over some text, for operands (_, _, row, column, _).
Result positionAfter(const Scan& scan, Value offset, std::u16string_view passed) {
  double row = scan.operation.number(2);
  double column = scan.operation.number(3);
  if (!scan.operation.chargeText(passed.size()))
    return outOfSteps;
  while (!passed.empty()) {
    char32_t code = takeCodePoint(passed);
    if (isSurrogate(code))
      return gaveUp;
    row += code == '\n' ? 1 : 0;
    column = code == '\n' ? 1 : column + 1;
  }
  return resultOf(scan.operation.heap.construct(
      *ir::builtins().triple, {offset, Value::ofNumber(row), Value::ofNumber(column)}));
}

/// On a mismatch elm/parser ignores the row and the column.
Result scanSubString(const Scan& scan) {
  std::u16string_view part = scan.operation.string(0);
  if (!scan.rest.starts_with(part))
    return positionAfter(scan, Value::ofNumber(-1), {});
  return positionAfter(scan, scan.offsetAfter(part.size()), part);
}

/// The offset is that of the part's start, but the row and the column are those of its end.
Result scanForSubString(const Scan& scan) {
  std::u16string_view part = scan.operation.string(0);
  size_t at = scan.rest.find(part);
  if (at == std::u16string_view::npos)
    return positionAfter(scan, Value::ofNumber(-1), scan.rest);
  return positionAfter(scan, scan.offsetAfter(at), scan.rest.substr(0, at + part.size()));
}

Result scanSubChar(const Scan& scan) {
  if (scan.rest.empty())
    return numberResult(-1);
  std::u16string_view after = scan.rest;
  char32_t code = takeCodePoint(after);
  if (isSurrogate(code))
    return gaveUp;
  Result test = scan.call(scan.operation.operands[0], Value::ofChar(code));
  if (!test.hasValue())
    return test;
  if (!test.value.is(*ir::builtins().trueValue))
    return test.value.is(Value::Kind::Kernel) ? gaveUp : numberResult(-1);
  return code == '\n' ? numberResult(-2)
                      : resultOf(scan.offsetAfter(scan.rest.size() - after.size()));
}

Result scanAsciiCode(const Scan& scan) {
  return boolResult(!scan.rest.empty() && scan.rest.front() == scan.operation.number(0));
}

/// `(offset, value)` after the digits in a base up to 16.
Result scanDigits(const Scan& scan, double base) {
  constexpr std::u16string_view digits = u"0123456789abcdefABCDEF";
  double total = 0;
  size_t count = 0;
  for (; count < scan.rest.size(); ++count) {
    size_t found = digits.find(scan.rest[count]);
    auto digit = static_cast<double>(found < 16 ? found : found - 6);
    if (digit >= base)
      break;
    total = total * base + digit;
  }
  if (!scan.operation.chargeText(count))
    return outOfSteps;
  return resultOf(scan.operation.heap.construct(*ir::builtins().pair,
                                                {scan.offsetAfter(count), Value::ofNumber(total)}));
}

Result scanInt(const Scan& scan, double base) {
  constexpr int exactBits = 52;
  Result result = scanDigits(scan, base);
  bool isRounded = result.hasValue() && result.value.parts()[1].number() > std::exp2(exactBits);
  return isRounded ? gaveUp : result;
}

Result skipDecimal(const Scan& scan) {
  Result result = scanDigits(scan, 10);
  return result.hasValue() ? resultOf(result.value.parts()[0]) : result;
}

struct Scanner {
  std::string_view name;
  size_t arity;
  size_t offsetOperand;
  Result (*run)(const Scan&);
};

constexpr std::array<Scanner, 7> scanners = {{
    {"isSubString", 5, 1, scanSubString},
    {"findSubString", 5, 1, scanForSubString},
    {"isSubChar", 3, 1, scanSubChar},
    {"isAsciiCode", 3, 1, scanAsciiCode},
    {"consumeBase", 3, 1, [](const Scan& scan) { return scanInt(scan, scan.operation.number(0)); }},
    {"consumeBase16", 2, 0, [](const Scan& scan) { return scanInt(scan, 16); }},
    {"chompBase10", 2, 0, skipDecimal},
}};

Result runScanner(const Scanner& scanner, const Operation& operation, CallFunction call) {
  for (const Value& operand : operation.operands)
    if (operand.is(Value::Kind::Kernel))
      return gaveUp;
  std::u16string_view source = operation.operands.back().string();
  double offset = operation.number(scanner.offsetOperand);
  if (!(offset >= 0 && offset <= static_cast<double>(source.size())))
    return gaveUp;
  auto start = static_cast<size_t>(offset);
  return scanner.run({operation, call, start, source.substr(start)});
}

} // namespace

std::optional<Result> evaluateKernel(const ir::KernelExpr& kernel, const Operation& operation,
                                     CallFunction call) {
  if (kernel.home == "Debug" && kernel.name == "todo")
    return Result{Outcome::Crashed, {}};
  if (kernel.home == "Parser")
    for (const Scanner& scanner : scanners)
      if (kernel.name == scanner.name && operation.operands.size() == scanner.arity)
        return runScanner(scanner, operation, call);
  return std::nullopt;
}

} // namespace matchproof::interpreter
