#include "analysis/interpreter/heap.h"

#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <algorithm>

namespace matchproof::interpreter {

Value Value::ofBool(bool truth) {
  const ir::Builtins& known = ir::builtins();
  return ofConstructor(truth ? *known.trueValue : *known.falseValue);
}

void Heap::returnToChunk(size_t count) {
  chunksInUse = count;
  end = nullptr;
  if (chunksInUse > 0)
    end = chunks[chunksInUse - 1].bytes.get() + chunks[chunksInUse - 1].size;
}

void Heap::startChunk(size_t needed) {
  constexpr size_t smallestChunk = 4096;
  constexpr size_t mostDoublings = 8;
  if (chunksInUse == chunks.size())
    chunks.emplace_back();
  Chunk& chunk = chunks[chunksInUse];
  if (chunk.size < needed) {
    chunk.size = std::max(needed, smallestChunk << std::min(chunksInUse, mostDoublings));
    chunk.bytes.reset(static_cast<std::byte*>(::operator new(chunk.size)));
  }
  ++chunksInUse;
  next = chunk.bytes.get();
  end = next + chunk.size;
}

Value Heap::string(std::u16string_view text) {
  return Value::ofString({copy<char16_t>(text).data(), text.size()});
}

Value Heap::string(std::string_view text) {
  if (!isAscii(text))
    return string(toUtf16(text));
  return Value::ofString({copy<char16_t>(text).data(), text.size()});
}

Value Heap::literal(const ir::Literal& literal) {
  if (literal.kind == ir::Literal::Kind::Number)
    return Value::ofNumber(literal.number);
  if (literal.kind == ir::Literal::Kind::String)
    return string(literal.text);
  return Value::ofChar(codeOfChar(literal.text));
}

Value Heap::list(Values items) {
  return list(items, Value::ofConstructor(*ir::builtins().nil));
}

Value Heap::list(Values items, Value rest) {
  const ir::Constructor& cons = *ir::builtins().cons;
  for (auto item = items.rbegin(); item != items.rend(); ++item)
    rest = construct(cons, {*item, rest});
  return rest;
}

Value Heap::closure(const ir::LambdaExpr& lambda, const ir::Definition& definition,
                    const ir::Body& body, Values captures) {
  return closure({&lambda, &definition, &body, copy<Value>(captures).data()});
}

Value Heap::closure(const Closure& closure) {
  return {Value::Kind::Closure, 0, new (allocate<Closure>(1)) Closure(closure)};
}

Value Heap::partial(Value function, Values arguments) {
  return withParts(Value::Kind::Partial, new (allocate<Value>(1)) Value(function), arguments);
}

} // namespace matchproof::interpreter
