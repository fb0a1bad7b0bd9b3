// The interpreter leaves kernel calls inert, so a view, a command or a subscription is a tree that
// shows what the program has handed to the runtime:
//
//   Html.map Child (button [ onClick Save ] [])
//   VirtualDom.map Child (VirtualDom.node "button" [ VirtualDom.on "click" (Normal ..) ] [])
#pragma once

#include "analysis/interpreter/value.h"

#include <optional>
#include <vector>

namespace matchproof::analysis::witness {

/// Whether it is `Elm.Kernel.home.name` with that many arguments.
bool isKernelCall(interpreter::Value value, std::string_view home, std::string_view name,
                  size_t arguments);
/// The items of a list, or none if it is something else.
std::vector<interpreter::Value> itemsOf(interpreter::Value list);
/// Sees through `Json.wrap` and filters such as `noScript`, which leave ordinary text as it is.
interpreter::Value unfiltered(interpreter::Value value);
/// A string, also one that went through those.
std::optional<std::u16string_view> textOf(interpreter::Value value);

} // namespace matchproof::analysis::witness
