#include "support/hash.h"

#include <array>
#include <bit>

namespace matchproof {
namespace {

constexpr uint64_t prime1 = 0x9E3779B185EBCA87;
constexpr uint64_t prime2 = 0xC2B2AE3D27D4EB4F;
constexpr uint64_t prime3 = 0x165667B19E3779F9;
constexpr uint64_t prime4 = 0x85EBCA77C2B2AE63;
constexpr uint64_t prime5 = 0x27D4EB2F165667C5;
constexpr size_t stripeBytes = 32;

uint64_t takeLittleEndian(std::string_view& text, size_t bytes) {
  uint64_t word = 0;
  for (size_t index = 0; index < bytes; ++index)
    word |= uint64_t{static_cast<unsigned char>(text[index])} << (8 * index);
  text.remove_prefix(bytes);
  return word;
}

uint64_t absorb(uint64_t lane, uint64_t word) {
  return std::rotl(lane + word * prime2, 31) * prime1;
}

/// Removes and hashes every whole stripe.
uint64_t takeStripes(std::string_view& text) {
  std::array<uint64_t, 4> lanes{prime1 + prime2, prime2, 0, -prime1};
  while (text.size() >= stripeBytes)
    for (uint64_t& lane : lanes)
      lane = absorb(lane, takeLittleEndian(text, 8));
  uint64_t hash = std::rotl(lanes[0], 1) + std::rotl(lanes[1], 7) + std::rotl(lanes[2], 12) +
                  std::rotl(lanes[3], 18);
  for (uint64_t lane : lanes)
    hash = (hash ^ absorb(0, lane)) * prime1 + prime4;
  return hash;
}

} // namespace

uint64_t stableHash(std::string_view text) {
  uint64_t hash = text.size();
  hash += text.size() >= stripeBytes ? takeStripes(text) : prime5;
  while (text.size() >= 8)
    hash = std::rotl(hash ^ absorb(0, takeLittleEndian(text, 8)), 27) * prime1 + prime4;
  if (text.size() >= 4)
    hash = std::rotl(hash ^ (takeLittleEndian(text, 4) * prime1), 23) * prime2 + prime3;
  while (!text.empty())
    hash = std::rotl(hash ^ (takeLittleEndian(text, 1) * prime5), 11) * prime1;
  hash = (hash ^ (hash >> 33)) * prime2;
  hash = (hash ^ (hash >> 29)) * prime3;
  return hash ^ (hash >> 32);
}

} // namespace matchproof
