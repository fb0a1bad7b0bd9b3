// z3++.h has no datatypes and no triggers, and its operators abort on an ill-sorted operand where
// we want an error. Those nodes come from the C functions, and z3++.h's classes own them.

#include "smt/z3_translation.h"

#include <algorithm>

namespace matchproof::smt {
namespace {

using BinaryBuilder = Z3_ast (*)(Z3_context, Z3_ast, Z3_ast);
using UnaryBuilder = Z3_ast (*)(Z3_context, Z3_ast);
using ListBuilder = Z3_ast (*)(Z3_context, unsigned, const Z3_ast*);

// clang-format off
UnaryBuilder unaryBuilder(Op op) {
  switch (op) {
  case Op::Not: return Z3_mk_not;
  case Op::Negate: return Z3_mk_unary_minus;
  case Op::ToReal: return Z3_mk_int2real;
  case Op::Floor: return Z3_mk_real2int;
  case Op::BitNot: return Z3_mk_bvnot;
  default: return nullptr;
  }
}

BinaryBuilder binaryBuilder(Op op) {
  switch (op) {
  case Op::Equal: return Z3_mk_eq;
  case Op::Less: return Z3_mk_lt;
  case Op::LessOrEqual: return Z3_mk_le;
  case Op::Divide: case Op::IntegerDivide: return Z3_mk_div;
  case Op::Modulo: return Z3_mk_mod;
  case Op::BitAnd: return Z3_mk_bvand;
  case Op::BitOr: return Z3_mk_bvor;
  case Op::BitXor: return Z3_mk_bvxor;
  case Op::BitAdd: return Z3_mk_bvadd;
  case Op::BitSubtract: return Z3_mk_bvsub;
  case Op::BitMultiply: return Z3_mk_bvmul;
  case Op::ShiftLeft: return Z3_mk_bvshl;
  case Op::ShiftRightLogical: return Z3_mk_bvlshr;
  case Op::ShiftRightArithmetic: return Z3_mk_bvashr;
  case Op::UnsignedLess: return Z3_mk_bvult;
  case Op::SignedLess: return Z3_mk_bvslt;
  case Op::Concatenate: return Z3_mk_concat;
  default: return nullptr;
  }
}

ListBuilder listBuilder(Op op) {
  switch (op) {
  case Op::And: return Z3_mk_and;
  case Op::Or: return Z3_mk_or;
  case Op::Distinct: return Z3_mk_distinct;
  case Op::Add: return Z3_mk_add;
  case Op::Subtract: return Z3_mk_sub;
  case Op::Multiply: return Z3_mk_mul;
  default: return nullptr;
  }
}
// clang-format on

} // namespace

z3::sort Z3Translation::makeSort(const SortInfo& sort) {
  switch (sort.kind) {
  case SortInfo::Kind::Boolean:
    return context.bool_sort();
  case SortInfo::Kind::Integer:
    return context.int_sort();
  case SortInfo::Kind::Real:
    return context.real_sort();
  case SortInfo::Kind::Bits:
    return context.bv_sort(sort.width);
  default:
    return context.uninterpreted_sort(sort.name.c_str());
  }
}

z3::sort Z3Translation::translate(Sort sort) {
  if (!sorts.contains(sort)) {
    if (terms.info(sort).kind == SortInfo::Kind::Datatype)
      declareDatatypes(sort);
    else
      sorts.emplace(sort, makeSort(terms.info(sort)));
  }
  return sorts.at(sort);
}

/// A field whose sort is in the group being declared is given by its position there.
Z3_constructor Z3Translation::describeConstructor(Function id, const std::vector<Sort>& group) {
  const FunctionInfo& constructor = terms.info(id);
  std::vector<Z3_symbol> names;
  std::vector<Z3_sort> fieldSorts;
  std::vector<unsigned> positions;
  for (Function selector : constructor.selectors) {
    const FunctionInfo& field = terms.info(selector);
    auto member = std::find(group.begin(), group.end(), field.result);
    names.push_back(context.str_symbol(field.name.c_str()));
    fieldSorts.push_back(member == group.end() ? Z3_sort(translate(field.result)) : nullptr);
    positions.push_back(member == group.end() ? 0 : static_cast<unsigned>(member - group.begin()));
  }
  Z3_constructor description = Z3_mk_constructor(
      context, context.str_symbol(constructor.name.c_str()),
      context.str_symbol(("is_" + constructor.name).c_str()), static_cast<unsigned>(names.size()),
      names.data(), fieldSorts.data(), positions.data());
  context.check_error();
  return description;
}

void Z3Translation::adoptConstructor(Function id, Z3_constructor description) {
  const std::vector<Function>& selectors = terms.info(id).selectors;
  Z3_func_decl constructor = nullptr;
  Z3_func_decl tester = nullptr;
  std::vector<Z3_func_decl> accessors(selectors.size());
  Z3_query_constructor(context, description, static_cast<unsigned>(selectors.size()), &constructor,
                       &tester, accessors.data());
  context.check_error();
  functions.try_emplace(id, context, constructor);
  testers.try_emplace(id, context, tester);
  for (size_t field = 0; field < selectors.size(); ++field)
    functions.try_emplace(selectors[field], context, accessors[field]);
  constructors[functions.at(id).id()] = id;
  Z3_del_constructor(context, description);
}

void Z3Translation::declareDatatypes(Sort root) {
  std::vector<Sort> group = terms.datatypesWithin(root);
  std::erase_if(group, [&](Sort sort) { return sorts.contains(sort); });
  std::vector<Z3_symbol> names;
  std::vector<std::vector<Z3_constructor>> descriptions;
  std::vector<Z3_constructor_list> lists;
  for (Sort sort : group) {
    names.push_back(context.str_symbol(terms.info(sort).name.c_str()));
    std::vector<Z3_constructor>& own = descriptions.emplace_back();
    for (Function constructor : terms.info(sort).constructors)
      own.push_back(describeConstructor(constructor, group));
    lists.push_back(Z3_mk_constructor_list(context, static_cast<unsigned>(own.size()), own.data()));
    context.check_error();
  }
  std::vector<Z3_sort> made(group.size());
  Z3_mk_datatypes(context, static_cast<unsigned>(group.size()), names.data(), made.data(),
                  lists.data());
  context.check_error();
  for (size_t member = 0; member < group.size(); ++member)
    sorts.try_emplace(group[member], context, made[member]);
  for (size_t member = 0; member < group.size(); ++member) {
    const std::vector<Function>& own = terms.info(group[member]).constructors;
    for (size_t position = 0; position < own.size(); ++position)
      adoptConstructor(own[position], descriptions[member][position]);
    Z3_del_constructor_list(context, lists[member]);
  }
}

z3::func_decl Z3Translation::translate(Function function) {
  if (auto known = functions.find(function); known != functions.end())
    return known->second;
  const FunctionInfo& info = terms.info(function);
  z3::sort_vector parameters(context);
  for (Sort parameter : info.parameters)
    parameters.push_back(translate(parameter));
  z3::sort result = translate(info.result);
  if (info.kind == FunctionInfo::Kind::Uninterpreted)
    functions.emplace(function, context.function(info.name.c_str(), parameters, result));
  if (!functions.contains(function))
    throw z3::exception((info.name + " was added to a datatype that was already in use").c_str());
  return functions.at(function);
}

Z3_ast Z3Translation::makeQuantifier(const TermInfo& term, const std::vector<Z3_ast>& operands) {
  std::vector<Z3_app> variables;
  std::vector<Z3_pattern> triggers;
  for (size_t position = 0; position + 1 < operands.size(); ++position) {
    if (position < term.index)
      variables.push_back(Z3_to_app(context, operands[position]));
    else
      triggers.push_back(reinterpret_cast<Z3_pattern>(operands[position]));
  }
  constexpr unsigned defaultWeight = 1;
  return Z3_mk_quantifier_const(context, term.op == Op::ForAll, defaultWeight, term.index,
                                variables.data(), static_cast<unsigned>(triggers.size()),
                                triggers.data(), operands.back());
}

z3::expr Z3Translation::makeTerm(const TermInfo& term, const std::vector<Z3_ast>& operands) {
  auto own = [&](Z3_ast node) { return z3::to_expr(context, node); };
  auto count = static_cast<unsigned>(operands.size());
  if (ListBuilder builder = listBuilder(term.op))
    return own(builder(context, count, operands.data()));
  if (UnaryBuilder builder = unaryBuilder(term.op); builder != nullptr && count == 1)
    return own(builder(context, operands[0]));
  if (BinaryBuilder builder = binaryBuilder(term.op); builder != nullptr && count == 2)
    return own(builder(context, operands[0], operands[1]));
  uint32_t width = terms.info(term.sort).width;
  switch (term.op) {
  case Op::True:
  case Op::False:
    return context.bool_val(term.op == Op::True);
  case Op::Number: {
    z3::sort sort = translate(term.sort);
    return own(Z3_mk_numeral(context, term.text.c_str(), sort));
  }
  case Op::Bound:
    return context.constant(term.text.c_str(), translate(term.sort));
  case Op::Apply:
  case Op::Test: {
    z3::func_decl function = translate(term.function());
    const z3::func_decl& applied = term.op == Op::Test ? testers.at(term.function()) : function;
    return own(Z3_mk_app(context, applied, count, operands.data()));
  }
  case Op::Trigger:
    return own(reinterpret_cast<Z3_ast>(Z3_mk_pattern(context, count, operands.data())));
  case Op::ForAll:
  case Op::Exists:
    return own(makeQuantifier(term, operands));
  case Op::IfThenElse:
    return own(Z3_mk_ite(context, operands[0], operands[1], operands[2]));
  case Op::Extract:
    return own(Z3_mk_extract(context, term.index + width - 1, term.index, operands[0]));
  case Op::IntegerToBits:
    return z3::int2bv(width, own(operands[0]));
  case Op::BitsToNatural:
    return z3::bv2int(own(operands[0]), false);
  default:
    throw z3::exception("an operator has the wrong number of operands");
  }
}

z3::expr Z3Translation::translate(Term root) {
  translated.resize(terms.size());
  auto slot = [&](Term term) -> std::optional<z3::expr>& {
    return translated[static_cast<uint32_t>(term)];
  };
  std::vector<Z3_ast> operands;
  for (std::vector<Term> pending{root}; !pending.empty();) {
    Term next = pending.back();
    if (slot(next)) {
      pending.pop_back();
      continue;
    }
    operands.clear();
    for (Term operand : terms.info(next).operands) {
      if (slot(operand))
        operands.push_back(*slot(operand));
      else
        pending.push_back(operand);
    }
    if (pending.back() == next)
      slot(next).emplace(makeTerm(terms.info(next), operands));
  }
  return *slot(root);
}

Value Z3Translation::read(const z3::expr& value) const {
  if (Z3_lbool truth = value.bool_value(); truth != Z3_L_UNDEF)
    return {Value::Kind::Boolean, truth == Z3_L_TRUE ? "true" : "false"};
  if (std::string digits; value.is_numeral(digits))
    return {Value::Kind::Number, digits};
  auto constructor = value.is_app() ? constructors.find(value.decl().id()) : constructors.end();
  if (constructor == constructors.end())
    return {Value::Kind::Opaque, value.to_string()};
  Value result{Value::Kind::Constructed, "", constructor->second};
  for (unsigned field = 0; field < value.num_args(); ++field)
    result.arguments.push_back(read(value.arg(field)));
  return result;
}

} // namespace matchproof::smt
