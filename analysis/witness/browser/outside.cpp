#include "analysis/witness/browser/outside.h"

#include "analysis/witness/browser/browser.h"
#include "frontend/ir/builtins.h"

#include <cmath>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;
using Gesture = Stimulus::Kind;

constexpr size_t namedKeyCount = 10;
constexpr double widestScreen = 2000;
constexpr double smallestWindow = 100;
constexpr std::array responseStatuses{200, 200, 200, 200, 404, 500, 0, 0};

Stimulus gestureAt(Gesture kind, const Element* target) {
  return {.kind = kind, .target = target != nullptr ? target->id : background};
}

} // namespace

bool comesFromJson(const Term& term) {
  const ir::Builtins& known = ir::builtins();
  bool isPossible = true;
  forEachTerm(term, [&](const Term& part) {
    // A `null` always becomes the outermost Nothing.
    bool hidesNull =
        part.constructor == known.just &&
        (part.parts[0]->constructor == known.nothing || part.parts[0]->constructor == known.unit ||
         part.parts[0]->is(Term::Kind::Global));
    if (hidesNull || part.is(Term::Kind::Lambda) || !std::isfinite(part.number))
      isPossible = false;
  });
  return isPossible;
}

std::optional<Outside::Offer> Outside::anyOffer(const World& world) {
  const auto& listeners = world.browser.page->listeners;
  size_t standing = listeners.size() + world.subscriptions.size();
  size_t frames = world.frameRequests.size() > (world.drawing == World::Drawing::Done ? 1 : 0);
  size_t awaited = world.requests.size() + world.timers.size() + frames;
  if (awaited > 0 && (standing == 0 || random.chance(35))) {
    size_t index = random.below(awaited);
    if (index < world.requests.size())
      return Offer{Offer::Kind::Request, index, fingerprintOf(world.requests[index].effect.leaf)};
    index -= world.requests.size();
    if (index < world.timers.size())
      return Offer{Offer::Kind::Timer, index, fingerprintOf(world.timers[index].sleeper.task)};
    return Offer{};
  }
  if (standing == 0)
    return std::nullopt;
  size_t index = random.below(standing);
  if (index < listeners.size()) {
    auto [element, event] = listeners[index];
    return Offer{Offer::Kind::Listener, index,
                 mix(fingerprintOf(element->handlerFor(event)->handler), static_cast<int>(event))};
  }
  index -= listeners.size();
  return Offer{Offer::Kind::Subscription, index, fingerprintOf(world.subscriptions[index].leaf)};
}

std::optional<Stimulus> Outside::stimulusFor(const Offer& offer, const World& world, int size) {
  std::optional<Stimulus> stimulus = Stimulus{};
  if (offer.kind == Offer::Kind::Listener) {
    auto [element, event] = world.browser.page->listeners[offer.index];
    stimulus = gestureFor(event, element, world.browser);
  } else if (offer.kind == Offer::Kind::Subscription) {
    stimulus = forSubscription(world.subscriptions[offer.index], world);
  } else if (offer.kind == Offer::Kind::Request) {
    stimulus = {.kind = Gesture::Response, .index = offer.index};
  } else if (offer.kind == Offer::Kind::Timer) {
    stimulus = forTimer(world.timers[offer.index], world);
  }
  if (!stimulus)
    return std::nullopt;
  stimulus->isHurried = random.chance(10);
  if (stimulus->wait == 0 && random.chance(stimulus->kind == Gesture::Wait ? 30 : 8)) {
    stimulus->wait = anyDuration();
    stimulus->isStalled = true;
  }
  if (stimulus->kind >= Gesture::Click && stimulus->kind <= Gesture::KeyStroke && random.chance(15))
    stimulus->modifier = &modifierKeys()[random.early(modifierKeys().size())];
  return variantOf(*stimulus, world, size);
}

double Outside::anyDuration() {
  return static_cast<double>(1 + random.below(size_t{1000} << random.early(18)));
}

Stimulus Outside::forTimer(const Timer& timer, const World& world) {
  double untilDue = std::max(timer.due - world.now, 1.0);
  if (random.chance(15))
    return {.wait = untilDue + anyDuration(), .isStalled = true};
  size_t moreTicks = random.chance(20) ? shop.literals.count(Application::longestHistory) : 0;
  return {.wait = untilDue + std::trunc(std::max(timer.interval, 0.0)) * moreTicks};
}

std::optional<Stimulus> Outside::forSubscription(const Effect& effect, const World& world) {
  if (effect.isPort())
    return Stimulus{.kind = Gesture::Port, .port = effect.leaf.kernel().name};
  if (std::optional<interpreter::Values> parts = effect.request("elm/browser", "MySub")) {
    std::optional<On> event = eventNamed((*parts)[1].string());
    if (event == On::Resize)
      return Stimulus{.kind = Gesture::Resize};
    return event ? gestureFor(*event, nullptr, world.browser) : std::nullopt;
  }
  if (effect.request("elm/time", "Every"))
    return forTimer(world.timers[random.early(world.timers.size())], world);
  return Stimulus{};
}

const Element* Outside::anyWithin(const Element& root, const Page& page,
                                  llvm::function_ref<bool(const Element&)> test) {
  search.charge(root.end - root.index);
  std::vector<const Element*> found = page.within(root, test);
  return found.empty() ? nullptr : found[random.early(found.size())];
}

std::optional<Stimulus> Outside::gestureFor(On event, const Element* listener,
                                            const BrowserState& state) {
  if (event < On::KeyDown)
    return pointerGesture(event, listener, state);
  if (event >= On::Resize)
    return std::nullopt;
  const Element* target = random.chance(70) ? state.page->find(state.focused) : nullptr;
  if (listener != nullptr && event >= On::Input && event <= On::Submit)
    return formGesture(*listener, event == On::Submit, state);
  if (listener != nullptr)
    target = anyWithin(*listener, *state.page, std::mem_fn(&Element::isFocusable));
  if (event > On::KeyUp)
    return gestureAt(Gesture::Click,
                     target != nullptr && target->id == state.focused ? nullptr : target);
  Stimulus stimulus = gestureAt(random.chance(30) ? Gesture::KeyDown : Gesture::KeyStroke, target);
  if (!state.heldKeys.empty() && random.chance(40)) {
    stimulus.kind = Gesture::KeyUp;
    stimulus.key = random.among(state.heldKeys);
  }
  return stimulus;
}

std::optional<Stimulus> Outside::pointerGesture(On event, const Element* listener,
                                                const BrowserState& state) {
  const Element* target = listener;
  if (listener != nullptr && (!listener->canBePointedAt() || random.chance(10))) {
    target = anyWithin(*listener, *state.page, std::mem_fn(&Element::canBePointedAt));
    if (target == nullptr)
      return formGesture(*listener, false, state);
  }
  bool isLeaving = event == On::PointerOut || event == On::PointerLeave || event == On::MouseOut ||
                   event == On::MouseLeave;
  const Element* hovered = state.page->find(state.hovered);
  if (isLeaving && listener != nullptr && hovered != nullptr && listener->contains(*hovered))
    return gestureAt(Gesture::Move, listener->parent);
  if (event <= On::MouseMove)
    return gestureAt(Gesture::Move, target);
  if (state.pressed)
    return gestureAt(Gesture::Release, target);
  if (event <= On::MouseUp)
    return gestureAt(random.chance(50) ? Gesture::Press : Gesture::Click, target);
  constexpr std::array gestures{Gesture::Click, Gesture::DoubleClick, Gesture::RightClick,
                                Gesture::Wheel};
  return gestureAt(gestures[static_cast<size_t>(event) - static_cast<size_t>(On::Click)], target);
}

std::optional<Stimulus> Outside::formGesture(const Element& listener, bool submits,
                                             const BrowserState& state) {
  const Page& page = *state.page;
  const Element* control = anyWithin(listener, page, [&](const Element& element) {
    return element.isFormControl() && !element.isDisabled;
  });
  if (control == nullptr)
    return std::nullopt;
  if (control->tag == "select") {
    std::vector<const Element*> choices = Browser::choicesIn(*control, state);
    return choices.empty() ? std::nullopt
                           : std::optional(gestureAt(Gesture::Choose, random.among(choices)));
  }
  if (control->isTextField()) {
    bool isEdited = state.textBeforeEdit && state.focused == control->id;
    bool commits = submits ? random.chance(60) : isEdited && random.chance(30);
    if (commits && !submits)
      return gestureAt(Gesture::Click, nullptr);
    Stimulus stimulus = gestureAt(commits ? Gesture::KeyStroke : Gesture::Paste, control);
    stimulus.key = commits ? keyNamed("Enter") : nullptr;
    return stimulus;
  }
  if (!control->canBePointedAt()) {
    search.charge(page.elements.size());
    for (const Element& label : page.elements)
      if (label.tag == "label" && page.controlOf(label) == control)
        return gestureAt(Gesture::Click, &label);
  }
  return gestureAt(Gesture::Click, control);
}

const Key* Outside::anyKey(int size) {
  for (int draw = 0; draw < 3; ++draw)
    if (const Key* named = keyNamed(shop.literals.string(size));
        named != nullptr && !named->isPrintable())
      return named;
  const Key* typed = keyNamed(llvm::StringRef(shop.literals.character(size)).lower());
  if (typed != nullptr && random.chance(50))
    return typed;
  if (random.chance(10))
    return &modifierKeys()[random.below(modifierKeys().size())];
  return &allKeys()[random.below(random.chance(85) ? namedKeyCount : allKeys().size())];
}

std::optional<Value> Outside::payloadFor(Name port, const World& world, int size) {
  auto subscription = llvm::find_if(world.subscriptions, [&](const Effect& effect) {
    return effect.isPort() && effect.leaf.kernel().name == port;
  });
  if (subscription == world.subscriptions.end())
    return std::nullopt;
  Bindings bindings;
  const Ground* type = shop.grounds.instantiate(*subscription->leaf.kernel().type, bindings);
  if (type == nullptr || !type->isFunction() || !type->parameter().isFunction())
    return std::nullopt;
  search.generator().begin();
  const Term* payload = search.generator().value(type->parameter().parameter(), size);
  if (payload == nullptr || !comesFromJson(*payload))
    return std::nullopt;
  interpreter::Run run = search.run(*payload);
  return run.hasValue() ? std::optional(run.value) : std::nullopt;
}

std::optional<Stimulus> Outside::variantOf(Stimulus stimulus, const World& world, int size) {
  if (stimulus.kind == Gesture::Port) {
    std::optional<Value> payload = payloadFor(stimulus.port, world, size);
    if (!payload)
      return std::nullopt;
    stimulus.value = *payload;
  }
  if (stimulus.kind == Gesture::Response)
    stimulus.status = random.among(responseStatuses);
  if (stimulus.kind == Gesture::Response || stimulus.kind == Gesture::Paste)
    stimulus.value = search.heap().string(shop.literals.string(size));
  if ((stimulus.kind == Gesture::KeyStroke || stimulus.kind == Gesture::KeyDown) &&
      stimulus.key == nullptr)
    stimulus.key = anyKey(size);
  if (stimulus.kind >= Gesture::Resize) {
    auto pixels = [&] {
      double count = std::fmod(std::abs(shop.literals.integer(size)), widestScreen);
      return stimulus.kind == Gesture::Resize && count < smallestWindow ? count + smallestWindow
                                                                        : count;
    };
    stimulus.position = {pixels(), pixels()};
  }
  return stimulus;
}

} // namespace matchproof::analysis::witness
