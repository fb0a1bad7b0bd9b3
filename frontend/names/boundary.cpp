#include "frontend/names/boundary.h"

#include "frontend/ir/builtins.h"

namespace matchproof::frontend {
namespace {

bool isTypeOf(const ir::Type& type, std::string_view package, std::string_view module,
              std::string_view name) {
  return type.data != nullptr && type.data->name == name && type.data->module != nullptr &&
         type.data->module->name == module &&
         static_cast<const DeclaredModule*>(type.data->module)->origin.package == package;
}

/// Finds what JavaScript cannot send or receive within a type.
class PayloadCheck {
public:
  /// Empty when there is nothing.
  std::string faultIn(const ir::Type& type) {
    if (!seen.insert(&type).second)
      return "";
    if (type.kind == ir::Type::Kind::Variable)
      return "a type variable";
    if (type.isFunction())
      return "a function";
    if (type.extension != nullptr)
      return "an extensible record";
    if (type.data != nullptr && !isPortable(type))
      return "the type " + inTicks(type.data->name);
    std::string fault;
    for (const ir::Type* argument : type.arguments)
      if (fault.empty())
        fault = faultIn(*argument);
    for (const ir::FieldType& field : type.fields)
      if (fault.empty())
        fault = faultIn(*field.type);
    return fault;
  }

private:
  static bool isPortable(const ir::Type& type) {
    const ir::Builtins& known = ir::builtins();
    if (type.data->module == nullptr)
      return !type.is(known.charData) && !type.is(known.orderData);
    return isTypeOf(type, "elm/core", "Array", "Array") ||
           isTypeOf(type, "elm/json", "Json.Encode", "Value");
  }

  llvm::DenseSet<const ir::Type*> seen;
};

void checkPayload(const ir::Type& type, Region region, const char* title, const std::string& what) {
  std::string fault = PayloadCheck().faultIn(type);
  if (!fault.empty())
    throw Problem{region, title,
                  what + " cannot carry " + fault +
                      ". JavaScript can exchange Ints, Floats, Bools, Strings, Maybes, Lists, "
                      "Arrays, tuples, records and JSON values."};
}

/// What a port of this type carries. Null when no port can have the type.
const ir::Type* payloadOf(const ir::Type& port) {
  if (!port.isFunction() || port.result().arguments.size() != 1)
    return nullptr;
  const ir::Type& message = *port.result().arguments.front();
  const ir::Type& parameter = port.parameter();
  if (message.kind != ir::Type::Kind::Variable)
    return nullptr;
  if (isTypeOf(port.result(), "elm/core", "Platform.Cmd", "Cmd"))
    return &parameter;
  bool isIncoming = isTypeOf(port.result(), "elm/core", "Platform.Sub", "Sub") &&
                    parameter.isFunction() && &parameter.result() == &message;
  return isIncoming ? &parameter.parameter() : nullptr;
}

} // namespace

void checkPort(const DeclaredModule& module, const ast::ValueDeclaration& port,
               const ir::Type& type) {
  if (!module.origin.allowsPorts)
    throw Problem{port.name.region, "PACKAGES CANNOT HAVE PORTS",
                  "Only an application can declare ports."};
  const ir::Type* payload = payloadOf(type);
  std::string subject = "The port " + inTicks(port.name.name);
  if (payload == nullptr)
    throw Problem{port.name.region, "BAD PORT",
                  subject +
                      " needs a type like `value -> Cmd msg` or `(value -> msg) -> Sub msg`."};
  checkPayload(*payload, port.name.region, "PORT ERROR", subject);
}

const ir::Type* effectType(DeclaredModule& module, const ast::ValueDeclaration& effect) {
  Region region = effect.annotation->region;
  const Symbol* own = module.scope.own(Namespace::Type, effect.annotation->name.name);
  if (own == nullptr || own->data == nullptr || own->data->parameters.size() != 1)
    throw Problem{region, "EFFECT PROBLEM",
                  "An effect must be a custom type of this module with one parameter."};
  std::string_view bag = effect.name.name == "command" ? "Cmd" : "Sub";
  Name home("Platform." + std::string(bag));
  for (const DeclaredModule* import : module.imports) {
    const Symbol* result = import->scope.own(Namespace::Type, Name(bag));
    if (!import->isCore || import->name != home || result == nullptr || result->data == nullptr)
      continue;
    const ir::Type* message = module.shapes.variable(Name("msg"));
    return module.shapes.function(module.shapes.data(*own->data, message),
                                  module.shapes.data(*result->data, message));
  }
  throw Problem{region, "EFFECT PROBLEM", "This effect module must import " + inTicks(home) + "."};
}

void checkMain(const ast::Global& main) {
  const ir::Type& type = *main.type;
  if (isTypeOf(type, "elm/core", "Platform", "Program") && !type.arguments.empty())
    checkPayload(*type.arguments.front(), main.nameRegion, "BAD FLAGS", "The flags of `main`");
  else if (!isTypeOf(type, "elm/virtual-dom", "VirtualDom", "Node"))
    throw Problem{main.nameRegion, "BAD MAIN TYPE",
                  "The value `main` must be a `Program`, an `Html` or an `Svg`."};
}

} // namespace matchproof::frontend
