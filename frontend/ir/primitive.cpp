#include "frontend/ir/primitive.h"

#include <array>
#include <cctype>

namespace matchproof::ir {
namespace {

struct PrimitiveRow {
  std::string_view name;
  unsigned arity;
};

#define MATCHPROOF_ROW(name, arity) PrimitiveRow{#name, arity},
constexpr std::array primitiveRows = {MATCHPROOF_PRIMITIVES(MATCHPROOF_ROW)};
#undef MATCHPROOF_ROW

} // namespace

std::string_view nameOf(Primitive primitive) {
  return primitiveRows[static_cast<size_t>(primitive)].name;
}

unsigned arityOf(Primitive primitive) {
  return primitiveRows[static_cast<size_t>(primitive)].arity;
}

std::optional<Primitive> findPrimitive(std::string_view name) {
  if (name.empty())
    return std::nullopt;
  int initial = std::toupper(static_cast<unsigned char>(name[0]));
  for (size_t index = 0; index < primitiveRows.size(); ++index) {
    std::string_view candidate = primitiveRows[index].name;
    if (candidate[0] == initial && candidate.substr(1) == name.substr(1))
      return static_cast<Primitive>(index);
  }
  return std::nullopt;
}

} // namespace matchproof::ir
