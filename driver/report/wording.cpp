#include "driver/report/wording.h"

#include "driver/report/document.h"

#include <llvm/ADT/StringExtras.h>

#include <array>

namespace matchproof::report {
namespace {

struct KindWords {
  std::string_view title;
  std::string noun;
};

KindWords wordsFor(const ir::Site& site) {
  switch (site.kind) {
  case ir::SiteKind::MissingBranch:
    return {"MISSING BRANCH", site.isCase ? "partial `case`" : "partial pattern"};
  case ir::SiteKind::Todo:
    return {"TODO", "`Debug.todo`"};
  case ir::SiteKind::CrashCall:
    return {"CRASH", site.helper.empty() ? "crashing call" : "call of `" + site.helper.str() + "`"};
  case ir::SiteKind::Marked:
    return site.isDefault ? KindWords{"MARKED DEFAULT", "`@unreachable` default"}
                          : KindWords{"MARKED BRANCH", "`@unreachable` branch"};
  case ir::SiteKind::Comment:
    break;
  }
  return site.isDefault ? KindWords{"DEFAULT", "\"impossible\" default"}
                        : KindWords{"BRANCH", "\"impossible\" branch"};
}

void appendText(std::string& text, std::string_view separator, std::string_view more) {
  if (!more.empty())
    text.append(separator).append(more);
}

} // namespace

std::string_view nameOf(analysis::Verdict verdict) {
  static constexpr std::array<std::string_view, 3> names = {"safe", "unsafe", "unproven"};
  return names[static_cast<size_t>(verdict)];
}

std::string_view nameOf(analysis::ProvedBy prover) {
  static constexpr std::array<std::string_view, 3> names = {"paths", "values", "unused"};
  return names[static_cast<size_t>(prover)];
}

std::string subjectOf(const ir::Site& site) {
  return wordsFor(site).noun + " in `" + site.definition->name.str() + "`";
}

std::string titleOf(const analysis::SiteResult& result) {
  static constexpr std::array<std::string_view, 3> adjectives = {"SAFE ", "REACHABLE ",
                                                                 "UNPROVEN "};
  return std::string(adjectives[static_cast<size_t>(result.verdict)])
      .append(wordsFor(*result.site).title);
}

std::string headlineOf(const analysis::SiteResult& result) {
  std::string subject = subjectOf(*result.site);
  bool isMatch = result.site->traits().isPartialMatch;
  if (result.verdict == analysis::Verdict::Unsafe)
    return "This " + subject + (isMatch ? " can get a value that it misses" : " can be reached");
  return (result.verdict == analysis::Verdict::Safe ? "This " : "I could not prove that this ") +
         subject + (isMatch ? " covers every value that it gets" : " is never reached");
}

std::string headlineOf(const analysis::DeadBranch& branch) {
  return "No run takes this branch of `" + branch.definition->name.str() + "`";
}

std::string messageOf(const analysis::SiteResult& result) {
  std::string text = headlineOf(result) + ".";
  appendText(text, " ", result.message);
  appendText(text, " ", result.assumesWholeInts ? wholeIntsAssumption : "");
  return text;
}

std::string fullMessageOf(const analysis::SiteResult& result) {
  std::string text = messageOf(result);
  appendText(text, "\n\n", result.obstacle);
  appendText(text, "\n\nHint: ", result.hint);
  if (result.witness) {
    text += "\n\nThis input reaches it:\n";
    for (const std::string& line : linesOf(*result.witness))
      appendText(text, "\n    ", line);
  }
  return text;
}

std::vector<std::string> linesOf(const analysis::Witness& witness) {
  std::vector<std::string> lines;
  if (!witness.isForApplication()) {
    for (const std::string& module : witness.imports)
      lines.push_back("import " + module);
    lines.push_back(witness.expression);
    return lines;
  }
  lines.push_back("flags:   " + witness.flags);
  for (const std::string& message : witness.messages)
    lines.push_back("message: " + message);
  return lines;
}

std::string gistOf(const analysis::SiteResult& result) {
  if (!result.witness)
    return result.missingFact.empty() ? "" : "could not show that " + result.missingFact;
  const analysis::Witness& witness = *result.witness;
  if (!witness.isForApplication())
    return "reached by " + oneLine(witness.expression);
  std::string text = "reached by " + witness.mainModule + ".main with the flags " + witness.flags;
  if (!witness.messages.empty())
    text += " and then " + llvm::join(witness.messages, ", ");
  return oneLine(text);
}

std::string oneLine(std::string_view text) {
  llvm::SmallVector<llvm::StringRef, 4> lines;
  llvm::SplitString(text, lines, "\n");
  for (llvm::StringRef& line : lines)
    line = line.trim();
  return llvm::join(lines, " ");
}

std::string locationOf(std::string_view path, Position position) {
  if (position.line == 0 || path.empty())
    return visible(path);
  return visible(path) + ":" + std::to_string(position.line) + ":" +
         std::to_string(position.column);
}

std::string counted(size_t count, std::string_view singular, std::string_view plural) {
  std::string text = std::to_string(count) + " ";
  if (count == 1)
    return text.append(singular);
  return plural.empty() ? text.append(singular) + "s" : text.append(plural);
}

} // namespace matchproof::report
