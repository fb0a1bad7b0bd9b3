#include "frontend/names/declared_module.h"

#include "frontend/names/annotations.h"
#include "frontend/names/boundary.h"
#include "frontend/names/declare_types.h"
#include "frontend/syntax/parser.h"

namespace matchproof::frontend {
namespace {

/// Expanding aliases gets this many steps in a module, and some more for each byte of it.
constexpr size_t baseAliasSteps = 1'000'000;
constexpr size_t aliasStepsPerByte = 4;

constexpr std::string_view defaultImportsText = R"(
import Basics exposing (..)
import List exposing ((::))
import Maybe exposing (Maybe(..))
import Result exposing (Result(..))
import String exposing (String)
import Char exposing (Char)
import Tuple
import Debug
import Platform exposing (Program)
import Platform.Cmd as Cmd exposing (Cmd)
import Platform.Sub as Sub exposing (Sub)
)";

const std::vector<ast::Import>& defaultImports() {
  static const std::unique_ptr<ast::File> file = [] {
    auto parsed = parseFile(
        std::make_shared<SourceFile>(SourceFile{.text = std::string(defaultImportsText)}), {});
    for (ast::Import& import : parsed->imports)
      import.module.region = {{1, 1}, { 1, 2 }};
    return parsed;
  }();
  return file->imports;
}

/// Sets everything that says where a declaration stands in the file.
void locateDeclarations(DeclaredModule& module) {
  const ast::File& file = *module.file;
  module.source = file.source;
  module.comments = file.comments;
  module.derivedUses.clear();
  module.untyped.clear();
  for (size_t index = 0; index < module.globals.size(); ++index) {
    module.globals[index].region = file.values[index].region;
    module.globals[index].nameRegion = file.values[index].name.region;
    module.globals[index].binding = nullptr;
    module.globals[index].uses = {};
  }
  for (size_t index = 0; index < module.ownTypes.size(); ++index)
    if (module.ownTypes[index] != nullptr)
      module.ownTypes[index]->region = file.types[index].region;
}

void declareValues(DeclaredModule& module) {
  module.globals.resize(module.file->values.size());
  for (uint32_t index = 0; index < module.globals.size(); ++index) {
    const ast::ValueDeclaration& declaration = module.file->values[index];
    ast::Global& global = module.globals[index];
    global.name = declaration.name.name;
    global.module = &module;
    global.kind = declaration.kind;
    global.index = index;
    module.definitions.push_back(&global);
    Symbol* symbol = module.arena.make(Symbol{global.name, module.name, false, &global});
    module.scope.declare(Namespace::Value, *symbol, declaration.name.region);
  }
}

void declareOperator(DeclaredModule& module, const ast::InfixDeclaration& infix) {
  const Symbol* function = module.scope.own(Namespace::Value, infix.function.name);
  if (function == nullptr)
    throw Problem{infix.function.region, "NAMING ERROR",
                  "This module does not define " + inTicks(infix.function.name) + "."};
  Symbol* symbol = module.arena.make(Symbol{.name = infix.symbol.name,
                                            .home = module.name,
                                            .global = function->global,
                                            .associativity = infix.associativity,
                                            .precedence = infix.precedence});
  module.scope.declare(Namespace::Value, *symbol, infix.symbol.region);
}

void exportItem(DeclaredModule& module, const ast::ExposedItem& item) {
  using Kind = ast::ExposedItem::Kind;
  bool isType = item.kind == Kind::Type || item.kind == Kind::OpenType;
  Symbol* symbol = module.scope.own(isType ? Namespace::Type : Namespace::Value, item.name);
  if (symbol == nullptr)
    throw Problem{item.region, "UNKNOWN EXPORT",
                  "This module exposes " + inTicks(item.name) + ", but does not define " +
                      (isType ? "a type of that name." : "it.")};
  if (symbol->isExported)
    throw Problem{item.region, "REDUNDANT EXPORT", inTicks(item.name) + " is exposed twice."};
  if (item.kind == Kind::OpenType && symbol->alias != nullptr)
    throw Problem{item.region, "BAD EXPORT",
                  inTicks(item.name) + " is a type alias, so it cannot be followed by `(..)`."};
  symbol->isExported = true;
  if (symbol->global != nullptr)
    module.globals[symbol->global->index].isExported = true;
  if (item.kind == Kind::OpenType || symbol->alias != nullptr)
    for (Symbol* constructor : symbol->constructors)
      constructor->isExported = true;
}

void exportEverything(DeclaredModule& module) {
  using Kind = ast::ExposedItem::Kind;
  for (const ast::ValueDeclaration& value : module.file->values)
    if (value.kind != ast::Global::Kind::Effect)
      exportItem(module, {Kind::Value, value.name.name});
  for (const ast::InfixDeclaration& infix : module.file->infixes)
    exportItem(module, {Kind::Operator, infix.symbol.name});
  for (const ast::TypeDeclaration& type : module.file->types)
    exportItem(module, {type.aliased != nullptr ? Kind::Type : Kind::OpenType, type.name.name});
}

/// A kernel package hides the constructors of the types that its JavaScript makes.
void classifyTypes(DeclaredModule& module) {
  bool isCollection = module.name == "Dict" || module.name == "Set" || module.name == "Array";
  bool isPure =
      (module.origin.isBuiltinCore && isCollection) || (module.isCore && module.name == "Basics");
  for (ir::DataType* type : module.ownTypes) {
    if (type == nullptr)
      continue;
    type->exportsConstructors =
        module.scope.own(Namespace::Value, type->constructors.front().name)->isExported;
    type->isNative = module.origin.isKernel && !type->exportsConstructors && !isPure;
  }
}

const ir::Type* declaredTypeOf(DeclaredModule& module, const ast::ValueDeclaration& value) {
  if (value.kind == ast::Global::Kind::Effect)
    return effectType(module, value);
  const ir::Type* type = resolveType(module, *value.annotation);
  if (value.kind == ast::Global::Kind::Port)
    checkPort(module, value, *type);
  return type;
}

} // namespace

DeclaredModule::DeclaredModule(std::unique_ptr<ast::File> parsed, Origin origin)
    : file(std::move(parsed)), origin(origin),
      shapes(arena, baseAliasSteps + aliasStepsPerByte * file->source->text.size()) {
  isCore = origin.isCore();
}

std::vector<const ast::Import*> importsOf(const ast::File& file, const Origin& origin) {
  std::vector<const ast::Import*> imports;
  if (!origin.isCore())
    for (const ast::Import& import : defaultImports())
      imports.push_back(&import);
  for (const ast::Import& import : file.imports)
    if (!origin.isKernel || !import.module.name.text().starts_with(kernelPrefix))
      imports.push_back(&import);
  return imports;
}

bool declareModule(DeclaredModule& module, std::vector<Problem>& problems) {
  const ast::File& file = *module.file;
  std::vector<const ast::Import*> imports = importsOf(file, module.origin);
  for (size_t index = 0; index < imports.size(); ++index)
    attempt(problems, [&] { module.scope.import(*imports[index], module.imports[index]->scope); });
  if (!problems.empty())
    return false;
  attempt(problems, [&] {
    declareTypes(module);
    declareValues(module);
    for (const ast::InfixDeclaration& infix : file.infixes)
      declareOperator(module, infix);
  });
  if (!problems.empty())
    return false;
  if (file.exposing.isEverything)
    exportEverything(module);
  for (const ast::ExposedItem& item : file.exposing.items)
    attempt(problems, [&] { exportItem(module, item); });
  module.scope.seal();
  classifyTypes(module);
  locateDeclarations(module);
  for (ast::Global& global : module.globals)
    if (file.values[global.index].annotation != nullptr)
      attempt(problems, [&] { global.type = declaredTypeOf(module, file.values[global.index]); });
  return true;
}

void replaceFile(DeclaredModule& module, std::unique_ptr<ast::File> file) {
  module.file = std::move(file);
  locateDeclarations(module);
  for (ast::Global& global : module.globals)
    if (module.file->values[global.index].annotation == nullptr)
      global.type = nullptr;
}

} // namespace matchproof::frontend
