#pragma once

#include "analysis/witness/browser/world.h"

#include <array>

namespace matchproof::analysis::witness {

/// What the order of simultaneous messages depends on, beside the program's own code.
struct Linking {
  /// `Other` stands for the managers of subscriptions.
  enum class Manager : uint8_t { Task, Random, Other };
  /// The effect managers get their turns in the order in which the compiler emits them.
  std::array<Manager, 3> order{Manager::Task, Manager::Random, Manager::Other};
  /// From elm/core 1.0.3, one batch of effects is handed out before the next is begun.
  bool queuesEffects = true;
};

/// How a run begins.
struct Launch {
  const Term* flags = nullptr;
  double time = 1e12;
  bool isHurried = false;
  Linking linking;
  /// Whether each message is replaced by the value of its printed form.
  bool readsMessagesBack = false;
};

/// An application after its launch and some stimuli. Its values live in the search's heap.
struct Moment {
  using Pointer = std::shared_ptr<const Moment>;

  Launch launch;
  /// Null at the start. Otherwise the moment before `stimulus`.
  Pointer previous;
  Stimulus stimulus;
  size_t stimulusCount = 0;
  size_t earlierMessageCount = 0;

  /// The messages since the previous moment.
  std::vector<interpreter::Value> messages;
  /// The sites reached since then, each with the number of those messages that it took.
  std::vector<std::pair<const ir::Site*, size_t>> sites;
  /// False after a `Halt`, which leaves the world in no particular state.
  bool isRunning = true;
  World world;

  bool reaches(const ir::Site& site) const;
  std::vector<Stimulus> stimuli() const;
  /// All the messages from the start until the site, which this moment reaches.
  std::vector<interpreter::Value> messagesUntil(const ir::Site& site) const;
};

/// Runs a `main` as Elm's runtime does in a browser.
class Application {
public:
  static constexpr size_t longestHistory = 400;

  /// Nothing unless `main` is made by `Platform.worker` or by one of `Browser`'s functions.
  static std::optional<Application> of(const ir::Definition& main, Search& search);

  /// The flags must outlive the moment.
  Moment::Pointer start(const Launch& launch) const;
  Moment::Pointer after(const Moment::Pointer& before, const Stimulus& stimulus) const;
  /// The two halves of `after`. The second runs `view`, and is not always worth it.
  std::shared_ptr<Moment> begin(const Moment::Pointer& before, const Stimulus& stimulus) const;
  void finish(Moment& moment) const;

  /// The linking that the compiler is expected to choose.
  Linking likelyLinking() const;
  /// Null when Elm source cannot spell the message.
  const Term* written(interpreter::Value message) const;

  const ir::Definition& main;
  Search& search;
  /// The kernel call, whose one argument is the record of functions.
  interpreter::Value program;
  const Ground& flagsType;
  const Ground& messageType;
};

} // namespace matchproof::analysis::witness
