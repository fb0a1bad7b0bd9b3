#include "analysis/verdict/type_text.h"

#include "frontend/ir/builtins.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/StringExtras.h>

#include <set>

namespace matchproof::analysis {
namespace {

constexpr size_t mostFieldsShown = 5;
constexpr size_t mostTypesShown = 120;

class TypeWriter {
public:
  enum class Place : uint8_t { Alone, Parameter, Argument };

  std::string write(const ir::Type& type, Place place = Place::Alone) {
    if (++shown > mostTypesShown)
      return "…";
    if (type.kind == ir::Type::Kind::Variable)
      return nameOf(type);
    if (type.kind == ir::Type::Kind::Record)
      return writeRecord(type);
    if (type.isFunction()) {
      std::string text = write(type.parameter(), Place::Parameter);
      text += " -> " + write(type.result());
      return place == Place::Alone ? text : "(" + text + ")";
    }
    bool isTuple = ir::isTuple(*type.data);
    std::vector<std::string> arguments;
    for (const ir::Type* argument : type.arguments)
      arguments.push_back(write(*argument, isTuple ? Place::Alone : Place::Argument));
    if (arguments.empty())
      return type.data->name.str();
    if (isTuple)
      return "( " + llvm::join(arguments, ", ") + " )";
    std::string text = type.data->name.str() + " " + llvm::join(arguments, " ");
    return place == Place::Argument ? "(" + text + ")" : text;
  }

private:
  std::string writeRecord(const ir::Type& type) {
    std::string row = type.extension != nullptr ? nameOf(*type.extension) + " | " : "";
    std::vector<std::string> fields;
    for (const ir::FieldType& field :
         type.fields.first(std::min(type.fields.size(), mostFieldsShown)))
      fields.push_back(field.name.str() + " : " + write(*field.type));
    if (type.fields.size() > mostFieldsShown)
      fields.emplace_back("…");
    return fields.empty() ? "{}" : "{ " + row + llvm::join(fields, ", ") + " }";
  }

  std::string nameOf(const ir::Type& variable) {
    constexpr std::array<std::string_view, 5> classNames{"a", "number", "comparable", "appendable",
                                                         "compappend"};
    std::string& name = names[&variable];
    if (!name.empty())
      return name;
    std::string base(variable.name.empty() ? classNames[static_cast<size_t>(variable.typeClass)]
                                           : variable.name.text());
    name = base;
    for (size_t number = 1; !taken.insert(name).second; ++number)
      name = base + std::to_string(number);
    return name;
  }

  size_t shown = 0;
  llvm::DenseMap<const ir::Type*, std::string> names;
  std::set<std::string> taken;
};

} // namespace

std::string typeText(const ir::Type& type) {
  return TypeWriter().write(type);
}

} // namespace matchproof::analysis
