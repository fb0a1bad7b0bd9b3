// Text is cut into lower-case words, with "can't" as "can not" and "." for any stop, and is
// searched for phrases. In a phrase, `a|b` is either word, `~` is up to three words within the
// sentence, `!a|b` asks that the next word is neither, and `^` is the start. So
// "should not ~ happen" finds "Shouldn't ever happen".
#include "frontend/sites/phrases.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringMap.h>

#include <string>
#include <vector>

namespace matchproof::frontend {
namespace {

using Words = llvm::SmallVector<llvm::StringRef, 0>;
using Phrases = std::vector<std::string>;

Phrases phrasesForAnyText() {
  const std::string happen = "happen|happens|occur|occurs|arise|reach|reached|reachable";
  return {
      "impossible !to|for|because|without|since|if|when|unless|states",
      "impossible|unreachable to reach|hit|happen|occur|trigger",
      "impossible to get|be|end ~ here",
      "should|can|must|ought not|never ~ " + happen,
      "not|never supposed|meant|expected to ~ " + happen,
      "should|can|will|must not|never ~ get|be|end|arrive|come|land|make ~ here",
      "this|that|it never happens|occurs",
      "internal error|bug|invariant",
      "invariant ~ violated|violation|broken",
      "this|that|it is|indicates|means ~ bug",
      "report|file ~ as a bug",
      "unreachable code|branch|case|state|pattern",
  };
}

Phrases phrasesForStrings() {
  Phrases phrases = phrasesForAnyText();
  // As in "parser bug: no input", and in "Unreachable", but not in "The host is unreachable".
  phrases.insert(phrases.end(), {"bug :", "^ unreachable", ": unreachable"});
  return phrases;
}

Phrases phrasesForEvents() {
  const std::string modal = "should|can|will|must|could|would";
  Phrases phrases = phrasesForAnyText();
  phrases.insert(phrases.end(),
                 {
                     "unreachable|absurd",
                     "impossible because|since|if|unless",
                     "not possible !to|for|because|with|without|yet",
                     "not reachable|reached",
                     "never ~ happen|happens|occur|occurs|reached|reaches|hit|executed|taken",
                     "will|could|would not ~ happen|occur|reached",
                     "never get|gets|end|ends ~ here",
                     modal + " not|never ~ be ~ hit|called|executed|possible|triggered",
                     modal + " not|never ~ be the case",
                     "dead code|branch",
                     "dummy value|default|case|result",
                     "satisfy|appease|please|placate|silence the ~ compiler|checker|typechecker",
                     "keep|make|makes|keeps the ~ compiler|checker|typechecker happy",
                 });
  return phrases;
}

Phrases phrasesForComments() {
  Phrases phrases = phrasesForEvents();
  phrases.insert(phrases.end(),
                 {
                     "should|can|will|must|could|would not|never ~ fail|fails",
                     "should|can|will|must never ~ empty|nothing|negative|missing",
                     "should|can not ~ be ~ empty|nothing|negative|missing",
                     "never fails",
                     "should|must always ~ exist|succeed|succeeds|there|present|found|just|parse",
                     "guaranteed to ~ exist|succeed|there|present|found|just",
                     "file|report ~ bug",
                     "^ debug . todo|crash",
                     "^ crash \"|(",
                 });
  return phrases;
}

/// A name is read as a sentence that ends with a stop.
Phrases phrasesForNames() {
  const std::string thing = "state|case|branch|code|pattern|error|value|result|default|message|msg";
  Phrases phrases = {"^ impossible !to|for|because|if|when|unless", "^ unreachable|bug|panic ."};
  for (const std::string& core : std::vector<std::string>{
           "internal error|bug", "compiler|parser|library bug", "impossible|unreachable " + thing,
           "invariant violated|violation|broken", "broken invariant",
           "should|can|will|must not|never ~ happen|occur|reached|here", "never happens"})
    for (const char* start : {"^ ", "^ this|report|log|throw|raise|fail|an "})
      phrases.insert(phrases.end(),
                     {start + core + " .", llvm::join_items(" ", start + core, thing, ".")});
  return phrases;
}

/// "Almost never" and "not usually" say that it does happen.
bool weakensWhatFollows(llvm::StringRef word) {
  return word == "not" || word == "almost" || word == "nearly" || word == "usually" ||
         word == "often" || word == "mostly";
}

/// As in "should not happen very often".
bool startsWithFrequency(llvm::ArrayRef<llvm::StringRef> words) {
  if (!words.empty() && (words[0] == "very" || words[0] == "too" || words[0] == "that"))
    words = words.drop_front();
  return !words.empty() && (words[0] == "often" || words[0] == "frequently");
}

class PhraseBook {
public:
  explicit PhraseBook(Phrases written) : texts(std::move(written)) {
    for (llvm::StringRef text : texts) {
      Words slots;
      text.split(slots, ' ');
      Phrase phrase;
      for (llvm::StringRef slot : slots) {
        Slot& added = phrase.emplace_back();
        added.isGap = slot == "~";
        added.isRefusal = slot.consume_front("!");
        slot.split(added.choices, '|');
      }
      for (llvm::StringRef first : phrase.front().choices)
        byFirstWord[first].push_back(phrase);
    }
  }

  bool hasPhraseIn(llvm::ArrayRef<llvm::StringRef> words) const {
    for (size_t start = 0; start < words.size(); ++start) {
      auto found = byFirstWord.find(words[start]);
      if (found == byFirstWord.end() || (start > 0 && weakensWhatFollows(words[start - 1])))
        continue;
      for (const Phrase& phrase : found->second)
        if (matches(phrase, words.drop_front(start)))
          return true;
    }
    return false;
  }

private:
  struct Slot {
    Words choices;
    bool isGap = false;
    bool isRefusal = false;
  };
  using Phrase = std::vector<Slot>;
  static constexpr size_t longestGap = 3;

  static bool matches(llvm::ArrayRef<Slot> slots, llvm::ArrayRef<llvm::StringRef> words) {
    if (slots.empty())
      return !startsWithFrequency(words);
    const Slot& slot = slots.front();
    if (slot.isGap) {
      for (size_t gap = 0; gap <= longestGap && gap < words.size(); ++gap) {
        if (words[gap] == "." || weakensWhatFollows(words[gap]))
          return false;
        if (matches(slots.drop_front(), words.drop_front(gap)))
          return true;
      }
      return false;
    }
    bool isChoice = !words.empty() && llvm::is_contained(slot.choices, words.front());
    if (slot.isRefusal)
      return !isChoice;
    return isChoice && matches(slots.drop_front(), words.drop_front());
  }

  Phrases texts;
  llvm::StringMap<std::vector<Phrase>> byFirstWord;
};

void addWord(llvm::StringRef word, llvm::SmallVectorImpl<llvm::StringRef>& words) {
  word = word.trim('\'');
  if (word == "cannot" || word == "can't" || word == "cant")
    words.append({"can", "not"});
  else if (word == "won't" || word == "wont")
    words.append({"will", "not"});
  else if (word == "shouldnt")
    words.append({"should", "not"});
  else if (word.consume_back("n't"))
    words.append({word, "not"});
  else if (word.consume_back("'s"))
    words.append({word, "is"});
  else if (word.consume_back("'ll"))
    words.append({word, "will"});
  else if (!word.empty())
    words.push_back(word);
}

bool hasPhrase(const PhraseBook& book, std::string_view text) {
  constexpr std::string_view curlyApostrophe = "\xE2\x80\x99";
  llvm::SmallString<256> lower;
  for (size_t at = 0; at < text.size(); ++at) {
    bool isCurly = text[at] == curlyApostrophe[0] && text.substr(at).starts_with(curlyApostrophe);
    lower.push_back(isCurly ? '\'' : llvm::toLower(text[at]));
    at += isCurly ? curlyApostrophe.size() - 1 : 0;
  }
  lower.push_back(' ');
  llvm::SmallVector<llvm::StringRef, 64> words{"^"};
  size_t start = 0;
  for (size_t at = 0; at < lower.size(); ++at) {
    char letter = lower[at];
    if (llvm::isAlnum(letter) || letter == '\'' || letter == '_')
      continue;
    addWord(lower.slice(start, at), words);
    start = at + 1;
    if (letter == '.' || letter == '!' || letter == '?' || letter == ';')
      words.emplace_back(".");
    else if (letter == ':' || letter == '"' || letter == '(')
      words.push_back(lower.substr(at, 1));
  }
  return book.hasPhraseIn(words);
}

} // namespace

bool commentClaimsUnreachable(std::string_view text) {
  static const PhraseBook book(phrasesForComments());
  return hasPhrase(book, text);
}

bool commentDeniesEvent(std::string_view text) {
  static const PhraseBook book(phrasesForEvents());
  return hasPhrase(book, text);
}

bool stringClaimsUnreachable(std::string_view text) {
  static const PhraseBook book(phrasesForStrings());
  return hasPhrase(book, text);
}

bool nameClaimsUnreachable(std::string_view name) {
  static const PhraseBook book(phrasesForNames());
  // A plural, such as `impossibleMoves`, is data about the program's subject.
  if (name.ends_with('s') && !name.ends_with("Happens"))
    return false;
  llvm::SmallString<64> sentence;
  for (char letter : name) {
    if (letter == '_' || llvm::toLower(letter) != letter)
      sentence.push_back(' ');
    if (letter != '_')
      sentence.push_back(letter);
  }
  sentence.push_back('.');
  return hasPhrase(book, sentence.str());
}

} // namespace matchproof::frontend
