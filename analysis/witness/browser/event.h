// The events that the model fires, and what a JSON decoder can read from one.
#pragma once

#include "analysis/witness/search.h"

#include <bitset>
#include <string>

namespace matchproof::analysis::witness {

enum class On : uint8_t {
  // clang-format off
  PointerOut, PointerLeave, PointerOver, PointerEnter, MouseOut, MouseLeave, MouseOver, MouseEnter,
  PointerMove, MouseMove, PointerDown, MouseDown, PointerUp, MouseUp,
  Click, DoubleClick, ContextMenu, Wheel,
  KeyDown, KeyPress, KeyUp,
  Input, Change, Submit, Blur, FocusOut, Focus, FocusIn, Resize,
  // clang-format on
  /// Events that a gesture may fire and the model does not: anywhere, and in a text field.
  Unmodelled,
  Editing,
};

using EventSet = std::bitset<static_cast<size_t>(On::Editing) + 1>;

/// The events from `first` to `last`.
EventSet eventsBetween(On first, On last);
inline EventSet eventSet(On event) {
  return EventSet().set(static_cast<size_t>(event));
}
/// Nothing for an event that none of our gestures can fire, such as `touchstart`.
std::optional<On> eventNamed(std::u16string_view name);
bool bubbles(On event);

/// A key of a US keyboard.
struct Key {
  /// `event.key`, `event.code` and `event.keyCode`.
  std::string name;
  std::string code;
  int keyCode = 0;

  bool isPrintable() const { return name.size() == 1; }
};

/// The letters and digits come last.
llvm::ArrayRef<Key> allKeys();
llvm::ArrayRef<Key> modifierKeys();
/// Null if it is not among `allKeys` or `modifierKeys`.
const Key* keyNamed(std::string_view name);

struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

struct Event {
  On kind = On::Click;
  /// The modifiers among them set `shiftKey` and its like.
  llvm::ArrayRef<const Key*> heldKeys;
  const Key* key = nullptr;
  /// What `key` gives with these modifiers.
  std::string keyName;
  /// Of the pointer, or for `Resize` the size of the window.
  std::optional<Point> position;
  int button = 0;
  /// `target.value` and `target.checked`.
  std::optional<interpreter::Value> value;
  std::optional<bool> isChecked;
};

/// Nothing when the decoder certainly fails. Halts when it reads what is not modelled.
std::optional<interpreter::Value> decode(interpreter::Value decoder, const Event& event,
                                         Search& search);

} // namespace matchproof::analysis::witness
