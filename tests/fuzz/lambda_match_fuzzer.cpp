#include "tests/fuzz/round_trip.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  namespace fuzz = matchproof::fuzz;
  auto source = fuzz::sourceOf(data, size);
  if (source == nullptr)
    return 0;
  matchproof::ir_text::ReadResult result = matchproof::ir_text::readProgram(source);
  if (result.program != nullptr)
    fuzz::requireRoundTrip(*result.program);
  else
    fuzz::require(result.errors.front().region.isKnown(), "The error has no position.");
  return 0;
}
