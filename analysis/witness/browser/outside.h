#pragma once

#include "analysis/witness/browser/application.h"

namespace matchproof::analysis::witness {

/// The world around an application: its user, its ports, the clock and the network. It only makes
/// suggestions. Whether a stimulus can happen is for the browser and the runtime to say.
class Outside {
public:
  /// Something that the application waits for.
  struct Offer {
    enum class Kind : uint8_t { Listener, Subscription, Request, Timer, Frame };
    Kind kind = Kind::Frame;
    /// Into the world's list of that kind.
    size_t index = 0;
    /// The same for offers that are much alike.
    uint64_t fingerprint = 0;
  };

  explicit Outside(Search& search) : search(search), shop(search.workshop()), random(shop.random) {}

  std::optional<Offer> anyOffer(const World& world);
  /// A stimulus that is likely to give the offer's message.
  std::optional<Stimulus> stimulusFor(const Offer& offer, const World& world, int size);
  /// The same stimulus with other data, for the world that it met.
  std::optional<Stimulus> variantOf(Stimulus stimulus, const World& world, int size);
  double anyDuration();

private:
  std::optional<Stimulus> forSubscription(const Effect& effect, const World& world);
  Stimulus forTimer(const Timer& timer, const World& world);
  /// `listener` is null for the document.
  std::optional<Stimulus> gestureFor(On event, const Element* listener, const BrowserState& state);
  std::optional<Stimulus> pointerGesture(On event, const Element* listener,
                                         const BrowserState& state);
  std::optional<Stimulus> formGesture(const Element& listener, bool submits,
                                      const BrowserState& state);
  const Element* anyWithin(const Element& root, const Page& page,
                           llvm::function_ref<bool(const Element&)> test);
  const Key* anyKey(int size);
  std::optional<interpreter::Value> payloadFor(Name port, const World& world, int size);

  Search& search;
  Workshop& shop;
  Random& random;
};

/// Whether flags or a port can bring the value in from JavaScript, given that its type is allowed.
bool comesFromJson(const Term& term);

} // namespace matchproof::analysis::witness
