// Searches what can happen to an application. It keeps the moments that took a new path or have a
// new kind of model, and goes on from one of them with a stimulus that the program waits for.
#include "analysis/witness/browser/halt.h"
#include "analysis/witness/browser/outside.h"
#include "analysis/witness/mutator.h"
#include "analysis/witness/printer.h"
#include "analysis/witness/shrink.h"
#include "frontend/ir/builtins.h"

namespace matchproof::analysis::witness {
namespace {

/// The values of a kept moment stay in the heap. Past this many steps' worth, only progress is
/// kept.
constexpr uint64_t keptStepsLimit = 3'000'000;
constexpr int simplerStimuliTried = 12;
/// What choosing a stimulus and firing its events cost, in steps.
constexpr uint64_t stimulusCost = 40;

/// What the application waits for, and what the user holds or has ticked.
uint64_t situationOf(const Moment& moment) {
  const World& world = moment.world;
  const BrowserState& browser = world.browser;
  uint64_t hash = mix(mix(world.requests.size(), world.timers.size()), moment.stimulus.isHurried);
  // The handlers of an outdated view can still be used, which they cannot once it is drawn.
  hash = mix(hash, moment.stimulus.isHurried && world.drawing == World::Drawing::Pending);
  hash = mix(mix(hash, browser.pressed.has_value()), browser.textBeforeEdit.has_value());
  hash = mix(hash, llvm::count_if(world.frameRequests, [](const FrameRequest& request) {
               return request.kind == FrameRequest::Kind::Task;
             }));
  for (const Key* key : browser.heldKeys)
    hash = mix(hash, key->keyCode);
  return hash;
}

/// The same for two moments with the same future, as far as that is cheap to tell.
uint64_t stateOf(const Moment& moment) {
  const World& world = moment.world;
  const BrowserState& browser = world.browser;
  uint64_t hash = mix(fingerprintOf(world.model), situationOf(moment));
  if (world.seed)
    hash = mix(hash, fingerprintOf(*world.seed));
  for (const auto& [id, control] : browser.controls)
    hash = mix(mix(hash, id), fingerprintOf(control.value));
  if ((browser.everHeard & eventsBetween(On::PointerOut, On::MouseEnter)).any())
    hash = mix(hash, browser.hovered);
  if ((browser.everHeard & eventsBetween(On::Blur, On::FocusIn)).any())
    hash = mix(hash, browser.focused);
  return hash;
}

class ApplicationSearch {
public:
  ApplicationSearch(Search& search, const Application& application)
      : search(search), application(application) {}

  void run() {
    while (!search.isOver()) {
      shop.terms.forgetDrafts();
      interpreter::Heap::Mark mark = search.heap().mark();
      size_t keptBefore = moments.size();
      uint64_t spentBefore = search.spent();
      int size = search.nextSize();
      bool starts = moments.empty() || random.chance(chanceOfStart());
      if (starts)
        startAgain(size);
      else
        goOn(pickMoment(), size);
      stepsOnStarts += starts ? search.spent() - spentBefore : 0;
      if (moments.size() == keptBefore)
        search.heap().rewind(mark);
      else
        keptSteps += search.spent() - spentBefore;
    }
  }

private:
  using Exhausted = llvm::function_ref<bool()>;
  using Stimuli = llvm::ArrayRef<Stimulus>;

  /// Only a new start can change the flags or the random seed. Starts get a share of the steps that
  /// follows their share of the progress.
  unsigned chanceOfStart() const {
    if (hasOneStart && !usesSeed)
      return 2;
    uint64_t percent = 100 * fruitfulFlags.size() / (fruitfulFlags.size() + fruitful.size() + 1);
    return stepsOnStarts * 100 < search.spent() * std::clamp<uint64_t>(percent, 25, 85) ? 80 : 2;
  }

  void startAgain(int size) {
    Moment::Pointer moment =
        usesSeed && !moments.empty() && random.chance(30) ? pickMoment() : nullptr;
    if (moment && moment->world.seed)
      playWithAnotherSeed(*moment);
    else
      startAfresh(size);
  }

  const Term* anyFlags(int size) {
    search.generator().begin();
    if (hasOneStart || fruitfulFlags.empty() || random.chance(40))
      return search.generator().value(application.flagsType, size);
    // In small flags a mutation is more likely to hit the part that matters.
    const Term* smallest = random.amongLatest(fruitfulFlags);
    for (size_t rivals = random.below(4); rivals > 0; --rivals)
      if (const Term* rival = random.amongLatest(fruitfulFlags); rival->size < smallest->size)
        smallest = rival;
    return mutator.mutate(*smallest, size);
  }

  void startAfresh(int size) {
    const Term* flags = anyFlags(size);
    if (flags == nullptr || flags->type != &application.flagsType || !comesFromJson(*flags))
      return;
    Launch launch{.linking = linking};
    if (hasMessagesAtStart) {
      launch.time += outside.anyDuration();
      launch.isHurried = random.chance(20);
    }
    if (!search.isFresh(mix(mix(flags->hash, launch.isHurried), launch.time)))
      return;
    launch.flags = shop.terms.keep(*flags);
    Moment::Pointer moment = application.start(launch);
    hasMessagesAtStart |= !moment->messages.empty();
    consider(moment, false);
  }

  void playWithAnotherSeed(const Moment& original) {
    Launch launch = original.launch;
    launch.time += outside.anyDuration();
    search.isFresh(mix(launch.time, original.stimulusCount));
    Moment::Pointer moment = application.start(launch);
    for (const Stimulus& stimulus : original.stimuli())
      if (moment->isRunning && moment->sites.empty())
        moment = application.after(moment, stimulus);
    consider(moment, false);
  }

  Moment::Pointer pickMoment() {
    const std::vector<Moment::Pointer>& choices =
        !fruitful.empty() && random.chance(40) ? fruitful : moments;
    return random.chance(50) ? random.amongLatest(choices) : choices[random.early(choices.size())];
  }

  /// What has been spent on offers like this one.
  uint64_t& costOf(const Outside::Offer& offer) { return costs[offer.fingerprint >> 1]; }

  /// An offer that is seldom made would be lost among those that always are.
  std::optional<Outside::Offer> pickOffer(const World& world) {
    std::optional<Outside::Offer> cheapest;
    uint64_t lowestCost = 0;
    for (size_t draws = 1 + random.below(4); draws > 0; --draws) {
      std::optional<Outside::Offer> offer = outside.anyOffer(world);
      if (offer && (!cheapest || costOf(*offer) < lowestCost)) {
        cheapest = offer;
        lowestCost = costOf(*offer);
      }
    }
    return cheapest;
  }

  void goOn(const Moment::Pointer& moment, int size) {
    // A stimulus that did something new at one moment may do so at another.
    if (!fruitful.empty() && random.chance(35))
      return send(moment, Stimulus(random.amongLatest(fruitful)->stimulus));
    std::optional<Outside::Offer> offer = pickOffer(moment->world);
    if (!offer)
      return;
    uint64_t spentBefore = search.spent();
    try {
      if (std::optional<Stimulus> stimulus = outside.stimulusFor(*offer, moment->world, size))
        send(moment, *stimulus);
    } catch (const Halt&) {
      // The page has an element that the model cannot read.
    }
    costOf(*offer) += stimulusCost + search.spent() - spentBefore;
  }

  void send(Moment::Pointer moment, const Stimulus& stimulus) {
    // A counter gets to its limit only by the same stimulus over and over.
    size_t count = random.chance(4) ? shop.literals.count(Application::longestHistory) + 1 : 1;
    for (; count > 0 && moment->isRunning && !search.isOver(); --count) {
      search.charge(stimulusCost);
      std::shared_ptr<Moment> next = application.begin(moment, stimulus);
      // A new message is worth going on for, even if it leaves the model as it was.
      for (interpreter::Value message : next->messages)
        search.isFresh(fingerprintOf(message));
      // The coming frame only needs running now if it may send a message.
      bool isFinished = !next->world.timers.empty() || next->world.frameRequests.size() > 1 ||
                        next->messages.empty();
      if (isFinished)
        application.finish(*next);
      bool isProgress = search.takeProgress();
      bool isKnown = !search.isFresh(stateOf(*next)) && !isProgress && next->sites.empty();
      if (isKnown && (count == 1 || stateOf(*next) == stateOf(*moment)))
        return;
      if (!isFinished)
        application.finish(*next);
      consider(next, isProgress);
      moment = next;
    }
  }

  void consider(const Moment::Pointer& moment, bool isProgress) {
    isProgress = search.takeProgress() || isProgress;
    for (const ir::Site* site : llvm::make_first_range(moment->sites))
      if (search.isOpen(*site))
        search.settle(*site, [&](Exhausted isExhausted) {
          std::optional<Witness> witness = confirm(*shrunk(moment, *site, isExhausted), *site);
          return witness ? witness : confirm(*moment, *site);
        });
    if (!moment->isRunning)
      return;
    usesSeed = usesSeed || moment->world.seed;
    bool isNovel = novelty.isNovel(moment->world.model, situationOf(*moment));
    search.charge(2 * uint64_t{novelty.nodesVisited()});
    if (isProgress || (keptSteps < keptStepsLimit && (isNovel || random.chance(10))))
      moments.push_back(moment);
    if (isProgress && moment->previous)
      fruitful.push_back(moment);
    else if (isProgress)
      fruitfulFlags.push_back(moment->launch.flags);
  }

  /// The first moment at which the site is reached, or null.
  Moment::Pointer play(Moment::Pointer moment, Stimuli stimuli, const ir::Site& site) {
    for (const Stimulus& stimulus : stimuli) {
      if (moment->reaches(site) || !moment->isRunning)
        break;
      search.charge(stimulusCost);
      moment = application.after(moment, stimulus);
    }
    return moment->reaches(site) ? moment : nullptr;
  }

  static Moment::Pointer momentBefore(Moment::Pointer moment, size_t place) {
    while (moment->stimulusCount > place)
      moment = moment->previous;
    return moment;
  }

  Moment::Pointer shrunk(Moment::Pointer best, const ir::Site& site, Exhausted isExhausted) {
    best = withFewerStimuli(best, site, isExhausted);
    for (size_t place = 0; place < best->stimulusCount; ++place)
      best = withSimplerStimulus(best, place, site, isExhausted);
    auto launches = [&](const Launch& launch) {
      Moment::Pointer moment =
          isExhausted() ? nullptr : play(application.start(launch), best->stimuli(), site);
      if (moment)
        best = moment;
      return moment != nullptr;
    };
    if (best->launch.isHurried || best->launch.time != Launch().time)
      launches({.flags = best->launch.flags, .linking = linking});
    auto flagsWork = [&](const Term& flags) {
      Launch launch = best->launch;
      launch.flags = &flags;
      return comesFromJson(flags) && launches(launch);
    };
    shrink(*best->launch.flags, Typing::Same, shop, search.generator(), flagsWork, isExhausted);
    return best;
  }

  Moment::Pointer playWithout(const Moment::Pointer& last, size_t start, size_t end,
                              const ir::Site& site) {
    Moment::Pointer before = momentBefore(last, start);
    std::vector<Stimulus> rest = Stimuli(last->stimuli()).drop_front(end);
    if (Moment::Pointer moment = play(before, rest, site))
      return moment;
    // A timer that was waited for may need the time that those stimuli took.
    auto waiting = llvm::find_if(rest, [](const Stimulus& stimulus) { return stimulus.wait > 0; });
    if (waiting == rest.end())
      return nullptr;
    waiting->wait += momentBefore(last, end)->world.now - before->world.now;
    return play(before, rest, site);
  }

  Moment::Pointer withFewerStimuli(Moment::Pointer best, const ir::Site& site,
                                   Exhausted isExhausted) {
    for (size_t run = best->stimulusCount; run > 0; run = run > 4 ? run / 2 : run - 1) {
      for (size_t start = 0; start + run <= best->stimulusCount && !isExhausted();) {
        if (Moment::Pointer moment = playWithout(best, start, start + run, site))
          best = moment;
        else
          start += run > 4 ? run : 1;
      }
    }
    return best;
  }

  /// Tries for a stimulus of the same kind whose messages are shorter to write.
  Moment::Pointer withSimplerStimulus(Moment::Pointer best, size_t place, const ir::Site& site,
                                      Exhausted isExhausted) {
    Moment::Pointer before = momentBefore(best, place);
    for (int turn = 0; turn <= simplerStimuliTried && place < best->stimulusCount && !isExhausted();
         ++turn) {
      std::vector<Stimulus> all = best->stimuli();
      std::optional<Stimulus> simpler = all[place];
      if (turn == 0) {
        simpler->modifier = nullptr;
        simpler->isHurried = false;
        simpler->wait = simpler->kind == Stimulus::Kind::Wait ? simpler->wait : 0;
      } else {
        simpler = outside.variantOf(all[place], before->world, (turn - 1) / 6);
      }
      if (!simpler)
        continue;
      Moment::Pointer next = application.after(before, *simpler);
      size_t oldLength = lengthOf(*momentBefore(best, place + 1));
      // The first variants are made from the simplest values, so they win a tie.
      if (lengthOf(*next) < oldLength + (turn <= 6 ? 1 : 0))
        if (Moment::Pointer moment = play(next, Stimuli(all).drop_front(place + 1), site))
          best = moment;
    }
    return best;
  }

  size_t lengthOf(const Moment& moment) {
    size_t length = 0;
    for (interpreter::Value message : moment.messages)
      if (const Term* term = application.written(message))
        length += Printer(term).print(*term).size();
    return length;
  }

  /// We cannot be certain which linking the user's compiler and elm/core will give.
  bool reachesUnderEveryLinking(Launch launch, Stimuli stimuli, const ir::Site& site) {
    for (bool queuesEffects : {true, false}) {
      launch.linking = {.queuesEffects = queuesEffects};
      do {
        if (!play(application.start(launch), stimuli, site))
          return false;
      } while (std::next_permutation(launch.linking.order.begin(), launch.linking.order.end()));
    }
    return true;
  }

  /// Plays the whole run again, with the flags and messages as they will be printed.
  std::optional<Witness> confirm(const Moment& found, const ir::Site& site) {
    Launch launch = found.launch;
    launch.readsMessagesBack = true;
    std::vector<Stimulus> stimuli = found.stimuli();
    Moment::Pointer moment = play(application.start(launch), stimuli, site);
    if (!moment || (moment->world.hasRaced && !reachesUnderEveryLinking(launch, stimuli, site)))
      return std::nullopt;
    std::vector<const Term*> written{launch.flags};
    for (interpreter::Value message : moment->messagesUntil(site))
      written.push_back(application.written(message));
    if (llvm::is_contained(written, nullptr))
      return std::nullopt;
    Printer printer(written);
    Witness witness{.imports = printer.imports(),
                    .mainModule = application.main.module->name.str(),
                    .flags = printer.print(*launch.flags)};
    for (const Term* message : llvm::drop_begin(written))
      witness.messages.push_back(printer.print(*message));
    return witness;
  }

  Search& search;
  const Application& application;
  Linking linking = application.likelyLinking();
  bool hasOneStart = application.flagsType.is(ir::builtins().unitData);
  /// Only then can the time of the launch, or a stimulus right after it, make a difference at once.
  bool hasMessagesAtStart = false;
  bool usesSeed = false;
  Workshop& shop = search.workshop();
  Random& random = shop.random;
  Outside outside{search};
  Mutator mutator{shop, search.generator()};
  Novelty novelty;
  std::vector<Moment::Pointer> moments;
  /// The moments whose stimulus took a new path.
  std::vector<Moment::Pointer> fruitful;
  std::vector<const Term*> fruitfulFlags;
  llvm::DenseMap<uint64_t, uint64_t> costs;
  uint64_t keptSteps = 0;
  uint64_t stepsOnStarts = 0;
};

} // namespace

const Ground* programTypeOf(const ir::Definition& main, Workshop& shop) {
  const ir::Type& type = shop.program.typeOf(main);
  if (type.data == nullptr || type.data->name != "Program" || type.arguments.size() != 3)
    return nullptr;
  Bindings bindings;
  return shop.grounds.instantiate(type, bindings);
}

Findings searchApplication(const Api& api, const Options& options, const Assignment& assignment) {
  Search search(api, options, assignment);
  if (std::optional<Application> application = Application::of(*assignment.main, search))
    ApplicationSearch(search, *application).run();
  return search.takeFindings();
}

} // namespace matchproof::analysis::witness
