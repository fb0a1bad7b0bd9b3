// Custom types may refer to each other freely, so all get their names first. Aliases are expanded
// where they are used, so each is resolved after the aliases in it. The constructors come last.
#include "frontend/names/declare_types.h"

#include "frontend/names/annotations.h"
#include "frontend/names/graph.h"
#include "frontend/names/known_types.h"

namespace matchproof::frontend {
namespace {

void forEachTypeSyntax(const ast::TypeSyntax& syntax,
                       llvm::function_ref<void(const ast::TypeSyntax&)> visit) {
  visit(syntax);
  for (const ast::TypeSyntax* part : syntax.parts)
    forEachTypeSyntax(*part, visit);
  for (const ast::FieldTypeSyntax& field : syntax.fields)
    forEachTypeSyntax(*field.type, visit);
}

/// Every variable must be a parameter, and an alias must use every parameter.
void checkTypeVariables(const ast::TypeDeclaration& declaration) {
  llvm::SmallDenseMap<Name, bool, 4> isUsed;
  for (const ast::NameAt& parameter : declaration.parameters)
    if (!isUsed.try_emplace(parameter.name, false).second)
      throw nameClash(parameter.name, parameter.region, "among the parameters of this type");
  auto use = [&](const ast::TypeSyntax& syntax) {
    if (syntax.kind == ast::TypeSyntax::Kind::Named || syntax.name.name.empty())
      return;
    auto parameter = isUsed.find(syntax.name.name);
    if (parameter == isUsed.end())
      throw Problem{declaration.region, "UNBOUND TYPE VARIABLE",
                    "The type " + inTicks(declaration.name.name) + " uses the variable " +
                        inTicks(syntax.name.name) + ", which is not one of its parameters."};
    parameter->second = true;
  };
  for (const ast::Variant& variant : declaration.variants)
    for (const ast::TypeSyntax* field : variant.fields)
      forEachTypeSyntax(*field, use);
  if (declaration.aliased == nullptr)
    return;
  forEachTypeSyntax(*declaration.aliased, use);
  for (const ast::NameAt& parameter : declaration.parameters)
    if (!isUsed[parameter.name])
      throw Problem{parameter.region, "UNUSED TYPE VARIABLE",
                    "The alias " + inTicks(declaration.name.name) + " does not use its parameter " +
                        inTicks(parameter.name) + "."};
}

class TypeDeclarer {
public:
  explicit TypeDeclarer(DeclaredModule& module)
      : module(module), declarations(module.file->types), aliases(declarations.size()) {
    module.ownTypes.resize(declarations.size());
  }

  void run() {
    for (uint32_t index = 0; index < declarations.size(); ++index)
      declareName(index);
    for (const Component& component : stronglyConnected(aliasGraph())) {
      uint32_t index = component.vertices.front();
      if (component.isCyclic)
        throw Problem{declarations[index].name.region, "ALIAS PROBLEM",
                      "The alias " + inTicks(declarations[index].name.name) +
                          " contains itself, so it would be infinite. Use a custom type for one "
                          "step of the cycle."};
      if (aliases[index] != nullptr)
        resolveAlias(declarations[index], *aliases[index]);
    }
    for (uint32_t index = 0; index < declarations.size(); ++index) {
      if (module.ownTypes[index] != nullptr)
        resolveVariants(declarations[index], *module.ownTypes[index]);
      declareConstructors(declarations[index]);
    }
  }

private:
  Symbol* declare(Namespace space, ast::NameAt name) {
    Symbol* symbol = module.arena.make(Symbol{name.name, module.name});
    module.scope.declare(space, *symbol, name.region);
    return symbol;
  }

  void declareName(uint32_t index) {
    const ast::TypeDeclaration& declaration = declarations[index];
    Name name = declaration.name.name;
    Symbol* symbol = declare(Namespace::Type, declaration.name);
    checkTypeVariables(declaration);
    llvm::SmallVector<const ir::Type*, 4> variables;
    for (const ast::NameAt& parameter : declaration.parameters)
      variables.push_back(module.shapes.variable(parameter.name));
    std::span<const ir::Type* const> parameters = module.arena.copy(variables);
    if (declaration.aliased != nullptr) {
      symbol->alias = aliases[index] = module.arena.make(ast::Alias{name, parameters});
      aliasIndexes[name] = index;
      return;
    }
    symbol->data = findKnownType(module.origin.package, module.name, name);
    if (symbol->data != nullptr)
      return;
    symbol->data = module.ownTypes[index] =
        module.arena.make(ir::DataType{name, &module, declaration.region, parameters});
    module.dataTypes.push_back(symbol->data);
  }

  Graph aliasGraph() const {
    Graph graph(declarations.size());
    for (size_t index = 0; index < declarations.size(); ++index) {
      if (aliases[index] == nullptr)
        continue;
      forEachTypeSyntax(*declarations[index].aliased, [&](const ast::TypeSyntax& syntax) {
        auto used = aliasIndexes.find(syntax.name.name);
        if (used != aliasIndexes.end() && syntax.name.qualifier.empty())
          graph[index].push_back(used->second);
      });
    }
    return graph;
  }

  void resolveAlias(const ast::TypeDeclaration& declaration, ast::Alias& alias) {
    const ast::TypeSyntax& syntax = *declaration.aliased;
    alias.type = resolveType(module, syntax);
    if (alias.parameters.empty())
      alias.type = module.shapes.named(*alias.type, alias.name);
    if (syntax.kind != ast::TypeSyntax::Kind::Record || !syntax.name.name.empty())
      return;
    llvm::SmallVector<Name, 16> order;
    for (const ast::FieldTypeSyntax& field : syntax.fields)
      order.push_back(field.name);
    alias.fieldOrder = module.arena.copy(order);
    alias.constructorType = alias.type;
    for (Name field : llvm::reverse(order))
      alias.constructorType =
          module.shapes.function(findField(*alias.type, field), alias.constructorType);
  }

  void resolveVariants(const ast::TypeDeclaration& declaration, ir::DataType& type) {
    llvm::SmallVector<ir::Constructor, 8> constructors;
    for (const ast::Variant& variant : declaration.variants) {
      llvm::SmallVector<const ir::Type*, 4> fields;
      for (const ast::TypeSyntax* field : variant.fields)
        fields.push_back(resolveType(module, *field));
      auto index = static_cast<uint32_t>(constructors.size());
      constructors.push_back({variant.name.name, &type, index, module.arena.copy(fields)});
    }
    type.constructors = module.arena.copy(constructors);
  }

  void declareConstructors(const ast::TypeDeclaration& declaration) {
    Symbol& type = *module.scope.own(Namespace::Type, declaration.name.name);
    llvm::SmallVector<Symbol*, 8> symbols;
    if (type.data != nullptr) {
      for (const ir::Constructor& constructor : type.data->constructors) {
        size_t written = std::min<size_t>(constructor.index, declaration.variants.size() - 1);
        Region region = declaration.variants[written].name.region;
        symbols.push_back(declare(Namespace::Value, {constructor.name, region}));
        symbols.back()->constructor = &constructor;
      }
    } else if (type.alias->constructorType != nullptr) {
      symbols.push_back(declare(Namespace::Value, declaration.name));
      symbols.back()->alias = type.alias;
    }
    type.constructors = module.arena.copy(symbols);
  }

  DeclaredModule& module;
  const std::vector<ast::TypeDeclaration>& declarations;
  std::vector<ast::Alias*> aliases;
  llvm::DenseMap<Name, uint32_t> aliasIndexes;
};

} // namespace

void declareTypes(DeclaredModule& module) {
  TypeDeclarer(module).run();
}

} // namespace matchproof::frontend
