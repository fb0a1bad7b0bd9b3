// The half of the generator that deals in functions: calls, callbacks and opaque values.
#include "analysis/witness/generator.h"

#include "frontend/ir/builtins.h"

#include <llvm/Support/SaveAndRestore.h>

#include <algorithm>
#include <bit>

namespace matchproof::analysis::witness {
namespace {

/// The variables from here on are left for unwrapping.
constexpr uint32_t lambdaVariableLimit = variableLimit / 2;
constexpr size_t scopeLimit = 48;
constexpr int makersTried = 4;
/// How far calls may nest past the size. The pool supplies what lies deeper.
constexpr int deepestMakers = 3;
constexpr int longestUse = 5;
/// After so many requests for a type that no call has returned, ever fewer lead to a new try.
constexpr size_t requestsAlwaysTried = 64;

/// Leans to the functions from which an open site can be reached.
Mention pickPromising(const std::vector<Mention>& mentions, const Reach& reach, Random& random) {
  Mention mention = random.among(mentions);
  for (size_t draws = random.below(8); draws > 0 && !reach.contains(*mention.definition); --draws)
    mention = random.among(mentions);
  return mention;
}

} // namespace

const Term* Generator::call(const ir::Definition& definition, int size,
                            std::span<const Sketch> sketches) {
  Bindings bindings;
  return callWith(definition, bindings, size, sketches);
}

const Term* Generator::callAt(const Mention& mention, const Ground& type, int size) {
  ++attempts;
  Bindings bindings;
  if (!shop.grounds.match(*mention.type, type, bindings))
    return nullptr;
  return callWith(*mention.definition, bindings, size);
}

const Term* Generator::callWith(const ir::Definition& definition, Bindings& bindings, int size,
                                std::span<const Sketch> sketches) {
  const ir::Type& scheme = shop.program.typeOf(definition);
  // A parameter such as `Form { state | valid : () }` is best met by what the pool already has.
  for (const ir::Type* rest = &scheme; rest->isFunction(); rest = &rest->result()) {
    const ir::Type& parameter = rest->parameter();
    if (parameter.data == nullptr || parameter.arguments.empty() ||
        shop.api.isTransparent(*parameter.data) || !random.chance(60))
      continue;
    if (const Ground* instance = shop.pool.pickInstance(*parameter.data)) {
      Bindings extended = bindings;
      if (shop.grounds.match(parameter, *instance, extended))
        bindings = std::move(extended);
    }
  }
  auto choice = static_cast<Grounds::Default>(random.chance(15) ? random.below(4) : 0);
  const Ground* type = shop.grounds.instantiate(scheme, bindings, choice);

  if (type == nullptr)
    return nullptr;
  return saturate(
      *terms.make({.kind = Term::Kind::Global, .type = type, .definition = &definition}), size,
      sketches);
}

const Term* Generator::recall(const Term& call, size_t place, const Term& argument) {
  const ir::Type& scheme = shop.program.typeOf(*call.parts[0]->definition);
  const ir::Type* rest = &scheme;
  for (size_t index = 1; index < place && rest->isFunction(); ++index)
    rest = &rest->result();
  Bindings bindings;
  if (!rest->isFunction() || !shop.grounds.match(rest->parameter(), *argument.type, bindings))
    return nullptr;
  Term function = *call.parts[0];
  function.type = shop.grounds.instantiate(scheme, bindings);
  llvm::SmallVector<const Term*> arguments;
  for (const Ground* type = function.type; arguments.size() + 1 < call.parts.size();
       type = &type->result()) {
    if (type == nullptr || !type->isFunction())
      return nullptr;
    const Term* old = arguments.size() + 1 == place ? &argument : call.parts[arguments.size() + 1];
    arguments.push_back(old->type == &type->parameter() ? old : simplest(type->parameter()));
    if (arguments.back() == nullptr)
      return nullptr;
  }
  return terms.apply(*terms.make(function), arguments);
}

const Term* Generator::saturate(const Term& function, int size, std::span<const Sketch> sketches) {
  llvm::SmallVector<const Term*> arguments;
  for (const Ground* type = function.type; type->isFunction(); type = &type->result()) {
    const Term* argument = arguments.size() < sketches.size()
                               ? fromSketch(sketches[arguments.size()], type->parameter(), size)
                               : value(type->parameter(), size);
    if (argument == nullptr)
      break;
    arguments.push_back(argument);
  }
  return terms.apply(function, arguments);
}

const Term* Generator::opaque(const Ground& type, int size) {
  auto through = [&](const Mention& maker, int argumentSize) {
    const Term* term = callAt(maker, type, argumentSize);
    return term != nullptr && term->type == &type ? term : nullptr;
  };
  if (const Collection* collection = shop.api.collectionFor(*type.data))
    return through({collection->fromList, &shop.program.typeOf(*collection->fromList).result()},
                   size);

  uint64_t timesWanted = shop.pool.want(type);
  const Term* pooled = fromPool(type);
  if (pooled != nullptr && (size <= 0 || !random.chance(20)))
    return pooled;
  if (pooled == nullptr &&
      (size < -deepestMakers || random.below(timesWanted) > requestsAlwaysTried))
    return nullptr;
  const std::vector<Mention>& makers = shop.api.dealersIn(*type.data).makers;
  for (size_t tries = 0; tries < std::min<size_t>(makersTried, makers.size()) && partsLeft > 0;
       ++tries) {
    size_t choice = size <= 0 ? tries : random.early(makers.size());
    if (const Term* term = through(makers[choice], size - 1))
      return term;
  }
  return pooled;
}

const Term* Generator::supply(const Ground& type, int size) {
  const std::vector<Mention>& givers = shop.api.dealersIn(*type.data).givers;
  if (givers.empty())
    return nullptr;
  Mention giver = random.among(givers);
  // A builder may get to the type only by way of its other instances.
  const Term* term = type.parts.empty() || !random.chance(25) ? callAt(giver, type, size) : nullptr;
  return term != nullptr ? term : call(*giver.definition, size);
}

const Term* Generator::passTo(const Mention& mention, const Term& term, int size) {
  llvm::SaveAndRestore<const Term*> outer(awaited, &term);
  return callAt(mention, *term.type, size);
}

const Term* Generator::advance(const Term& term, int size) {
  const ir::DataType* data = term.type->data;
  if (data == nullptr || shop.api.isTransparent(*data) || shop.api.collectionFor(*data) != nullptr)
    return nullptr;
  const std::vector<Mention>& makers = shop.api.dealersIn(*data).makers;
  const Term* result = makers.empty() ? nullptr : passTo(random.amongLatest(makers), term, size);
  return result != nullptr && result->type == term.type ? result : nullptr;
}

const Term* Generator::use(const Term& term, int size) {
  const Term* current = &term;
  for (int step = 0; step < longestUse && !shop.isWritable(*current->type); ++step) {
    const Term* next = useOnce(*current, size);
    if (next == nullptr)
      break;
    current = next;
    if (current->is(Term::Kind::Apply) && !random.chance(35))
      break;
  }
  // Taking a value apart runs nothing.
  while (current != &term && (current->is(Term::Kind::Part) || current->is(Term::Kind::Field)))
    current = current->parts[0];
  return current == &term ? nullptr : current;
}

const Term* Generator::useOnce(const Term& term, int size) {
  const Ground& type = *term.type;
  if (type.isFunction())
    return saturate(term, size);
  if (type.isRecord() || shop.api.isTransparent(*type.data))
    return takeApart(term);
  if (const Collection* collection = shop.api.collectionFor(*type.data))
    return passTo({collection->toList, &shop.program.typeOf(*collection->toList).parameter()}, term,
                  size);
  const Dealers& dealers = shop.api.dealersIn(*type.data);
  bool finishes = !dealers.finishers.empty() && random.chance(50);
  const std::vector<Mention>& takers = finishes ? dealers.finishers : dealers.takers;
  return takers.empty() ? nullptr : passTo(pickPromising(takers, shop.reach, random), term, size);
}

const Term* Generator::takeApart(const Term& term) {
  const Ground& type = *term.type;
  llvm::SmallVector<const Term*> options;
  if (type.isRecord()) {
    for (size_t index = 0; index < type.parts.size(); ++index)
      if (!shop.isWritable(*type.parts[index]))
        options.push_back(terms.field(term, index));
  } else {
    for (const ir::Constructor& constructor : type.data->constructors) {
      GroundParts fields = shop.grounds.fieldsOf(type, constructor);
      for (size_t index = 0; index < fields.size(); ++index)
        if (fields[index] != nullptr && !shop.isWritable(*fields[index]))
          options.push_back(terms.part(term, constructor, index, *fields[index]));
    }
  }
  return options.empty() ? nullptr : random.among(options);
}

void Generator::enter(const Term& lambda) {
  // Only a closed term reuses a number, and it sees nothing from there up.
  llvm::erase_if(scope, [&](const Term* term) { return term->free >> lambda.index != 0; });
  bind(*terms.variable(lambda.type->parameter(), lambda.index), 2);
}

void Generator::bind(const Term& term, int depth) {
  scope.push_back(&term);
  const Ground& type = *term.type;
  if (depth == 0 || scope.size() > scopeLimit)
    return;
  if (type.isRecord()) {
    for (size_t index = 0; index < type.parts.size(); ++index)
      bind(*terms.field(term, index), depth - 1);
  } else if (type.data != nullptr && ir::isTuple(*type.data)) {
    for (size_t index = 0; index < type.parts.size(); ++index)
      bind(*terms.part(term, type.data->constructors[0], index, *type.parts[index]), depth - 1);
  }
}

const Term* Generator::fromScope(const Ground& type, int size) {
  llvm::SmallVector<const Term*> options;
  for (const Term* term : scope) {
    const Ground* result = term->type;
    while (result != &type && result->isFunction() && size > 0)
      result = &result->result();
    if (result == &type && (term->type == &type || !type.isFunction()))
      options.push_back(term);
  }
  if (options.empty())
    return nullptr;
  const Term* term = random.among(options);
  if (term->type != &type)
    term = saturate(*term, size - 1);
  return term->type == &type ? term : nullptr;
}

const Term* Generator::callback(const Ground& type, int size) {
  if (size > 0 && random.chance(15))
    if (const Term* pooled = fromPool(type))
      return pooled;
  VariableSet inScope = awaited != nullptr ? awaited->free : 0;
  for (const Term* term : scope)
    inScope |= term->free;
  auto index = static_cast<uint32_t>(std::bit_width(inScope));
  if (index >= lambdaVariableLimit)
    return nullptr;

  size_t outer = scope.size();
  bind(*terms.variable(type.parameter(), index), 2);
  const Term* body = type.result().isFunction() ? callback(type.result(), size)
                                                : callbackResult(type.result(), size);
  scope.resize(outer);
  if (body == nullptr)
    return nullptr;
  return terms.make({.kind = Term::Kind::Lambda, .index = index, .type = &type, .parts = body});
}

const Term* Generator::callbackResult(const Ground& type, int size) {
  const Term* result = value(type, size);
  if (result == nullptr || size <= 0)
    return result;

  const Term* argument = random.among(scope);
  const Ground& argumentType = *argument->type;
  const ir::Builtins& known = ir::builtins();
  if ((argumentType.is(known.intData) || argumentType.is(known.stringData)) && random.chance(30)) {
    llvm::SmallVector<const Term*, 4> parts{argument, build(argumentType, size - 1),
                                            value(type, size), result};
    if (parts[2] != nullptr)
      result = terms.make({.kind = Term::Kind::Choice, .type = &type, .parts = parts});
  }

  for (size_t draws = 0; draws < 3 && shop.isWritable(*argument->type); ++draws)
    argument = random.among(scope);
  const Term* effect = random.chance(50) ? use(*argument, size - 1) : nullptr;
  if (effect == nullptr)
    return result;
  llvm::SmallVector<const Term*, 2> parts{result, effect};
  return terms.make({.kind = Term::Kind::Always, .type = &type, .parts = parts});
}

} // namespace matchproof::analysis::witness
