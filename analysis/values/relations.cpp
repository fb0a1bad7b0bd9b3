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

/// `length xs <= -1` and `0 <= length xs` are decided by the sign of a length alone.
bool asksSignOfLength(Term atom) {
  auto isLiteralUpTo = [](Term term, int64_t limit) {
    return term->is(Op::Literal) && term->value <= limit;
  };
  return atom->is(Op::AtMost) && ((atom[0]->is(Op::Length) && isLiteralUpTo(atom[1], -1)) ||
                                  (atom[1]->is(Op::Length) && isLiteralUpTo(atom[0], 0)));
}

/// `modBy` and `Bitwise.and` have bounds, `String.split` never gives `[]`, and `String.toInt` reads
/// what `String.fromInt` wrote.
bool hasLimitedResults(Term primitive) {
  auto which = static_cast<ir::Primitive>(primitive->index);
  return primitive->sort->is(Sort::Kind::Int) || which == ir::Primitive::StringSplit ||
         (which == ir::Primitive::StringToInt && primitive[0]->is(Op::Primitive));
}

/// Whether the term cannot take every value of its sort, however its inputs are chosen. An atom
/// about such a term may be false by itself.
bool missesSomeValues(Term term, bool isArgument) {
  switch (term->op) {
  case Op::Construct: // A function that is given `x :: xs` knows that the list is not empty.
    return isArgument && term->sort->isList() && !term->operands.empty();
  case Op::Primitive:
    return hasLimitedResults(term);
  case Op::Scale: // `2 * n` is never odd.
    return term->value != -1;
  case Op::Call: // A constant of the project has one value.
    return term->operands.size() == 1 && term[0]->code.definition->module->isInProject();
  default:
    return asksSignOfLength(term);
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
  found.testsOneInput = isInput(subjectOf(atom));
  llvm::DenseSet<const Node*> visited;
  walk(found.testsOneInput ? subjectOf(atom) : atom, false, found, visited);
  found.hasOwnLaws |= llvm::all_of(found.inputs, [](Term input) { return input->is(Op::Literal); });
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
  found.hasOwnLaws |= isRepeated || missesSomeValues(term, isArgument);
  if (!isRepeated)
    for (Term operand : term->operands)
      walk(operand, isArgument || term->is(Op::Call) || term->is(Op::Lookup), found, visited);
}

bool Relations::existAmong(TermList atoms) {
  uses.clear();
  usesInLaws.clear();
  onlyCalls.clear();
  for (Term atom : atoms) {
    const Mentions& found = mentionsOf(atom);
    for (Term input : found.inputs) {
      usesInLaws[input.get()] += found.testsOneInput ? 0 : 1;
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
  if (usesInLaws.lookup(input.get()) > ownUses)
    return true;
  for (; input->is(Op::Select); input = input[0])
    if (usesInLaws.lookup(input[0].get()) > 0 || evaluator.invariantBehind(input) != nullptr)
      return true;
  return input->is(Op::Call) && onlyCalls.lookup(input[0].get()).isNull();
}

bool Relations::isRelated(Term atom) {
  Mentions found = mentionsOf(atom);
  if (found.testsOneInput)
    return isShared(found.inputs.front(), 0);
  if (canBeSuited(atom))
    return false;
  return found.hasOwnLaws || llvm::any_of(found.inputs, [&](Term input) {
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
  if ((!atom->is(Op::AtMost) && !atom->is(Op::Same)) || asksSignOfLength(atom))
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
    return isAmong(term->op, {Op::Lookup, Op::Holds, Op::Closure, Op::Partial});
  });
}

bool isWithinTerm(Term inner, Term outer) {
  return hasSubterm(outer, [&](Term term) { return term == inner; });
}

} // namespace matchproof::analysis::values
