// The symbols that sets of values are built from. Closures, records and literals are constructors
// too, so that functions in data, partial application and callbacks need no rules of their own.
#pragma once

#include "analysis/paths/grammar/key_table.h"
#include "analysis/paths/grammar/range.h"
#include "frontend/ir/expression.h"
#include "support/containers.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>

#include <set>

namespace matchproof::analysis::paths {

struct Function;

/// The outermost layer of a value. Equal shapes are one object.
struct Shape {
  enum class Kind : uint8_t {
    Anything,
    Constructor,
    Record,
    /// Its parts are the captured values, and then the arguments that it has been given.
    Closure,
    /// A kernel function that makes a `Program`. Other kernel values are Anything.
    ProgramMaker,
    /// One finite number.
    Number,
    /// NaN, or one of the infinities.
    NonFinite,
    /// Whole numbers. The range from 0 to 0 stands for both of JavaScript's zeros.
    Range,
    /// One Char or String.
    Text,
    /// Every Char or String but the `excluded`.
    OtherText,
  };

  Kind kind = Kind::Anything;
  /// In the order of creation.
  uint32_t id = 0;

  const ir::Constructor* constructor = nullptr;
  /// Record, sorted. An open record may have more fields, which hold anything.
  std::span<const Name> fields;
  bool isOpen = false;
  const Function* function = nullptr;
  uint32_t argumentsGiven = 0;
  const ir::KernelExpr* kernel = nullptr;
  /// Number and Range.
  Range range;
  double nonFinite = 0;
  ir::Literal text;
  std::span<const Shape* const> excluded;

  bool is(Kind other) const { return kind == other; }
  bool isNumeric() const { return is(Kind::Number) || is(Kind::Range); }
  bool isWholeNumeric() const {
    return is(Kind::Range) || (is(Kind::Number) && isWhole(range.low));
  }
  bool isNaN() const { return std::isnan(nonFinite); }
  bool isTextual() const { return is(Kind::Text) || is(Kind::OtherText); }
  bool isScalar() const { return isNumeric() || isTextual(); }
  bool excludes(const Shape& other) const { return llvm::is_contained(excluded, &other); }
  /// Whether every value of the other shape has this one, when neither has parts.
  bool covers(const Shape& other) const;
  std::optional<size_t> fieldIndex(Name name) const;
};

class Shapes {
public:
  const Shape& anything() const { return top; }
  const Shape& constructor(const ir::Constructor& constructor);
  const Shape& record(std::span<const Name> fields, bool isOpen);
  const Shape& closure(const Function& function, uint32_t argumentsGiven);
  const Shape& programMaker(const ir::KernelExpr& kernel);
  const Shape& number(double number);
  const Shape& range(Range range);
  const Shape& literal(const ir::Literal& literal);
  /// What is left of Anything or OtherText without one more text.
  const Shape& without(const Shape& shape, const Shape& text);

  /// As `literal`, for one that the program spells out. There are only so many of those, so sets
  /// can keep them exactly, and ranges widen to them.
  const Shape& sourceLiteral(const ir::Literal& literal);
  bool isFromSource(const Shape& shape) const { return fromSource.count(&shape) != 0; }
  /// Moves each end that `grown` has pushed beyond `before` on to the next literal.
  Range widenToLiterals(Range before, Range grown) const;

private:
  const Shape& intern(Key key, Shape shape);

  Arena arena;
  KeyTable<const Shape*> table;
  uint32_t count = 0;
  const Shape& top = intern({}, {});
  llvm::DenseSet<const Shape*> fromSource;
  std::set<double> thresholds{-Range::unbounded, 0, Range::unbounded};
};

} // namespace matchproof::analysis::paths
