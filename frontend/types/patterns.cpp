// The inferrer's patterns, and the instances of data types that they and constructors need.
#include "frontend/lm/builtins.h"
#include "frontend/types/inferrer.h"

namespace matchproof::frontend {

Term* Inferrer::freshInstance(const lm::DataType& type) {
  llvm::SmallVector<Term*, 4> arguments;
  for (const lm::Type* parameter : type.parameters)
    arguments.push_back(terms.flexible(parameter->typeClass));
  return terms.data(type, arguments);
}

llvm::SmallVector<Term*, 4> Inferrer::fieldsOf(const lm::Constructor& constructor, Term* instance) {
  if (&constructor == lm::builtins().cons)
    return {instance->parts.front(), instance};
  TermStore::Substitution done;
  for (size_t index = 0; index < instance->parts.size(); ++index)
    done[constructor.owner->parameters[index]] = instance->parts[index];
  llvm::SmallVector<Term*, 4> fields;
  for (const lm::Type* field : constructor.fields)
    fields.push_back(terms.instantiate(*field, done));
  return fields;
}

Term* Inferrer::literalType(const lm::Literal& literal) {
  const lm::Builtins& known = lm::builtins();
  if (literal.kind == lm::Literal::Kind::Number)
    return terms.data(known.intData);
  return terms.data(literal.kind == lm::Literal::Kind::Char ? known.charData : known.stringData);
}

Term* Inferrer::matchData(const lm::DataType& type, Term* expected, Region region) {
  bool isConstrained = llvm::any_of(type.parameters, [](const lm::Type* parameter) {
    return parameter->typeClass != lm::TypeClass::None;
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
    Term* item = matchData(lm::builtins().listData, expected, pattern.region)->parts.front();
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
