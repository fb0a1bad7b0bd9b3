#include "analysis/witness/inert.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::witness {

using interpreter::Value;

bool isKernelCall(Value value, std::string_view home, std::string_view name, size_t arguments) {
  return value.is(Value::Kind::Kernel) && value.parts().size() == arguments &&
         value.kernel().name == name && value.kernel().home == home;
}

std::vector<Value> itemsOf(Value list) {
  std::vector<Value> items;
  for (; list.is(*ir::builtins().cons); list = list.parts()[1])
    items.push_back(list.parts()[0]);
  return items;
}

Value unfiltered(Value value) {
  while (value.is(Value::Kind::Kernel) && value.parts().size() == 1 &&
         (isKernelCall(value, "Json", "wrap", 1) ||
          (value.kernel().home == "VirtualDom" && value.kernel().name.text().starts_with("no"))))
    value = value.parts()[0];
  return value;
}

std::optional<std::u16string_view> textOf(Value value) {
  value = unfiltered(value);
  return value.is(Value::Kind::String) ? std::optional(value.string()) : std::nullopt;
}

} // namespace matchproof::analysis::witness
