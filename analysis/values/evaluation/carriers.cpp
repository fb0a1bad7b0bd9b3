// Follows the functions that may run the site: when they escape, when elm/core calls them back, and
// when they recur. Every call that can happen is covered by one that is evaluated here.

#include "analysis/values/evaluation/evaluator.h"
#include "analysis/values/logic/formulas.h"
#include "analysis/values/logic/operators.h"

namespace matchproof::analysis::values {
namespace {

constexpr size_t deepestCarrier = 96;

/// The values that a function has been given so far, which invariants may compare with.
void appendHeldValues(Term function, std::vector<Term>& values, unsigned depth = 2) {
  if (!function->is(Op::Closure) && !function->is(Op::Partial))
    return;
  for (Term held : function->operands) {
    if (!held->sort->is(Sort::Kind::Function))
      values.push_back(held);
    else if (depth > 1)
      appendHeldValues(held, values, depth - 1);
  }
}

} // namespace

std::vector<Term> Evaluator::unknownArguments(const Sort* function, size_t count) {
  std::vector<Term> arguments;
  for (size_t index = 0; index < count; ++index) {
    const Sort* rest = resultSort(function, 1);
    arguments.push_back(terms.unknown(function->first(), "argument"));
    function = rest;
  }
  return arguments;
}

/// What is evaluated next may not happen at all, so nothing learnt from it may leak out.
Term Evaluator::assumeUnknown(std::string_view name) {
  Term happens = terms.unknown(terms.boolSort, name);
  context.path = context.path && happens;
  return happens;
}

void Evaluator::escapeAll(TermList values) {
  for (Term value : values)
    escape(value);
}

void Evaluator::escape(Term value) {
  if (!value->carries || !context.seeksSite ||
      !escaped.insert({value.get(), context.path.get()}).second)
    return;
  spendStep();
  if (value->is(Op::Construct))
    return escapeAll(value->operands);
  Scope scope(*this);
  if (value->is(Op::Choose)) {
    Term before = context.path;
    context.path = before && value[0];
    escape(value[1]);
    context.path = before && !value[0];
    return escape(value[2]);
  }
  assumeUnknown("called");
  context.epoch = ++epochs;
  // The result escapes in its turn, so one saturated call at a time covers every use.
  size_t count = value->is(Op::Partial) ? parameterCount(value[0]) - (value->operands.size() - 1)
                                        : parameterCount(value);
  std::vector<Term> arguments = unknownArguments(value->sort, count);
  escape(apply(stale(value), arguments, resultSort(value->sort, count), Use::Escape));
}

/// The value as it may be once a loop has gone on: its closures see other values of the loop's
/// locals, which JavaScript shares between the iterations.
Term Evaluator::stale(Term value) {
  if (value->operands.empty() || !sorts.contentsOf(value->sort).functions)
    return value;
  return terms.remember(Op::Closure, value, context.epoch, [&] {
    if (value->is(Op::Closure))
      return staleClosure(value);
    std::vector<Term> operands;
    for (Term operand : value->operands)
      operands.push_back(stale(operand));
    if (value->operands.equals(operands))
      return value;
    if (!value->isStructure)
      return terms.unknown(value->sort, "later");
    return withOperands(value, operands);
  });
}

Term Evaluator::staleClosure(Term value) {
  const Code& code = value->code;
  const Loops& loops = bodies.of(*code.definition).loops;
  LocalList captures = capturesOf(*code.lambda, code.group);
  std::vector<Term> captured;
  for (size_t index = 0; index < captures.size(); ++index) {
    bool isShared = loops.seesLaterValues(*code.lambda, captures[index]);
    if (isShared) {
      // It may be called as any iteration leaves it, also one that did not come this way.
      Scope scope(*this);
      context.path = terms.boolean(true);
      context.branch = {};
      assumeUnknown("called");
      escape(value[index]);
    }
    captured.push_back(isShared ? terms.unknown(value[index]->sort, "later") : stale(value[index]));
  }
  return closure(code, captured);
}

Term Evaluator::applyCarrier(Term function, TermList arguments, const Sort* sort, Use use) {
  if (stack.size() >= deepestCarrier)
    throw GiveUp{Obstacle::TooLarge};
  auto active = llvm::find_if(
      recursions, [&](const Recursion* recursion) { return recursion->function == function; });
  if (active != recursions.end())
    arrive(**active, arguments);
  else if (isRecursive(function) || isOnStack(function))
    followRecursion(function, arguments);
  else
    return enter(function, arguments, use);
  return callTerm(function, arguments, sort);
}

void Evaluator::arrive(Recursion& recursion, TermList arguments) {
  Arrival arrival;
  for (size_t index = 0; index < arguments.size(); ++index) {
    if (recursion.varies[index]) {
      arrival.values.push_back(cast(arguments[index], recursion.parameters[index]->sort));
    } else if (arguments[index] != recursion.parameters[index]) {
      recursion.varies[index] = true;
      recursion.hasNewVariation = true;
    }
  }
  arrival.moment = now();
  escapeAll(arrival.values);
  recursion.arrivals.push_back(std::move(arrival));
}

/// A parameter keeps the first call's argument until some recursive call is seen to change it.
/// Then it becomes an unknown, and the body is evaluated again.
void Evaluator::followRecursion(Term function, TermList arguments) {
  Recursion recursion{function, arguments.vec(), std::vector<bool>(arguments.size())};
  Arrival entry{now()};
  size_t wayCount = ways.size();
  std::vector<size_t> arrivalCounts;
  for (const Recursion* outer : recursions)
    arrivalCounts.push_back(outer->arrivals.size());

  Term hypothesis;
  do {
    ways.resize(wayCount);
    for (size_t outer = 0; outer < arrivalCounts.size(); ++outer)
      recursions[outer]->arrivals.resize(arrivalCounts[outer]);
    recursion.arrivals.clear();
    recursion.hasNewVariation = false;
    for (size_t index = 0; index < arguments.size(); ++index)
      if (recursion.varies[index])
        recursion.parameters[index] = terms.unknown(arguments[index]->sort, "parameter");
    Scope scope(*this);
    recursions.push_back(&recursion);
    hypothesis = assumeUnknown("invariant");
    context.epoch = ++epochs;
    (llvm::is_contained(recursion.varies, true) ? context.isInAnyStep : context.isInFirstStep) =
        true;
    enter(function, recursion.parameters, Use::Escape);
  } while (recursion.hasNewVariation);

  for (size_t index = 0; index < arguments.size(); ++index)
    if (recursion.varies[index])
      entry.values.push_back(arguments[index]);
  escapeAll(entry.values);
  recordLoop(recursion, std::move(entry), hypothesis);
}

void Evaluator::recordLoop(const Recursion& recursion, Arrival entry, Term hypothesis) {
  if (entry.values.empty())
    return;
  Induction loop{.subjectCount = entry.values.size(),
                 .hasInitialValues = true,
                 .hypothesis = hypothesis,
                 .arrivals = {entry}};
  std::vector<Term> fixed = entry.values;
  for (size_t index = 0; index < recursion.parameters.size(); ++index)
    (recursion.varies[index] ? loop.values : fixed).push_back(recursion.parameters[index]);
  appendHeldValues(recursion.function, fixed);
  llvm::append_range(loop.values, fixed);
  llvm::append_range(loop.arrivals, recursion.arrivals);
  loop.restate = [this](Term guard, TermList from, TermList to) {
    return restate(guard, from, to);
  };
  inductions.push_back(std::move(loop));
}

/// Nothing may have made the calls in the new formula, so it also claims that they return.
Term Evaluator::restate(Term guard, TermList from, TermList to) {
  llvm::DenseMap<const Node*, Term> replaced;
  for (auto [initial, current] : llvm::zip(from, to))
    if (!initial->is(Op::Literal))
      replaced.try_emplace(initial.get(), current);
  Term allReturn = terms.boolean(true);
  llvm::DenseSet<const Node*> independent;
  std::function<Term(Term)> replace = [&](Term term) {
    if (Term known = replaced.lookup(term.get()); !known.isNull())
      return known;
    std::vector<Term> operands;
    for (Term operand : term->operands)
      operands.push_back(replace(operand));
    if (llvm::all_of(term->operands, [&](Term part) { return independent.contains(part.get()); })) {
      independent.insert(term.get());
      return replaced[term.get()] = term;
    }
    // A private term is tied to its own operands, so one on others is nothing that we know.
    if (term->isPrivate())
      return replaced[term.get()] = terms.unknown(term->sort, "result");
    Term result = withOperands(term, operands);
    if (term->is(Op::Call) || term->is(Op::Primitive)) {
      Computation& computation = addComputation(result);
      if (computation.moments.empty() && result->is(Op::Primitive) && alwaysReturns(result))
        computation.moments.push_back({terms.boolean(true)});
      allReturn = allReturn && computation.returns;
    }
    return replaced[term.get()] = result;
  };
  Term restated = replace(guard);
  return allReturn && restated;
}

Induction* Evaluator::loopOf(Term hypothesis) {
  if (!hypothesis->is(Op::Unknown) || hypothesis->text != "invariant")
    return nullptr;
  auto found = llvm::find_if(inductions,
                             [&](const Induction& loop) { return loop.hypothesis == hypothesis; });
  return found != inductions.end() ? &*found : nullptr;
}

void Evaluator::followCallback(const LibraryFunction& entry, TermList arguments) {
  Callback kind = entry.callback;
  if (kind == Callback::Unknown)
    return escapeAll(arguments);
  size_t place = kind == Callback::Indexes ? 1 : 0;
  Term callback = arguments[place];
  escapeAll(arguments.drop_front(place + 1));
  if (!callback->carries)
    return;
  if (isFold(kind)) {
    tryFirstStep(kind, callback, arguments[1], arguments[2]);
    followFold(kind, callback, arguments[1], arguments[2]);
    return;
  }
  Scope scope(*this);
  assumeUnknown("called");
  std::vector<Term> given;
  if (kind == Callback::Indexes) {
    given = {terms.unknown(terms.intSort, "index")};
    context.path = context.path && 0 <= given[0] && given[0] < arguments[0];
  } else {
    for (Term collection : arguments.drop_front())
      llvm::append_range(given, visitItem(kind, collection));
  }
  escape(apply(callback, given, resultSort(callback->sort, given.size()), Use::Escape));
}

/// Assumes that some item of the collection is being visited, and gives the callback's arguments.
std::vector<Term> Evaluator::visitItem(Callback kind, Term collection) {
  const Sort* sort = collection->sort;
  Term item = terms.unknown(sort->first(), "item");
  bool isReliable = sort->isList() || hasOrderedKeys(collection);
  if (isReliable)
    context.path = context.path && holds(collection, item);
  if (kind == Callback::IndexedItems) {
    Term index = terms.unknown(terms.intSort, "index");
    context.path =
        context.path && isIndexOf(collection, index) && same(item, itemAt(collection, index));
    return {index, item};
  }
  if (kind != Callback::Entries && kind != Callback::FoldEntries)
    return {item};
  return {item,
          isReliable ? fromJust(lookup(collection, item)) : terms.unknown(sort->second(), "value")};
}

void Evaluator::tryFirstStep(Callback kind, Term callback, Term initial, Term collection) {
  if (context.isInAnyStep)
    return;
  Scope scope(*this);
  assumeUnknown("called");
  context.isInFirstStep = true;
  std::vector<Term> given = visitItem(kind, collection);
  given.push_back(initial);
  size_t wayCount = ways.size();
  apply(callback, given, initial->sort, Use::Escape);
  ways.resize(wayCount);
}

/// A fold is a loop over its accumulator and the list of the items, or keys, visited so far.
Induction& Evaluator::followFold(Callback kind, Term callback, Term initial, Term collection) {
  Term none = emptyList(collection->sort->first(), terms);
  Term accumulator = terms.unknown(initial->sort, "accumulator");
  Term visited = terms.unknown(none->sort, "visited");
  Induction loop{.values = {accumulator, visited, initial, none},
                 .subjectCount = 2,
                 .hasInitialValues = true,
                 .arrivals = {{now(), {initial, none}}}};
  // A summary is for every collection, so its claims may not mention this one.
  if (context.seeksSite)
    loop.values.push_back(collection);
  appendHeldValues(callback, loop.values);

  Scope scope(*this);
  loop.hypothesis = assumeUnknown("invariant");
  context.isInAnyStep = true;
  std::vector<Term> given = visitItem(kind, collection);
  context.path = context.path && length(visited) < length(collection);
  given.push_back(accumulator);
  Term next = force(apply(callback, given, initial->sort));
  escape(next);
  loop.arrivals.push_back({now(), {next, cons(given.front(), visited)}});
  return inductions.emplace_back(std::move(loop));
}

bool Evaluator::canSummarise(Term call) {
  if (call->sort->is(Sort::Kind::Function))
    return false;
  if (const LibraryFunction* entry = libraryEntry(call[0]))
    return libraryFunctionOf(call) != nullptr && isFold(entry->callback) &&
           (call[3]->sort->isList() || hasOrderedKeys(call[3]));
  return !isUninterpreted(call) && isRecursive(call[0]) &&
         call->operands.size() == parameterCount(call[0]) + 1;
}

Term Evaluator::summaryKey(Term call) {
  if (libraryEntry(call[0]) == nullptr)
    return call[0];
  return terms.make({.op = Op::Partial,
                     .sort = call[0]->sort->second(),
                     .operands = call->operands.take_front(2),
                     .index = call->index});
}

Induction* Evaluator::summaryOf(Term call) {
  return summaries.empty() || !canSummarise(call) ? nullptr
                                                  : summaries.lookup(summaryKey(call).get());
}

/// A summary is checked for unknown arguments and apart from any caller. Its own claims are then
/// only assumed of calls that return before the one being checked, which makes it an induction.
Induction& Evaluator::summarise(Term call) {
  Scope scope(*this);
  context = {terms.boolean(true), false, call->index};
  assumeUnknown("summarised");
  Induction* summary = nullptr;
  if (const LibraryFunction* entry = libraryEntry(call[0])) {
    Term initial = terms.unknown(call->sort, "initial");
    Term collection = terms.unknown(call[3]->sort, "collection");
    summary = &followFold(entry->callback, call[1], initial, collection);
  } else {
    std::vector<Term> arguments = unknownArguments(call[0]->sort, call->operands.size() - 1);
    Term result = force(enter(call[0], arguments, Use::Value));
    Induction claims{.values = {result}, .subjectCount = 1, .arrivals = {{now(), {}}}};
    llvm::append_range(claims.values, arguments);
    appendHeldValues(call[0], claims.values);
    summary = &inductions.emplace_back(std::move(claims));
  }
  return *(summaries[summaryKey(call).get()] = summary);
}

std::vector<Term> Evaluator::summaryInstance(Term call) {
  if (libraryEntry(call[0]) != nullptr)
    return {call, call[3], call[2]};
  std::vector<Term> instance = call->operands.vec();
  instance.front() = call;
  return instance;
}

} // namespace matchproof::analysis::values
