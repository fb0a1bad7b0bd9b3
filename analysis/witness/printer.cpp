#include "analysis/witness/printer.h"

#include "analysis/interpreter/number_text.h"
#include "analysis/program/elm_core.h"
#include "frontend/ir/builtins.h"
#include "support/quoting.h"
#include "support/unicode.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace matchproof::analysis::witness {
namespace {

/// From this length, a chain of calls is a pipeline and a run of equal items a `repeat`.
constexpr size_t shortestPipeline = 3;
constexpr size_t shortestRepeat = 6;
constexpr size_t shortestTextRepeat = 12;

constexpr std::array<std::string_view, 9> defaultImports{
    "Basics", "Char", "Debug", "List", "Maybe", "Platform", "Result", "String", "Tuple"};

std::string parenthesised(const std::string& text, bool isNeeded) {
  return isNeeded ? "(" + text + ")" : text;
}

/// Elm compiles the escape `\u{FFFF}` to two other units, so that character needs a call.
std::string quotedText(std::string_view text, char quote) {
  constexpr std::string_view lastUnit = "\xEF\xBF\xBF";
  if (size_t place = text.find(lastUnit); place != std::string_view::npos) {
    std::string character = "(Char.fromCode 65535)";
    if (quote == '\'')
      return character;
    return "(" + quotedText(text.substr(0, place), quote) + " ++ String.fromChar " + character +
           " ++ " + quotedText(text.substr(place + lastUnit.size()), quote) + ")";
  }
  return elmLiteral(text, quote, Escapes::AllButAscii);
}

/// Elm reads digits alone as an Int of 64 bits, whatever their type, so a larger number needs more.
std::string magnitudeText(double magnitude, bool isFloat) {
  if (magnitude < 0x1p63)
    return interpreter::numberToString(magnitude);
  if (isFloat) {
    std::array<char, 32> buffer{};
    char* start = buffer.data();
    return {
        start,
        std::to_chars(start, start + buffer.size(), magnitude, std::chars_format::scientific).ptr};
  }
  int exponent = std::ilogb(magnitude) - (std::numeric_limits<double>::digits - 1);
  return "(" + interpreter::numberToString(std::ldexp(magnitude, -exponent)) + " * 2 ^ " +
         std::to_string(exponent) + ")";
}

std::string numberText(const Term& term, bool isArgument) {
  double number = term.number;
  if (std::isnan(number))
    return "(0 / 0)";
  if (std::isinf(number))
    return number > 0 ? "(1 / 0)" : "(-1 / 0)";
  std::string text = magnitudeText(std::abs(number), term.type->is(ir::builtins().floatData));
  return std::signbit(number) ? parenthesised("-" + text, isArgument) : text;
}

std::string variableName(size_t depth) {
  std::string letter(1, static_cast<char>('a' + depth % 26));
  return depth < 26 ? letter : letter + std::to_string(depth / 26);
}

bool definesName(const ir::Module& module, Name name) {
  if (name.text().front() >= 'a')
    return llvm::any_of(module.definitions,
                        [&](const ir::Definition* definition) { return definition->name == name; });
  return llvm::any_of(module.dataTypes, [&](const ir::DataType* type) {
    return llvm::any_of(type->constructors, [&](const ir::Constructor& constructor) {
      return constructor.name == name;
    });
  });
}

bool isNamedCall(const Term& term) {
  return term.is(Term::Kind::Apply) && term.parts[0]->is(Term::Kind::Global);
}

} // namespace

Printer::Printer(TermParts terms) {
  for (const Term* whole : terms)
    forEachTerm(*whole, [&](const Term& term) {
      if (term.definition != nullptr)
        modules.insert(term.definition->module);
      if (term.constructor != nullptr && term.constructor->owner->module != nullptr)
        modules.insert(term.constructor->owner->module);
    });
}

std::vector<std::string> Printer::imports() const {
  std::vector<std::string> needed;
  for (const ir::Module* module : modules)
    if (!llvm::is_contained(defaultImports, module->name.text()))
      needed.push_back(module->name.str());
  llvm::sort(needed);
  return needed;
}

std::string Printer::write(const Term& term, Place place) {
  switch (term.kind) {
  case Term::Kind::Number:
    return numberText(term, place == Place::Argument);
  case Term::Kind::Char:
    return quotedText(term.text, '\'');
  case Term::Kind::String:
    return string(term, place);
  case Term::Kind::Construct:
    return construction(term, place);
  case Term::Kind::List:
    return list(term, place);
  case Term::Kind::Record:
    return record(term);
  case Term::Kind::Global:
    return ir::qualifiedName(*term.definition);
  case Term::Kind::Variable: {
    auto innermost = std::find(variables.rbegin(), variables.rend(), term.index);
    return variableName(static_cast<size_t>(variables.rend() - innermost - 1));
  }
  case Term::Kind::Lambda:
    return parenthesised("\\" + lambda(term), place != Place::Free);
  case Term::Kind::Apply:
    return call(term, place);
  case Term::Kind::Field:
    return write(*term.parts[0], Place::Argument) + "." + term.names[term.index].str();
  case Term::Kind::Part:
    return part(term, place);
  case Term::Kind::Unwrap:
    return unwrap(term, place);
  case Term::Kind::Always:
    return application(defaultName("Basics", "always"), term.parts, place);
  case Term::Kind::Choice:
    break;
  }
  std::string text = "if " + writeAll(term.parts.take_front(2), Place::Operand, " == ");
  text += " then " + writeAll(term.parts.drop_front(2), Place::Operand, " else ");
  return parenthesised(text, place != Place::Free);
}

std::string Printer::writeAll(TermParts terms, Place place, const char* separator) {
  std::vector<std::string> texts;
  for (const Term* term : terms)
    texts.push_back(write(*term, place));
  return llvm::join(texts, separator);
}

std::string Printer::application(const std::string& function, TermParts arguments, Place place) {
  if (arguments.empty())
    return function;
  return parenthesised(function + " " + writeAll(arguments, Place::Argument, " "),
                       place == Place::Argument);
}

std::string Printer::string(const Term& term, Place place) {
  std::vector<std::string> characters = charactersOf(term.text);
  if (characters.size() < shortestTextRepeat ||
      static_cast<size_t>(llvm::count(characters, characters[0])) < characters.size())
    return quotedText(term.text, '"');
  return parenthesised("String.repeat " + std::to_string(characters.size()) + " " +
                           quotedText(characters[0], '"'),
                       place == Place::Argument);
}

std::string Printer::construction(const Term& term, Place place) {
  if (!ir::isTuple(*term.constructor->owner))
    return application(nameOf(*term.constructor), term.parts, place);
  return term.parts.empty() ? "()" : "( " + writeAll(term.parts, Place::Free, ", ") + " )";
}

std::string Printer::list(const Term& term, Place place) {
  TermParts items = term.parts;
  if (items.empty())
    return "[]";
  if (items.size() >= shortestRepeat &&
      llvm::all_of(items, [&](const Term* item) { return item->hash == items[0]->hash; }))
    return application("List.repeat " + std::to_string(items.size()), items[0], place);
  return "[ " + writeAll(items, Place::Free, ", ") + " ]";
}

std::string Printer::record(const Term& term) {
  std::vector<std::string> fields;
  for (size_t index = 0; index < term.parts.size(); ++index)
    fields.push_back(term.names[index].str() + " = " + print(*term.parts[index]));
  return fields.empty() ? "{}" : "{ " + llvm::join(fields, ", ") + " }";
}

std::string Printer::call(const Term& term, Place place) {
  // Elm compiles `x |> f a` as `f a x`, so a pipeline keeps the order of evaluation.
  std::vector<const Term*> stages;
  const Term* source = &term;
  for (; isNamedCall(*source) && (source->parts.back()->is(Term::Kind::Apply) ||
                                  source->parts.back()->is(Term::Kind::Global));
       source = source->parts.back())
    stages.push_back(source);
  if (stages.size() < shortestPipeline)
    return application(write(*term.parts[0], Place::Argument), term.parts.drop_front(), place);

  std::string text = write(*source, Place::Operand);
  for (const Term* stage : llvm::reverse(stages))
    text += " |> " + writeAll(stage->parts.drop_back(), Place::Argument, " ");
  return parenthesised(text, place != Place::Free);
}

/// Brings the variable into scope, and gives the pattern that binds it.
std::string Printer::bind(uint32_t variable, const Term& body) {
  if ((body.free >> variable & 1U) == 0)
    return "_";
  variables.push_back(variable);
  return variableName(variables.size() - 1);
}

std::string Printer::lambda(const Term& term) {
  size_t outer = variables.size();
  const Term& body = *term.parts[0];
  std::string text = bind(term.index, body);
  text += body.is(Term::Kind::Lambda) ? " " + lambda(body) : " -> " + print(body);
  variables.resize(outer);
  return text;
}

std::string Printer::pattern(const Term& term, const std::string& variable) const {
  std::vector<std::string> arguments(term.constructor->fields.size(), "_");
  arguments[term.index] = variable;
  if (ir::isTuple(*term.constructor->owner))
    return " " + llvm::join(arguments, ", ") + " ";
  return nameOf(*term.constructor) + " " + llvm::join(arguments, " ");
}

std::string Printer::part(const Term& term, Place place) {
  if (term.constructor == ir::builtins().pair)
    return application(term.index == 0 ? "Tuple.first" : "Tuple.second", term.parts, place);
  std::string variable = variableName(variables.size());
  return application("(\\(" + pattern(term, variable) + ") -> " + variable + ")", term.parts,
                     place);
}

std::string Printer::unwrap(const Term& term, Place place) {
  const ir::Builtins& known = ir::builtins();
  const ir::DataType& type = *term.constructor->owner;
  bool needsCase =
      &type != &known.listData && &type != &known.maybeData && !isCoreType(type, "Result");
  std::string subject = write(*term.parts[0], needsCase ? Place::Operand : Place::Argument);

  size_t outer = variables.size();
  std::string variable = bind(term.parts[2]->index, *term.parts[1]);
  std::string newLine = "\n" + std::string(4 * (caseDepth + 1), ' ');
  caseDepth += needsCase ? 1 : 0;
  std::string body = write(*term.parts[1], needsCase ? Place::Argument : Place::Free);
  caseDepth -= needsCase ? 1 : 0;
  variables.resize(outer);

  if (needsCase)
    return parenthesised("case " + subject + " of" + newLine + pattern(term, variable) + " -> " +
                             defaultName("Basics", "always") + " () " + body + newLine + "_ -> ()",
                         place != Place::Free);
  std::string map = "Maybe.map";
  if (&type == &known.listData)
    subject = (term.index == 0 ? "(List.head " : "(List.tail ") + subject + ")";
  else if (isCoreType(type, "Result"))
    map = term.constructor->name == "Ok" ? "Result.map" : "Result.mapError";
  return parenthesised(map + " (\\" + variable + " -> " + body + ") " + subject,
                       place == Place::Argument);
}

std::string Printer::nameOf(const ir::Constructor& constructor) const {
  const ir::DataType& type = *constructor.owner;
  if (type.module == nullptr)
    return defaultName(&type == &ir::builtins().maybeData ? "Maybe" : "Basics",
                       constructor.name.text());
  if (isCoreType(type, "Result"))
    return defaultName("Result", constructor.name.text());
  return type.module->name.str() + "." + constructor.name.str();
}

std::string Printer::defaultName(std::string_view module, std::string_view name) const {
  bool clashes = llvm::any_of(modules, [&](const ir::Module* other) {
    return !isCore(*other) && definesName(*other, Name(name));
  });
  return (clashes ? std::string(module) + "." : "") + std::string(name);
}

} // namespace matchproof::analysis::witness
