#include "analysis/witness/quote.h"

#include "analysis/witness/inert.h"
#include "frontend/ir/builtins.h"
#include "support/numbers.h"
#include "support/unicode.h"

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

constexpr int largestQuotation = 400;

class Quoter {
public:
  explicit Quoter(Search& search) : search(search), shop(search.workshop()) {}

  const Term* quote(Value value, const Ground* type) {
    if (--nodesLeft < 0 || type == nullptr)
      return nullptr;
    switch (value.kind()) {
    case Value::Kind::Number:
      return number(value.number(), *type);
    case Value::Kind::Char:
      return shop.terms.make(
          {.kind = Term::Kind::Char, .text = toUtf8(toUtf16(value.character()))});
    case Value::Kind::String:
      return shop.terms.make({.kind = Term::Kind::String, .text = toUtf8(value.string())});
    case Value::Kind::Record:
      return compound({.kind = Term::Kind::Record, .names = value.fieldNames()}, value.parts(),
                      type->parts);
    case Value::Kind::Constructed:
      return type->data == value.constructor().owner ? constructed(value, *type) : nullptr;
    default:
      return nullptr;
    }
  }

private:
  /// No literal of type Int is a fraction, infinite or NaN.
  const Term* number(double value, const Ground& type) {
    if (!type.is(ir::builtins().floatData) && !isWhole(value))
      return nullptr;
    return shop.terms.make({.kind = Term::Kind::Number, .type = &type, .number = value});
  }

  const Term* compound(Term outline, interpreter::Values values, GroundParts types,
                       const Term* first = nullptr) {
    if (values.size() != types.size())
      return nullptr;
    llvm::SmallVector<const Term*> parts(first != nullptr ? 1 : 0, first);
    for (auto [value, type] : llvm::zip(values, types)) {
      parts.push_back(quote(value, type));
      if (parts.back() == nullptr)
        return nullptr;
    }
    outline.parts = parts;
    return shop.terms.make(outline);
  }

  const Term* call(const ir::Definition* function, interpreter::Values arguments,
                   GroundParts types) {
    if (function == nullptr)
      return nullptr;
    return compound({.kind = Term::Kind::Apply}, arguments, types,
                    shop.terms.make({.kind = Term::Kind::Global, .definition = function}));
  }

  const Term* constructed(Value value, const Ground& ground) {
    const ir::Builtins& known = ir::builtins();
    const ir::DataType& type = *ground.data;
    if (&type == &known.listData) {
      std::vector<Value> items = itemsOf(value);
      return compound({.kind = Term::Kind::List}, items,
                      std::vector(items.size(), ground.parts[0]));
    }
    GroundParts fields = shop.grounds.fieldsOf(ground, value.constructor());
    if (shop.api.isTransparent(type) || type.module->isInProject())
      return compound({.kind = Term::Kind::Construct, .constructor = &value.constructor()},
                      value.parts(), fields);
    if (type.module->package == "elm/time" && (type.name == "Posix" || type.name == "Zone"))
      return call(ir::findDefinition(shop.program, "Time",
                                     type.name == "Posix" ? "millisToPosix" : "customZone"),
                  value.parts(), fields);
    const Collection* collection = shop.api.collectionFor(type);
    if (collection == nullptr)
      return nullptr;
    // A Dict has two parameters, and its items are pairs.
    const Ground* item = ground.parts.size() == 2 ? &shop.grounds.data(known.pairData, ground.parts)
                                                  : ground.parts[0];
    const Ground* list = &shop.grounds.data(known.listData, item);
    interpreter::Run items = search.apply(search.evaluate(*collection->toList).value, {&value, 1});
    return items.hasValue() ? call(collection->fromList, {&items.value, 1}, list) : nullptr;
  }

  Search& search;
  Workshop& shop;
  int nodesLeft = largestQuotation;
};

} // namespace

const Term* quote(Value value, const Ground& type, Search& search) {
  return Quoter(search).quote(value, &type);
}

} // namespace matchproof::analysis::witness
