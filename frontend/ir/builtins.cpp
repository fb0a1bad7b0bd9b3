#include "frontend/ir/builtins.h"

#include "support/arena.h"

#include <vector>

namespace matchproof::ir {
namespace {

using TypeList = std::vector<const Type*>;

struct BuiltinVariant {
  std::string_view name;
  TypeList fields;
};

class BuiltinTable {
public:
  BuiltinTable() {
    declareScalars();
    declareContainers();
    known.unit = &known.unitData.constructors[0];
    known.pair = &known.pairData.constructors[0];
    known.triple = &known.tripleData.constructors[0];
    known.nil = &known.listData.constructors[0];
    known.cons = &known.listData.constructors[1];
    known.trueValue = &known.boolData.constructors[0];
    known.falseValue = &known.boolData.constructors[1];
    known.just = &known.maybeData.constructors[0];
    known.nothing = &known.maybeData.constructors[1];
    known.less = &known.orderData.constructors[0];
    known.equal = &known.orderData.constructors[1];
    known.greater = &known.orderData.constructors[2];
  }

  Builtins known{};

private:
  void declareScalars() {
    known.intType = declare(known.intData, "Int", {}, {});
    known.floatType = declare(known.floatData, "Float", {}, {});
    known.charType = declare(known.charData, "Char", {}, {});
    known.stringType = declare(known.stringData, "String", {}, {});
    known.unitType = declare(known.unitData, "()", {}, {{"()", {}}});
    known.boolType = declare(known.boolData, "Bool", {}, {{"True", {}}, {"False", {}}});
    known.orderType = declare(known.orderData, "Order", {}, {{"LT", {}}, {"EQ", {}}, {"GT", {}}});
  }

  void declareContainers() {
    const Type* a = arena.make(Type{.name = Name("a")});
    const Type* b = arena.make(Type{.name = Name("b")});
    const Type* c = arena.make(Type{.name = Name("c")});
    declare(known.pairData, "(,)", {a, b}, {{"(,)", {a, b}}});
    declare(known.tripleData, "(,,)", {a, b, c}, {{"(,,)", {a, b, c}}});
    declare(known.maybeData, "Maybe", {a}, {{"Just", {a}}, {"Nothing", {}}});
    Type* list = arena.make(Type{});
    *list = declare(known.listData, "List", {a}, {{"[]", {}}, {"::", {a, list}}});
  }

  /// Returns the type applied to its own parameters.
  Type declare(DataType& type, std::string_view name, const TypeList& parameters,
               const std::vector<BuiltinVariant>& variants) {
    std::vector<Constructor> constructors;
    for (const BuiltinVariant& variant : variants) {
      auto index = static_cast<uint32_t>(constructors.size());
      constructors.push_back({Name(variant.name), &type, index, arena.copy(variant.fields)});
    }
    type.name = Name(name);
    type.parameters = arena.copy(parameters);
    type.constructors = arena.copy(constructors);
    type.exportsConstructors = true;
    return Type{.kind = Type::Kind::Data, .data = &type, .arguments = type.parameters};
  }

  Arena arena;
};

} // namespace

const Builtins& builtins() {
  static const BuiltinTable table;
  return table.known;
}

} // namespace matchproof::ir
