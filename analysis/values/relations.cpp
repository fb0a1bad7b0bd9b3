#include "analysis/values/relations.h"

#include "analysis/values/logic/formulas.h"

namespace matchproof::analysis::values {
namespace {

bool isConnective(Term term) {
  return term->is(Op::Not) || term->is(Op::And) || term->is(Op::Or) ||
         (term->is(Op::Choose) && term->sort->is(Sort::Kind::Bool));
}

/// What a test, or a comparison with a literal, is about. Any other atom is its own subject.
Term subjectOf(Term atom) {
  return atom->is(Op::Test) || (atom->is(Op::Same) && atom[1]->is(Op::Literal)) ? atom[0] : atom;
}

bool isSignOfLength(Term size, Term bound, int64_t limit) {
  return size->is(Op::Length) && bound->is(Op::Literal) && bound->value <= limit;
}

bool isRestricted(Term term, bool isArgument) {
  switch (term->op) {
  case Op::Construct:
    return isArgument && term->sort->isList() && !term->operands.empty();
  case Op::Primitive: {
    auto primitive = static_cast<ir::Primitive>(term->index);
    return term->sort->is(Sort::Kind::Int) || primitive == ir::Primitive::StringSplit ||
           (primitive == ir::Primitive::StringToInt && term[0]->is(Op::Primitive));
  }
  case Op::Scale:
    return term->value != -1;
  case Op::AtMost:
    return isSignOfLength(term[0], term[1], -1) || isSignOfLength(term[1], term[0], 0);
  case Op::Call:
    return term->operands.size() == 1 && term[0]->code.definition->module->isInProject();
  default:
    return false;
  }
}

} // namespace

Relations::Relations(Evaluator& evaluator, Term focus) : evaluator(evaluator) {
  traverse(focus, [&](Term term) {
    focused.insert(term.get());
    return isConnective(term);
  });
}

bool Relations::isInput(Term term) {
  Term root = rootOf(term);
  return root->is(Op::Unknown) || root->is(Op::Never) ||
         (root->is(Op::Call) && evaluator.isUninterpreted(root));
}

const Relations::Mentions& Relations::mentionsOf(Term atom) {
  auto [entry, isNew] = mentions.try_emplace(atom.get());
  Mentions& found = entry->second;
  if (!isNew)
    return found;
  found.isPlain = isInput(subjectOf(atom));
  llvm::DenseSet<const Node*> visited;
  walk(found.isPlain ? subjectOf(atom) : atom, false, found, visited);
  found.restrictsItself |=
      llvm::all_of(found.inputs, [](Term input) { return input->is(Op::Literal); });
  return found;
}

void Relations::walk(Term term, bool isArgument, Mentions& found,
                     llvm::DenseSet<const Node*>& visited) {
  // Only as a key does a literal relate one atom to another.
  bool isKey = isArgument && term->is(Op::Literal) && !term->sort->is(Sort::Kind::Bool);
  if (isKey || isInput(term))
    return found.inputs.push_back(term);
  if (term->operands.empty())
    return;
  bool isRepeated = !visited.insert(term.get()).second;
  found.restrictsItself |= isRepeated || isRestricted(term, isArgument);
  if (!isRepeated)
    for (Term operand : term->operands)
      walk(operand, isArgument || term->is(Op::Call) || term->is(Op::Lookup), found, visited);
}

bool Relations::existAmong(TermList atoms) {
  uses.clear();
  lawfulUses.clear();
  onlyCalls.clear();
  for (Term atom : atoms) {
    const Mentions& found = mentionsOf(atom);
    for (Term input : found.inputs) {
      lawfulUses[input.get()] += found.isPlain ? 0 : 1;
      for (; input->is(Op::Select); input = input[0])
        ++uses[input.get()];
      ++uses[input.get()];
      if (input->is(Op::Call))
        if (Term& call = onlyCalls.try_emplace(input[0].get(), input).first->second; call != input)
          call = Term();
    }
  }
  return llvm::any_of(atoms,
                      [&](Term atom) { return focused.contains(atom.get()) && isRelated(atom); });
}

/// Whether something else may constrain the input: a law about a value that it is part of, an
/// invariant of its type, or another call of the same function, with arguments that may be equal.
bool Relations::isShared(Term input, unsigned ownUses) const {
  if (lawfulUses.lookup(input.get()) > ownUses)
    return true;
  for (; input->is(Op::Select); input = input[0])
    if (lawfulUses.lookup(input[0].get()) > 0 || evaluator.invariantBehind(input) != nullptr)
      return true;
  return input->is(Op::Call) && onlyCalls.lookup(input[0].get()).isNull();
}

bool Relations::isRelated(Term atom) {
  Mentions found = mentionsOf(atom);
  if (found.isPlain)
    return isShared(found.inputs.front(), 0);
  if (canBeSuited(atom))
    return false;
  return found.restrictsItself || llvm::any_of(found.inputs, [&](Term input) {
           return uses.lookup(input.get()) > 1 || isShared(input, 1);
         });
}

/// Whether the atom can be given either truth value through an input that nothing else mentions.
bool Relations::canBeSuited(Term atom) {
  auto isFree = [&](Term term) {
    return isInput(term) && uses.lookup(term.get()) == 1 && !isShared(term, 1);
  };
  Term subject = rootOf(subjectOf(atom));
  if (subject->is(Op::Lookup) || subject->is(Op::Holds) || subject->is(Op::ItemAt))
    return isFree(subject[0]);
  if (!atom->is(Op::AtMost) && !atom->is(Op::Same))
    return false;
  if (atom->is(Op::AtMost) && isRestricted(atom, false))
    return false;
  return llvm::any_of(atom->operands, [&](Term side) {
    return isFree(side->is(Op::Rank) || side->is(Op::Length) ? side[0] : side);
  });
}

bool relatesValues(Term condition) {
  bool isRelation = false;
  Term onlyList;
  traverse(condition, [&](Term term) {
    if (isConnective(term))
      return true;
    Term subject = subjectOf(term);
    isRelation |= !rootOf(subject)->is(Op::Unknown) && !rootOf(subject)->is(Op::Call);
    if (subject->sort->isList()) {
      while (subject->is(Op::Select) && subject[0]->sort->isList())
        subject = subject[0];
      isRelation |= !onlyList.isNull() && onlyList != subject;
      onlyList = subject;
    }
    return false;
  });
  return isRelation;
}

bool speaksOfKeys(Term condition) {
  return hasSubterm(condition, [](Term term) { return term->is(Op::Lookup); });
}

bool speaksOfItems(Term condition) {
  return hasSubterm(condition, [](Term term) {
    return term->is(Op::Lookup) || term->is(Op::Holds) || term->is(Op::Closure) ||
           term->is(Op::Partial);
  });
}

bool isWithinTerm(Term inner, Term outer) {
  return hasSubterm(outer, [&](Term term) { return term == inner; });
}

} // namespace matchproof::analysis::values
