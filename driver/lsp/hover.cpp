#include "driver/lsp/hover.h"

#include "analysis/analyze.h"
#include "driver/report/wording.h"
#include "frontend/ir/walk.h"
#include "support/unicode.h"

namespace matchproof::lsp {
namespace {

struct Mention {
  const ir::Definition* definition = nullptr;
  Region region;
};

/// A top-level name starts its line, in its annotation as in its definition.
Mention declaredNameAt(const ir::Module& module, const Lines& lines, Position position) {
  std::string_view line = lines.line(position.line);
  std::string_view word = line.substr(0, line.find_first_of(" :=({["));
  auto length = static_cast<uint32_t>(countCodePoints(word));
  Region wordRegion{{position.line, 1}, {position.line, length + 1}};
  for (const ir::Definition* definition : module.definitions) {
    if (definition->nameRegion.contains(position))
      return {definition, definition->nameRegion};
    if (definition->name == word && wordRegion.contains(position))
      return {definition, wordRegion};
  }
  return {};
}

Mention usedNameAt(const ir::Program& program, const ir::Module& module, const Lines& lines,
                   Position position) {
  Mention mention;
  for (const ir::Definition* definition : module.definitions) {
    if (!definition->region.contains(position))
      continue;
    ir::forEachExpr(*program.bodyOf(*definition).expression, [&](const ir::Expr& expr) {
      const auto* global = expr.tryAs<ir::GlobalExpr>();
      // A name that lowering brought in has the region of a whole expression.
      if (global != nullptr && expr.region.contains(position) &&
          lines.textOf(expr.region).find_first_of(" \n") == std::string_view::npos)
        mention = {global->definition, expr.region};
    });
  }
  return mention;
}

} // namespace

std::optional<Hover> hoverOnName(const ir::Program& program, const ir::Module& module,
                                 Point point) {
  Lines lines(module.source->text);
  Position position = positionOf(lines, point);
  Mention mention = declaredNameAt(module, lines, position);
  if (mention.definition == nullptr)
    mention = usedNameAt(program, module, lines, position);
  if (mention.definition == nullptr)
    return std::nullopt;
  std::string type = analysis::explain(program, *mention.definition);
  return Hover{rangeOf(lines, mention.region),
               "```elm\n" + type + (type.ends_with('\n') ? "" : "\n") + "```"};
}

std::optional<Hover> hoverOnSite(const analysis::Results& results, const ir::Module& module,
                                 Point point) {
  Lines lines(module.source->text);
  Position position = positionOf(lines, point);
  std::optional<Hover> hover;
  for (const analysis::SiteResult& result : results.sites) {
    Region region = result.site->region;
    std::string_view text = lines.textOf(region);
    auto length =
        static_cast<uint32_t>(countCodePoints(text.substr(0, text.find_first_of(" \r\n"))));
    region.end = {region.start.line, region.start.column + length};
    if (region.contains(position))
      hover = Hover{rangeOf(lines, region), report::messageOf(result)};
  }
  return hover;
}

} // namespace matchproof::lsp
