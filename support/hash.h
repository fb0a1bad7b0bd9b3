#pragma once

#include <cstdint>
#include <string_view>

namespace matchproof {

/// XXH64 with the seed 0. Unlike the hashes of LLVM and of the standard library, it is the same in
/// every process, version and machine, so it may be stored.
uint64_t stableHash(std::string_view text);

} // namespace matchproof
