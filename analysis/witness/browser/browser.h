// What a browser does when its user acts. One gesture fires many events, and each may be heard by
// several handlers. A click on a label around a checkbox is:
//
//   mouseover, mousemove, mousedown, mouseup, click   at the label
//   focus, click, input, change                       at the checkbox
//
// tests/browser compares this with Chromium.
#pragma once

#include "analysis/witness/browser/runtime.h"

namespace matchproof::analysis::witness {

/// Any function may throw `Halt`. A handler may redraw the page, so an element is passed by its id
/// wherever an event may have been fired since it was found.
class Browser {
public:
  using Value = interpreter::Value;

  explicit Browser(Runtime& runtime) : runtime(runtime), state(runtime.world.browser) {}

  // In browser.cpp.
  void perform(const Stimulus& stimulus);
  /// Replaces the page by the one that was just drawn.
  void show(std::shared_ptr<const Page> page);
  /// For `Browser.Dom.focus` and `blur`.
  void setFocus(const Element& element, bool isFocused);

  // In forms.cpp.
  /// The options of a `select` that are certainly not selected, and can be.
  static std::vector<const Element*> choicesIn(const Element& select, const BrowserState& state);

private:
  // In browser.cpp.
  const Element* find(ElementId id) const { return state.page->find(id); }
  /// It must be there still.
  const Element& get(ElementId id) const;
  /// What may hear an event at the element, which need not be there any more.
  EventSet heardAt(ElementId id) const;
  void haltIfHeard(ElementId id, EventSet events) const { haltIf((heardAt(id) & events).any()); }
  void act(const Stimulus& stimulus);
  /// False if a handler prevented the default action.
  bool fire(ElementId target, Event event);
  bool fire(ElementId target, On kind) { return fire(target, Event{kind}); }
  void sendFrom(const Element& element, const Handler& handler, Value message, bool isStopped);
  void pause();
  void moveFocus(ElementId target);
  void haltAtLeftovers(const Page& old) const;
  void followPointer(const Page& old);
  void followFocus(const Page& old);

  // In pointer.cpp.
  bool fireAtPointer(ElementId target, On kind, int button = 0);
  void moveTo(ElementId target, Point position);
  void crossBorders(ElementId from, ElementId to, On out);
  void press(int button);
  void release();
  void countClick(ElementId target);
  void pointAndClick(ElementId target, Point position);
  void rightClick();
  void click(ElementId target, bool isByPointer);
  void activate(const Element& element, const Element& target, bool isByPointer);

  // In keyboard.cpp.
  void focusByClicking(const Stimulus& stimulus);
  bool isHeld(std::string_view name) const;
  bool fireKey(On kind, const Key& key);
  /// False if a handler prevented the default action.
  bool keyDown(const Key& key);
  void keyUp(const Key& key, bool mayClick);
  void typeInField(const Key& key);
  void enter(ElementId field, Value text);
  void commitEdit();

  // In forms.cpp.
  /// Its text, or whether it is checked. Nothing if that is not known.
  std::optional<Value> valueOf(const Element& control) const;
  void describeTarget(const Element& target, Event& event) const;
  void followControls(const Page& old);
  void toggle(const Element& control, bool isByPointer);
  void choose(const Stimulus& stimulus);
  bool isCertainlyValid(const Element& control) const;
  const Element* formOf(const Element& control) const;
  void submit(const Element& form);
  void submitImplicitly(const Element& field);

  Runtime& runtime;
  BrowserState& state;
  size_t messagesAtLastPause = runtime.moment.messages.size();
};

} // namespace matchproof::analysis::witness
