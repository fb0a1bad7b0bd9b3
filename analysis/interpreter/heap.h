#pragma once

#include "analysis/interpreter/value.h"

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <vector>

namespace matchproof::interpreter {

/// Makes values and owns their memory. Nothing is freed one by one: a search that tries many inputs
/// takes a `mark` before each and goes back to it afterwards. Not thread-safe.
class Heap {
public:
  struct Mark {
    size_t chunksInUse = 0;
    std::byte* next = nullptr;
  };

  Mark mark() const { return {chunksInUse, next}; }
  /// Ends the life of every value made since the mark.
  void rewind(Mark mark) {
    if (mark.chunksInUse != chunksInUse)
      returnToChunk(mark.chunksInUse);
    next = mark.next;
  }

  Value string(std::u16string_view text);
  /// From UTF-8, in which a lone surrogate takes three bytes.
  Value string(std::string_view text);
  Value literal(const ir::Literal& literal);
  Value construct(const ir::Constructor& constructor, Values arguments) {
    return withParts(Value::Kind::Constructed, &constructor, arguments);
  }
  Value construct(const ir::Constructor& constructor, std::initializer_list<Value> arguments) {
    return construct(constructor, Values(arguments));
  }
  Value list(Values items);
  /// The items, followed by the list `rest`.
  Value list(Values items, Value rest);
  /// The names are sorted. They are copied.
  Value record(std::span<const Name> names, Values fields) {
    return recordOver(copy<Name>(names).data(), fields);
  }
  /// As `record`, for names that outlive the value.
  Value recordOver(const Name* names, Values fields) {
    return withParts(Value::Kind::Record, names, fields);
  }
  /// `captures` is in step with `lambda.captures`. To tie a recursive function to itself, pass any
  /// value and then write to the closure's `values`.
  Value closure(const ir::LambdaExpr& lambda, const ir::Definition& definition,
                const ir::Body& body, Values captures);
  Value closure(const Closure& closure);
  /// `function` is a Closure or a Callback that needs more than these arguments.
  Value partial(Value function, Values arguments);
  Value kernel(const ir::KernelExpr& reference, Values arguments) {
    return withParts(Value::Kind::Kernel, &reference, arguments);
  }

  /// Uninitialised room for trivial objects.
  template <typename T>
  T* allocate(size_t count) {
    static_assert(alignof(T) <= alignment);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer.
    return static_cast<T*>(allocateBytes(count * sizeof(T)));
  }

  template <typename T, typename Range>
  std::span<T> copy(const Range& items) {
    T* first = allocate<T>(items.size());
    return {first, std::uninitialized_copy(items.begin(), items.end(), first)};
  }

private:
  static constexpr size_t alignment = alignof(Value);

  struct Chunk {
    struct Release {
      void operator()(std::byte* bytes) const { ::operator delete(bytes); }
    };
    std::unique_ptr<std::byte, Release> bytes;
    size_t size = 0;
  };

  void* allocateBytes(size_t size) {
    size = (size + alignment - 1) & ~(alignment - 1);
    if (size > static_cast<size_t>(end - next))
      startChunk(size);
    void* start = next;
    next += size;
    return start;
  }

  Value withParts(Value::Kind kind, const void* head, Values parts) {
    if (parts.empty())
      return {kind, 0, head};
    auto* node = new (allocateBytes(sizeof(Value::Node) + parts.size_bytes())) Value::Node{head};
    auto* slot = reinterpret_cast<Value*>(node + 1);
    for (const Value& part : parts)
      new (slot++) Value(part);
    return {kind, static_cast<uint32_t>(parts.size()), node};
  }

  void startChunk(size_t needed);
  void returnToChunk(size_t count);

  std::vector<Chunk> chunks;
  size_t chunksInUse = 0;
  std::byte* next = nullptr;
  std::byte* end = nullptr;
};

} // namespace matchproof::interpreter
