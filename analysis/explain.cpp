// An annotated type, as a table of what each shape of argument leads to:
//
//     simpleArea : Shape -> Float
//
//     It accepts `Square _` or `Circle _`.
//
//         simpleArea (Square _)  ->  _
//         simpleArea (Circle _)  ->  _
//         simpleArea (NGon _)    ->  may reach an impossible branch
#include "analysis/analyze.h"

#include "analysis/paths/proof/behaviour.h"
#include "analysis/program/types.h"
#include "analysis/verdict/type_text.h"
#include "frontend/ir/builtins.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace matchproof::analysis {
namespace {

using paths::Behaviour;

constexpr size_t mostRows = 48;
/// Of more than these, the table tells better than a sentence.
constexpr size_t mostAcceptedShown = 5;

/// A constructor for each argument, or null for any value.
using Arguments = std::vector<const ir::Constructor*>;

struct ExplainedCase {
  Arguments arguments;
  Behaviour behaviour;
};

bool isWorthSplitting(const ir::DataType* data) {
  return data != nullptr && data->constructors.size() > 1 && !data->isNative &&
         (isInProject(*data) || buildersOf(*data) != Builders::OwnModule);
}

/// Every combination of constructors, for as many of the parameters as fit.
std::vector<Arguments> enumerateArguments(const ir::Type& type) {
  std::vector<Arguments> rows(1);
  for (const ir::Type* rest = &type; rest->isFunction(); rest = &rest->result()) {
    const ir::DataType* data = rest->parameter().data;
    Arguments choices{nullptr};
    if (isWorthSplitting(data) && rows.size() * data->constructors.size() <= mostRows) {
      choices.clear();
      for (const ir::Constructor& constructor : data->constructors)
        choices.push_back(&constructor);
    }
    std::vector<Arguments> longer;
    for (const Arguments& row : rows)
      for (const ir::Constructor* choice : choices)
        longer.emplace_back(row).push_back(choice);
    rows = std::move(longer);
  }
  return rows;
}

/// Cases that differ only in this argument, and behave alike for all its constructors, become one.
void mergeOnArgument(std::vector<ExplainedCase>& cases, size_t column) {
  for (size_t index = 0; index < cases.size(); ++index) {
    ExplainedCase merged = cases[index];
    const ir::Constructor* constructor = std::exchange(merged.arguments[column], nullptr);
    auto isAlike = [&](ExplainedCase other) {
      other.arguments[column] = nullptr;
      return other.arguments == merged.arguments && other.behaviour == merged.behaviour;
    };
    if (constructor == nullptr || static_cast<size_t>(llvm::count_if(cases, isAlike)) !=
                                      constructor->owner->constructors.size())
      continue;
    llvm::erase_if(cases, isAlike);
    cases.insert(cases.begin() + static_cast<ptrdiff_t>(index), merged);
  }
}

std::string patternFor(const ir::Constructor* constructor) {
  if (constructor == nullptr)
    return "_";
  if (constructor == ir::builtins().cons)
    return "_ :: _";
  std::string text = constructor->name.str();
  for (size_t count = 0; count < constructor->fields.size(); ++count)
    text += " _";
  return text;
}

std::string callFor(const ir::Definition& definition, const Arguments& arguments) {
  std::string text = definition.name.str();
  for (const ir::Constructor* argument : arguments) {
    bool hasParts = argument != nullptr && !argument->fields.empty();
    text += hasParts ? " (" + patternFor(argument) + ")" : " " + patternFor(argument);
  }
  return text;
}

std::string outcomeText(const Behaviour& behaviour, const ir::Definition& definition) {
  if (!behaviour.isKnown)
    return "too much code to follow";
  std::vector<std::string> parts;
  if (!behaviour.results.empty())
    parts.push_back(llvm::join(behaviour.results, " | "));
  if (!behaviour.reaches.empty()) {
    const ir::Definition& home = *behaviour.reaches.front();
    parts.push_back("may reach an impossible branch" +
                    (&home == &definition ? "" : " in " + home.name.str()));
  }
  return parts.empty() ? "never returns" : llvm::join(parts, ", or ");
}

std::string acceptanceText(const ir::Definition& definition,
                           const std::vector<ExplainedCase>& cases) {
  std::vector<std::string> accepted;
  for (const auto& [arguments, behaviour] : cases) {
    if (!behaviour.isKnown || !behaviour.reaches.empty())
      continue;
    bool isUnary = arguments.size() == 1;
    accepted.push_back("`" + (isUnary ? patternFor(arguments[0]) : callFor(definition, arguments)) +
                       "`");
  }
  if (cases.front().arguments.empty())
    return "";
  if (accepted.size() == cases.size())
    return "It accepts any arguments.\n\n";
  if (accepted.empty())
    return "What it accepts depends on more than the outermost constructors of its arguments.\n\n";
  if (accepted.size() > mostAcceptedShown)
    return "";
  return "It accepts " + llvm::join(accepted, " or ") + ".\n\n";
}

} // namespace

std::string explain(const ir::Program& program, const ir::Definition& definition) {
  const ir::Type& type = program.typeOf(definition);
  std::vector<Arguments> rows = enumerateArguments(type);
  std::vector<Behaviour> behaviours = paths::behavioursOf(program, definition, rows);
  std::vector<ExplainedCase> cases;
  for (auto [arguments, behaviour] : llvm::zip(rows, behaviours))
    cases.push_back({arguments, behaviour});
  for (size_t column = rows.front().size(); column-- > 0;)
    mergeOnArgument(cases, column);

  size_t width = 0;
  for (const ExplainedCase& row : cases)
    width = std::max(width, callFor(definition, row.arguments).size());
  std::string text =
      definition.name.str() + " : " + typeText(type) + "\n\n" + acceptanceText(definition, cases);
  for (const auto& [arguments, behaviour] : cases) {
    std::string call = callFor(definition, arguments);
    call.resize(width, ' ');
    text += "    " + call + "  ->  " + outcomeText(behaviour, definition) + "\n";
  }
  return text;
}

} // namespace matchproof::analysis
