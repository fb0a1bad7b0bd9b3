#include "analysis/witness/browser/halt.h"
#include "analysis/witness/browser/page.h"
#include "analysis/witness/inert.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <array>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

constexpr std::array<std::string_view, 4> freeTextTypes{"text", "search", "password", "tel"};
constexpr std::array<std::string_view, 4> buttonTypes{"button", "submit", "reset", "image"};
constexpr std::array<std::string_view, 4> controlTags{"button", "input", "select", "textarea"};

bool isSameAttributeName(std::u16string_view left, std::u16string_view right) {
  auto fold = [](char16_t unit) { return unit >= u'A' && unit <= u'Z' ? unit + 32 : +unit; };
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [&](char16_t one, char16_t other) { return fold(one) == fold(other); });
}

std::string typeIn(const Element& element) {
  return llvm::StringRef(toUtf8(element.text(u"type").value_or(u""))).lower();
}

} // namespace

const Handler* Element::handlerFor(On event) const {
  auto found = llvm::find_if(handlers, [&](const Handler& one) { return one.event == event; });
  return found == handlers.end() ? nullptr : &*found;
}

std::optional<Value> Element::property(std::u16string_view name) const {
  for (const Setting& setting : llvm::reverse(settings))
    if (setting.isProperty && setting.name == name)
      return setting.value;
  return std::nullopt;
}

std::optional<Value> Element::attribute(std::u16string_view name) const {
  for (const Setting& setting : llvm::reverse(settings))
    if (!setting.isProperty && isSameAttributeName(setting.name, name))
      return setting.value;
  return std::nullopt;
}

bool Element::has(std::u16string_view name) const {
  std::optional<Value> value = property(name);
  return attribute(name) || (value && !value->is(*ir::builtins().falseValue));
}

std::optional<std::u16string_view> Element::text(std::u16string_view name) const {
  std::optional<std::u16string_view> found;
  for (std::optional<Value> value : {property(name == u"for" ? u"htmlFor" : name), attribute(name)})
    if (value) {
      haltIf(!value->is(Value::Kind::String) || (found && *found != value->string()));
      found = value->string();
    }
  return found;
}

const Element* Element::closest(std::string_view wanted) const {
  const Element* element = this;
  while (element != nullptr && element->tag != wanted)
    element = element->parent;
  return element;
}

std::string Element::inputType() const {
  if (tag != "input")
    return "";
  std::string type = typeIn(*this);
  return type.empty() ? "text" : type;
}

bool Element::isTextField() const {
  return tag == "textarea" || llvm::is_contained(freeTextTypes, inputType());
}

bool Element::isToggle() const {
  std::string type = inputType();
  return type == "checkbox" || type == "radio";
}

bool Element::isButton() const {
  return tag == "button" || llvm::is_contained(buttonTypes, inputType());
}

bool Element::isSubmitButton() const {
  return isButton() && typeIn(*this) != "button" && typeIn(*this) != "reset";
}

bool Element::isFormControl() const {
  return llvm::is_contained(controlTags, tag);
}

bool Element::isLink() const {
  return (tag == "a" || tag == ":a") && (has(u"href") || has(u"xlink:href"));
}

bool Element::isFocusable() const {
  return !isHidden && !isDisabled &&
         (isFormControl() || isLink() || tag == "summary" || has(u"tabIndex") ||
          has(u"contentEditable"));
}

} // namespace matchproof::analysis::witness
