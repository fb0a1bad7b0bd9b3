// A run of an application is a list of stimuli from outside, such as a click. What messages each
// gives, and in what order, follows from the world that it meets. So no list of stimuli, however it
// was searched for or shrunk, can give a run that breaks a rule of the browser or of Elm's runtime.
#pragma once

#include "analysis/witness/browser/page.h"

#include <map>
#include <memory>

namespace matchproof::analysis::witness {

struct Stimulus {
  enum class Kind : uint8_t {
    /// Nothing but `wait`.
    Wait,
    /// JavaScript sends `value` to `port`.
    Port,
    /// The request at `index` gets `status`, which is 0 for a network error, and the body `value`.
    Response,
    /// The window gets the size `position`.
    Resize,
    // The pointer moves to `position` on `target`, and then does this.
    Move,
    Press,
    Release,
    Click,
    DoubleClick,
    RightClick,
    Wheel,
    // `target` is clicked unless it has the focus, and then gets this.
    KeyStroke,
    KeyDown,
    KeyUp,
    /// Its whole text is replaced by `value`.
    Paste,
    /// The option `target` is chosen from its `select`.
    Choose,
  };

  Kind kind = Kind::Wait;
  ElementId target = background;
  Point position;
  const Key* key = nullptr;
  /// Held down throughout.
  const Key* modifier = nullptr;
  interpreter::Value value;
  Name port;
  size_t index = 0;
  int status = 0;

  /// The milliseconds that pass before it.
  double wait = 0;
  /// Whether the machine is asleep in that time, so that the timers fire late.
  bool isStalled = false;
  /// Whether the next stimulus comes before the next frame, and so meets the old view.
  bool isHurried = false;
};

/// A leaf of a `Cmd` or a `Sub`.
struct Effect {
  interpreter::Value leaf;
  /// From `Cmd.map` or `Sub.map`, outermost first.
  std::vector<interpreter::Value> taggers;

  /// The value that it hands to an effect manager, if that has this constructor of this package.
  std::optional<interpreter::Values> request(std::string_view package,
                                             std::string_view constructor) const;
  bool isPort() const { return leaf.kernel().home == "Port"; }
};

/// A task under way.
struct Process {
  interpreter::Value task;
  /// The `andThen` and `onError` calls around it, outermost first.
  std::vector<interpreter::Value> continuations;
  /// What makes a message of its result, outermost first.
  std::vector<interpreter::Value> taggers;
};

struct Timer {
  enum class Kind : uint8_t { Every, Sleep, Timeout };
  Kind kind = Kind::Every;
  double due = 0;
  double interval = 0;
  Process sleeper;
  /// Timeout: the `Request::id`.
  uint32_t request = 0;
};

struct Request {
  uint32_t id = 0;
  Effect effect;
  /// The record that `Http.request` was given.
  interpreter::Value fields;
};

/// A callback of `requestAnimationFrame`.
struct FrameRequest {
  enum class Kind : uint8_t { Draw, Animate, Task };
  Kind kind = Kind::Draw;
  Process process;
  /// Whether it was there when the frame under way began.
  bool isDue = false;
};

/// What the user has done to a form control, where the view has not overruled it since.
struct Control {
  /// A text, a Bool for `checked`, or for a `select` nothing.
  interpreter::Value value;
  ElementId option = background;
  /// Whether the view may or may not have overruled it.
  bool isUnknown = false;
};

struct BrowserState {
  /// What was last drawn.
  std::shared_ptr<const Page> page = std::make_shared<Page>();
  EventSet everHeard;
  Point windowSize{1280, 720};

  ElementId hovered = background;
  Point pointer{-1, -1};
  std::optional<ElementId> pressed;
  /// Preventing `pointerdown` holds back the mouse events until the release.
  bool mutesMouse = false;
  ElementId lastClicked = background;
  Point lastClickPosition;
  double lastClickTime = 0;
  unsigned clickCount = 0;

  ElementId focused = background;
  bool hasAutofocused = false;
  llvm::SmallVector<const Key*, 2> heldKeys;
  /// The focused field's text before the user's first edit, which decides whether `change` fires.
  std::optional<interpreter::Value> textBeforeEdit;
  bool wasEditOverruled = false;
  std::map<ElementId, Control> controls;
};

struct World {
  /// Those of `_Browser_makeAnimator`.
  enum class Drawing : uint8_t { Idle, Pending, Done };

  interpreter::Value model;
  std::vector<Effect> subscriptions;
  /// In milliseconds, as `Date.now` has it.
  double now = 0;
  /// The earliest first.
  std::vector<Timer> timers;
  std::vector<Request> requests;
  uint32_t requestCount = 0;
  std::deque<FrameRequest> frameRequests;
  Drawing drawing = Drawing::Idle;
  double lastAnimated = 0;
  /// `Random.generate` has one seed, which it takes from the clock at the start.
  std::optional<interpreter::Value> seed;
  /// Whether effects have run side by side, so that their order may depend on `Linking`.
  bool hasRaced = false;
  BrowserState browser;
};

} // namespace matchproof::analysis::witness
