// The state that a form control has of its own, and the submitting of a form.
#include "analysis/witness/browser/browser.h"
#include "frontend/ir/builtins.h"

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

/// What the view makes the control show.
std::optional<Value> imposedOn(const Element& control) {
  return control.property(control.isToggle() ? u"checked" : u"value");
}

bool areSame(std::optional<Value> one, std::optional<Value> other) {
  return one && other ? areIdentical(*one, *other) : !one && !other;
}

bool isOption(const Element& element) {
  return element.tag == "option";
}

} // namespace

std::optional<Value> Browser::valueOf(const Element& control) const {
  if (auto own = state.controls.find(control.id); own != state.controls.end())
    return own->second.isUnknown ? std::nullopt : std::optional(own->second.value);
  std::optional<Value> imposed = imposedOn(control);
  if (control.isToggle())
    return Value::ofBool(imposed ? !imposed->is(*ir::builtins().falseValue)
                                 : control.has(u"checked"));
  // A textarea starts with the text of its children, and an input drops the ends of lines.
  if (!imposed &&
      (control.has(u"defaultValue") || control.node.parts().back().is(*ir::builtins().cons)))
    return std::nullopt;
  Value text = imposed.value_or(control.attribute(u"value").value_or(Value::ofString(u"")));
  std::u16string_view dropped = control.tag == "input" ? u"\r\n" : u"\r";
  if (!text.is(Value::Kind::String) ||
      text.string().find_first_of(dropped) != std::u16string_view::npos)
    return std::nullopt;
  return text;
}

void Browser::describeTarget(const Element& target, Event& event) const {
  if (target.isToggle()) {
    if (std::optional<Value> checked = valueOf(target))
      event.isChecked = checked->is(*ir::builtins().trueValue);
    event.value = Value::ofString(target.text(u"value").value_or(u"on"));
  } else if (target.isTextField() ||
             (target.tag == "select" && state.controls.contains(target.id))) {
    event.value = valueOf(target);
  }
}

/// Virtual-dom sets `value` and `checked` anew whenever it compares their node. But it skips a node
/// that is the very one of the last view, and a lazy one whose arguments are.
void Browser::followControls(const Page& old) {
  for (auto entry = state.controls.begin(); entry != state.controls.end();) {
    auto& [id, control] = *entry;
    const Element* before = old.find(id);
    const Element* after = find(id);
    bool isKept =
        after != nullptr && (control.option == background || find(control.option) != nullptr);
    if (isKept && before->inputType() != after->inputType()) {
      control.isUnknown = true;
    } else if (isKept && (imposedOn(*before) || imposedOn(*after))) {
      bool agrees = !control.isUnknown && areSame(imposedOn(*after), control.value);
      bool maySkip =
          areSame(imposedOn(*before), imposedOn(*after)) &&
          (after->isUnderLazy || before->node.parts().data() == after->node.parts().data());
      control.isUnknown = !agrees;
      isKept = agrees || maySkip || after->tag == "select";
      state.wasEditOverruled |= id == state.focused && !agrees;
    }
    entry = isKept ? std::next(entry) : state.controls.erase(entry);
  }
}

/// The box changes before the click is heard, and changes back if that is prevented.
void Browser::toggle(const Element& control, bool isByPointer) {
  ElementId id = control.id;
  std::optional<Value> before = valueOf(control);
  haltIf(!before);
  bool wasChecked = before->is(*ir::builtins().trueValue);
  bool isRadio = control.inputType() == "radio";
  std::map<ElementId, Control> controlsBefore = state.controls;
  if (std::u16string_view group = control.text(u"name").value_or(u""); isRadio && !group.empty())
    for (const Element& other : state.page->elements)
      if (other.id != id && other.inputType() == "radio" && other.text(u"name") == group &&
          formOf(other) == formOf(control)) {
        // If the view checks two of a group, only one is.
        haltIf(wasChecked && !areSame(valueOf(other), Value::ofBool(false)));
        state.controls[other.id] = {Value::ofBool(false)};
      }
  state.controls[id] = {Value::ofBool(isRadio || !wasChecked)};

  const std::shared_ptr<const Page> page = state.page;
  if (!(isByPointer ? fireAtPointer(id, On::Click) : fire(id, On::Click))) {
    haltIf(state.page != page);
    state.controls = std::move(controlsBefore);
  } else if (!isRadio || !wasChecked) {
    // A redraw in the midst of the click may have put the box back.
    haltIf(!areSame(valueOf(get(id)), Value::ofBool(!wasChecked)));
    fire(id, On::Input);
    fire(id, On::Change);
  }
}

std::vector<const Element*> Browser::choicesIn(const Element& select, const BrowserState& state) {
  if (select.has(u"multiple") || select.has(u"size"))
    return {};
  auto own = state.controls.find(select.id);
  bool wasChosen = own != state.controls.end() && !own->second.isUnknown;
  std::vector<const Element*> options = state.page->within(select, isOption);
  auto isMarked = [](const Element* option) { return option->has(u"selected"); };
  auto isSteered = [](const Element* option) { return option->property(u"selected").has_value(); };
  // With nothing else to go by, the first that is not disabled is selected.
  bool selectsFirst =
      llvm::none_of(options, isMarked) && (!wasChosen || llvm::any_of(options, isSteered));
  std::vector<const Element*> choices;
  for (const Element* option : options) {
    if (option->isDisabled || std::exchange(selectsFirst, false))
      continue;
    std::optional<std::u16string_view> value = option->text(u"value");
    if (value && !isMarked(option) && !option->has(u"hidden") && value != select.text(u"value") &&
        (own == state.controls.end() || own->second.option != option->id))
      choices.push_back(option);
  }
  return choices;
}

/// Which mouse events the list of options lets through differs between systems.
void Browser::choose(const Stimulus& stimulus) {
  const Element* select = get(stimulus.target).closest("select");
  haltIf(select == nullptr || state.pressed);
  ElementId id = select->id;
  moveTo(id, stimulus.position);
  haltIfHeard(id, eventsBetween(On::PointerDown, On::DoubleClick));
  moveFocus(id);
  pause();
  const Element& option = get(stimulus.target);
  haltIf(!llvm::is_contained(choicesIn(get(id), state), &option) || state.focused != id);
  state.controls[id] = {Value::ofString(*option.text(u"value")), option.id};
  fire(id, On::Input);
  fire(id, On::Change);
}

const Element* Browser::formOf(const Element& control) const {
  haltIf(control.has(u"form"));
  return control.closest("form");
}

bool Browser::isCertainlyValid(const Element& control) const {
  if (!control.isFormControl() || control.isDisabled || control.isButton())
    return true;
  if (!control.isTextField() && !control.isToggle())
    return !control.has(u"required") && (control.tag == "select" || !control.has(u"value"));
  std::optional<Value> value = valueOf(control);
  bool isFilled = value && (control.isToggle() ? value->is(*ir::builtins().trueValue)
                                               : !value->string().empty());
  return !control.has(u"pattern") && !control.has(u"minLength") && !control.has(u"maxLength") &&
         (isFilled || !control.has(u"required"));
}

void Browser::submit(const Element& form) {
  auto mayBeInvalid = [&](const Element& control) { return !isCertainlyValid(control); };
  haltIf(!form.has(u"noValidate") && !state.page->within(form, mayBeInvalid).empty());
  // Unless that is prevented, the browser leaves the page.
  haltIf(fire(form.id, On::Submit));
}

/// Enter in a field clicks the first submit button. Without one it submits a form of one field.
void Browser::submitImplicitly(const Element& field) {
  const Element* form = formOf(field);
  if (form == nullptr)
    return;
  std::vector<const Element*> buttons =
      state.page->within(*form, std::mem_fn(&Element::isSubmitButton));
  if (!buttons.empty()) {
    if (!buttons.front()->isDisabled)
      click(buttons.front()->id, false);
    return;
  }
  auto isField = [](const Element& element) {
    return element.tag == "input" && !element.isToggle() && !element.isButton();
  };
  haltIf(state.page->within(*form, isField).size() > 1);
  submit(*form);
}

} // namespace matchproof::analysis::witness
