#include "driver/make/messages.h"

#include "driver/report/document.h"
#include "support/lines.h"
#include "support/unicode.h"

#include <algorithm>

namespace matchproof::make {
namespace {

/// Elm's JSON escapes these two characters within a line, and leaves even tabs as they are.
std::string escapedByElm(std::string_view text) {
  std::string escaped;
  for (char character : text) {
    if (character == '"' || character == '\\')
      escaped += '\\';
    escaped += character;
  }
  return escaped;
}

void replaceQuoted(std::string& errors, std::string_view quoted, std::string_view replacement) {
  bool isJson = errors.starts_with('{');
  std::string from = isJson ? escapedByElm(quoted) : std::string(quoted);
  std::string to = isJson ? escapedByElm(replacement) : std::string(replacement);
  for (size_t at = errors.find(from); at != std::string::npos; at = errors.find(from, at)) {
    errors.replace(at, from.size(), to);
    at += to.size();
  }
}

/// A heading is `-- TITLE ---- path`, perhaps in colour. With the prefix it has too few dashes.
void widenHeadings(std::string& errors, const std::string& prefix) {
  std::string lastDash = "- " + prefix;
  for (size_t at = errors.find(lastDash); at != std::string::npos;
       at = errors.find(lastDash, at + 1)) {
    size_t start = errors.find("-- ", errors.rfind('\n', at) + 1);
    size_t end = std::min(errors.find_first_of("\n\x1b", at), errors.size());
    if (start > at)
      continue;
    size_t width = countCodePoints(std::string_view(errors).substr(start, end - start)) -
                   countCodePoints(prefix);
    size_t missing = report::pageWidth - std::min(width, report::pageWidth);
    errors.insert(at, missing, '-');
    at += missing;
  }
}

} // namespace

std::string restorePaths(std::string errors, const std::string& prefix) {
  if (!errors.starts_with('{'))
    widenHeadings(errors, prefix);
  replaceQuoted(errors, prefix, "");
  return errors;
}

std::string restoreLines(std::string errors, std::string_view original, std::string_view patched) {
  if (errors.empty())
    return errors;
  Lines before(original);
  Lines after(patched);
  for (uint32_t number = 1; number <= before.count(); ++number)
    if (before.line(number) != after.line(number) &&
        after.line(number).find_first_not_of(' ') != std::string_view::npos)
      replaceQuoted(errors, after.line(number), before.line(number));
  return errors;
}

} // namespace matchproof::make
