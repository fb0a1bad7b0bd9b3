#include "tests/generator/forms.h"

#include "tests/generator/layout.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringRef.h>

#include <map>

namespace matchproof::generator {
namespace {

using llvm::StringRef;

constexpr const char* commonRules = R"(
let = <[let<[%]>~in]>
site = <[-- @unreachable~0]> ; <[-- @unreachable~0]> ; (Debug.todo "site")
)";

StringRef takeWord(StringRef& rest) {
  StringRef word = rest.take_while(llvm::isAlnum);
  rest = rest.drop_front(word.size());
  return word;
}

/// What stands between the brackets that `rest` starts with, if it does.
StringRef takeBracketed(StringRef& rest, char open, char close) {
  if (rest.empty() || rest.front() != open)
    return {};
  size_t end = 1;
  for (int depth = 1; depth > 0; ++end)
    depth += static_cast<int>(rest[end] == open) - static_cast<int>(rest[end] == close);
  StringRef inside = rest.slice(1, end - 1);
  rest = rest.drop_front(end);
  return inside;
}

StringRef withoutNumber(StringRef variable) {
  return variable.rtrim("0123456789");
}

class FormWriter {
public:
  explicit FormWriter(Choices& choices) : choices(choices) {}

  void addRules(std::string_view grammar) {
    for (const std::string& line : split(joined(split(grammar, "\n  "), " "), "\n"))
      if (auto [name, forms] = StringRef(line).split(" = "); !forms.empty())
        llvm::append_range(rules[name.str()], split(forms, " ; "));
  }

  std::string write(StringRef form, const std::string& argument) {
    Instance instance{argument};
    return expand(form, instance);
  }

private:
  /// One use of a form.
  struct Instance {
    std::string argument;
    std::map<StringRef, std::string> variables;
  };

  std::string expand(StringRef rest, Instance& instance) {
    std::string result;
    while (!rest.empty()) {
      if (rest.consume_front("$"))
        result += expandReference(rest, instance);
      else if (rest.consume_front("#"))
        result += variable(takeWord(rest), instance);
      else if (rest.consume_front("%"))
        result += instance.argument;
      else if (rest.consume_front("<["))
        result += {blockStart, '\n'};
      else if (rest.consume_front("]>"))
        result += blockEnd;
      else if (rest.consume_front("~"))
        result += '\n';
      else {
        result += rest.front();
        rest = rest.drop_front();
      }
    }
    return result;
  }

  const std::string& variable(StringRef name, Instance& instance) {
    auto [entry, isNew] = instance.variables.try_emplace(name);
    if (isNew)
      entry->second = withoutNumber(name).str() + std::to_string(variableCount++);
    return entry->second;
  }

  std::string expandReference(StringRef& rest, Instance& instance) {
    std::string name = takeWord(rest).str();
    size_t outerScope = scope.size();
    if (StringRef added = takeBracketed(rest, '[', ']'); !added.empty())
      llvm::append_range(scope, split(expand(added, instance), " "));
    std::string argument = expand(takeBracketed(rest, '(', ')'), instance);
    size_t start = choices.tape().size();
    std::string result = expandRule(name, argument);
    choices.closeSpan(start);
    scope.resize(outerScope);
    return result;
  }

  std::string expandRule(const std::string& name, const std::string& argument) {
    constexpr unsigned deepestRecursion = 2;
    bool recurses = llvm::is_contained(open, name);
    bool mustEnd = recurses && (recursions >= deepestRecursion || recursionsLeft == 0);
    std::vector<std::string> inScope = scope;
    std::erase_if(inScope, [&](const std::string& other) { return withoutNumber(other) != name; });
    if (!inScope.empty() && !choices.chance(mustEnd ? 10 : 45))
      return choices.chance(50) ? choices.pick(inScope) : inScope.back();

    const std::vector<std::string>& forms = rules.at(name);
    if (mustEnd)
      return write(forms.front(), argument);
    unsigned cost = recurses ? 1 : 0;
    recursionsLeft -= cost;
    recursions += cost;
    open.push_back(name);
    std::string result = write(choices.pick(forms), argument);
    open.pop_back();
    recursions -= cost;
    return result;
  }

  Choices& choices;
  std::map<std::string, std::vector<std::string>> rules;
  /// The variables, the newest last.
  std::vector<std::string> scope;
  /// The rules that are being expanded, and how many of them are repeats.
  std::vector<std::string> open;
  unsigned recursions = 0;
  unsigned recursionsLeft = 12;
  size_t variableCount = 0;
};

} // namespace

std::string expandForms(std::string_view start, std::initializer_list<std::string_view> grammars,
                        Choices& choices) {
  FormWriter writer(choices);
  writer.addRules(commonRules);
  for (std::string_view grammar : grammars)
    writer.addRules(grammar);
  return layOut(writer.write(start, ""));
}

} // namespace matchproof::generator
