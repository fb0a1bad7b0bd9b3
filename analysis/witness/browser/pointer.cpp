// The mouse, and what a click sets off.
#include "analysis/witness/browser/browser.h"

#include <cmath>

namespace matchproof::analysis::witness {
namespace {

/// Two clicks this close in milliseconds and in pixels are a double click.
constexpr double doubleClickTime = 500;
constexpr double doubleClickDistance = 4;
constexpr int rightButton = 2;

const Element* closestWhere(const Element* element, llvm::function_ref<bool(const Element&)> test) {
  while (element != nullptr && !test(*element))
    element = element->parent;
  return element;
}

const Element* commonAncestor(const Element* one, const Element* other) {
  return closestWhere(
      one, [&](const Element& outer) { return other != nullptr && outer.contains(*other); });
}

ElementId idOf(const Element* element) {
  return element != nullptr ? element->id : background;
}

/// Whether pressing it opens a picker, moves a slider or gives the event to another document.
bool hasOwnPointerHandling(const Element& element) {
  constexpr std::array<std::string_view, 7> tags{"audio",  "embed", "iframe", "object",
                                                 "select", "video", "option"};
  std::string type = element.inputType();
  return llvm::is_contained(tags, element.tag) ||
         (element.tag == "input" && !element.isTextField() && !element.isToggle() &&
          !element.isButton() && type != "email" && type != "url" && type != "number");
}

bool startsNativeDrag(const Element& element) {
  return element.isLink() || element.tag == "img" || element.has(u"draggable");
}

/// A press with Shift can then leave the focus where the selection began, or hold a label back.
bool mayExtendSelection(const Element* target, const BrowserState& state) {
  const Element* focused = state.page->find(state.focused);
  if ((target != nullptr && target->closest("label") != nullptr) ||
      (focused != nullptr && focused->isTextField()))
    return true;
  return closestWhere(target, std::mem_fn(&Element::isFocusable)) == nullptr &&
         llvm::any_of(state.page->elements, std::mem_fn(&Element::isTextField));
}

bool reactsToClick(const Element& element) {
  return element.isFormControl() || element.isLink() || element.tag == "a" ||
         element.tag == "label" || element.tag == "summary";
}

} // namespace

bool Browser::fireAtPointer(ElementId target, On kind, int button) {
  bool isMuted = kind == On::MouseMove || kind == On::MouseDown || kind == On::MouseUp;
  return (isMuted && state.mutesMouse) ||
         fire(target, {.kind = kind, .position = state.pointer, .button = button});
}

void Browser::moveTo(ElementId target, Point position) {
  if (target == state.hovered && position == state.pointer)
    return;
  haltIf(target != background && (!state.page->isComplete || !get(target).canBePointedAt()));
  haltIf(state.pressed && closestWhere(find(*state.pressed), startsNativeDrag) != nullptr);
  state.pointer = position;
  if (ElementId from = std::exchange(state.hovered, target); from != target) {
    crossBorders(from, target, On::PointerOut);
    crossBorders(from, target, On::MouseOut);
  }
  fireAtPointer(target, On::PointerMove);
  fireAtPointer(target, On::MouseMove);
  pause();
  haltIf(state.hovered != target);
}

/// Fires `out` and the three events that follow it in `On`: leave, over and enter.
void Browser::crossBorders(ElementId from, ElementId to, On out) {
  auto following = [&](int steps) { return static_cast<On>(static_cast<int>(out) + steps); };
  const Element* common = commonAncestor(find(from), find(to));
  auto pathFrom = [&](ElementId inner) {
    llvm::SmallVector<ElementId> path;
    for (const Element* element = find(inner); element != common; element = element->parent)
      path.push_back(element->id);
    return path;
  };
  llvm::SmallVector<ElementId> left = pathFrom(from);
  llvm::SmallVector<ElementId> entered = pathFrom(to);
  fireAtPointer(from, out);
  for (ElementId element : left)
    fireAtPointer(element, following(1));
  fireAtPointer(to, following(2));
  for (ElementId element : llvm::reverse(entered))
    fireAtPointer(element, following(3));
}

void Browser::press(int button) {
  ElementId target = state.hovered;
  haltIf(state.pressed || (target != background && hasOwnPointerHandling(get(target))));
  haltIf(isHeld("Shift") && mayExtendSelection(find(target), state));
  state.pressed = target;
  state.mutesMouse = !fireAtPointer(target, On::PointerDown, button);
  if (!fireAtPointer(target, On::MouseDown, button) || state.mutesMouse)
    return;
  const Element* element = target == background ? nullptr : &get(target);
  moveFocus(idOf(closestWhere(element, std::mem_fn(&Element::isFocusable))));
}

void Browser::release() {
  haltIf(!state.pressed);
  ElementId pressed = *std::exchange(state.pressed, std::nullopt);
  ElementId target = state.hovered;
  fireAtPointer(target, On::PointerUp);
  fireAtPointer(target, On::MouseUp);
  state.mutesMouse = false;
  for (ElementId end : {pressed, target})
    if (end != background && (find(end) == nullptr || !get(end).canBePointedAt())) {
      haltIfHeard(end, eventsBetween(On::Click, On::Submit));
      return;
    }
  // A drag may have selected text, and then a label holds its click back.
  const Element* clicked = commonAncestor(find(pressed), find(target));
  haltIf(clicked != nullptr && pressed != target && clicked->closest("label") != nullptr);
  ElementId id = idOf(clicked);
  countClick(id);
  click(id, true);
  if (state.clickCount == 2)
    fireAtPointer(id, On::DoubleClick);
  // Systems differ in how they count on from three.
  if (state.clickCount > 3)
    haltIfHeard(id, eventSet(On::DoubleClick));
}

void Browser::countClick(ElementId target) {
  Point last = std::exchange(state.lastClickPosition, state.pointer);
  bool isRepeated = std::exchange(state.lastClicked, target) == target &&
                    runtime.world.now - state.lastClickTime < doubleClickTime &&
                    std::abs(last.x - state.pointer.x) <= doubleClickDistance &&
                    std::abs(last.y - state.pointer.y) <= doubleClickDistance;
  state.lastClickTime = runtime.world.now;
  state.clickCount = isRepeated ? state.clickCount + 1 : 1;
}

void Browser::pointAndClick(ElementId target, Point position) {
  pause();
  moveTo(target, position);
  press(0);
  pause();
  release();
}

/// Systems differ in whether the menu comes before the release, and in whether it swallows that.
void Browser::rightClick() {
  ElementId target = state.hovered;
  press(rightButton);
  haltIfHeard(target, eventsBetween(On::PointerUp, On::MouseUp));
  fireAtPointer(target, On::ContextMenu, rightButton);
  state.pressed.reset();
  state.mutesMouse = false;
  state.clickCount = 0;
}

void Browser::click(ElementId target, bool isByPointer) {
  const std::shared_ptr<const Page> page = state.page;
  const Element* element = page->find(target);
  const Element* reacting = closestWhere(element, reactsToClick);
  // `Browser.application` has a listener of its own on every `a`.
  haltIf(element != nullptr && element->closest("a") != nullptr &&
         runtime.application.program.kernel().name == "application");
  if (reacting != nullptr && reacting->isToggle())
    return toggle(*reacting, isByPointer);
  if (!(isByPointer ? fireAtPointer(target, On::Click) : fire(target, On::Click)))
    return;
  // What an inner element leaves undone, an outer one may do.
  for (; reacting != nullptr; reacting = closestWhere(reacting->parent, reactsToClick))
    activate(get(reacting->id), *element, isByPointer);
}

void Browser::activate(const Element& element, const Element& target, bool isByPointer) {
  if (element.isButton()) {
    const Element* form = formOf(element);
    haltIf(element.has(u"popovertarget") || element.has(u"commandfor"));
    if (form == nullptr || element.isDisabled)
      return;
    if (element.isSubmitButton())
      return submit(*form);
    haltIf(element.text(u"type") != u"button");
  } else if (element.tag == "label") {
    const Element* interactive = closestWhere(&target, [](const Element& inner) {
      return inner.isFormControl() || inner.isLink() || inner.tag == "label";
    });
    const Element* control = state.page->controlOf(element);
    if (interactive->id != element.id || control == nullptr || control->isDisabled)
      return;
    haltIf(hasOwnPointerHandling(*control) || !control->isFormControl() || control->has(u"inert"));
    ElementId id = control->id;
    // A double click may select the label's text, and then the control does not get the focus.
    if (isByPointer && state.clickCount > 1 && control->isFocusable())
      haltIfHeard(id, eventsBetween(On::KeyDown, On::KeyUp) | eventsBetween(On::Blur, On::FocusIn));
    if (control->isFocusable())
      moveFocus(id);
    click(get(id).id, isByPointer);
  } else {
    // A link leaves the page, and a summary changes it behind Elm's back.
    haltIf(element.tag == "summary" ||
           (element.isLink() && !element.text(u"href").value_or(u"").starts_with(u'#')));
  }
}

} // namespace matchproof::analysis::witness
