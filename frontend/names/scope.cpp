#include "frontend/names/scope.h"

#include "frontend/ir/builtins.h"

#include <llvm/ADT/StringRef.h>

#include <algorithm>
#include <tuple>

namespace matchproof::frontend {
namespace {

/// The closest of several names to one that was not found.
class Suggestion {
public:
  explicit Suggestion(Name wanted) : wanted(wanted.text()) {}

  void consider(Name candidate) {
    auto limit = static_cast<unsigned>(std::min<size_t>(2, wanted.size() / 3));
    if (limit == 0 || wanted.size() > 100)
      return;
    unsigned distance = wanted.edit_distance(candidate.text(), true, limit);
    if (distance <= limit &&
        (best.empty() || std::tie(distance, candidate) < std::tie(least, best))) {
      best = candidate;
      least = distance;
    }
  }

  std::string sentence() const {
    return best.empty() ? "" : " Did you mean " + inTicks(best) + "?";
  }

private:
  llvm::StringRef wanted;
  Name best;
  unsigned least = 0;
};

/// A module with many wrong names and many right ones must not take their product to report.
constexpr size_t suggestionLimit = 5'000;

/// `Model` for `w3_encode_Model`, and otherwise the empty name.
Name typeInDerivedName(Name function) {
  for (std::string_view prefix : {"w3_encode_", "w3_decode_", "w2_encode_", "w2_decode_"})
    if (function.text().starts_with(prefix))
      return Name(function.text().substr(prefix.size()));
  return {};
}

} // namespace

std::string spelling(ast::QualifiedName name) {
  return name.qualifier.empty() ? name.name.str() : name.qualifier.str() + "." + name.name.str();
}

Problem nameClash(Name name, Region second, const std::string& where) {
  return {second, "NAME CLASH",
          "The name " + inTicks(name) + " stands twice " + where + ". Rename one of them."};
}

Scope::Scope() {
  static const Symbol list{
      .name = Name("List"), .home = Name("List"), .data = &ir::builtins().listData};
  types.imported[list.name].add(&list);
}

void Scope::Meanings::add(const Symbol* symbol) {
  if (first == nullptr)
    first = symbol;
  else if (symbol != first && rival == nullptr)
    rival = symbol;
}

void Scope::declare(Namespace space, Symbol& symbol, Region region) {
  if (!table(space).own.try_emplace(symbol.name, &symbol).second)
    throw nameClash(symbol.name, region, "among the declarations of this module");
}

void Scope::seal() {
  for (Table* names : {&values, &types})
    for (const auto& entry : names->own)
      if (entry.second->isExported)
        names->exported.push_back(entry.second);
}

const Symbol* Scope::exported(Namespace space, Name name) const {
  const Symbol* symbol = own(space, name);
  return symbol != nullptr && symbol->isExported ? symbol : nullptr;
}

void Scope::import(const ast::Import& import, const Scope& other) {
  qualifiers[import.qualifier].push_back(&other);
  for (const ast::ExposedItem& item : import.exposing.items)
    importItem(item, import.module.name, other);
  if (!import.exposing.isEverything)
    return;
  for (Namespace space : {Namespace::Value, Namespace::Type}) {
    auto& imported = table(space).imported;
    imported.reserve(imported.size() + other.table(space).exported.size());
    for (const Symbol* symbol : other.table(space).exported)
      imported[symbol->name].add(symbol);
  }
}

void Scope::importItem(const ast::ExposedItem& item, Name module, const Scope& other) {
  using Kind = ast::ExposedItem::Kind;
  bool isType = item.kind == Kind::Type || item.kind == Kind::OpenType;
  Namespace space = isType ? Namespace::Type : Namespace::Value;
  const Symbol* symbol = other.exported(space, item.name);
  if (symbol == nullptr) {
    if (const Symbol* type = other.own(Namespace::Type, typeInDerivedName(item.name))) {
      derivedImports[item.name] = type;
      return;
    }
    bool isConstructor = other.exported(Namespace::Value, item.name) != nullptr;
    throw Problem{item.region, "BAD IMPORT",
                  isConstructor ? inTicks(item.name) + " is a constructor. Import its type with "
                                                       "`(..)` after it instead."
                                : "The module " + inTicks(module) + " does not expose " +
                                      inTicks(item.name) + "."};
  }
  if (item.kind == Kind::OpenType && symbol->alias != nullptr)
    throw Problem{item.region, "BAD IMPORT",
                  inTicks(item.name) + " is a type alias, so it cannot be followed by `(..)`."};
  // As in Elm, a type or an operator that is named takes the place of those imported before it.
  if (item.kind == Kind::Value)
    values.imported[item.name].add(symbol);
  else
    table(space).imported[item.name] = {symbol};
  if (item.kind == Kind::OpenType || symbol->alias != nullptr)
    for (const Symbol* constructor : symbol->constructors)
      if (constructor->isExported)
        values.imported[constructor->name].add(constructor);
}

Scope::Meanings Scope::find(Namespace space, ast::QualifiedName name) const {
  if (name.qualifier.empty()) {
    const Symbol* symbol = own(space, name.name);
    // An imported operator wins over the module's own: elm/parser has `keeper = (|=)`.
    bool isOperator =
        symbol != nullptr && symbol->global != nullptr && symbol->global->name != symbol->name;
    if (symbol != nullptr && (!isOperator || table(space).imported.count(name.name) == 0))
      return {symbol};
    return table(space).imported.lookup(name.name);
  }
  Meanings meanings;
  if (auto modules = qualifiers.find(name.qualifier); modules != qualifiers.end())
    for (const Scope* module : modules->second)
      meanings.add(module->exported(space, name.name));
  return meanings;
}

const Symbol& Scope::resolve(Namespace space, ast::QualifiedName name, Region region) const {
  Meanings meanings = find(space, name);
  if (meanings.first == nullptr)
    throw Problem{region, "NAMING ERROR", explainMissing(space, name)};
  if (meanings.rival != nullptr)
    throw Problem{region, "AMBIGUOUS NAME",
                  "`" + spelling(name) + "` may come from " + inTicks(meanings.first->home) +
                      " or from " + inTicks(meanings.rival->home) +
                      ". Qualify it, or change the imports."};
  return *meanings.first;
}

const Symbol* Scope::typeBehindDerived(ast::QualifiedName name) const {
  Name type = typeInDerivedName(name.name);
  if (type.empty() || find(Namespace::Value, name).first != nullptr)
    return nullptr;
  if (name.qualifier.empty() && derivedImports.count(name.name) != 0)
    return derivedImports.lookup(name.name);
  if (const Symbol* visible = find(Namespace::Type, {name.qualifier, type}).first)
    return visible;
  for (const Scope* module : qualifiers.lookup(name.qualifier))
    if (const Symbol* hidden = module->own(Namespace::Type, type))
      return hidden;
  return nullptr;
}

std::string Scope::explainMissing(Namespace space, ast::QualifiedName name) const {
  std::string message = std::string("I cannot find ") +
                        (space == Namespace::Type ? "the type `" : "`") + spelling(name) + "`.";
  Suggestion suggestion(name.name);
  auto considerAll = [&](const auto& symbols, bool needsExport) {
    if (symbols.size() <= suggestionLimit)
      for (const auto& entry : symbols)
        if (!needsExport || find(space, {name.qualifier, entry.first}).first != nullptr)
          suggestion.consider(entry.first);
  };
  if (name.qualifier.empty()) {
    considerAll(table(space).own, false);
    considerAll(table(space).imported, false);
    return message + suggestion.sentence();
  }
  auto modules = qualifiers.find(name.qualifier);
  if (modules == qualifiers.end())
    return message + " No module is imported as " + inTicks(name.qualifier) + ".";
  for (const Scope* module : modules->second)
    considerAll(module->table(space).own, true);
  return message + " The module does not expose that name." + suggestion.sentence();
}

std::string Scope::spell(const ir::Constructor& constructor) const {
  auto isMeantBy = [&](Name qualifier) {
    Meanings meanings = find(Namespace::Value, {qualifier, constructor.name});
    return meanings.first != nullptr && meanings.first->constructor == &constructor &&
           meanings.rival == nullptr;
  };
  if (isMeantBy({}))
    return constructor.name.str();
  auto rank = [](Name qualifier) { return std::pair(qualifier.text().size(), qualifier); };
  Name best;
  for (const auto& entry : qualifiers)
    if ((best.empty() || rank(entry.first) < rank(best)) && isMeantBy(entry.first))
      best = entry.first;
  return best.empty() ? "" : spelling({best, constructor.name});
}

} // namespace matchproof::frontend
