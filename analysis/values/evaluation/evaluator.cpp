#include "analysis/values/evaluation/evaluator.h"

#include "analysis/values/logic/formulas.h"
#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"

#include <cmath>

namespace matchproof::analysis::values {
namespace {

/// A longer list literal is an unknown, unless it is needed to find the site.
constexpr size_t longestKnownList = 300;

constexpr unsigned deepestMatchedChoice = 4;

/// Stands for "this value was matched against this variant", which is a computation of its own.
Term matchOf(Term value, uint32_t variant) {
  Terms& terms = *value->owner;
  return terms.make({.op = Op::Test, .sort = terms.boolSort, .operands = value, .index = variant});
}

Term numberAs(double number, const Sort* sort, Terms& terms) {
  if (sort->is(Sort::Kind::Float))
    return terms.number(number);
  bool isExact = std::fabs(number) <= static_cast<double>(largestExactInt);
  bool isNegativeZero = number == 0 && std::signbit(number);
  if (sort->is(Sort::Kind::Int) && isExact && !isNegativeZero && number == std::floor(number))
    return terms.integer(static_cast<int64_t>(number));
  return terms.unknown(sort, "number");
}

size_t placeOfField(const Sort* record, Name name) {
  auto place = llvm::find(record->names, name);
  if (place == record->names.end())
    throw GiveUp{Obstacle::UnclearTypes};
  return place - record->names.begin();
}

Term field(Term record, Name name) {
  return part(record, placeOfField(record->sort, name));
}

} // namespace

const ir::Constructor* privateConstructor(const Sort* sort, uint32_t variant) {
  const ir::DataType* type = sort->data;
  bool isPrivate =
      sort->is(Sort::Kind::Data) && isInProject(*type) && buildersOf(*type) == Builders::OwnModule;
  return isPrivate ? &type->constructors[variant] : nullptr;
}

void Evaluator::Frame::bind(ir::Local local, Term value) {
  locals[local] = value;
  holdsCarrier |= value->carries;
}

void Evaluator::bindLocal(ir::Local local, Term value, Frame& frame) {
  frame.bind(local, value);
  if (value->carries && bodies.of(*frame.code.definition).loops.namesakes.contains(local))
    escape(value);
}

std::vector<Term> Evaluator::run(const ir::Definition& definition) {
  Scope scope(*this);
  context.seeksSite = true;
  assumeUnknown("called");
  const Sort* sort = sorts.resolve(setting.program.typeOf(definition), nullptr);
  Term function = terms.make({.op = Op::Global, .sort = sort, .code = {&definition}});
  std::vector<Term> arguments = unknownArguments(sort, parameterCount(function));
  enter(function, arguments, Use::Escape);
  return arguments;
}

void Evaluator::load(const ir::Definition& constant) {
  Scope scope(*this);
  context.seeksSite = true;
  Frame frame{.code = {&constant}};
  evaluate(*bodies.of(constant).body->expression, frame);
}

void Evaluator::spendStep() {
  ++setting.allSteps;
  unfoldingSteps += context.seeksSite ? 0 : 1;
  if (++steps > setting.budget.steps)
    throw GiveUp{Obstacle::TooLarge};
}

Term Evaluator::evaluate(const ir::Expr& expr, Frame& frame, Use use) {
  spendStep();
  const Sort* sort = sorts.resolve(*expr.type, frame.code.types);
  if (use == Use::Value)
    return cast(evaluateNode(expr, sort, frame, use), sort);
  if (frame.holdsCarrier || target.isMentionedIn(expr))
    escape(evaluateNode(expr, sort, frame, use));
  return terms.never(sort);
}

Term Evaluator::evaluateNode(const ir::Expr& expr, const Sort* sort, Frame& frame, Use use) {
  switch (expr.kind) {
  case ir::ExprKind::Local:
    return frame.locals.lookup(expr.as<ir::LocalExpr>().local);
  case ir::ExprKind::Global: {
    const auto& name = expr.as<ir::GlobalExpr>();
    return global({.definition = name.definition,
                   .ints = setting.ints.withinCallee(name, frame.code.ints, setting.program)},
                  sort);
  }
  case ir::ExprKind::Literal:
    return literal(expr.as<ir::LiteralExpr>().literal, sort);
  case ir::ExprKind::Construct:
    return constructed(expr.as<ir::ConstructExpr>(), sort, frame);
  case ir::ExprKind::List:
    return list(expr.as<ir::ListExpr>(), sort, frame);
  case ir::ExprKind::Record:
    return build(sort, 0, evaluateAll(expr.as<ir::RecordExpr>().values, frame));
  case ir::ExprKind::Access: {
    const auto& access = expr.as<ir::AccessExpr>();
    return field(force(evaluate(*access.record, frame)), access.field);
  }
  case ir::ExprKind::Update:
    return update(expr.as<ir::UpdateExpr>(), frame);
  case ir::ExprKind::Lambda:
    return capture(expr.as<ir::LambdaExpr>(), nullptr, frame);
  case ir::ExprKind::Apply:
    return application(expr.as<ir::ApplyExpr>(), sort, frame, use);
  case ir::ExprKind::Match:
    return match(expr.as<ir::MatchExpr>(), sort, frame, use);
  case ir::ExprKind::Let: {
    const auto& let = expr.as<ir::LetExpr>();
    bindLocal(let.local, evaluate(*let.value, frame), frame);
    return evaluate(*let.body, frame, use);
  }
  case ir::ExprKind::LetRec: {
    const auto& group = expr.as<ir::LetRecExpr>();
    for (const ir::RecursiveBinding& binding : group.bindings)
      bindLocal(binding.local, capture(*binding.function, &group, frame), frame);
    return evaluate(*group.body, frame, use);
  }
  case ir::ExprKind::Primitive:
    return primitive(expr.as<ir::PrimitiveExpr>(), sort, frame);
  case ir::ExprKind::Kernel:
    return terms.unknown(sort, expr.as<ir::KernelExpr>().name.text());
  case ir::ExprKind::Site:
    return site(expr.as<ir::SiteExpr>(), sort, frame, use);
  case ir::ExprKind::Crash:
    break;
  }
  return terms.never(sort);
}

Term Evaluator::site(const ir::SiteExpr& expr, const Sort* sort, Frame& frame, Use use) {
  if (context.seeksSite && expr.site == target.site) {
    // If the site is ever reached there is a first time, so what follows does not matter.
    ways.push_back({now()});
    if (context.isInFirstStep && !context.isInAnyStep)
      firstSteps.push_back(ways.back().moment);
    return terms.never(sort);
  }
  if (!setting.stubs.isStub(expr))
    return evaluate(*expr.body, frame, use);
  for (const ir::Expr* argument : argumentsOf(expr))
    evaluate(*argument, frame, Use::Escape);
  // It still runs up to its crash, and may hold the site.
  evaluate(*expr.body, frame, Use::Escape);
  return terms.unknown(sort, "stub");
}

std::vector<Term> Evaluator::evaluateAll(ir::Exprs exprs, Frame& frame) {
  std::vector<Term> values;
  values.reserve(exprs.size());
  for (const ir::Expr* expr : exprs)
    values.push_back(evaluate(*expr, frame));
  return values;
}

Term Evaluator::literal(const ir::Literal& literal, const Sort* sort) {
  if (literal.kind == ir::Literal::Kind::Number)
    return numberAs(literal.number, sort, terms);
  return terms.text(sort, literal.text);
}

Term Evaluator::global(Code code, const Sort* sort) {
  setting.hasUsedArrays |= isOfArrays(*code.definition);
  Term named = terms.make({.op = Op::Global,
                           .sort = sort,
                           .code = code,
                           .carries = target.isFollowed(*code.definition)});
  if (crashesOnLoad(*code.definition)) {
    escape(named);
    return terms.unknown(sort, "stub");
  }
  return sort->is(Sort::Kind::Function) ? named : apply(named, {}, sort);
}

/// Such a constant counts as a stub, or it would hide every site that comes after it.
bool Evaluator::crashesOnLoad(const ir::Definition& definition) {
  return !setting.ints.isAllWhole() && definition.module->isInProject() &&
         bodies.of(definition).lambda == nullptr &&
         setting.interpreter.evaluate(definition).outcome == interpreter::Outcome::Crashed;
}

Term Evaluator::constructed(const ir::ConstructExpr& expr, const Sort* sort, Frame& frame) {
  if (sort->is(Sort::Kind::Bool))
    return terms.boolean(expr.constructor == ir::builtins().trueValue);
  std::vector<Term> fields = evaluateAll(expr.arguments, frame);
  Term built = build(sort, expr.constructor->index, std::move(fields));
  if (context.seeksSite && expr.constructor == target.constructor) {
    if (!built->is(Op::Construct))
      throw GiveUp{Obstacle::UnclearTypes};
    ways.push_back({now(), built->operands.vec()});
  }
  return built;
}

Term Evaluator::build(const Sort* sort, uint32_t variant, std::vector<Term> fields) {
  if (variant >= sort->variantCount() || sorts.fieldsOf(sort, variant).size() != fields.size()) {
    escapeAll(fields);
    return terms.unknown(sort, "native");
  }
  for (size_t index = 0; index < fields.size(); ++index)
    fields[index] = cast(fields[index], sorts.fieldsOf(sort, variant)[index]);
  return construct(sort, variant, fields, terms);
}

Term Evaluator::list(const ir::ListExpr& expr, const Sort* sort, Frame& frame) {
  if (expr.items.size() > longestKnownList && !frame.holdsCarrier && !target.isMentionedIn(expr))
    return terms.unknown(sort, "list");
  std::vector<Term> items = evaluateAll(expr.items, frame);
  Term result = emptyList(sort->first(), terms);
  for (Term item : llvm::reverse(items))
    result = cons(cast(item, sort->first()), result);
  return result;
}

Term Evaluator::update(const ir::UpdateExpr& expr, Frame& frame) {
  Term record = force(evaluate(*expr.record, frame));
  std::vector<Term> fields;
  for (size_t index = 0; index < record->sort->names.size(); ++index)
    fields.push_back(part(record, index));
  for (size_t index = 0; index < expr.names.size(); ++index)
    fields[placeOfField(record->sort, expr.names[index])] = evaluate(*expr.values[index], frame);
  return build(record->sort, 0, std::move(fields));
}

Term Evaluator::closure(Code code, TermList captured) {
  auto mentionsTarget = [&](const ir::RecursiveBinding& binding) {
    return target.isMentionedIn(*binding.function);
  };
  bool carries = code.group != nullptr ? llvm::any_of(code.group->bindings, mentionsTarget)
                                       : target.isMentionedIn(*code.lambda);
  return terms.make({.op = Op::Closure,
                     .sort = sorts.resolve(*code.lambda->type, code.types),
                     .operands = captured,
                     .code = code,
                     .carries = carries});
}

Term Evaluator::capture(const ir::LambdaExpr& lambda, const ir::LetRecExpr* group,
                        const Frame& frame) {
  std::vector<Term> captured;
  for (ir::Local local : capturesOf(lambda, group))
    captured.push_back(frame.locals.lookup(local));
  return closure({frame.code.definition, &lambda, group, frame.code.types, frame.code.ints},
                 captured);
}

Term Evaluator::application(const ir::ApplyExpr& expr, const Sort* sort, Frame& frame, Use use) {
  Term function = evaluate(*expr.function, frame);
  std::vector<Term> arguments = evaluateAll(expr.arguments, frame);
  Scope scope(*this);
  if (expr.continuesLoop) {
    context.epoch = ++epochs;
    for (Term& argument : arguments)
      argument = stale(argument);
  }
  return apply(function, arguments, sort, use);
}

Term Evaluator::match(const ir::MatchExpr& expr, const Sort* sort, Frame& frame, Use use) {
  Term subject = evaluate(*expr.subject, frame);
  Scope scope(*this);
  std::vector<std::pair<Term, Term>> taken;
  Term remaining = subject->is(Op::Never) ? terms.boolean(false) : context.path;
  Term outer = context.branch;
  Term unmatched = terms.boolean(true);
  IntKind kind = intKindWithin(*expr.subject, frame);
  for (const ir::Branch& branch : expr.branches) {
    if (isFalse(remaining))
      break;
    context.path = remaining;
    Term condition = matches(*branch.pattern, subject, kind, frame);
    context.path = remaining && condition;
    Term chosen = unmatched && condition;
    context.branch = isTrue(chosen) ? outer : chosen;
    if (!isFalse(context.path))
      taken.emplace_back(condition, evaluate(*branch.body, frame, use));
    remaining = remaining && !condition;
    unmatched = unmatched && !condition;
  }
  Term result = terms.never(sort);
  for (auto [condition, value] : llvm::reverse(taken))
    result = choose(condition, cast(value, sort), result);
  return result;
}

Term Evaluator::matches(const ir::Pattern& pattern, Term value, IntKind kind, Frame& frame) {
  if (pattern.binding != ir::noLocal)
    bindLocal(pattern.binding, value, frame);
  Term condition = terms.boolean(true);
  switch (pattern.kind) {
  case ir::Pattern::Kind::Anything:
    break;
  case ir::Pattern::Kind::Constructor:
    return matchesConstructor(pattern, force(value), kind, frame);
  case ir::Pattern::Kind::Literal:
    return matchesLiteral(pattern.literal, force(value), kind);
  case ir::Pattern::Kind::Record:
    for (size_t index = 0; index < pattern.parts.size(); ++index) {
      Term inner = field(force(value), pattern.fieldNames[index]);
      condition = condition && matches(*pattern.parts[index], inner, kind, frame);
    }
  }
  return condition;
}

Term Evaluator::matchesConstructor(const ir::Pattern& pattern, Term value, IntKind kind,
                                   Frame& frame) {
  if (value->sort->is(Sort::Kind::Bool))
    return pattern.constructor == ir::builtins().trueValue ? value : !value;
  if (value->sort->data != pattern.constructor->owner || !value->sort->is(Sort::Kind::Data)) {
    escape(value);
    const ir::Body& body = *bodies.of(*frame.code.definition).body;
    ir::forEachBinding(pattern, [&](ir::Local local) {
      const Sort* sort = sorts.resolve(*body.locals[local].type, frame.code.types);
      frame.bind(local, terms.unknown(sort, "native"));
    });
    return terms.unknown(terms.boolSort, "matches");
  }
  uint32_t variant = pattern.constructor->index;
  Term condition = test(value, variant);
  context.path = context.path && condition;
  if (!pattern.parts.empty() && privateConstructor(value->sort, variant) != nullptr)
    noteMatched(value, variant, 0);
  for (size_t index = 0; index < pattern.parts.size() && !isFalse(condition); ++index)
    condition =
        condition && matches(*pattern.parts[index], select(value, variant, index), kind, frame);
  return condition;
}

void Evaluator::noteMatched(Term value, uint32_t variant, unsigned depth) {
  if (!value->is(Op::Choose))
    return noteComputed(matchOf(value, variant));
  for (size_t branch = 1; branch <= 2 && depth < deepestMatchedChoice; ++branch) {
    Scope scope(*this);
    context.path = context.path && (branch == 1 ? value[0] : !value[0]);
    noteMatched(value[branch], variant, depth + 1);
  }
}

const Induction* Evaluator::invariantBehind(Term selection) const {
  const ir::Constructor* constructor = privateConstructor(selection[0]->sort, selection->index);
  return constructor != nullptr ? setting.invariants.lookup(constructor) : nullptr;
}

Term Evaluator::wasMatched(Term selection) {
  auto found = computations.find(matchOf(selection[0], selection->index).get());
  return found != computations.end() ? found->second.returns : terms.boolean(false);
}

/// A polymorphic local is evaluated once, and then used at several sorts.
Term Evaluator::cast(Term value, const Sort* sort) {
  if (value->sort == sort)
    return value;
  spendStep();
  if (value->is(Op::Never))
    return terms.never(sort);
  if (value->is(Op::Literal) && value->sort->is(Sort::Kind::Float))
    return numberAs(numberOf(value), sort, terms);
  if (value->is(Op::Literal) && value->sort->is(Sort::Kind::Int))
    return numberAs(static_cast<double>(value->value), sort, terms);
  if (value->is(Op::Construct) && value->sort->data == sort->data)
    return build(sort, value->index, value->operands.vec());
  if (value->is(Op::Choose))
    return mapBranches(value, [&](Term branch) { return cast(branch, sort); });
  if (value->is(Op::Global))
    return global(value->code, sort);
  if (value->is(Op::Closure)) {
    Code code = value->code;
    code.types = sorts.bind(*code.lambda->type, sort, code.types);
    if (Term retyped = closure(code, value->operands); retyped->sort == sort)
      return retyped;
  }
  escape(value);
  return terms.unknown(sort, "value");
}

} // namespace matchproof::analysis::values
