// Whether a partial match misses no more than it did. The recorded patterns are text, and their
// types may have changed since, so this compares constructors by name. It is the usual test of
// whether a pattern is useful after others.
#include "driver/check/suppression_code.h"
#include "frontend/ir/builtins.h"

#include <llvm/ADT/STLExtras.h>

#include <deque>
#include <map>

namespace matchproof::driver {
namespace {

/// The reports write no longer patterns in practice. This bounds the recursion on an edited file.
constexpr size_t mostPatternTokens = 2'000;
constexpr size_t mostPatternSteps = 100'000;

struct TextPattern {
  /// A constructor without its module, a literal, "(" for a tuple, or "_".
  std::string head = "_";
  std::vector<TextPattern> parts;
};

class PatternReader {
public:
  explicit PatternReader(const std::string& text) : tokens(tokensOfCode(text)) {
    if (tokens.size() > mostPatternTokens)
      tokens = {text};
  }

  TextPattern whole() {
    TextPattern first = atom();
    while (!peek().empty() && peek() != "::" && peek() != "," && peek() != ")" && peek() != "]")
      first.parts.push_back(atom());
    return take("::") ? TextPattern{"::", {first, whole()}} : first;
  }

private:
  std::string_view peek() const { return next < tokens.size() ? tokens[next] : ""; }

  bool take(std::string_view token) {
    bool isNext = peek() == token;
    next += isNext ? 1 : 0;
    return isNext;
  }

  std::vector<TextPattern> itemsUntil(std::string_view closing) {
    std::vector<TextPattern> items;
    while (!peek().empty() && !take(closing)) {
      items.push_back(whole());
      take(",");
    }
    return items;
  }

  TextPattern atom() {
    if (take("(")) {
      std::vector<TextPattern> items = itemsUntil(")");
      return items.size() == 1 ? items.front() : TextPattern{"(", items};
    }
    if (take("[")) {
      std::vector<TextPattern> items = itemsUntil("]");
      TextPattern list{"[]"};
      for (TextPattern& item : llvm::reverse(items))
        list = {"::", {std::move(item), std::move(list)}};
      return list;
    }
    std::string_view word = peek();
    ++next;
    bool isQuoted = word.starts_with('"') || word.starts_with('\'');
    return {std::string(isQuoted ? word : word.substr(word.rfind('.') + 1))};
  }

  std::vector<std::string_view> tokens;
  size_t next = 0;
};

class PatternCover {
public:
  /// The columns of a row are in reverse order.
  using Row = std::vector<const TextPattern*>;
  using Heads = std::map<std::string, size_t>;

  explicit PatternCover(const ir::Program& program) : program(program) {}

  bool covers(const std::vector<Row>& rows, const Row& wanted) {
    if (rows.empty() || ++steps > mostPatternSteps)
      return false;
    if (wanted.empty())
      return true;
    Heads heads{{wanted.back()->head, wanted.back()->parts.size()}};
    if (wanted.back()->head == "_")
      if (Heads used = headsOf(rows); areAllOfType(used))
        heads = used;
    return llvm::all_of(heads, [&](const auto& head) {
      return covers(rowsUnder(rows, head.first, head.second),
                    rowsUnder({wanted}, head.first, head.second).front());
    });
  }

private:
  static Heads headsOf(const std::vector<Row>& rows) {
    Heads heads;
    for (const Row& row : rows)
      if (row.back()->head != "_")
        heads[row.back()->head] = row.back()->parts.size();
    return heads;
  }

  bool areAllOfType(const Heads& heads) const {
    auto areAllOf = [&](const ir::DataType* type) {
      return !heads.empty() && type->constructors.size() == heads.size() &&
             llvm::all_of(type->constructors, [&](const ir::Constructor& constructor) {
               return heads.contains(constructor.name.str());
             });
    };
    const ir::Builtins& known = ir::builtins();
    return heads.contains("(") || (heads.contains("[]") && heads.contains("::")) ||
           areAllOf(&known.boolData) || areAllOf(&known.maybeData) || areAllOf(&known.orderData) ||
           llvm::any_of(program.modules(), [&](const ir::Module* module) {
             return llvm::any_of(module->dataTypes, areAllOf);
           });
  }

  std::vector<Row> rowsUnder(const std::vector<Row>& rows, const std::string& head,
                             size_t arity) const {
    std::vector<Row> under;
    for (Row row : rows) {
      const TextPattern& first = *row.back();
      if (first.head != "_" && (first.head != head || first.parts.size() != arity))
        continue;
      row.pop_back();
      for (size_t index = arity; index-- > 0;)
        row.push_back(first.head == "_" ? &anything : &first.parts[index]);
      under.push_back(std::move(row));
    }
    return under;
  }

  const ir::Program& program;
  TextPattern anything;
  size_t steps = 0;
};

} // namespace

bool arePatternsWithin(const std::vector<std::string>& patterns,
                       const std::vector<std::string>& recorded, const ir::Program& program) {
  std::deque<TextPattern> parsed;
  std::vector<PatternCover::Row> rows;
  rows.reserve(recorded.size());
  for (const std::string& text : recorded)
    rows.push_back({&parsed.emplace_back(PatternReader(text).whole())});
  return llvm::all_of(patterns, [&](const std::string& text) {
    TextPattern wanted = PatternReader(text).whole();
    return llvm::is_contained(recorded, text) || PatternCover(program).covers(rows, {&wanted});
  });
}

} // namespace matchproof::driver
