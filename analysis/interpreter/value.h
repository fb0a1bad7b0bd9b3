// The values of a run. They are immutable, cheap to copy, and point into a Heap (see heap.h).
#pragma once

#include "frontend/ir/program.h"

#include <cassert>
#include <cstdint>
#include <span>
#include <string_view>

namespace matchproof::interpreter {

class Callback;
class Value;
struct Closure;
using Values = std::span<const Value>;

class Value {
public:
  enum class Kind : uint8_t {
    /// Int and Float alike, as in JavaScript.
    Number,
    Char,
    String,
    /// Also Bools, tuples and lists.
    Constructed,
    Record,
    Closure,
    /// A Closure or Callback with fewer arguments than it needs.
    Partial,
    /// A kernel reference with the arguments that it has been given. It is inert: a run may pass it
    /// on or give it more arguments, but gives up as soon as it has to know what it stands for.
    Kernel,
    Callback,
  };

  /// The number 0.
  Value() = default;
  static Value ofNumber(double number) {
    Value value;
    value.scalar = number;
    return value;
  }
  /// A code point, which may be a lone surrogate.
  static Value ofChar(char32_t code) { return {Kind::Char, code, nullptr}; }
  /// The text is not copied, so it must outlive the value.
  static Value ofString(std::u16string_view text) {
    return {Kind::String, static_cast<uint32_t>(text.size()), text.data()};
  }
  static Value ofBool(bool truth);
  /// For a constructor without arguments.
  static Value ofConstructor(const ir::Constructor& constructor) {
    return {Kind::Constructed, 0, &constructor};
  }
  /// The callback must outlive the value.
  static Value ofCallback(Callback& callback) {
    Value value(Kind::Callback, 0, nullptr);
    value.host = &callback;
    return value;
  }

  Kind kind() const { return tag; }
  bool is(Kind kind) const { return tag == kind; }
  bool is(const ir::Constructor& other) const {
    return is(Kind::Constructed) && &constructor() == &other;
  }
  bool isFunction() const { return is(Kind::Closure) || is(Kind::Partial) || is(Kind::Callback); }

  /// The set-based analysis may combine values that no run does, and of types that do not fit. So
  /// these three give something harmless for a value of another kind.
  double number() const { return is(Kind::Number) ? scalar : 0; }
  char32_t character() const { return is(Kind::Char) ? count : 0; }
  /// UTF-16, as in JavaScript.
  std::u16string_view string() const {
    return is(Kind::String) ? std::u16string_view(static_cast<const char16_t*>(pointer), count)
                            : u"";
  }
  const ir::Constructor& constructor() const { return *head<ir::Constructor>(Kind::Constructed); }
  /// Sorted, and in step with `parts`.
  std::span<const Name> fieldNames() const { return {head<Name>(Kind::Record), count}; }
  /// Null when the record has no such field.
  const Value* field(Name name) const {
    std::span<const Name> names = fieldNames();
    for (size_t index = 0; index < names.size(); ++index)
      if (names[index] == name)
        return &parts()[index];
    return nullptr;
  }
  const Closure& closure() const { return *head<Closure>(Kind::Closure); }
  /// The Closure or Callback that a Partial applies.
  Value function() const { return *head<Value>(Kind::Partial); }
  const ir::KernelExpr& kernel() const { return *head<ir::KernelExpr>(Kind::Kernel); }
  Callback& callback() const {
    assert(is(Kind::Callback));
    return *host;
  }

  /// The fields of a Record, or the arguments of a Constructed, Partial or Kernel value. Empty for
  /// the other kinds.
  Values parts() const {
    if (count == 0 || tag <= Kind::String)
      return {};
    return {reinterpret_cast<const Value*>(static_cast<const Node*>(pointer) + 1), count};
  }

private:
  friend class Heap;

  /// A value with parts points to one of these, which its parts follow. One without parts points
  /// straight to its head.
  struct Node {
    const void* head;
  };

  Value(Kind kind, uint32_t size, const void* target) : tag(kind), count(size), pointer(target) {}

  template <typename Head>
  const Head* head([[maybe_unused]] Kind expected) const {
    assert(is(expected));
    return static_cast<const Head*>(count == 0 ? pointer : static_cast<const Node*>(pointer)->head);
  }

  Kind tag = Kind::Number;
  uint32_t count = 0;
  union {
    double scalar = 0;
    const void* pointer;
    Callback* host;
  };
};

/// A local function may capture itself, so walk closures with a visited set or a budget.
struct Closure {
  const ir::LambdaExpr* lambda = nullptr;
  /// The definition whose body holds the lambda, and that body.
  const ir::Definition* definition = nullptr;
  const ir::Body* body = nullptr;
  /// In step with `lambda->captures`. Read them through `captured`.
  Value* values = nullptr;
  /// Null, or for each capture either null or the variable that it shares with a loop.
  const Value** shared = nullptr;

  /// The value that the closure now sees for `lambda->captures[index]`.
  Value captured(size_t index) const {
    return shared != nullptr && shared[index] != nullptr ? *shared[index] : values[index];
  }
};

} // namespace matchproof::interpreter
