// The inferrer's patterns, and the instances of data types that they and constructors need.
#include "frontend/ir/builtins.h"
#include "frontend/types/inferrer.h"

namespace matchproof::frontend {

Term* Inferrer::freshInstance(const ir::DataType& type) {
  llvm::SmallVector<Term*, 4> arguments;
  for (const ir::Type* parameter : type.parameters)
    arguments.push_back(terms.flexible(parameter->typeClass));
  return terms.data(type, arguments);
}

llvm::SmallVector<Term*, 4> Inferrer::fieldsOf(const ir::Constructor& constructor, Term* instance) {
  if (&constructor == ir::builtins().cons)
    return {instance->parts.front(), instance};
  TermStore::Substitution done;
  for (size_t index = 0; index < instance->parts.size(); ++index)
    done[constructor.owner->parameters[index]] = instance->parts[index];
  llvm::SmallVector<Term*, 4> fields;
  for (const ir::Type* field : constructor.fields)
    fields.push_back(terms.instantiate(*field, done));
  return fields;
}

Term* Inferrer::literalType(const ir::Literal& literal) {
  const ir::Builtins& known = ir::builtins();
  if (literal.kind == ir::Literal::Kind::Number)
    return terms.data(known.intData);
  return terms.data(literal.kind == ir::Literal::Kind::Char ? known.charData : known.stringData);
}

Term* Inferrer::matchData(const ir::DataType& type, Term* expected, Region region) {
  bool isConstrained = llvm::any_of(type.parameters, [](const ir::Type* parameter) {
    return parameter->typeClass != ir::TypeClass::None;
  });
  if (find(expected)->data != &type || isConstrained)
    require(freshInstance(type), expected, region, {Reason::Kind::Pattern});
  Term* instance = find(expected);
  terms.thaw(instance);
  return instance;
}

void Inferrer::checkPattern(ast::Pattern& pattern, Term* expected) {
  using Kind = ast::Pattern::Kind;
  terms.grant(inferenceStepsPerNode);
  note(pattern.type, expected);
  if (pattern.kind == Kind::Literal) {
    require(literalType(*pattern.literal), expected, pattern.region, {Reason::Kind::Pattern});
  } else if (pattern.kind == Kind::Constructor) {
    Term* instance = matchData(*pattern.constructor->owner, expected, pattern.region);
    llvm::SmallVector<Term*, 4> fields = fieldsOf(*pattern.constructor, instance);
    for (size_t index = 0; index < fields.size(); ++index)
      checkPattern(*pattern.parts[index], fields[index]);
  } else if (pattern.kind == Kind::List) {
    Term* item = matchData(ir::builtins().listData, expected, pattern.region)->parts.front();
    for (ast::Pattern* part : pattern.parts)
      checkPattern(*part, item);
  } else if (pattern.kind == Kind::Record) {
    if (pattern.parts.empty())
      require(terms.anyRecord(), expected, pattern.region, {Reason::Kind::Pattern});
    for (ast::Pattern* part : pattern.parts)
      checkPattern(*part, field(expected, part->local->name, pattern.region));
  } else if (pattern.kind == Kind::Alias) {
    checkPattern(*pattern.parts.front(), expected);
  }
  if (pattern.local != nullptr)
    define(*pattern.local, expected);
  if (isLax && !pattern.parts.empty())
    loosenParts(expected);
}

} // namespace matchproof::frontend
