// A line's fingerprint is the hundred UTF-16 units from its start on, without spaces and tabs, read
// as a number in base 37. A count after it tells equal ones apart.
#include "driver/report/sarif_fingerprint.h"

#include "support/unicode.h"

#include <llvm/ADT/StringExtras.h>

#include <map>

namespace matchproof::report {

std::vector<std::string> lineFingerprintsOf(std::string_view text) {
  constexpr size_t unitsHashed = 100;
  constexpr uint64_t base = 37;
  constexpr char16_t lastUnit = 0xFFFF;
  std::u16string units;
  std::vector<size_t> lineStarts{0};
  while (!text.empty()) {
    auto [code, bytes] = text.starts_with("\r\n") ? CodePoint{'\n', 2} : firstCodePoint(text);
    text.remove_prefix(bytes);
    if (code != ' ' && code != '\t')
      appendUtf16(units, code == '\r' ? U'\n' : code);
    if (code == '\n' || code == '\r')
      lineStarts.push_back(units.size());
  }
  units.push_back(lastUnit);
  units.resize(units.size() + unitsHashed);

  std::vector<std::string> fingerprints;
  std::map<uint64_t, unsigned> counts;
  for (size_t start : lineStarts) {
    uint64_t hash = 0;
    for (size_t index = start; index < start + unitsHashed; ++index)
      hash = hash * base + units[index];
    fingerprints.push_back(llvm::utohexstr(hash, true) + ":" + std::to_string(++counts[hash]));
  }
  return fingerprints;
}

} // namespace matchproof::report
