// The keyboard, and the editing of text. The caret is always at the end.
#include "analysis/witness/browser/browser.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <llvm/ADT/StringExtras.h>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

bool isModifier(const Key& key) {
  return llvm::any_of(modifierKeys(), [&](const Key& modifier) { return &modifier == &key; });
}

size_t longestTextIn(const Element& field) {
  size_t limit = SIZE_MAX;
  if (field.has(u"maxLength"))
    haltIf(llvm::StringRef(toUtf8(*field.text(u"maxLength"))).getAsInteger(10, limit));
  return limit;
}

} // namespace

void Browser::focusByClicking(const Stimulus& stimulus) {
  if (state.focused == stimulus.target)
    return;
  pointAndClick(stimulus.target, stimulus.position);
  pause();
  haltIf(state.focused != stimulus.target);
}

bool Browser::isHeld(std::string_view name) const {
  return llvm::any_of(state.heldKeys, [&](const Key* key) { return key->name == name; });
}

bool Browser::fireKey(On kind, const Key& key) {
  bool isShifted = isHeld("Shift") && key.isPrintable();
  haltIf(isShifted && llvm::isDigit(key.name[0]));
  return fire(state.focused, {.kind = kind,
                              .key = &key,
                              .keyName = isShifted ? llvm::StringRef(key.name).upper() : key.name});
}

bool Browser::keyDown(const Key& key) {
  haltIf(llvm::is_contained(state.heldKeys, &key) || state.pressed);
  state.heldKeys.push_back(&key);
  ElementId target = state.focused;
  if (!fireKey(On::KeyDown, key) || isModifier(key))
    return false;
  // The browser has its own uses for shortcuts and for Tab.
  haltIf(isHeld("Control") || isHeld("Alt") || isHeld("Meta") || key.name == "Tab" ||
         state.focused != target);
  bool isEnter = key.name == "Enter";
  if ((key.isPrintable() || isEnter) && !fireKey(On::KeyPress, key))
    return true;
  haltIf(state.focused != target);
  if (target == background)
    return true;

  const Element& element = get(target);
  bool isCheckbox = element.inputType() == "checkbox";
  if (element.isTextField())
    typeInField(key);
  else if (isEnter && (element.isButton() || element.isLink()))
    click(target, false);
  else if (isEnter && isCheckbox)
    haltIf(formOf(element) != nullptr);
  else
    haltIf((element.isFormControl() && !element.isButton() && !isCheckbox) ||
           element.tag == "summary" || element.has(u"contentEditable"));
  return true;
}

void Browser::keyUp(const Key& key, bool mayClick) {
  haltIf(!llvm::is_contained(state.heldKeys, &key));
  llvm::erase_if(state.heldKeys, [&](const Key* held) { return held == &key; });
  ElementId target = state.focused;
  bool isAllowed = fireKey(On::KeyUp, key);
  if (key.name != " " || target == background || state.focused != target ||
      !(get(target).isButton() || get(target).isToggle()))
    return;
  // Browsers differ in whether preventing the key's events prevents the click.
  haltIf(!mayClick || !isAllowed);
  click(target, false);
}

void Browser::typeInField(const Key& key) {
  ElementId id = state.focused;
  const Element& field = get(id);
  if (key.name == "Enter" && field.tag == "input") {
    commitEdit();
    return submitImplicitly(get(id));
  }
  std::optional<Value> value = valueOf(field);
  // Escape clears a search field, and the arrows move the caret or open a list.
  haltIf(!value || (key.name == "Escape" && field.inputType() == "search") ||
         (key.name.starts_with("Arrow") && (field.has(u"list") || !value->string().empty())));
  std::u16string text(value->string());
  if (key.name == "Backspace" && !text.empty()) {
    haltIf(text.back() > 0x7F);
    text.pop_back();
  } else if (key.name == "Enter") {
    text += u'\n';
  } else if (key.isPrintable()) {
    text += static_cast<char16_t>(isHeld("Shift") ? llvm::toUpper(key.name[0]) : key.name[0]);
  }
  if (text != value->string() && !field.has(u"readOnly"))
    enter(id, runtime.search.heap().string(text));
}

void Browser::enter(ElementId field, Value text) {
  const Element& element = get(field);
  haltIf(!element.isTextField() || element.has(u"readOnly"));
  std::optional<Value> before = valueOf(element);
  std::u16string_view lineEnds = element.tag == "input" ? u"\r\n" : u"\r";
  haltIf(text.string().size() > longestTextIn(element) ||
         text.string().find_first_of(lineEnds) != std::u16string_view::npos ||
         (text.string().empty() && (!before || before->string().empty())));
  if (!state.textBeforeEdit) {
    state.textBeforeEdit = before.value_or(text);
    state.wasEditOverruled = !before;
  }
  state.controls[field] = {text};
  fire(field, On::Input);
}

void Browser::commitEdit() {
  std::optional<Value> before = std::exchange(state.textBeforeEdit, std::nullopt);
  if (!before || (heardAt(state.focused) & eventSet(On::Change)).none())
    return;
  std::optional<Value> text = valueOf(get(state.focused));
  haltIf(state.wasEditOverruled || !text);
  if (text->string() != before->string())
    fire(state.focused, On::Change);
}

} // namespace matchproof::analysis::witness
