#include "analysis/values/translation.h"

#include "analysis/values/logic/formulas.h"

#include <utility>

namespace matchproof::analysis::values {
namespace {

smt::DatatypeEncoding datatypeEncodingFor(AdtEncoding encoding) {
  if (encoding == AdtEncoding::Axioms)
    return smt::DatatypeEncoding::Axioms;
  return encoding == AdtEncoding::Datatypes ? smt::DatatypeEncoding::Native
                                            : smt::DatatypeEncoding::Auto;
}

std::string nameOfSort(const Sort* sort) {
  if (sort->data != nullptr)
    return sort->data->name.text().starts_with('(') ? "Tuple" : sort->data->name.str();
  if (sort->isRecord())
    return "Record";
  if (sort->isFunction())
    return "Function";
  return sort->is(Sort::Kind::Dict) ? "Dict" : "Any";
}

std::string nameOfVariant(const Sort* sort, size_t variant) {
  if (sort->isList())
    return sort->data->constructors[variant].fields.empty() ? "Nil" : "Cons";
  return sort->variantCount() == 1 ? "make" + nameOfSort(sort)
                                   : sort->data->constructors[variant].name.str();
}

bool isEnumeration(const Sort* sort) {
  return sort->is(Sort::Kind::Data) &&
         llvm::all_of(sort->data->constructors,
                      [](const ir::Constructor& variant) { return variant.fields.empty(); });
}

std::string_view nameOfSymbol(Term term) {
  switch (term->op) {
  case Op::Unknown:
    return term->text;
  case Op::Primitive:
  case Op::Unmodelled:
    return ir::nameOf(static_cast<ir::Primitive>(term->index));
  case Op::Global:
    return term->code.definition->name.text();
  case Op::Call:
    return term[0]->is(Op::Global) ? nameOfSymbol(term[0]) : "apply";
  // clang-format off
  case Op::Rounded: return "rounded";
  case Op::Rank: return "rank";
  case Op::Unrank: return "unrank";
  case Op::IsNaN: return "isNaN";
  case Op::Length: return "length";
  case Op::Holds: return "holds";
  case Op::Lookup: return "lookup";
  case Op::ItemAt: return "itemAt";
  case Op::Within: return "within";
  case Op::Literal: return "literal";
  case Op::Never: return "never";
  default: return "closure";
    // clang-format on
  }
}

} // namespace

Translation::Translation(const Query& query, Terms& source, AdtEncoding encoding,
                         smt::Session& session, std::string tag)
    : query(query), source(source), tag(std::move(tag)),
      datatypes(terms, datatypeEncodingFor(encoding)), stack(terms, session, datatypes.engine()) {
  declareDatatypes();
  for (Term assertion : query.assertions())
    stack.add(translate(assertion));
  std::map<smt::Sort, std::vector<smt::Term>> texts;
  for (Term term : query.subterms())
    if (term->is(Op::Literal) &&
        (term->sort->is(Sort::Kind::String) || term->sort->is(Sort::Kind::Char)))
      texts[sortOf(term->sort)].push_back(translate(term));
  for (auto& [sort, literals] : texts)
    stack.add(terms.make(smt::Op::Distinct, std::move(literals)));
  for (smt::Term axiom : datatypes.axioms())
    stack.add(axiom);
}

void Translation::declareDatatypes() {
  std::vector<const Sort*> found;
  for (Term term : query.subterms()) {
    const Sort* sort = term->sort;
    if (sort->variantCount() > 0 && sorts.count(sort) == 0) {
      found.push_back(sort);
      sorts[sort] = datatypes.declare(nameOfSort(sort) + tag, isEnumeration(sort));
    }
  }
  std::map<smt::Sort, std::vector<smt::Variant>> definitions;
  for (const Sort* sort : found) {
    for (size_t index = 0; index < sort->variantCount(); ++index) {
      smt::Variant variant{nameOfVariant(sort, index)};
      for (const Sort* field : source.sorts.fieldsOf(sort, index)) {
        size_t place = variant.fields.size();
        std::string name = sort->is(Sort::Kind::Record)
                               ? sort->names[place].str()
                               : variant.name + "_proj" + std::to_string(place + 1);
        variant.fields.push_back({std::move(name), sortOf(field)});
      }
      definitions[sorts[sort]].push_back(std::move(variant));
    }
  }
  datatypes.define(definitions);
}

smt::Sort Translation::sortOf(const Sort* sort) {
  if (sort->is(Sort::Kind::Bool))
    return smt::Terms::booleanSort;
  if (sort->is(Sort::Kind::Int))
    return smt::Terms::integerSort;
  return cached(sorts, sort, [&] { return terms.uninterpretedSort(nameOfSort(sort)); });
}

smt::Term Translation::translate(Term term) {
  return cached(translated, term.get(), [&] { return translateAfresh(term); });
}

smt::Term Translation::translateAfresh(Term term) {
  if (term->is(Op::Literal) && term->sort->is(Sort::Kind::Bool))
    return smt::Terms::boolean(isTrue(term));
  if (term->is(Op::Literal) && term->sort->is(Sort::Kind::Int))
    return terms.integer(term->value);
  if (term->is(Op::Choose))
    return translateChoice(term);
  std::vector<smt::Term> operands;
  for (Term operand : term->operands)
    operands.push_back(translate(operand));
  switch (term->op) {
  case Op::Construct:
    return datatypes.construct(sortOf(term->sort), term->index, std::move(operands));
  case Op::Test:
    return datatypes.test(operands[0], term->index);
  case Op::Select:
    return datatypes.select(operands[0], term->index, term->value);
  case Op::Not:
    return terms.negation(operands[0]);
  case Op::And:
    return terms.conjunction(std::move(operands));
  case Op::Or:
    return terms.disjunction(std::move(operands));
  case Op::Same:
    return terms.equal(operands[0], operands[1]);
  case Op::Add:
    return terms.make(smt::Op::Add, std::move(operands));
  case Op::Scale:
    return terms.make(smt::Op::Multiply, {terms.integer(term->value), operands[0]});
  case Op::FloorDivide:
    return terms.make(smt::Op::IntegerDivide, {operands[0], terms.integer(term->value)});
  case Op::AtMost:
    return terms.make(smt::Op::LessOrEqual, std::move(operands));
  default:
    return uninterpreted(term, std::move(operands));
  }
}

/// A chain of tests on one subject is a match, which Why's encoding has a function for.
smt::Term Translation::translateChoice(Term choice) {
  if (!choice[0]->is(Op::Test)) {
    smt::Term condition = translate(choice[0]);
    smt::Term whenTrue = translate(choice[1]);
    return terms.ifThenElse(condition, whenTrue, translate(choice[2]));
  }
  Term subject = choice[0][0];
  std::vector<Term> byVariant(subject->sort->variantCount());
  for (; choice->is(Op::Choose) && choice[0]->is(Op::Test) && choice[0][0] == subject;
       choice = choice[2])
    if (Term& branch = byVariant[choice[0]->index]; branch.isNull())
      branch = choice[1];
  std::vector<smt::Term> branches;
  branches.reserve(byVariant.size());
  for (Term branch : byVariant)
    branches.push_back(translate(branch.isNull() ? choice : branch));
  return datatypes.match(translate(subject), branches);
}

smt::Term Translation::uninterpreted(Term term, std::vector<smt::Term> operands) {
  std::vector<const Sort*> signature{term->sort};
  for (Term operand : term->operands)
    signature.push_back(operand->sort);
  // A closure is told by its code as well as by what it captures.
  Term identity = term->operands.empty() || term->isPrivate() ? term : Term();
  if (term->is(Op::Closure))
    identity = source.make({.op = Op::Never, .sort = term->sort, .code = term->code});
  auto [entry, isNew] =
      functions.try_emplace({term->op, term->index, identity.get(), std::move(signature)});
  if (isNew) {
    std::vector<smt::Sort> parameters;
    parameters.reserve(operands.size());
    for (smt::Term operand : operands)
      parameters.push_back(terms.sortOf(operand));
    entry->second = terms.function(nameOfSymbol(term), std::move(parameters), sortOf(term->sort));
  }
  return terms.apply(entry->second, std::move(operands));
}

bool Translation::isTrueInModel(Term formula) {
  return stack.value(translate(formula)).isTrue();
}

} // namespace matchproof::analysis::values
