// Turns a row of the fact table into a guarded match, whose other branch is a site.
#include "tests/generator/fact_table.h"
#include "tests/generator/layout.h"
#include "tests/generator/writer.h"

#include <algorithm>

namespace matchproof::generator {
namespace {

/// Settles the innermost choices first.
std::string settleChoices(std::string row, Choices& choices) {
  for (size_t close = 0; (close = row.find('}')) != std::string::npos;) {
    size_t open = row.rfind('{', close);
    std::string chosen = choices.pick(split(row.substr(open + 1, close - open - 1), "|"));
    row.replace(open, close - open + 1, chosen);
  }
  return joined(split(row, " OR "), " || ");
}

Type typeOfPlaceholder(const std::string& name, const Type& item) {
  const std::vector<std::pair<std::string, Type>> meanings = {
      {" i j k ", intType},
      {" x y ", floatType},
      {" s t ", stringType},
      {" c ", charType},
      {" b ", boolType},
      {" xs ys ", listOf(item)},
      {" ns ", listOf(intType)},
      {" m n ", maybeOf(item)},
      {" ms ", listOf(maybeOf(item))},
      {" d e ", {"Dict.Dict", {intType, item}}},
      {" df ", {"Dict.Dict", {floatType, item}}},
      {" sf ", {"Set.Set", {floatType}}},
      {" fs ", listOf(floatType)},
      {" q ", functionOf({charType}, boolType)},
      {" set ", {"Set.Set", {intType}}},
      {" arr ", {"Array.Array", {item}}},
      {" p ", functionOf({item}, boolType)},
      {" f ", functionOf({item}, item)},
      {" g ", functionOf({intType}, maybeOf(item))},
  };
  for (const auto& [names, type] : meanings)
    if (names.find(" " + name + " ") != std::string::npos)
      return type;
  return item;
}

/// The name after the `$` at `at`.
std::string placeholderAt(const std::string& row, size_t at) {
  return row.substr(at + 1, row.find_first_not_of("abcdefghijklmnopqrstuvwxyz", at + 1) - at - 1);
}

std::string fillPlaceholder(std::string row, const std::string& name, const std::string& value) {
  for (size_t at = 0; (at = row.find('$', at)) != std::string::npos; ++at)
    if (placeholderAt(row, at) == name)
      row.replace(at, name.size() + 1, value);
  return row;
}

} // namespace

std::string Writer::factFunction(const std::string& name) {
  Scope scope(*this);
  std::string row = settleChoices(choices.pick(factTable()), choices);
  Type item = choices.chance(30) ? choices.pick(types) : intType;
  std::vector<Type> parameters = {{"()"}};
  std::string head = name + " ()";
  for (size_t at = 0; (at = row.find('$')) != std::string::npos;) {
    std::string placeholder = placeholderAt(row, at);
    parameters.push_back(typeOfPlaceholder(placeholder, item));
    std::string variable = bind(parameters.back());
    head += " " + variable;
    // Every fact about an Int is also tried on one that the program has made.
    if (parameters.back() == intType && choices.chance(15)) {
      parameters.back() = variables.back().type = floatType;
      variable = applyVariant("round", {variable});
    }
    row = fillPlaceholder(row, placeholder, variable);
  }
  std::string body = stateFact(row, item, intType, 2);
  globals.push_back({name, functionOf(parameters, intType)});
  return head + " =" + block(body);
}

std::string Writer::fact(const Type& type, int depth) {
  std::string row = settleChoices(choices.pick(factTable()), choices);
  Type item = choices.chance(30) ? choices.pick(types) : intType;
  return stateFact(row, item.holdsFunction() ? intType : item, type, depth);
}

/// Fills the placeholders one by one, and then writes the match.
std::string Writer::stateFact(const std::string& row, const Type& item, const Type& type,
                              int depth) {
  if (size_t at = row.find('$'); at != std::string::npos) {
    std::string name = placeholderAt(row, at);
    Type wanted = typeOfPlaceholder(name, item);
    std::vector<Typed> candidates = places();
    std::erase_if(candidates, [&](const Typed& place) { return place.type != wanted; });
    auto proceed = [&](const std::string& value) {
      return stateFact(fillPlaceholder(row, name, value), item, type, depth);
    };
    if (!candidates.empty() && !choices.chance(15))
      return proceed(choices.pick(candidates).text);
    return bindTo(
        [&] {
          return Typed{expression(wanted, 1), wanted};
        },
        [&] { return proceed(std::string(variables.back().text)); });
  }
  std::vector<std::string> sides = split(row, " ==> ");
  std::vector<std::string> claim = split(sides.back(), " ~ ");
  auto matchClaim = [&] {
    std::string branches = claim[1] + " ->" + block(expression(type, depth - 1));
    bool isSite = wantsSite(90);
    if (!isSite || mustCompile || !choices.chance(20))
      branches += "\n_ ->" + block(isSite ? site(type) : simplest(type));
    return "(case " + claim[0] + " of" + block(branches) + ")";
  };
  return sides.size() == 1 ? matchClaim() : guarded(sides[0], matchClaim, type);
}

/// Writes the guard in one of the ways that people do.
std::string Writer::guarded(const std::string& guard, const std::function<std::string()>& body,
                            const Type& type) {
  enum Way : uint8_t { Plain, Negated, Named, Predicate, Combined };
  std::string other = simplest(type);
  auto afterNaming = [&](const Typed& value, const std::string& suffix) {
    return bindTo([&] { return value; },
                  [&] {
                    std::string condition = variables.back().text + suffix;
                    return ifText(condition, body(), other);
                  });
  };
  switch (choices.weighted({5, 2, 1, 1, 2})) {
  case Negated:
    return ifText("not (" + guard + ")", other, body());
  case Named:
    return afterNaming({guard, boolType}, "");
  case Predicate:
    return afterNaming({"\\() -> " + guard, functionOf({{"()"}}, boolType)}, " ()");
  case Combined: {
    std::string condition = text({"(", guard, ")", choices.oneOf({" && ", " || "}), test(0)});
    return ifText(condition, body(), other);
  }
  default:
    return ifText(guard, body(), other);
  }
}

} // namespace matchproof::generator
