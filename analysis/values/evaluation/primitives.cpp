// Primitives and the functions of elm/core, on Ints that need not be whole and zeros that have a
// sign.
//
// The Ints 0 and -0 are one integer here, so Z3 would take any function to give the same for both.
// A term whose value may depend on that sign is therefore made *private*: it is equal to itself,
// and to nothing else by congruence. That is sound because terms that are built alike stand for the
// same number, sign included. A law is applied to terms that are merely equal, so each application
// has private terms of its own.

#include "analysis/program/types.h"
#include "analysis/values/evaluation/evaluator.h"
#include "analysis/values/logic/formulas.h"
#include "analysis/values/logic/odd_operands.h"
#include "analysis/values/logic/operators.h"
#include "frontend/ir/builtins.h"

namespace matchproof::analysis::values {
namespace {

bool mayBeNegativeZero(Term number) {
  return number->sort->is(Sort::Kind::Int) && !number->is(Op::Literal) && !number->is(Op::Length);
}

/// Whether the laws of a function of elm/core rest on the order or equality of Ints that it finds
/// within its arguments.
bool comparesInnerInts(const LibraryFunction& entry, Term function, const ir::Type& declared) {
  Sorts& sorts = function->owner->sorts;
  if (entry.module == "Array")
    return entry.name == "length" || entry.name == "isEmpty";
  bool hasIntKeys = false;
  for (const Sort* rest = function->sort; rest != nullptr;) {
    bool isFunction = rest->is(Sort::Kind::Function);
    const Sort* part = isFunction ? rest->first() : rest;
    hasIntKeys |= part->is(Sort::Kind::Dict) && sorts.contentsOf(part->first()).ints;
    rest = isFunction ? rest->second() : nullptr;
  }
  if (entry.module != "List")
    return hasIntKeys;
  auto isComparable = [](const ir::Type& type) { return type.typeClass != ir::TypeClass::None; };
  return (entry.name == "member" || anyContainedType(declared, isComparable)) &&
         sorts.contentsOf(function->sort).ints;
}

} // namespace

IntKind Evaluator::intKindWithin(const ir::Expr& expr, const Frame& frame) const {
  const ir::Definition& definition = *frame.code.definition;
  return isInCore(definition) ? frame.code.ints
                              : std::max(frame.code.ints, setting.ints.within(expr, definition));
}

Term Evaluator::primitive(const ir::PrimitiveExpr& expr, const Sort* sort, Frame& frame) {
  std::vector<Term> operands = evaluateAll(expr.operands, frame);
  escapeAll(operands);
  llvm::SmallVector<IntKind, 3> kinds;
  for (auto [operand, source] : llvm::zip(operands, expr.operands)) {
    operand = force(operand);
    if (operand->is(Op::Never))
      return terms.never(sort);
    bool holdsInts = sorts.contentsOf(operand->sort).ints;
    setting.hasLookedAtInt |= holdsInts || sort->is(Sort::Kind::Int);
    kinds.push_back(holdsInts ? intKindWithin(*source, frame) : IntKind::Whole);
  }
  Node operation{.op = Op::Primitive,
                 .sort = sort,
                 .operands = operands,
                 .index = static_cast<uint32_t>(expr.primitive)};
  Term result =
      applyPrimitive(expr.primitive, operands, sort, [&](Term term) { noteComputed(term); });

  bool showsSign =
      expr.primitive == ir::Primitive::ToFloat || expr.primitive == ir::Primitive::Power;
  if (showsSign && !setting.ints.isAllWhole() && mayBeNegativeZero(operands[0])) {
    operation.value = context.owner;
    Term onZero = terms.make(operation);
    noteComputed(onZero);
    result = choose(same(operands[0], 0), onZero, result);
  }
  if (llvm::all_of(kinds, [](IntKind kind) { return kind == IntKind::Whole; }))
    return result;
  operation.op = Op::Unmodelled;
  return allowForOddInts(result, terms.make(operation), kinds);
}

/// Elm tests for the pattern 0 with either `!n` or a `switch`, and only the first accepts NaN.
Term Evaluator::matchesLiteral(const ir::Literal& pattern, Term value, IntKind kind) {
  Term isEqual = equalsLiteral(value, literal(pattern, value->sort));
  if (!value->sort->is(Sort::Kind::Int))
    return isEqual;
  setting.hasLookedAtInt = true;
  Term isNaN = pattern.number == 0 ? isNaNInt(value, kind) : terms.boolean(false);
  return isFalse(isNaN) ? isEqual : choose(isNaN, terms.unknown(terms.boolSort, "zero"), isEqual);
}

Term Evaluator::primitiveWithin(Term caller, ir::Primitive which, TermList operands,
                                const Sort* sort) {
  Scope scope(*this);
  context = {computationOf(caller).returns};
  return applyPrimitive(which, operands, sort, [&](Term term) { noteComputed(term); });
}

/// The laws are for whole Ints. So the call that has them is that of the function for whole Ints,
/// which is made where the arguments are ordinary.
Term Evaluator::applyToOddInts(const LibraryFunction& entry, Term function, TermList arguments,
                               const Sort* sort) {
  const ir::Type& declared = setting.program.typeOf(*function->code.definition);
  Term hasLaws = terms.boolean(!comparesInnerInts(entry, function, declared));
  const ir::Type* rest = &declared;
  for (Term argument : arguments) {
    if (rest->parameter().is(ir::builtins().intData))
      hasLaws = hasLaws && isOrdinary(argument, function->code.ints);
    rest = &rest->result();
  }

  auto callWhen = [&](Term condition, llvm::function_ref<Term()> call) {
    Scope scope(*this);
    context.path = context.path && condition;
    return isFalse(condition) ? terms.never(sort) : call();
  };
  Term lawful = callWhen(hasLaws, [&] {
    Node forWholeInts = *function.get();
    forWholeInts.code.ints = IntKind::Whole;
    return applyLibrary(entry, terms.make(forWholeInts), arguments, sort);
  });
  return choose(hasLaws, lawful,
                callWhen(!hasLaws, [&] { return uninterpretedCall(function, arguments, sort); }));
}

void Evaluator::noteUseOfInts(const LibraryFunction& entry, Term function) {
  const ir::Type& declared = setting.program.typeOf(*function->code.definition);
  setting.hasLookedAtInt |= comparesInnerInts(entry, function, declared);
  for (const ir::Type* rest = &declared; rest->isFunction(); rest = &rest->result())
    setting.hasLookedAtInt |= rest->parameter().is(ir::builtins().intData);
}

/// What goes in `Node::value`: 0 for a call that is shared, and else its owner.
int64_t Evaluator::ownerOfCall(TermList operands) {
  if (setting.ints.isAllWhole())
    return 0;
  auto anyHolds = [&](llvm::function_ref<bool(Term)> isWanted) {
    bool isFound = false;
    for (Term operand : operands)
      traverse(operand, [&](Term part) {
        isFound = isFound || isWanted(part);
        return !isFound && part->isStructure;
      });
    return isFound;
  };
  auto anyCode = [&](bool (Observations::*observes)(const ir::Expr&)) {
    return anyHolds([&](Term part) {
      if (part->is(Op::Global))
        return (setting.observations.*
                observes)(*bodies.of(*part->code.definition).body->expression);
      if (part->is(Op::Closure) && part->code.group != nullptr)
        return (setting.observations.*observes)(*part->code.group);
      return part->is(Op::Closure) && (setting.observations.*observes)(*part->code.lambda);
    });
  };
  // An Array and the List of its items are even the same term, so no two such calls may be shared.
  if (anyCode(&Observations::mayPrintAnyType))
    return ++owners;
  if (setting.keepsZerosApart)
    return 0;
  bool isGivenZero = anyHolds([&](Term part) {
    return !part->isStructure && !part->is(Op::Literal) && sorts.contentsOf(part->sort).ints &&
           !part->sort->is(Sort::Kind::Function);
  });
  auto mayHoldUnknownCode = [&](Term part) {
    return !part->isStructure && sorts.contentsOf(part->sort).functions;
  };
  bool seesSign =
      isGivenZero && (anyHolds(mayHoldUnknownCode) || anyCode(&Observations::maySeeSignOfZero));
  return seesSign ? context.owner : 0;
}

} // namespace matchproof::analysis::values
