#include "support/hash.h"

#include <doctest/doctest.h>

namespace matchproof {
namespace {

TEST_CASE("the stable hash is XXH64") {
  CHECK(stableHash("") == 0xEF46DB3751D8E999);
  CHECK(stableHash("abc") == 0x44BC2CF5AD770999);
  CHECK(
      stableHash("The quick brown fox jumps over the lazy dog, whose name is é, twice in a row") ==
      0x48C67E64FF71F597);
}

} // namespace
} // namespace matchproof
