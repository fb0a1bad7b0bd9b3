// The paper's Figure 2, on the terms and the unifier that Elm's inference uses. The annotation of a
// definition is its scheme. That of a local only narrows what is inferred, so its variables may
// stand for any type, and need no scope, unless `forall` names them.
#include "frontend/ir_text/inference.h"

#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"
#include "frontend/ir_text/primitive_types.h"
#include "frontend/ir_text/type_reader.h"
#include "frontend/names/graph.h"
#include "frontend/types/export.h"
#include "frontend/types/inferrer.h"

#include <map>

namespace matchproof::ir_text {
namespace {

using frontend::Reason;
using frontend::Term;

class TextInferrer {
public:
  explicit TextInferrer(TextProgram& program) : program(program) {}

  void inferGroup(llvm::ArrayRef<TextDefinition*> group) {
    current = group.front();
    try {
      start(group);
      for (TextDefinition* member : group) {
        current = member;
        locals.assign(member->body.locals.size(), nullptr);
        check(*member->body.expression, members.lookup(member),
              {member->isAnnotated ? Reason::Kind::Annotation : Reason::Kind::RecursiveUse,
               member->name});
      }
      finish(group);
    } catch (const frontend::TypeTooLarge& cause) {
      throw frontend::TypeMessages::tooLarge(current->nameRegion, current->name, cause);
    }
  }

private:
  using Binding = std::pair<ir::Local, const ir::Expr*>;
  using Substitution = frontend::TermStore::Substitution;
  using Terms = llvm::SmallVector<Term*, 4>;

  void start(llvm::ArrayRef<TextDefinition*> group) {
    terms.reset(frontend::baseInferenceSteps);
    terms.enterLet();
    members.clear();
    slots.clear();
    for (const TextDefinition* member : group) {
      Substitution done;
      members[member] =
          member->isAnnotated ? instantiateRigid(*member->type, done) : terms.flexible();
    }
  }

  void finish(llvm::ArrayRef<TextDefinition*> group) {
    frontend::Exporter exporter(terms, program.arena);
    for (auto [slot, term] : slots)
      *slot = exporter.run(term);
    for (TextDefinition* member : group) {
      if (!member->isAnnotated)
        member->type = frontend::Exporter(terms, program.arena).run(members.lookup(member));
      if (frontend::shapeOf(*member->type).depth > frontend::maxTypeDepth)
        throw frontend::TypeTooLarge{true};
    }
  }

  void require(Term* actual, Term* expected, Region region, const Reason& reason) {
    if (unifier.unify(actual, expected))
      return;
    if (unifier.failure.kind == frontend::Unifier::Failure::Kind::Infinite)
      throw frontend::TypeMessages::infiniteType(region, {});
    throw messages.mismatch(region, reason, actual, expected, unifier.failure);
  }

  void check(const ir::Expr& expr, Term* expected, const Reason& reason) {
    require(infer(expr), expected, expr.region, reason);
  }

  Term* define(ir::Local local, Term* type) {
    slots.emplace_back(&current->body.locals[local].type, type);
    locals[local] = type;
    return type;
  }

  Term* infer(const ir::Expr& expr) {
    terms.grant(frontend::inferenceStepsPerNode);
    Term* type = inferForm(expr);
    slots.emplace_back(&unfinished(expr).type, type);
    return type;
  }

  Term* inferForm(const ir::Expr& expr) {
    switch (expr.kind) {
    case ir::ExprKind::Local:
      return terms.instantiate(locals[expr.as<ir::LocalExpr>().local]);
    case ir::ExprKind::Global: {
      const ir::Definition* definition = expr.as<ir::GlobalExpr>().definition;
      Term* member = members.lookup(definition);
      return member != nullptr ? member : terms.instantiate(*textOf(*definition).type);
    }
    case ir::ExprKind::Literal:
      return inferLiteral(expr.as<ir::LiteralExpr>());
    case ir::ExprKind::Construct: {
      const auto& node = expr.as<ir::ConstructExpr>();
      return applyTo(typeOf(*node.constructor), node.arguments, node.constructor->name,
                     expr.region);
    }
    case ir::ExprKind::Primitive: {
      const auto& node = expr.as<ir::PrimitiveExpr>();
      return applyTo(typeOf(node.primitive), node.operands, Name(ir::nameOf(node.primitive)),
                     expr.region);
    }
    case ir::ExprKind::Apply: {
      const auto& node = expr.as<ir::ApplyExpr>();
      return applyTo(infer(*node.function), node.arguments, {}, node.function->region);
    }
    case ir::ExprKind::List:
      return inferList(expr.as<ir::ListExpr>());
    case ir::ExprKind::Record:
      return inferRecord(expr.as<ir::RecordExpr>());
    case ir::ExprKind::Access:
      return fieldOf(infer(*expr.as<ir::AccessExpr>().record), expr.as<ir::AccessExpr>().field,
                     expr.region);
    case ir::ExprKind::Update:
      return inferUpdate(expr.as<ir::UpdateExpr>());
    case ir::ExprKind::Lambda:
      return inferLambda(expr.as<ir::LambdaExpr>());
    case ir::ExprKind::Match:
      return inferMatch(expr.as<ir::MatchExpr>());
    case ir::ExprKind::Let:
      inferBindings({{expr.as<ir::LetExpr>().local, expr.as<ir::LetExpr>().value}});
      return infer(*expr.as<ir::LetExpr>().body);
    case ir::ExprKind::LetRec:
      return inferLetRec(expr.as<ir::LetRecExpr>());
    case ir::ExprKind::Site:
      return infer(*expr.as<ir::SiteExpr>().body);
    case ir::ExprKind::Kernel:
    case ir::ExprKind::Crash:
      break;
    }
    return terms.flexible();
  }

  Term* inferLiteral(const ir::LiteralExpr& node) {
    if (node.type != nullptr)
      return terms.data(*node.type->data);
    return node.literal.kind == ir::Literal::Kind::Number ? terms.flexible(ir::TypeClass::Number)
                                                          : typeOf(node.literal);
  }

  Term* typeOf(const ir::Literal& literal) {
    const ir::Builtins& known = ir::builtins();
    std::array byKind{&known.intData, &known.charData, &known.stringData};
    return terms.data(*byKind[static_cast<size_t>(literal.kind)]);
  }

  Term* typeOf(const ir::Constructor& constructor) {
    Substitution done;
    Terms arguments;
    for (const ir::Type* parameter : constructor.owner->parameters)
      arguments.push_back(done[parameter] = terms.flexible(parameter->typeClass));
    Term* type = terms.data(*constructor.owner, arguments);
    if (&constructor == ir::builtins().cons)
      return terms.function(arguments.front(), terms.function(type, type));
    for (const ir::Type* field : llvm::reverse(constructor.fields))
      type = terms.function(terms.instantiate(*field, done), type);
    return type;
  }

  Term* typeOf(ir::Primitive primitive) {
    const ir::Type*& type = primitiveTypes[primitive];
    if (type == nullptr) {
      std::string text(typeTextOf(primitive));
      std::vector<std::vector<Token>> tokens = splitIntoDeclarations(text, program.arena);
      Cursor in(tokens.front());
      type = TypeReader(in, program, TextModule()).readType();
    }
    return terms.instantiate(*type);
  }

  Term* applyTo(Term* function, ir::Exprs arguments, Name name, Region region) {
    Term* result = function;
    for (size_t index = 0; index < arguments.size(); ++index) {
      std::span<Term*> parts = unifier.asFunction(result);
      if (parts.empty())
        throw messages.tooManyArguments(region, name, function, index, arguments.size());
      result = parts[1];
      check(*arguments[index], parts[0], {Reason::Kind::Argument, name, index});
    }
    return result;
  }

  Term* inferList(const ir::ListExpr& node) {
    Term* item = terms.flexible();
    for (size_t index = 0; index < node.items.size(); ++index)
      check(*node.items[index], item, {Reason::Kind::Item, {}, index});
    return terms.data(ir::builtins().listData, item);
  }

  Term* inferRecord(const ir::RecordExpr& node) {
    Terms fields;
    for (const ir::Expr* value : node.values)
      fields.push_back(infer(*value));
    return terms.record({node.names.data(), node.names.size()}, fields, nullptr);
  }

  Term* inferUpdate(const ir::UpdateExpr& node) {
    Term* record = infer(*node.record);
    for (size_t index = 0; index < node.names.size(); ++index)
      check(*node.values[index], fieldOf(record, node.names[index], node.region),
            {Reason::Kind::Field, node.names[index]});
    return record;
  }

  Term* fieldOf(Term* record, Name name, Region region) {
    if (Term* field = unifier.fieldOf(record, name))
      return field;
    throw messages.missingField(region, record, name);
  }

  Term* inferLambda(const ir::LambdaExpr& node) {
    for (ir::Local parameter : node.parameters)
      define(parameter, terms.flexible());
    Term* type = infer(*node.body);
    for (ir::Local parameter : llvm::reverse(node.parameters))
      type = terms.function(locals[parameter], type);
    return type;
  }

  Term* inferMatch(const ir::MatchExpr& node) {
    if (node.origin == ir::MatchExpr::Origin::Destructuring)
      return inferDestructuring(*node.subject, node.branches.front());
    Term* subject = infer(*node.subject);
    if (node.origin != ir::MatchExpr::Origin::Case)
      require(subject, terms.data(ir::builtins().boolData), node.subject->region,
              {Reason::Kind::Condition});
    Term* result = terms.flexible();
    for (size_t index = 0; index < node.branches.size(); ++index) {
      checkPattern(*node.branches[index].pattern, subject);
      check(*node.branches[index].body, result, {Reason::Kind::Branch, {}, index});
    }
    return result;
  }

  /// As in Elm, the names are polymorphic.
  Term* inferDestructuring(const ir::Expr& value, const ir::Branch& branch) {
    terms.enterLet();
    checkPattern(*branch.pattern, infer(value));
    terms.leaveLet();
    ir::forEachBinding(*branch.pattern, [&](ir::Local local) { terms.generalize(locals[local]); });
    return infer(*branch.body);
  }

  Term* inferLetRec(const ir::LetRecExpr& node) {
    llvm::SmallVector<Binding, 2> bindings;
    for (const ir::RecursiveBinding& binding : node.bindings)
      bindings.emplace_back(binding.local, binding.function);
    inferBindings(bindings);
    return infer(*node.body);
  }

  /// A binding with `forall` is polymorphic even for the rest of its group.
  void inferBindings(llvm::ArrayRef<Binding> bindings) {
    llvm::SmallVector<Binding, 2> inferred;
    std::vector<std::pair<Binding, Substitution>> declared;
    for (Binding binding : bindings) {
      Annotation annotation = current->annotations.lookup(binding.first);
      if (annotation.quantified.empty()) {
        inferred.push_back(binding);
        continue;
      }
      declared.emplace_back(binding, freeVariablesOf(annotation));
      defineScheme(binding, declared.back().second, false);
    }
    terms.enterLet();
    for (auto [local, value] : inferred) {
      const ir::Type* written = current->annotations.lookup(local).type;
      define(local, written != nullptr ? terms.instantiate(*written) : terms.flexible());
    }
    for (Binding binding : inferred)
      checkBinding(binding);
    terms.leaveLet();
    for (auto [local, value] : inferred)
      terms.generalize(locals[local]);
    for (const auto& [binding, freeVariables] : declared)
      defineScheme(binding, freeVariables, true);
  }

  Substitution freeVariablesOf(const Annotation& annotation) {
    Substitution all;
    Substitution freeVariables;
    terms.instantiate(*annotation.type, all, [&](const ir::Type& variable) {
      return freeVariables[&variable] = terms.flexible(variable.typeClass);
    });
    for (const ir::Type* variable : annotation.quantified)
      freeVariables.erase(variable);
    return freeVariables;
  }

  void defineScheme(Binding binding, Substitution freeVariables, bool checksValue) {
    terms.enterLet();
    const ir::Type& written = *current->annotations.lookup(binding.first).type;
    Term* type = define(binding.first, instantiateRigid(written, freeVariables));
    if (checksValue)
      checkBinding(binding);
    terms.leaveLet();
    terms.generalize(type);
  }

  Term* instantiateRigid(const ir::Type& type, Substitution& done) {
    return terms.instantiate(type, done,
                             [&](const ir::Type& variable) { return terms.rigid(variable); });
  }

  void checkBinding(Binding binding) {
    auto [local, value] = binding;
    bool isAnnotated = current->annotations.lookup(local).type != nullptr;
    check(*value, locals[local],
          {isAnnotated ? Reason::Kind::Annotation : Reason::Kind::RecursiveUse,
           current->body.locals[local].name});
  }

  void checkPattern(const ir::Pattern& pattern, Term* expected) {
    terms.grant(frontend::inferenceStepsPerNode);
    if (pattern.binding != ir::noLocal)
      define(pattern.binding, expected);
    if (pattern.kind == ir::Pattern::Kind::Anything)
      return;
    Terms fields;
    if (pattern.kind == ir::Pattern::Kind::Record) {
      for (Name name : pattern.fieldNames)
        fields.push_back(fieldOf(expected, name, pattern.region));
    } else {
      Term* type =
          pattern.constructor != nullptr ? typeOf(*pattern.constructor) : typeOf(pattern.literal);
      while (fields.size() < pattern.parts.size()) {
        std::span<Term*> parts = unifier.asFunction(type);
        fields.push_back(parts[0]);
        type = parts[1];
      }
      require(type, expected, pattern.region, {Reason::Kind::Pattern});
    }
    for (size_t index = 0; index < fields.size(); ++index)
      checkPattern(*pattern.parts[index], fields[index]);
  }

  TextProgram& program;
  frontend::TermStore terms;
  frontend::Unifier unifier{terms};
  frontend::TypeMessages messages{terms};
  std::map<ir::Primitive, const ir::Type*> primitiveTypes;

  TextDefinition* current = nullptr;
  llvm::DenseMap<const ir::Definition*, Term*> members;
  std::vector<Term*> locals;
  /// Where each term is to be written, once its group is done.
  std::vector<std::pair<const ir::Type**, Term*>> slots;
};

} // namespace

void inferTypes(TextProgram& program) {
  // Nothing waits for an annotated definition, so each of those is a group of its own.
  frontend::Graph graph(program.definitions.size());
  for (const TextDefinition& definition : program.definitions)
    for (const ir::Definition* used : definition.uses)
      if (!textOf(*used).isAnnotated)
        graph[definition.index].push_back(textOf(*used).index);
  TextInferrer inferrer(program);
  for (const frontend::Component& component : frontend::stronglyConnected(graph)) {
    llvm::SmallVector<TextDefinition*, 4> group;
    for (uint32_t index : component.vertices)
      group.push_back(&program.definitions[index]);
    inferrer.inferGroup(group);
  }
}

} // namespace matchproof::ir_text
