#include "analysis/witness/browser/event.h"

#include "analysis/witness/browser/halt.h"
#include "analysis/witness/inert.h"
#include "support/unicode.h"

#include <array>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;
using MaybeValue = std::optional<Value>;

constexpr unsigned mostDecodersRead = 500;

// clang-format off
/// In the order of `On`.
constexpr std::array<std::u16string_view, static_cast<size_t>(On::Unmodelled)> eventNames{
    u"pointerout", u"pointerleave", u"pointerover", u"pointerenter",
    u"mouseout", u"mouseleave", u"mouseover", u"mouseenter",
    u"pointermove", u"mousemove", u"pointerdown", u"mousedown", u"pointerup", u"mouseup",
    u"click", u"dblclick", u"contextmenu", u"wheel", u"keydown", u"keypress", u"keyup",
    u"input", u"change", u"submit", u"blur", u"focusout", u"focus", u"focusin", u"resize"};
constexpr std::array<std::u16string_view, 8> unmodelledEventNames{
    u"auxclick", u"DOMActivate", u"DOMFocusIn", u"DOMFocusOut", u"formdata", u"mousewheel",
    u"pointerrawupdate", u"selectstart"};
constexpr std::array<std::u16string_view, 6> editingEventNames{
    u"beforeinput", u"paste", u"search", u"select", u"selectionchange", u"textInput"};
// clang-format on

/// In the order of `modifierKeys`.
constexpr std::array<std::string_view, 4> modifierFields{".shiftKey", ".ctrlKey", ".altKey",
                                                         ".metaKey"};
constexpr std::array<std::string_view, 3> horizontalFields{".clientX", ".pageX", ".screenX"};
constexpr std::array<std::string_view, 3> verticalFields{".clientY", ".pageY", ".screenY"};

std::vector<Key> makeKeys() {
  std::vector<Key> keys{
      {"Enter", "Enter", 13},         {"Escape", "Escape", 27},   {" ", "Space", 32},
      {"Backspace", "Backspace", 8},  {"Tab", "Tab", 9},          {"Delete", "Delete", 46},
      {"ArrowLeft", "ArrowLeft", 37}, {"ArrowUp", "ArrowUp", 38}, {"ArrowRight", "ArrowRight", 39},
      {"ArrowDown", "ArrowDown", 40}};
  for (char capital = 'A'; capital <= 'Z'; ++capital)
    keys.push_back({std::string(1, capital - 'A' + 'a'), std::string("Key") + capital, capital});
  for (char digit = '0'; digit <= '9'; ++digit)
    keys.push_back({std::string(1, digit), std::string("Digit") + digit, digit});
  return keys;
}

class EventReader {
public:
  EventReader(const Event& event, Search& search) : event(event), search(search) {}

  MaybeValue read(Value decoder, const std::string& path) {
    haltIf(++decodersRead > mostDecodersRead || !decoder.is(Value::Kind::Kernel) ||
           decoder.kernel().home != "Json");
    std::string_view kind = decoder.kernel().name.text();
    interpreter::Values parts = decoder.parts();
    if (parts.empty() || kind == "decodeNull")
      return readScalar(kind, path);
    if (kind == "succeed")
      return parts[0];
    if (kind == "fail")
      return std::nullopt;
    if (kind == "decodeField" && parts.size() == 2 && parts[0].is(Value::Kind::String)) {
      std::string inner = path + "." + toUtf8(parts[0].string());
      haltIf(inner != ".target" && !field(inner));
      return read(parts[1], inner);
    }
    if (kind.starts_with("map"))
      return readAll(parts[0], parts.subspan(1), path);
    if (kind == "andThen") {
      MaybeValue next = readAll(parts[0], parts.subspan(1), path);
      return next ? read(*next, path) : std::nullopt;
    }
    haltIf(kind != "oneOf");
    for (Value alternative : itemsOf(parts[0]))
      if (MaybeValue value = read(alternative, path))
        return value;
    return std::nullopt;
  }

private:
  /// The function gets each argument as soon as it is decoded, so it may run before a later fails.
  MaybeValue readAll(Value function, interpreter::Values decoders, const std::string& path) {
    for (Value decoder : decoders) {
      MaybeValue argument = read(decoder, path);
      if (!argument)
        return std::nullopt;
      interpreter::Run run = search.apply(function, {&*argument, 1});
      haltIf(!run.hasValue());
      function = run.value;
    }
    return function;
  }

  /// No field that is modelled is null, and every number is whole.
  MaybeValue readScalar(std::string_view decoder, const std::string& path) {
    MaybeValue value = field(path);
    haltIf(!value || decoder == "decodeValue");
    bool fits = value->is(Value::Kind::Number)
                    ? decoder == "decodeInt" || decoder == "decodeFloat"
                    : decoder == (value->is(Value::Kind::String) ? "decodeString" : "decodeBool");
    return fits ? value : std::nullopt;
  }

  MaybeValue field(const std::string& path) {
    if (path == ".type")
      return Value::ofString(eventNames[static_cast<size_t>(event.kind)]);
    if (path == ".target.value")
      return event.value;
    if (path == ".target.checked" && event.isChecked)
      return Value::ofBool(*event.isChecked);
    if (event.kind == On::Resize)
      return windowField(path);
    if (event.kind > On::KeyUp)
      return std::nullopt;
    for (auto [name, key] : llvm::zip(modifierFields, modifierKeys()))
      if (path == name)
        return Value::ofBool(llvm::is_contained(event.heldKeys, &key));
    return event.key != nullptr ? keyField(path) : pointerField(path);
  }

  MaybeValue windowField(const std::string& path) const {
    if (path != ".target.innerWidth" && path != ".target.innerHeight")
      return std::nullopt;
    return Value::ofNumber(path == ".target.innerWidth" ? event.position->x : event.position->y);
  }

  MaybeValue keyField(const std::string& path) {
    if (path == ".key" || path == ".code")
      return search.heap().string(path == ".key" ? event.keyName : event.key->code);
    if (path == ".repeat" || path == ".isComposing")
      return Value::ofBool(false);
    if (path != ".keyCode" && path != ".which")
      return std::nullopt;
    bool isCharacter = event.kind == On::KeyPress && event.key->isPrintable();
    return Value::ofNumber(isCharacter ? event.keyName[0] : event.key->keyCode);
  }

  MaybeValue pointerField(const std::string& path) const {
    // Pointer events that only tell of a move have the button -1.
    if (path == ".button" && event.kind >= On::MouseMove)
      return Value::ofNumber(event.button);
    if (event.position && llvm::is_contained(horizontalFields, path))
      return Value::ofNumber(event.position->x);
    if (event.position && llvm::is_contained(verticalFields, path))
      return Value::ofNumber(event.position->y);
    return std::nullopt;
  }

  const Event& event;
  Search& search;
  unsigned decodersRead = 0;
};

} // namespace

EventSet eventsBetween(On first, On last) {
  EventSet events;
  for (auto index = static_cast<size_t>(first); index <= static_cast<size_t>(last); ++index)
    events.set(index);
  return events;
}

std::optional<On> eventNamed(std::u16string_view name) {
  if (const auto* found = llvm::find(eventNames, name); found != eventNames.end())
    return static_cast<On>(found - eventNames.begin());
  if (llvm::is_contained(editingEventNames, name))
    return On::Editing;
  return llvm::is_contained(unmodelledEventNames, name) ? std::optional(On::Unmodelled)
                                                        : std::nullopt;
}

bool bubbles(On event) {
  constexpr std::array staying{On::PointerLeave, On::PointerEnter, On::MouseLeave,
                               On::MouseEnter,   On::Blur,         On::Focus};
  return !llvm::is_contained(staying, event);
}

llvm::ArrayRef<Key> allKeys() {
  static const std::vector<Key> keys = makeKeys();
  return keys;
}

llvm::ArrayRef<Key> modifierKeys() {
  static const std::vector<Key> keys{{"Shift", "ShiftLeft", 16},
                                     {"Control", "ControlLeft", 17},
                                     {"Alt", "AltLeft", 18},
                                     {"Meta", "MetaLeft", 91}};
  return keys;
}

const Key* keyNamed(std::string_view name) {
  for (llvm::ArrayRef<Key> keys : {allKeys(), modifierKeys()})
    for (const Key& key : keys)
      if (key.name == name)
        return &key;
  return nullptr;
}

MaybeValue decode(Value decoder, const Event& event, Search& search) {
  return EventReader(event, search).read(decoder, "");
}

} // namespace matchproof::analysis::witness
