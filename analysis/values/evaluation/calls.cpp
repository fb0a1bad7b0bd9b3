// Applications: which are entered at once, which stay Call terms, and how those are unfolded.

#include "analysis/values/evaluation/evaluator.h"
#include "analysis/values/logic/formulas.h"

namespace matchproof::analysis::values {
namespace {

constexpr size_t deepestCall = 48;
/// A helper this small is entered to see what it does with a carrier, or if it is in elm/core.
constexpr size_t smallBody = 120;

std::vector<Term> prepended(Term first, TermList rest) {
  std::vector<Term> all{first};
  llvm::append_range(all, rest);
  return all;
}

bool anyCarries(TermList values) {
  return llvm::any_of(values, [](Term value) { return value->carries; });
}

bool isCode(Term function) {
  return function->is(Op::Global) || function->is(Op::Closure);
}

} // namespace

const Sort* resultSort(const Sort* function, size_t arguments) {
  for (; arguments > 0; --arguments) {
    if (!function->is(Sort::Kind::Function))
      throw GiveUp{Obstacle::UnclearTypes};
    function = function->second();
  }
  return function;
}

Term Evaluator::apply(Term function, TermList arguments, const Sort* sort, Use use) {
  spendStep();
  function = force(function);
  if (function->is(Op::Never))
    return terms.never(sort);
  if (function->is(Op::Partial)) {
    std::vector<Term> all = function->operands.drop_front().vec();
    all.insert(all.end(), arguments.begin(), arguments.end());
    return apply(function[0], all, sort, use);
  }
  if (function->is(Op::Choose) && function->isStructure) {
    auto applyWhen = [&](Term condition, Term branch) {
      Scope scope(*this);
      context.path = context.path && condition;
      return apply(branch, arguments, sort, use);
    };
    Term whenTrue = applyWhen(function[0], function[1]);
    return choose(function[0], whenTrue, applyWhen(!function[0], function[2]));
  }
  if (!isCode(function))
    return uninterpretedCall(function, arguments, sort);
  // Not even the callee's body is loaded until the result is inspected.
  bool leadsToSite = context.seeksSite && (function->carries || anyCarries(arguments));
  if (function->is(Op::Global) && !leadsToSite && !isInCore(*function->code.definition))
    return callTerm(function, arguments, sort);
  return cast(applyCode(function, arguments, sort, use), sort);
}

Term Evaluator::applyCode(Term function, TermList arguments, const Sort* sort, Use use) {
  size_t count = parameterCount(function);
  if (arguments.size() < count)
    return terms.make(
        {.op = Op::Partial, .sort = sort, .operands = prepended(function, arguments)});
  if (arguments.size() == count)
    return applySaturated(function, arguments, sort, use);
  const Sort* between = resultSort(function->sort, count);
  Term inner = applySaturated(function, arguments.take_front(count), between, Use::Value);
  return apply(inner, arguments.drop_front(count), sort, use);
}

Term Evaluator::applySaturated(Term function, TermList arguments, const Sort* sort, Use use) {
  if (const LibraryFunction* entry = libraryEntry(function))
    return applyLibrary(*entry, function, arguments, sort);
  if (context.seeksSite && function->carries)
    return applyCarrier(function, arguments, sort, use);
  bool isLarge = function->is(Op::Global) && bodies.of(*function->code.definition).size > smallBody;
  if (isLarge || isRecursive(function) || stack.size() >= deepestCall)
    return uninterpretedCall(function, arguments, sort);
  return enter(function, arguments, use);
}

Term Evaluator::applyLibrary(const LibraryFunction& entry, Term function, TermList arguments,
                             const Sort* sort) {
  std::vector<Term> forced;
  const Sort* signature = function->sort;
  for (Term argument : arguments) {
    forced.push_back(force(cast(argument, signature->first())));
    signature = signature->second();
  }
  noteUseOfInts(entry, function);
  if (function->code.ints != IntKind::Whole)
    return applyToOddInts(entry, function, forced, sort);
  if (context.seeksSite && anyCarries(forced))
    followCallback(entry, forced);
  Term defined = entry.define != nullptr ? entry.define(forced) : Term();
  return defined.isNull() ? callTerm(function, forced, sort) : defined;
}

Term Evaluator::enter(Term function, TermList arguments, Use use) {
  Scope scope(*this);
  stack.push_back(function);
  Frame frame{.code = function->code};
  Code& code = frame.code;
  if (bodies.of(*code.definition).loops.confusesLocals)
    throw GiveUp{Obstacle::UnclearTypes};
  if (function->is(Op::Global)) {
    const BodyFacts& facts = bodies.of(*code.definition);
    code.types = sorts.bind(*facts.body->expression->type, function->sort, nullptr);
    // A value is only evaluated once, so it is best evaluated at the sort that it is used at.
    for (auto [general, used] : facts.polymorphicLets)
      code.types = sorts.bind(*general, sorts.resolve(*used, code.types), code.types);
    code.lambda = facts.lambda;
    if (code.lambda == nullptr)
      return cast(evaluate(*facts.body->expression, frame, use), function->sort);
  }
  LocalList captures = capturesOf(*code.lambda, code.group);
  for (size_t index = 0; index < function->operands.size(); ++index)
    frame.bind(captures[index], function[index]);
  if (code.group != nullptr)
    for (const ir::RecursiveBinding& binding : code.group->bindings)
      frame.bind(binding.local,
                 closure({code.definition, binding.function, code.group, code.types, code.ints},
                         function->operands));
  for (size_t index = 0; index < arguments.size(); ++index)
    frame.bind(code.lambda->parameters[index], arguments[index]);
  return cast(evaluate(*code.lambda->body, frame, use),
              resultSort(function->sort, arguments.size()));
}

Term Evaluator::uninterpretedCall(Term function, TermList arguments, const Sort* sort) {
  escapeAll(arguments);
  return callTerm(function, arguments, sort);
}

Term Evaluator::callTerm(Term function, TermList arguments, const Sort* sort) {
  std::vector<Term> operands = prepended(function, arguments);
  bool dependsOnTime = context.epoch != 0 &&
                       llvm::any_of(operands, [&](Term operand) { return mayChange(operand); });
  Term call = terms.make({.op = Op::Call,
                          .sort = sort,
                          .operands = operands,
                          .index = dependsOnTime ? context.epoch : 0,
                          .value = ownerOfCall(operands)});
  noteComputed(call);
  return call;
}

/// Whether the value may hold a function that is not known, and so may be one made in a loop.
bool Evaluator::mayChange(Term value) {
  return cached(changeable, value.get(), [&] {
    return value->isStructure
               ? llvm::any_of(value->operands, [&](Term part) { return mayChange(part); })
               : sorts.contentsOf(value->sort).functions;
  });
}

Computation& Evaluator::addComputation(Term term) {
  Computation& computation = computations[term.get()];
  if (computation.returns.isNull()) {
    computation.returns = terms.unknown(terms.boolSort, "returns");
    computationsByFlag[computation.returns.get()] = &computation;
  }
  return computation;
}

void Evaluator::noteComputed(Term term) {
  std::vector<Moment>& moments = addComputation(term).moments;
  if (moments.empty() || moments.back().path != context.path ||
      (!context.seeksSite && moments.back().time != 0))
    moments.push_back(now());
}

const Computation* Evaluator::computationFlaggedBy(Term returns) const {
  return computationsByFlag.lookup(returns.get());
}

/// Replaces a call by its result, where that is cheap and ends. Queries unfold the other calls.
Term Evaluator::force(Term value) {
  if (value->is(Op::Choose))
    return terms.remember(Op::Call, value, 0, [&] {
      return mapBranches(value, [&](Term branch) { return force(branch); });
    });
  if (!value->is(Op::Call) || isUninterpreted(value) || libraryEntry(value[0]) != nullptr)
    return value;
  bool isPartial = value->operands.size() <= parameterCount(value[0]);
  if (!isPartial && (isRecursive(value[0]) || isOnStack(value[0])))
    return value;
  bool isAffordable = unfoldingSteps < setting.budget.unfoldingSteps && stack.size() < deepestCall;
  Term unfolded = isAffordable ? unfold(value) : computationOf(value).unfolded;
  if (unfolded.isNull())
    return value;
  // A function that hands over to another may be handed back to.
  Scope scope(*this);
  stack.push_back(value[0]);
  return stack.size() <= deepestCall ? force(unfolded) : value;
}

Term Evaluator::unfold(Term call) {
  if (isUninterpreted(call) || libraryEntry(call[0]) != nullptr)
    return {};
  Computation& computation = computations.at(call.get());
  if (!computation.unfolded.isNull() || computation.isBeingUnfolded ||
      steps > setting.budget.steps / 2)
    return computation.unfolded;
  Scope scope(*this);
  context = {computation.returns, false, call->index};
  if (call->isPrivate())
    context.owner = call->value;
  computation.isBeingUnfolded = true;
  Term function = call[0];
  TermList arguments = call->operands.drop_front();
  size_t count = parameterCount(function);
  Term result;
  if (arguments.size() < count) {
    result = applyCode(function, arguments, call->sort, Use::Value);
  } else {
    result = enter(function, arguments.take_front(count), Use::Value);
    if (arguments.size() > count)
      result = apply(result, arguments.drop_front(count), call->sort);
  }
  computation.isBeingUnfolded = false;
  return computation.unfolded = cast(result, call->sort);
}

Term Evaluator::applyWithin(Term caller, Term condition, Term function, TermList arguments) {
  const Sort* sort = resultSort(function->sort, arguments.size());
  if (steps > setting.budget.steps / 2 || isFalse(condition))
    return terms.unknown(sort, "result");
  Scope scope(*this);
  context = {computationOf(caller).returns && condition, false, caller->index};
  context.owner = ++owners;
  return force(apply(function, arguments, sort));
}

const LibraryFunction* Evaluator::libraryEntry(Term function) {
  if (!function->is(Op::Global))
    return nullptr;
  const ir::Definition* definition = function->code.definition;
  return cached(libraryEntries, definition, [&] { return setting.library(*definition); });
}

const LibraryFunction* Evaluator::libraryFunctionOf(Term call) {
  return call[0]->code.ints == IntKind::Whole ? libraryEntry(call[0]) : nullptr;
}

bool Evaluator::isUninterpreted(Term call) {
  if (const LibraryFunction* entry = libraryEntry(call[0]))
    return entry->state == nullptr || libraryFunctionOf(call) == nullptr;
  return !isCode(call[0]) || isTooLarge(call[0]);
}

size_t Evaluator::parameterCount(Term function) {
  if (const LibraryFunction* entry = libraryEntry(function))
    return entry->arity;
  const ir::LambdaExpr* lambda = function->is(Op::Global)
                                     ? bodies.of(*function->code.definition).lambda
                                     : function->code.lambda;
  return lambda != nullptr ? lambda->parameters.size() : 0;
}

bool Evaluator::isRecursive(Term function) {
  if (function->is(Op::Closure))
    return function->code.group != nullptr;
  return bodies.of(*function->code.definition).namesItself;
}

bool Evaluator::isTooLarge(Term function) {
  if (!function->is(Op::Global))
    return false;
  // A recursive function is unfolded several times over.
  const BodyFacts& facts = bodies.of(*function->code.definition);
  return facts.size * (facts.namesItself ? 4 : 1) > setting.budget.unfoldedSize;
}

} // namespace matchproof::analysis::values
