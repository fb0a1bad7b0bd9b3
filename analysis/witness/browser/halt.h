#pragma once

namespace matchproof::analysis::witness {

/// Ends a run of an application: the program crashed, the stimulus cannot happen here, or we cannot
/// tell what the real browser or runtime would do next. All that happened before it is real.
struct Halt {};

inline void haltIf(bool condition) {
  if (condition)
    throw Halt{};
}

} // namespace matchproof::analysis::witness
