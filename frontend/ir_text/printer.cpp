#include "frontend/ir_text/ir_text.h"
#include "frontend/ir_text/notation.h"
#include "frontend/ir_text/term_printer.h"

namespace matchproof::ir_text {
namespace {

/// Empty when the entry points are those that the reader would assume.
std::string entryPointsText(const ir::Program& program, const Excerpt& excerpt) {
  std::vector<const ir::Definition*> assumed = defaultEntryPoints(excerpt.modules());
  llvm::DenseSet<const ir::Definition*> actual(program.entryPoints().begin(),
                                               program.entryPoints().end());
  bool isApplication = program.kind() == ir::Program::Kind::Application;
  if (!isApplication && assumed.size() == actual.size() &&
      llvm::all_of(assumed, [&](const ir::Definition* each) { return actual.contains(each); }))
    return "";
  std::string names;
  for (const ir::Definition* entryPoint : program.entryPoints())
    names.append(names.empty() ? "" : ",\n  ").append(excerpt.spell(*entryPoint, nullptr));
  return (isApplication ? "application (" : "library (") + names + ")\n";
}

std::string headerText(const ir::Module& module, const ir::Program& program,
                       const Excerpt& excerpt) {
  std::string text = module.isExposed ? "" : "private ";
  text += module.source != nullptr && program.hasUnseenUsers(module) ? "open " : "";
  text += "module " + module.name.str() + excerpt.suffixOf(module);
  return module.isInProject() ? text : text + " from \"" + module.package.str() + "\"";
}

} // namespace

std::string printProgram(const ir::Program& program) {
  Excerpt excerpt(program);
  TypePrinter types(excerpt);
  std::string output = entryPointsText(program, excerpt);
  for (const ir::Module* module : excerpt.modules()) {
    output.append(output.empty() ? "" : "\n\n").append(headerText(*module, program, excerpt));
    output += '\n';
    for (const ir::DataType* type : excerpt.dataTypesOf(*module))
      output += "\n" + types.declarationText(*type) + "\n";
    for (const ir::Definition* definition : excerpt.definitionsOf(*module)) {
      std::string name = definition->name.str();
      output.append(definition->isExported ? "\n" : "\nprivate ").append(name).append(" : ");
      output.append(types.typeText(program.typeOf(*definition), *module, true));
      output.append("\n").append(name).append(" =");
      printBody(program.bodyOf(*definition), *module, excerpt, types, output);
      output += '\n';
    }
  }
  return output + types.aliasesText();
}

} // namespace matchproof::ir_text
