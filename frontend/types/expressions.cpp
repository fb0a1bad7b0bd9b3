// The inferrer's expressions.
#include "frontend/ir/builtins.h"
#include "frontend/types/inferrer.h"

#include <array>

namespace matchproof::frontend {

void Inferrer::check(ast::Expr& expr, Term* expected, const Reason& reason) {
  bool isAnnotated = reason.kind == Reason::Kind::Annotation;
  if (const auto* node = expr.tryAs<ast::Let>()) {
    size_t outer = inScope.size();
    let(*node);
    check(*node->body, expected, reason);
    inScope.resize(outer);
  } else if (isAnnotated && expr.kind == ast::ExprKind::If) {
    ladder(expr.as<ast::If>(), expected, &reason);
  } else if (isAnnotated && expr.kind == ast::ExprKind::Case) {
    match(expr.as<ast::Case>(), expected, &reason);
  } else {
    require(infer(expr), expected, expr.region, reason);
    return;
  }
  note(expr.type, expected);
}

Term* Inferrer::infer(ast::Expr& expr) {
  terms.grant(inferenceStepsPerNode);
  Term* type = inferByKind(expr);
  note(expr.type, type);
  return type;
}

Term* Inferrer::inferByKind(ast::Expr& expr) {
  switch (expr.kind) {
  case ast::ExprKind::Literal: {
    const auto& node = expr.as<ast::Literal>();
    if (node.value.kind != ir::Literal::Kind::Number)
      return literalType(node.value);
    return node.isFloat ? terms.data(ir::builtins().floatData)
                        : terms.flexible(ir::TypeClass::Number);
  }
  case ast::ExprKind::Shader:
    return terms.instantiate(*expr.as<ast::Shader>().declaredType);
  case ast::ExprKind::Variable:
    return variable(expr.as<ast::Variable>());
  case ast::ExprKind::Tuple:
    return tuple(expr.as<ast::Tuple>());
  case ast::ExprKind::List:
    return list(expr.as<ast::List>());
  case ast::ExprKind::Record:
    return record(expr.as<ast::Record>());
  case ast::ExprKind::Access: {
    const auto& node = expr.as<ast::Access>();
    return field(infer(*node.record), node.field, node.record->region);
  }
  case ast::ExprKind::Accessor: {
    Term* subject = terms.flexible();
    return terms.function(subject, field(subject, expr.as<ast::Accessor>().field, expr.region));
  }
  case ast::ExprKind::Negate: {
    Term* number = terms.flexible(ir::TypeClass::Number);
    check(*expr.as<ast::Negate>().operand, number, {Reason::Kind::Negation});
    return number;
  }
  case ast::ExprKind::Binary: {
    const auto& node = expr.as<ast::Binary>();
    return apply(*node.operation, std::array{node.left, node.right}, true);
  }
  case ast::ExprKind::Call:
    return apply(*expr.as<ast::Call>().function, expr.as<ast::Call>().arguments, false);
  case ast::ExprKind::Lambda:
    return lambda(expr.as<ast::Lambda>());
  case ast::ExprKind::If:
    return ladder(expr.as<ast::If>(), terms.flexible(), nullptr);
  case ast::ExprKind::Case:
    return match(expr.as<ast::Case>(), terms.flexible(), nullptr);
  case ast::ExprKind::Let:
  case ast::ExprKind::Chain:
    break;
  }
  assert(expr.kind == ast::ExprKind::Let);
  Term* result = terms.flexible();
  check(expr, result, {Reason::Kind::Branch});
  return result;
}

Term* Inferrer::variable(const ast::Variable& node) {
  using Target = ast::Variable::Target;
  if (node.target == Target::Local)
    return withLoosePartsCopied(terms.instantiate(locals[node.local->index]));
  if (node.target == Target::RecordConstructor)
    return terms.instantiate(*node.alias->constructorType);
  if (node.target == Target::Constructor) {
    Term* type = freshInstance(*node.constructor->owner);
    llvm::SmallVector<Term*, 4> fields = fieldsOf(*node.constructor, type);
    for (Term* parameter : llvm::reverse(fields))
      type = terms.function(parameter, type);
    return type;
  }
  if (node.target == Target::Global) {
    if (Term* member = members.lookup(node.global))
      return member;
    if (node.global->type != nullptr)
      return terms.instantiate(*node.global->type);
  }
  // Kernel code has any type, and so has a definition whose error is already reported.
  return terms.flexible();
}

Term* Inferrer::tuple(const ast::Tuple& node) {
  llvm::SmallVector<Term*, 3> items;
  for (ast::Expr* item : node.items)
    items.push_back(infer(*item));
  return terms.data(*ast::tupleConstructor(items.size()).owner, items);
}

Term* Inferrer::list(const ast::List& node) {
  Term* item = terms.flexible();
  for (size_t index = 0; index < node.items.size(); ++index)
    check(*node.items[index], item, {Reason::Kind::Item, {}, index});
  return terms.data(ir::builtins().listData, item);
}

Term* Inferrer::record(const ast::Record& node) {
  if (node.base != nullptr) {
    Term* base = infer(*node.base);
    for (const ast::Field& updated : node.fields)
      check(*updated.value, field(base, updated.name, updated.region),
            {Reason::Kind::Field, updated.name});
    return base;
  }
  llvm::SmallVector<Name, 8> names;
  llvm::SmallVector<Term*, 8> values;
  for (const ast::Field& written : node.fields) {
    names.push_back(written.name);
    values.push_back(infer(*written.value));
  }
  return terms.record(names, values, nullptr);
}

Term* Inferrer::field(Term* record, Name name, Region region) {
  Term* type = unifier.fieldOf(record, name);
  if (type == nullptr)
    throw messages.missingField(region, record, name);
  return type;
}

Term* Inferrer::apply(ast::Expr& function, std::span<ast::Expr* const> arguments, bool isOperator) {
  const auto* named = function.tryAs<ast::Variable>();
  Name name = named != nullptr ? named->name.name : Name();
  Term* type = infer(function);
  Term* result = type;
  llvm::SmallVector<Term*, 4> parameters;
  while (parameters.size() < arguments.size()) {
    std::span<Term*> parts = unifier.asFunction(result);
    if (parts.empty())
      throw messages.tooManyArguments(function.region, name, type, parameters.size(),
                                      arguments.size());
    parameters.push_back(parts[0]);
    result = parts[1];
  }
  for (size_t index = 0; index < arguments.size(); ++index) {
    Reason::Kind side = index == 0 ? Reason::Kind::LeftOperand : Reason::Kind::RightOperand;
    check(*arguments[index], parameters[index],
          {isOperator ? side : Reason::Kind::Argument, name, index});
  }
  return result;
}

Term* Inferrer::lambda(const ast::Lambda& node) {
  size_t outer = inScope.size();
  llvm::SmallVector<Term*, 4> parameters;
  for (ast::Pattern* parameter : node.parameters) {
    parameters.push_back(terms.flexible());
    checkPattern(*parameter, parameters.back());
  }
  Term* type = infer(*node.body);
  inScope.resize(outer);
  for (Term* parameter : llvm::reverse(parameters))
    type = terms.function(parameter, type);
  return type;
}

Term* Inferrer::ladder(const ast::If& node, Term* result, const Reason* annotation) {
  for (const ast::IfBranch& branch : node.branches)
    check(*branch.condition, terms.data(ir::builtins().boolData), {Reason::Kind::Condition});
  for (size_t index = 0; index <= node.branches.size(); ++index)
    check(index < node.branches.size() ? *node.branches[index].body : *node.otherwise, result,
          annotation != nullptr ? *annotation : Reason{Reason::Kind::Branch, {}, index});
  return result;
}

Term* Inferrer::match(const ast::Case& node, Term* result, const Reason* annotation) {
  Term* subject = infer(*node.subject);
  size_t outer = inScope.size();
  for (size_t index = 0; index < node.branches.size(); ++index) {
    checkPattern(*node.branches[index].pattern, subject);
    check(*node.branches[index].body, result,
          annotation != nullptr ? *annotation : Reason{Reason::Kind::Branch, {}, index});
    inScope.resize(outer);
  }
  return result;
}

} // namespace matchproof::frontend
