#include "frontend/names/annotations.h"

namespace matchproof::frontend {
namespace {

const ir::Type* resolveNamedType(DeclaredModule& module, const ast::TypeSyntax& syntax,
                                 ShapeTable::Types arguments) {
  const Symbol& symbol = module.scope.resolve(Namespace::Type, syntax.name, syntax.region);
  size_t arity =
      (symbol.alias != nullptr ? symbol.alias->parameters : symbol.data->parameters).size();
  if (arity != arguments.size())
    throw Problem{syntax.region, arguments.size() < arity ? "TOO FEW ARGS" : "TOO MANY ARGS",
                  "The type " + inTicks(symbol.name) + " needs " + countOf(arity, "argument") +
                      ", but it has " + std::to_string(arguments.size()) + " here."};
  if (symbol.alias == nullptr)
    return module.shapes.data(*symbol.data, arguments);
  if (const ir::Type* expanded = module.shapes.expand(*symbol.alias, arguments))
    return expanded;
  throw Problem{syntax.region, "TYPE TOO LARGE",
                "Expanding the aliases of this module takes more steps than its budget allows."};
}

const ir::Type* resolveRecordType(DeclaredModule& module, const ast::TypeSyntax& syntax) {
  llvm::SmallVector<ast::FieldTypeSyntax, 8> written(syntax.fields.begin(), syntax.fields.end());
  sortFields(std::span(written), "in this record type");
  llvm::SmallVector<ir::FieldType, 8> fields;
  for (const ast::FieldTypeSyntax& field : written)
    fields.push_back({field.name, resolveType(module, *field.type)});
  Name row = syntax.name.name;
  return module.shapes.record(fields, row.empty() ? nullptr : module.shapes.variable(row));
}

const ir::Type* resolveTypeOfAnyDepth(DeclaredModule& module, const ast::TypeSyntax& syntax) {
  llvm::SmallVector<const ir::Type*, 4> parts;
  for (const ast::TypeSyntax* part : syntax.parts)
    parts.push_back(resolveType(module, *part));
  switch (syntax.kind) {
  case ast::TypeSyntax::Kind::Variable:
    return module.shapes.variable(syntax.name.name);
  case ast::TypeSyntax::Kind::Function:
    return module.shapes.function(parts[0], parts[1]);
  case ast::TypeSyntax::Kind::Named:
    return resolveNamedType(module, syntax, parts);
  case ast::TypeSyntax::Kind::Record:
    return resolveRecordType(module, syntax);
  case ast::TypeSyntax::Kind::Tuple:
    break;
  }
  return module.shapes.data(*ast::tupleConstructor(parts.size()).owner, parts);
}

} // namespace

const ir::Type* resolveType(DeclaredModule& module, const ast::TypeSyntax& syntax) {
  const ir::Type* type = resolveTypeOfAnyDepth(module, syntax);
  if (shapeOf(*type).depth > maxTypeDepth)
    throw Problem{syntax.region, "TYPE TOO LARGE",
                  "With its aliases expanded, this type is deeper than the limit of " +
                      countOf(maxTypeDepth, "level") + "."};
  return type;
}

} // namespace matchproof::frontend
