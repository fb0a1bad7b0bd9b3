// The type errors that Elm misses.
//
// Elm checks a group of mutually recursive definitions without annotations in the order of their
// names. It takes the parameters and results of all but the first to be generalised already.
// Such a type is loose: each use of a variable that has it gets a copy. So are the types that it is
// unified with, and its parts once a pattern or a `let` has been through them. In
//
//     inside (Folder children) = widths children
//     widths folders = List.map (\f -> case inside f of first :: _ -> String.length first) folders
//
// `first` is an Int, but may be used as a String. This only has to tell such programs from those
// that Elm refuses. Nothing is proved with the types that it gives to the parts of a body.
#include "frontend/types/inferrer.h"

#include <llvm/ADT/SetVector.h>

namespace matchproof::frontend {
namespace {

/// Maps each loose term to its copy, which is null until it is made.
using LooseCopies = llvm::DenseMap<Term*, Term*>;

Term* copyLooseParts(Term* term, TermStore& terms, LooseCopies& copies) {
  term = find(term);
  if (copies.count(term) == 0 || term->kind == Term::Kind::Rigid || term->source != nullptr)
    return term;
  if (Term* known = copies[term])
    return known;
  DepthScope deeper = terms.descend();
  llvm::SmallVector<Term*, 4> parts;
  for (Term* part : term->parts)
    parts.push_back(copyLooseParts(part, terms, copies));
  Term* copy = term->isVariable() ? terms.flexible(term->typeClass) : terms.withParts(*term, parts);
  return copies[term] = copy;
}

} // namespace

Term* Inferrer::typeByParameters(const ast::Binding& binding) {
  Term* type = terms.flexible();
  for (size_t count = 0; isLax && count < binding.parameters.size(); ++count)
    type = terms.function(terms.flexible(), type);
  return type;
}

void Inferrer::loosen(Term* type) {
  if (!isLax)
    return;
  // The arrows themselves stay as they are, so that the members use each other at one type.
  for (type = find(type); type->kind == Term::Kind::Function && !type->isFrozen;
       type = find(type->parts[1]))
    looseTypes.push_back(type->parts[0]);
  looseTypes.push_back(type);
}

void Inferrer::loosenParts(Term* type) {
  terms.spend(looseTypes.size());
  llvm::SetVector<Term*> found;
  for (Term* loose : looseTypes)
    if (type == nullptr || find(loose) == find(type))
      found.insert(find(loose));
  for (size_t index = 0; index < found.size(); ++index)
    for (Term* part : found[index]->parts)
      if (found.insert(find(part)))
        looseTypes.push_back(part);
}

Term* Inferrer::withLoosePartsCopied(Term* type) {
  if (looseTypes.empty())
    return type;
  terms.spend(looseTypes.size());
  LooseCopies copies;
  for (Term* loose : looseTypes)
    copies.try_emplace(find(loose));
  return copyLooseParts(type, terms, copies);
}

} // namespace matchproof::frontend
