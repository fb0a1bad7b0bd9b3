#include "tests/generator/library.h"

#include "tests/generator/layout.h"
#include "tests/generator/workspace.h"

#include <llvm/ADT/STLExtras.h>

#include <stdexcept>

namespace matchproof::generator {
namespace {

bool isAmong(const std::string& name, std::string_view names) {
  return llvm::is_contained(split(names, " "), name);
}

constexpr std::string_view pureModules =
    "Array Basics Bitwise Char Dict List Maybe Result Set String Tuple";

/// A made-up comparison would not be an order, so `sortWith` appears only in facts.
constexpr std::string_view unusable =
    "Basics.never Char.toLocaleUpper Char.toLocaleLower List.sortWith";

constexpr std::string_view approximateNames =
    "Basics.sin Basics.cos Basics.tan Basics.asin Basics.acos Basics.atan Basics.atan2 "
    "Basics.logBase Basics.toPolar Basics.fromPolar (^)";

constexpr std::string_view commonNames =
    "(+) (-) (*) (//) (/) (==) (/=) (<) (<=) (>) (>=) (&&) (||) (++) (::) (>>) Basics.not "
    "Basics.modBy Basics.remainderBy Basics.clamp Basics.min Basics.max Basics.abs Basics.negate "
    "Basics.compare Bitwise.and List.map List.filter List.filterMap List.foldl List.foldr "
    "List.length List.reverse List.head List.tail List.take List.drop List.isEmpty List.all "
    "List.any List.member List.map2 List.sort List.range List.concat List.partition Maybe.map "
    "Maybe.andThen Maybe.withDefault Dict.get Dict.insert Dict.remove Dict.member Dict.values "
    "Dict.fromList Set.insert Set.toList Array.get Array.push Array.length Array.fromList "
    "String.split String.length String.isEmpty String.uncons Tuple.first Tuple.second";

std::string nameInSource(const ir::Definition& definition) {
  static const std::map<std::string, std::string> operators = {
      {"Basics.add", "(+)"},       {"Basics.sub", "(-)"},       {"Basics.mul", "(*)"},
      {"Basics.fdiv", "(/)"},      {"Basics.idiv", "(//)"},     {"Basics.pow", "(^)"},
      {"Basics.eq", "(==)"},       {"Basics.neq", "(/=)"},      {"Basics.lt", "(<)"},
      {"Basics.gt", "(>)"},        {"Basics.le", "(<=)"},       {"Basics.ge", "(>=)"},
      {"Basics.and", "(&&)"},      {"Basics.or", "(||)"},       {"Basics.append", "(++)"},
      {"Basics.apL", "(<|)"},      {"Basics.apR", "(|>)"},      {"List.cons", "(::)"},
      {"Basics.composeL", "(<<)"}, {"Basics.composeR", "(>>)"},
  };
  std::string name = ir::qualifiedName(definition);
  if (auto found = operators.find(name); found != operators.end())
    return found->second;
  return definition.isExported ? name : "";
}

/// Leaves nothing that points into the program.
Type detached(Type type) {
  type.data = nullptr;
  for (Type& argument : type.arguments)
    argument = detached(argument);
  return type;
}

void addToLibrary(const Signature& signature, Library& result) {
  if (signature.name.empty() || isAmong(signature.name, unusable))
    return;
  (isAmong(signature.name, approximateNames) ? result.approximate : result.exact)
      .push_back(signature);
  if (isAmong(signature.name, commonNames))
    result.common.push_back(signature);
}

Library readLibrary() {
  Workspace workspace;
  frontend::Loaded loaded = workspace.load(
      {.modules = {{"Empty", "module Empty exposing (..)\n" + commonImports + "unit = ()\n"}}});
  if (!loaded.errors.empty())
    throw std::runtime_error(describeErrors(loaded));
  Library result;
  for (const std::string& name : split(pureModules, " "))
    for (const ir::Module* module : loaded.program->modules())
      if (module->name == name)
        for (const ir::Definition* definition : module->definitions)
          addToLibrary(
              {nameInSource(*definition), detached(readType(loaded.program->typeOf(*definition)))},
              result);
  return result;
}

} // namespace

const Library& library() {
  static const Library known = readLibrary();
  return known;
}

} // namespace matchproof::generator
