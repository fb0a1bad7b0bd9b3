#include "frontend/ir_text/type_printer.h"

#include "frontend/ir/builtins.h"
#include "frontend/names/shapes.h"

namespace matchproof::ir_text {
namespace {

constexpr size_t letterCount = 26;
constexpr size_t largestWrittenRecord = 16;
constexpr size_t largestWrittenType = 100;

std::string wrappedIf(bool isWrapped, const std::string& text) {
  return isWrapped ? "(" + text + ")" : text;
}

} // namespace

const std::string& TypePrinter::Naming::of(const ir::Type& variable) {
  auto [entry, isNew] = variables.try_emplace(&variable);
  if (!isNew)
    return entry->second;
  std::string stem = variable.name.str();
  // The reader tells a variable's class by its name.
  if (!keepsNames || stem.empty() || frontend::typeClassOf(variable.name) != variable.typeClass)
    stem = frontend::prefixOf(variable.typeClass);
  if (stem.empty())
    stem = static_cast<char>('a' + (variables.size() - 1) % letterCount);
  entry->second = stem;
  for (size_t suffix = variables.size(); !taken.insert(entry->second).second; ++suffix)
    entry->second = stem + std::to_string(suffix);
  return entry->second;
}

std::string TypePrinter::typeText(const ir::Type& type, const ir::Module& scope, bool keepsNames) {
  Naming naming;
  naming.keepsNames = keepsNames;
  naming.scope = &scope;
  return text(type, Place::Alone, naming);
}

void TypePrinter::addVariablesOf(const ir::Type& type, Variables& variables) {
  const Summary& summary = summarize(type);
  variables.insert(summary.variables.begin(), summary.variables.end());
}

std::string TypePrinter::schemeText(const ir::Type& type, const ir::Module& scope,
                                    const Variables& fixed) {
  Naming naming;
  naming.keepsNames = false;
  naming.scope = &scope;
  std::string body = text(type, Place::Alone, naming);
  std::string quantified;
  for (const ir::Type* variable : summarize(type).variables)
    if (!fixed.contains(variable))
      quantified += " " + naming.of(*variable);
  return quantified.empty() ? body : "forall" + quantified + ". " + body;
}

std::string TypePrinter::declarationText(const ir::DataType& type) {
  Naming naming;
  naming.scope = type.module;
  std::string result = type.exportsConstructors ? "" : "opaque ";
  result.append(type.isNative ? "native " : "").append("data ").append(type.name.text());
  for (const ir::Type* parameter : type.parameters)
    result += " " + naming.of(*parameter);
  for (const ir::Constructor& constructor : type.constructors) {
    result.append(type.constructors.size() > 1 ? "\n  " : " ");
    result.append(constructor.index == 0 ? "= " : "| ").append(constructor.name.text());
    if (!constructor.fields.empty())
      result += "(" + textOfAll(constructor.fields, naming) + ")";
  }
  return result;
}

const TypePrinter::Summary& TypePrinter::summarize(const ir::Type& type) {
  auto [entry, isNew] = summaries.try_emplace(&type);
  Summary& summary = entry->second;
  if (!isNew)
    return summary;
  auto add = [&](const ir::Type& part) {
    const Summary& inner = summarize(part);
    summary.size += inner.size;
    summary.variables.insert(inner.variables.begin(), inner.variables.end());
  };
  if (type.kind == ir::Type::Kind::Variable)
    summary.variables.insert(&type);
  for (const ir::Type* argument : type.arguments)
    add(*argument);
  for (const ir::FieldType& field : type.fields)
    add(*field.type);
  if (type.extension != nullptr)
    add(*type.extension);
  size_t limit = type.kind == ir::Type::Kind::Record ? largestWrittenRecord : largestWrittenType;
  if (summary.size > limit + 2 * summary.variables.size()) {
    summary.alias = declareAlias(type, summary);
    summary.size = 1 + summary.variables.size();
  }
  return summary;
}

/// The parameters are named by their order, so that equal types get one alias.
std::string TypePrinter::declareAlias(const ir::Type& type, const Summary& summary) {
  Naming naming;
  std::string definition;
  for (const ir::Type* variable : summary.variables) {
    std::string name = "t" + std::to_string(naming.variables.size() + 1);
    definition += " " + name;
    naming.variables[variable] = name;
  }
  definition += " = " + textInFull(type, Place::Alone, naming);
  auto [entry, isNew] =
      aliasOfText.try_emplace(definition, "Type$" + std::to_string(aliasOfText.size() + 1));
  if (isNew)
    aliases += "\ntype " + entry->second + definition + "\n";
  return entry->second;
}

std::string TypePrinter::text(const ir::Type& type, Place place, Naming& naming) {
  const Summary& summary = summarize(type);
  if (summary.alias.empty())
    return textInFull(type, place, naming);
  std::string result = summary.alias;
  for (const ir::Type* variable : summary.variables)
    result += " " + naming.of(*variable);
  return wrappedIf(place == Place::Argument && !summary.variables.empty(), result);
}

std::string TypePrinter::textInFull(const ir::Type& type, Place place, Naming& naming) {
  if (type.kind == ir::Type::Kind::Variable)
    return naming.of(type);
  if (type.kind == ir::Type::Kind::Record)
    return recordText(type, naming);
  if (type.isFunction()) {
    std::string parameter = text(type.parameter(), Place::Parameter, naming);
    return wrappedIf(place != Place::Alone,
                     parameter + " -> " + text(type.result(), Place::Alone, naming));
  }
  if (ir::isTuple(*type.data))
    return "(" + textOfAll(type.arguments, naming) + ")";
  std::string result = excerpt.spell(type.data->name, *type.data, naming.scope);
  for (const ir::Type* argument : type.arguments)
    result += " " + text(*argument, Place::Argument, naming);
  return wrappedIf(place == Place::Argument && !type.arguments.empty(), result);
}

std::string TypePrinter::textOfAll(std::span<const ir::Type* const> types, Naming& naming) {
  std::string result;
  for (const ir::Type* type : types)
    result.append(result.empty() ? "" : ", ").append(text(*type, Place::Alone, naming));
  return result;
}

std::string TypePrinter::recordText(const ir::Type& record, Naming& naming) {
  if (record.fields.empty())
    return record.extension != nullptr ? naming.of(*record.extension) : "{}";
  std::string result =
      record.extension != nullptr ? "{ " + naming.of(*record.extension) + " |" : "{";
  for (const ir::FieldType& field : record.fields) {
    result.append(&field == record.fields.data() ? " " : ", ").append(field.name.text());
    result += " : " + text(*field.type, Place::Alone, naming);
  }
  return result + " }";
}

} // namespace matchproof::ir_text
