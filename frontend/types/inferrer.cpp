// Bindings: annotations, recursion and generalisation.
#include "frontend/types/inferrer.h"

#include "frontend/types/export.h"

namespace matchproof::frontend {
namespace {

/// Enough that it is never used up.
constexpr uint64_t endlessSteps = uint64_t{1} << 60;

bool holdsTerm(Term* root, const Term* wanted, uint64_t mark) {
  llvm::SmallVector<Term*, 16> pending = {root};
  while (!pending.empty()) {
    Term* term = find(pending.pop_back_val());
    if (term == wanted)
      return true;
    if (std::exchange(term->mark, mark) != mark)
      pending.append(term->parts.begin(), term->parts.end());
  }
  return false;
}

} // namespace

void Inferrer::startGroup(std::span<const ast::Global* const> group) {
  // Recording a project's definition repeats a check that has ended within its budget.
  bool isRepeat = isRecording && group.front()->module->isInProject();
  terms.reset(isRepeat ? endlessSteps : baseInferenceSteps);
  terms.enterLet();
  closeRigids(0);
  members.clear();
  recorded.clear();
  looseTypes.clear();
  isMutual = group.size() > 1;
  for (const ast::Global* member : group) {
    terms.grant(inferenceStepsPerNode);
    if (member->binding->declaredType != nullptr)
      members[member] = openAnnotation(*member->type);
    else
      members[member] =
          isRecording ? terms.instantiate(*member->type) : typeByParameters(*member->binding);
  }
  for (const ast::Global* member : llvm::drop_begin(group))
    loosen(members[member]);
}

void Inferrer::inferMember(const ast::Global& member) {
  current = &member;
  locals.assign(member.localCount, nullptr);
  inScope.clear();
  checkBinding(*member.binding, member.name, members.lookup(&member));
}

const ir::Type* Inferrer::exportTypeOf(const ast::Global& member, Arena& arena) {
  Term* term = find(members.lookup(&member));
  const ir::Type* type = Exporter(terms, arena).run(term);
  // The constructor of a wide record is deep, and may be given a second name.
  if (shapeOf(*type).depth > maxTypeDepth && type != term->exactSource())
    throw TypeTooLarge{true};
  return type;
}

void Inferrer::exportRecorded(Arena& arena) {
  terms.grant(endlessSteps);
  Exporter exporter(terms, arena);
  for (Name name : rigidOrder)
    exporter.reserve(name);
  for (auto [slot, term] : recorded)
    *slot = exporter.run(term);
}

void Inferrer::require(Term* actual, Term* expected, Region region, const Reason& reason) {
  if (unifier.unify(actual, expected))
    return;
  if (unifier.failure.kind == Unifier::Failure::Kind::Infinite)
    failInfinite(region);
  throw messages.mismatch(region, reason, actual, expected, unifier.failure);
}

/// As in Elm, the innermost variable whose type would be infinite takes the blame.
void Inferrer::failInfinite(Region region) {
  const Term* cyclic = unifier.failure.variable;
  uint64_t mark = terms.newMark();
  for (const ast::Local* local : llvm::reverse(inScope))
    if (holdsTerm(locals[local->index], cyclic, mark))
      throw TypeMessages::infiniteType(local->region, local->name);
  if (holdsTerm(members.lookup(current), cyclic, mark))
    throw TypeMessages::infiniteType(current->nameRegion, current->name);
  throw TypeMessages::infiniteType(region, {});
}

void Inferrer::define(ast::Local& local, Term* type) {
  locals[local.index] = type;
  inScope.push_back(&local);
  note(local.type, type);
}

Term* Inferrer::openAnnotation(const ir::Type& annotation) {
  TermStore::Substitution done;
  return terms.instantiate(annotation, done, [&](const ir::Type& variable) {
    Term*& rigid = rigids[variable.name];
    if (rigid == nullptr) {
      rigidOrder.push_back(variable.name);
      rigid = terms.rigid(variable);
    }
    return rigid;
  });
}

void Inferrer::closeRigids(size_t count) {
  for (; rigidOrder.size() > count; rigidOrder.pop_back())
    rigids.erase(rigidOrder.back());
}

void Inferrer::checkBinding(ast::Binding& binding, Name name, Term* type) {
  note(binding.type, type);
  size_t outer = inScope.size();
  Term* result = type;
  for (size_t index = 0; index < binding.parameters.size(); ++index) {
    std::span<Term*> parts = unifier.asFunction(result);
    if (parts.empty()) {
      Problem problem = messages.tooManyArguments(binding.parameters[index]->region, name, type,
                                                  index, binding.parameters.size());
      problem.title = binding.annotation != nullptr ? "BAD TYPE ANNOTATION" : "TYPE MISMATCH";
      throw Problem(std::move(problem));
    }
    checkPattern(*binding.parameters[index], parts[0]);
    result = parts[1];
  }
  bool isAnnotated = binding.annotation != nullptr;
  check(*binding.body, result,
        {isAnnotated ? Reason::Kind::Annotation : Reason::Kind::RecursiveUse, name});
  inScope.resize(outer);
}

void Inferrer::let(const ast::Let& node) {
  for (const ast::BindingGroup& group : node.groups) {
    ast::Binding& first = *group.bindings.front();
    if (first.pattern != nullptr)
      destructuring(first);
    else
      letGroup(group);
    if (isLax)
      loosenParts(nullptr);
  }
}

/// Annotated members are polymorphic for the others, which are inferred together and first.
void Inferrer::letGroup(const ast::BindingGroup& group) {
  llvm::SmallVector<ast::Binding*, 4> inferred;
  for (ast::Binding* binding : group.bindings) {
    if (binding->annotation == nullptr)
      inferred.push_back(binding);
    else if (group.bindings.size() > 1)
      annotatedBinding(*binding, false);
  }
  isMutual |= inferred.size() > 1;
  if (isLax)
    llvm::sort(inferred, [](const ast::Binding* left, const ast::Binding* right) {
      return left->local->name.text() < right->local->name.text();
    });
  terms.enterLet();
  for (ast::Binding* binding : inferred)
    define(*binding->local, typeByParameters(*binding));
  for (size_t index = 1; index < inferred.size(); ++index)
    loosen(locals[inferred[index]->local->index]);
  for (ast::Binding* binding : inferred)
    checkBinding(*binding, binding->local->name, locals[binding->local->index]);
  terms.leaveLet();
  for (ast::Binding* binding : inferred)
    terms.generalize(locals[binding->local->index]);
  for (ast::Binding* binding : group.bindings)
    if (binding->annotation != nullptr)
      annotatedBinding(*binding, true);
}

/// Within its own body the name has the rigid type, so it cannot call itself at another.
void Inferrer::annotatedBinding(ast::Binding& binding, bool checksBody) {
  size_t outerRigids = rigidOrder.size();
  terms.enterLet();
  Term* type = openAnnotation(*binding.declaredType);
  define(*binding.local, type);
  if (checksBody)
    checkBinding(binding, binding.local->name, type);
  terms.leaveLet();
  closeRigids(outerRigids);
  terms.generalize(type);
}

void Inferrer::destructuring(ast::Binding& binding) {
  terms.enterLet();
  Term* type = terms.flexible();
  note(binding.type, type);
  checkPattern(*binding.pattern, type);
  check(*binding.body, type, {Reason::Kind::Destructuring});
  terms.leaveLet();
  ast::forEachLocal(*binding.pattern,
                    [&](ast::Local& local) { terms.generalize(locals[local.index]); });
}

} // namespace matchproof::frontend
