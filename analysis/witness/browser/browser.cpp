// Dispatching an event, the focus, and what a redraw does to both.
#include "analysis/witness/browser/browser.h"

#include "frontend/ir/builtins.h"

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

struct Reaction {
  Value message;
  bool stopsPropagation = false;
  bool preventsDefault = false;
};

Reaction reactionOf(Value handler, Value decoded) {
  Name kind = handler.constructor().name;
  if (kind == "Normal")
    return {decoded};
  haltIf(decoded.is(Value::Kind::Kernel));
  interpreter::Values parts = decoded.parts();
  auto isTrue = [&](size_t index) { return parts[index].is(*ir::builtins().trueValue); };
  // The fields are `message`, `preventDefault` and `stopPropagation`.
  if (kind == "Custom")
    return {parts[0], isTrue(2), isTrue(1)};
  return {parts[0], kind == "MayStopPropagation" && isTrue(1),
          kind == "MayPreventDefault" && isTrue(1)};
}

} // namespace

const Element& Browser::get(ElementId id) const {
  const Element* element = find(id);
  haltIf(element == nullptr);
  return *element;
}

EventSet Browser::heardAt(ElementId id) const {
  EventSet events = runtime.heardByDocument();
  if (const Element* element = find(id))
    return events | element->heardOnPath;
  return id == background ? events : events | state.everHeard;
}

void Browser::perform(const Stimulus& stimulus) {
  if (stimulus.kind == Stimulus::Kind::Resize) {
    haltIf(std::exchange(state.windowSize, stimulus.position) == stimulus.position);
    return runtime.tellDocument({.kind = On::Resize, .position = stimulus.position});
  }
  if (stimulus.modifier == nullptr)
    return act(stimulus);
  if (stimulus.kind >= Stimulus::Kind::KeyStroke)
    focusByClicking(stimulus);
  keyDown(*stimulus.modifier);
  pause();
  act(stimulus);
  pause();
  keyUp(*stimulus.modifier, false);
}

void Browser::act(const Stimulus& stimulus) {
  using Kind = Stimulus::Kind;
  if (stimulus.kind == Kind::Choose)
    return choose(stimulus);
  if (stimulus.kind >= Kind::KeyStroke)
    focusByClicking(stimulus);
  else
    moveTo(stimulus.target, stimulus.position);
  switch (stimulus.kind) {
  case Kind::Press:
    return press(0);
  case Kind::Release:
    return release();
  case Kind::DoubleClick:
    pointAndClick(stimulus.target, stimulus.position);
    [[fallthrough]];
  case Kind::Click:
    return pointAndClick(stimulus.target, stimulus.position);
  case Kind::RightClick:
    return rightClick();
  case Kind::Wheel:
    fireAtPointer(state.hovered, On::Wheel);
    return;
  case Kind::KeyStroke: {
    ElementId focused = state.focused;
    bool isAllowed = keyDown(*stimulus.key);
    pause();
    return keyUp(*stimulus.key, isAllowed && focused == state.focused);
  }
  case Kind::KeyDown:
    // Whether the space bar then clicks depends on all that happens while it is down.
    haltIf(stimulus.key->name == " " && state.focused != background);
    keyDown(*stimulus.key);
    return;
  case Kind::KeyUp:
    return keyUp(*stimulus.key, false);
  case Kind::Paste:
    return enter(stimulus.target, stimulus.value);
  default:
    return;
  }
}

/// A frame passes between the parts of a gesture. It only matters if there is something to draw.
void Browser::pause() {
  if (runtime.moment.messages.size() != messagesAtLastPause)
    runtime.nextFrame();
  messagesAtLastPause = runtime.moment.messages.size();
}

bool Browser::fire(ElementId target, Event event) {
  const std::shared_ptr<const Page> page = state.page;
  const Element* element = page->find(target);
  // A node that a redraw took out keeps its handlers, but browsers differ in what they send it.
  if (element == nullptr && target != background) {
    haltIfHeard(target, eventSet(event.kind));
    return true;
  }
  EventSet heard = heardAt(target);
  haltIf((heard & eventSet(On::Unmodelled)).any() ||
         ((heard & eventSet(On::Editing)).any() && element->isTextField()));
  if ((heard & eventSet(event.kind)).none())
    return true;
  auto heldKeys = state.heldKeys;
  event.heldKeys = heldKeys;
  if (element != nullptr)
    describeTarget(*element, event);

  bool isPrevented = false;
  for (; element != nullptr; element = bubbles(event.kind) ? element->parent : nullptr) {
    const Handler* handler = element->handlerFor(event.kind);
    if (handler == nullptr)
      continue;
    haltIf(element->isDisabled || !handler->handler.is(Value::Kind::Constructed));
    std::optional<Value> decoded = decode(handler->handler.parts()[0], event, runtime.search);
    if (!decoded)
      continue;
    Reaction reaction = reactionOf(handler->handler, *decoded);
    isPrevented = isPrevented || reaction.preventsDefault;
    sendFrom(*element, *handler, reaction.message, reaction.stopsPropagation);
    if (reaction.stopsPropagation)
      return !isPrevented;
  }
  // A subscription that this very event began is in time to hear it.
  if (bubbles(event.kind))
    runtime.tellDocument(event);
  return !isPrevented;
}

void Browser::sendFrom(const Element& element, const Handler& handler, Value message,
                       bool isStopped) {
  message = runtime.tagged(message, handler.taggers);
  for (const Element* outer = &element; outer != nullptr; outer = outer->parent)
    message = runtime.tagged(message, outer->taggers);
  runtime.send(message, isStopped);
}

void Browser::moveFocus(ElementId target) {
  if (target == state.focused)
    return;
  commitEdit();
  if (ElementId old = std::exchange(state.focused, background); old != background) {
    fire(old, On::Blur);
    fire(old, On::FocusOut);
  }
  if (target == background)
    return;
  haltIf(!get(target).isFocusable());
  state.focused = target;
  fire(target, On::Focus);
  fire(target, On::FocusIn);
}

void Browser::setFocus(const Element& element, bool isFocused) {
  haltIf(element.isHidden);
  if (isFocused && element.isFocusable())
    moveFocus(element.id);
  else if (!isFocused && element.id == state.focused)
    moveFocus(background);
}

void Browser::show(std::shared_ptr<const Page> page) {
  std::shared_ptr<const Page> old = std::exchange(state.page, std::move(page));
  state.everHeard |= state.page->heard;
  haltIf(!state.page->isComplete && (state.focused != background || state.hovered != background));
  haltAtLeftovers(*old);
  followControls(*old);
  followPointer(*old);
  followFocus(*old);
}

/// A DOM node that virtual-dom reuses may hold more than the new view says. A keyed one that moves
/// may keep what the user did to it, and a text property that goes is only set to "".
void Browser::haltAtLeftovers(const Page& old) const {
  constexpr std::array<std::u16string_view, 6> meaningfulWhenEmpty{
      u"href", u"htmlFor", u"pattern", u"contentEditable", u"popover", u"draggable"};
  for (const Element& before : old.elements) {
    const Element* after = state.page->successorOf(before);
    if (after == nullptr)
      continue;
    haltIf(after->id != before.id && (state.controls.contains(before.id) ||
                                      state.focused == before.id || state.pressed == before.id));
    for (const Element::Setting& setting : before.settings)
      haltIf(setting.isProperty && llvm::is_contained(meaningfulWhenEmpty, setting.name) &&
             !after->property(setting.name));
  }
}

/// The pointer stays on its element. If that goes, what takes its place is a matter of layout.
void Browser::followPointer(const Page& old) {
  auto isStillThere = [&](const Element& before) {
    const Element* after = find(before.id);
    return after != nullptr && after->canBePointedAt();
  };
  const Element* hovered = old.find(state.hovered);
  if (hovered == nullptr || isStillThere(*hovered))
    return;
  haltIf(
      ((state.page->heard | hovered->heardOnPath) & eventsBetween(On::PointerOut, On::MouseEnter))
          .any());
  while (hovered != nullptr && !isStillThere(*hovered))
    hovered = hovered->parent;
  state.hovered = hovered != nullptr ? hovered->id : background;
}

/// Browsers differ in what they fire when the focused element goes, and in when they autofocus.
void Browser::followFocus(const Page& old) {
  const Element* before = old.find(state.focused);
  const Element* after = find(state.focused);
  if (before != nullptr && (after == nullptr || !after->isFocusable())) {
    EventSet heard = before->heardOnPath | (after != nullptr ? after->heardOnPath : EventSet());
    haltIf((heard & eventsBetween(On::Blur, On::FocusOut)).any() ||
           (state.textBeforeEdit && (heard & eventSet(On::Change)).any()));
    state.focused = background;
    state.textBeforeEdit.reset();
  }
  const Element* eager = state.page->autofocused;
  if (eager != nullptr && !std::exchange(state.hasAutofocused, true) &&
      state.focused == background) {
    haltIfHeard(eager->id, eventsBetween(On::Focus, On::FocusIn));
    state.focused = eager->id;
  }
}

} // namespace matchproof::analysis::witness
