// Time, which only moves forward. A timer may fire late but never early, and none is passed over.
#include "analysis/witness/browser/browser.h"
#include "analysis/witness/browser/runtime.h"
#include "analysis/witness/inert.h"
#include "frontend/ir/builtins.h"

#include <cmath>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

constexpr double frameLength = 16;
/// Browsers slow a repeating timer down to this.
constexpr double shortestInterval = 4;

bool isAnimation(const Effect& effect) {
  return effect.request("elm/browser", "Time") || effect.request("elm/browser", "Delta");
}

bool isAnimationRequest(const FrameRequest& request) {
  return request.kind == FrameRequest::Kind::Animate;
}

} // namespace

Value Runtime::posixNow() {
  return call(global("Time", "millisToPosix"), {Value::ofNumber(world.now)});
}

/// All subscriptions with one interval share a timer, which runs for as long as one is left.
void Runtime::subscribe(std::vector<Effect> subscriptions) {
  world.subscriptions = std::move(subscriptions);
  llvm::SmallVector<double> intervals;
  for (const Effect& effect : world.subscriptions)
    if (std::optional<interpreter::Values> every = effect.request("elm/time", "Every"))
      intervals.push_back(every->front().number());
  std::erase_if(world.timers, [&](const Timer& timer) {
    return timer.kind == Timer::Kind::Every && !llvm::is_contained(intervals, timer.interval);
  });
  llvm::sort(intervals, std::greater());
  for (double interval : intervals)
    if (llvm::none_of(world.timers, [&](const Timer& timer) {
          return timer.kind == Timer::Kind::Every && timer.interval == interval;
        }))
      addTimer({.interval = interval}, interval);

  if (llvm::none_of(world.subscriptions, isAnimation)) {
    std::erase_if(world.frameRequests, isAnimationRequest);
  } else if (llvm::none_of(world.frameRequests, isAnimationRequest)) {
    world.frameRequests.push_back({FrameRequest::Kind::Animate});
    world.lastAnimated = world.now;
  }
}

void Runtime::addTimer(Timer timer, double delay) {
  // A delay is cut to 32 bits.
  haltIf(!(std::abs(delay) < 0x1p31));
  timer.due = world.now + std::max(std::trunc(delay), 0.0);
  auto place = llvm::upper_bound(world.timers, timer.due,
                                 [](double due, const Timer& other) { return due < other.due; });
  world.timers.insert(place, std::move(timer));
}

void Runtime::fire(Timer timer) {
  if (timer.kind == Timer::Kind::Sleep)
    return resume(std::move(timer.sleeper), Value::ofConstructor(*ir::builtins().unit));
  if (timer.kind == Timer::Kind::Timeout)
    return endRequest(timer.request, Value::ofConstructor(constructor("Http", "Timeout_")));
  addTimer(timer, std::max(timer.interval, shortestInterval));
  std::vector<Value> messages;
  // The manager turns its list around once more.
  for (const Effect& effect : llvm::reverse(world.subscriptions))
    if (std::optional<interpreter::Values> every = effect.request("elm/time", "Every");
        every && every->front().number() == timer.interval)
      messages.push_back(tagged(call(every->back(), {posixNow()}), effect.taggers));
  sendInTurn(messages);
}

void Runtime::passTime(double milliseconds, bool isStalled) {
  double end = world.now + milliseconds;
  if (isStalled)
    world.now = end;
  // Each timer takes a moment, so that a chain of `sleep 0` does not stop the clock.
  for (double free = world.now;
       !world.timers.empty() &&
       (world.timers.front().due < end || (world.timers.front().due == end && free <= end));
       free = world.now + 1) {
    Timer timer = std::move(world.timers.front());
    world.timers.erase(world.timers.begin());
    world.now = std::max(free, timer.due);
    fire(std::move(timer));
  }
  world.now = std::max(world.now, end);
}

/// The animator keeps one request in hand after it has drawn, which decides whether it later draws
/// before or after the other callbacks of a frame.
void Runtime::requestDrawing(bool atOnce) {
  if (atOnce) {
    draw();
    if (world.drawing == World::Drawing::Pending)
      world.drawing = World::Drawing::Done;
    return;
  }
  if (world.drawing == World::Drawing::Idle)
    world.frameRequests.push_back({FrameRequest::Kind::Draw});
  world.drawing = World::Drawing::Pending;
}

void Runtime::nextFrame() {
  passTime(frameLength, false);
  for (FrameRequest& request : world.frameRequests)
    request.isDue = true;
  while (!world.frameRequests.empty() && world.frameRequests.front().isDue) {
    FrameRequest request = std::move(world.frameRequests.front());
    world.frameRequests.pop_front();
    if (request.kind == FrameRequest::Kind::Animate) {
      animate();
    } else if (request.kind == FrameRequest::Kind::Task) {
      runDomTask(std::move(request.process));
    } else if (world.drawing == World::Drawing::Done) {
      world.drawing = World::Drawing::Idle;
    } else {
      world.frameRequests.push_back({FrameRequest::Kind::Draw});
      world.drawing = World::Drawing::Done;
      draw();
    }
  }
}

void Runtime::animate() {
  world.frameRequests.push_back({FrameRequest::Kind::Animate});
  Value delta = Value::ofNumber(world.now - std::exchange(world.lastAnimated, world.now));
  std::vector<Value> messages;
  for (const Effect& effect : world.subscriptions) {
    if (std::optional<interpreter::Values> onTime = effect.request("elm/browser", "Time"))
      messages.push_back(tagged(call(onTime->front(), {posixNow()}), effect.taggers));
    if (std::optional<interpreter::Values> onDelta = effect.request("elm/browser", "Delta"))
      messages.push_back(tagged(call(onDelta->front(), {delta}), effect.taggers));
  }
  sendInTurn(messages);
}

/// The page is taken to fit the window, so nothing scrolls.
void Runtime::runDomTask(Process process) {
  Value task = process.task;
  Value unit = Value::ofConstructor(*ir::builtins().unit);
  if (isKernelCall(task, "Browser", "setViewport", 2))
    return resume(std::move(process), unit);
  if (isKernelCall(task, "Browser", "withWindow", 1) &&
      isKernelCall(task.parts()[0], "Browser", "getViewport", 0)) {
    Value width = Value::ofNumber(world.browser.windowSize.x);
    Value height = Value::ofNumber(world.browser.windowSize.y);
    Value scene = record({{"height", height}, {"width", width}});
    Value viewport = record({{"height", height}, {"width", width}, {"x", {}}, {"y", {}}});
    return resume(std::move(process), record({{"scene", scene}, {"viewport", viewport}}));
  }
  haltIf(!isKernelCall(task, "Browser", "call", 2) || !world.browser.page->isComplete);
  Value name = task.parts()[1];
  const Element* element = world.browser.page->findByName(name.string());
  if (element == nullptr)
    return resume(std::move(process),
                  search.heap().construct(constructor("Browser.Dom", "NotFound"), {name}), false);
  Browser(*this).setFocus(*element, task.parts()[0].string() == u"focus");
  resume(std::move(process), unit);
}

} // namespace matchproof::analysis::witness
