#include "frontend/ir_text/notation.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::ir_text {
namespace {

constexpr std::array<Operator, 16> operatorTable{{
    {"||", 2, Grouping::Right},
    {"&&", 3, Grouping::Right},
    {"==", 4, Grouping::None, ir::Primitive::Equal},
    {"<", 4, Grouping::None, ir::Primitive::Less},
    {"<=", 4, Grouping::None, ir::Primitive::LessOrEqual},
    {"/=", 4, Grouping::None},
    {">", 4, Grouping::None},
    {">=", 4, Grouping::None},
    {"::", 5, Grouping::Right},
    {"++", 5, Grouping::Right, ir::Primitive::Append},
    {"+", 6, Grouping::Left, ir::Primitive::Add},
    {"-", 6, Grouping::Left, ir::Primitive::Subtract},
    {"*", 7, Grouping::Left, ir::Primitive::Multiply},
    {"/", 7, Grouping::Left, ir::Primitive::Divide},
    {"//", 7, Grouping::Left, ir::Primitive::IntDivide},
    {"^", 8, Grouping::Right, ir::Primitive::Power},
}};

} // namespace

const Operator* findOperator(std::string_view symbol) {
  const auto* found =
      llvm::find_if(operatorTable, [&](const Operator& entry) { return entry.symbol == symbol; });
  return found != operatorTable.end() ? found : nullptr;
}

const Operator* operatorFor(ir::Primitive primitive) {
  const auto* found = llvm::find_if(
      operatorTable, [&](const Operator& entry) { return entry.primitive == primitive; });
  return found != operatorTable.end() ? found : nullptr;
}

std::optional<ir::SiteKind> findSiteKind(std::string_view mark) {
  for (ir::SiteKind kind : ir::allSiteKinds())
    if (ir::traitsOf(kind).mark == mark)
      return kind;
  return std::nullopt;
}

bool isTermKeyword(std::string_view word) {
  return word == "match" || word == "with" || word == "not" || word == "crash";
}

std::array<const ir::DataType*, 8> namedBuiltins() {
  const ir::Builtins& known = ir::builtins();
  return {&known.intData,  &known.floatData, &known.charData,  &known.stringData,
          &known.listData, &known.boolData,  &known.maybeData, &known.orderData};
}

std::vector<const ir::Definition*> defaultEntryPoints(std::span<const ir::Module* const> modules) {
  std::vector<const ir::Definition*> entryPoints;
  for (const ir::Module* module : modules)
    for (const ir::Definition* definition : module->definitions)
      if (module->isInProject() && module->isExposed && definition->isExported)
        entryPoints.push_back(definition);
  return entryPoints;
}

} // namespace matchproof::ir_text
