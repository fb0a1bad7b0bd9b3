#include "analysis/values/evaluation/induction.h"

#include "analysis/values/logic/formulas.h"
#include "frontend/ir/builtins.h"

#include <algorithm>

namespace matchproof::analysis::values {
namespace {

constexpr unsigned deepestLeaf = 3;
constexpr size_t mostLeavesInValue = 24;
constexpr size_t mostClaims = 160;
constexpr size_t mostVariantsCompared = 6;
constexpr size_t mostGuards = 4;

struct Leaf {
  Term term;
  /// The sort that the claims were proposed for, which may be more general than the term's.
  const Sort* layout = nullptr;
  /// Whether it exists: it may lie within a `Just`.
  Term guard;
  /// Which of the induction's values it is part of.
  size_t owner = 0;
};

/// The walk follows `layout`, so every instance has its leaves in the same places, also one whose
/// sort has a tuple where the layout has a type variable.
void collectLeaves(Leaf leaf, unsigned depth, size_t limit, std::vector<Leaf>& leaves) {
  const Sort* layout = leaf.layout;
  if (leaves.size() >= limit || layout->is(Sort::Kind::Function))
    return;
  if (layout->variantCount() != 1)
    leaves.push_back(leaf);
  if (depth == deepestLeaf)
    return;
  // The fields of an extensible record have no fixed places.
  if (layout->is(Sort::Kind::Record) && !std::ranges::equal(leaf.term->sort->names, layout->names))
    throw GiveUp{Obstacle::UnclearTypes};
  if (layout->data == &ir::builtins().maybeData) {
    Term guard = leaf.guard && isJust(leaf.term);
    collectLeaves({fromJust(leaf.term), layout->first(), guard, leaf.owner}, depth + 1, limit,
                  leaves);
  } else if (layout->variantCount() == 1) {
    GroundParts fields = leaf.term->owner->sorts.fieldsOf(layout, 0);
    for (size_t field = 0; field < fields.size(); ++field)
      collectLeaves({part(leaf.term, field), fields[field], leaf.guard, leaf.owner}, depth + 1,
                    limit, leaves);
  }
}

std::vector<Leaf> leavesOf(TermList values, TermList instance) {
  std::vector<Leaf> leaves;
  for (size_t index = 0; index < values.size(); ++index) {
    Term value = index < instance.size() ? instance[index] : values[index];
    collectLeaves({value, values[index]->sort, value->owner->boolean(true), index}, 0,
                  leaves.size() + mostLeavesInValue, leaves);
  }
  return leaves;
}

bool hasSize(const Sort* sort) {
  return sort->is(Sort::Kind::Int) || sort->is(Sort::Kind::String) || sort->isCollection();
}

Term sizeOf(Term leaf) {
  return leaf->sort->is(Sort::Kind::Int) ? leaf : length(leaf);
}

/// A count only adds up while it stays among the exact Ints.
Term isExactSum(Term first, Term second) {
  constexpr int64_t limit = largestExactInt / 2;
  return -limit <= first && -limit <= second && first + second <= limit;
}

Term relateSizes(Claim::Kind kind, TermList size) {
  switch (kind) {
  case Claim::Kind::NotNegative:
    return 0 <= size[0];
  case Claim::Kind::Positive:
    return 0 < size[0];
  case Claim::Kind::AtMost:
    return size[0] <= size[1];
  case Claim::Kind::Below:
    return size[0] < size[1];
  case Claim::Kind::BelowUnlessEmpty:
    return size[0] < size[1] || (size[1] <= 0 && size[0] <= 0);
  case Claim::Kind::AtMostSum:
    return implies(isExactSum(size[1], size[2]), size[0] <= size[1] + size[2]);
  case Claim::Kind::BelowSum:
    return implies(isExactSum(size[1], size[2]), size[0] < size[1] + size[2]);
  case Claim::Kind::AtLeastSum:
    return implies(isExactSum(size[1], size[2]), size[1] + size[2] <= size[0]);
  case Claim::Kind::KeepsSum:
    return same(size[0] + size[1], size[2] + size[3]);
  default:
    return same(size[0] - size[1], size[2] - size[3]);
  }
}

/// Leaves whose layouts are two type variables may turn out to have different sorts.
bool areComparable(Claim::Kind kind, TermList parts) {
  if (kind == Claim::Kind::Within)
    return parts[0]->sort->first() == parts[1]->sort->first();
  if (kind == Claim::Kind::Holds)
    return parts[0]->sort->first() == parts[1]->sort;
  return (kind != Claim::Kind::Same && kind != Claim::Kind::SameVariant) ||
         parts[0]->sort == parts[1]->sort;
}

Term relate(Claim::Kind kind, std::vector<Term> parts) {
  Terms& terms = *parts[0]->owner;
  if (!areComparable(kind, parts))
    return terms.unknown(terms.boolSort, "claim");
  switch (kind) {
  case Claim::Kind::Within:
    return isWithin(parts[0], parts[1]);
  case Claim::Kind::Holds:
    return holds(parts[0], parts[1]);
  case Claim::Kind::Same:
    return same(parts[0], parts[1]);
  case Claim::Kind::SameVariant: {
    Term result = terms.boolean(true);
    for (uint32_t variant = 0; variant < parts[0]->sort->variantCount(); ++variant)
      result = result && same(test(parts[0], variant), test(parts[1], variant));
    return result;
  }
  default:
    for (Term& leaf : parts)
      leaf = sizeOf(leaf);
    return relateSizes(kind, parts);
  }
}

/// Proposes the claims that mention one subject leaf. None depends on the order of a list's items,
/// which lets a fold's summary speak of its input in place of the items visited so far.
class Proposer {
public:
  Proposer(Induction& induction, const std::vector<Leaf>& leaves, Topics topics)
      : induction(induction), leaves(leaves), topics(topics) {
    while (subjects < leaves.size() && leaves[subjects].owner < induction.subjectCount)
      ++subjects;
  }

  size_t subjectLeaves() const { return subjects; }

  void proposeSign(size_t subject) {
    if (sortAt(subject)->is(Sort::Kind::Int))
      add(Claim::Kind::NotNegative, {subject});
  }

  void proposePairs(size_t subject) {
    if (hasSize(sortAt(subject)))
      add(Claim::Kind::Positive, {subject});
    for (size_t other = 0; other < leaves.size(); ++other) {
      if (other == subject)
        continue;
      proposeOrdered(subject, other);
      proposeOrdered(other, subject);
      proposeUnchanged(subject, other);
    }
  }

  void proposeSums(size_t subject) {
    if (!hasSize(sortAt(subject)))
      return;
    for (size_t first = 0; first < leaves.size(); ++first) {
      if (first == subject || !hasSize(sortAt(first)))
        continue;
      if (induction.hasInitialValues && first < subjects) {
        auto [low, high] = std::minmax(subject, first);
        add(Claim::Kind::KeepsSum, {low, high, subjects + low, subjects + high});
        add(Claim::Kind::KeepsDifference, {low, high, subjects + low, subjects + high});
        // A fold may add at most one item for each that it visits.
        if (!induction.restate)
          proposeSum(subject, first, subjects + subject);
      } else if (!induction.hasInitialValues &&
                 (first >= subjects || induction.isOfConstructor())) {
        for (size_t second = first + 1; second < leaves.size(); ++second)
          if (second != subject && hasSize(sortAt(second)))
            proposeSum(subject, first, second);
      }
    }
  }

private:
  const Sort* sortAt(size_t leaf) const { return leaves[leaf].layout; }

  void add(Claim::Kind kind, const llvm::SmallVector<size_t, 4>& about) {
    bool isOfItems = kind == Claim::Kind::Within || kind == Claim::Kind::Holds;
    bool isOfSizes = !isOfItems && kind != Claim::Kind::Same && kind != Claim::Kind::SameVariant;
    if ((isOfItems && !topics.items) || (isOfSizes && !topics.sizes))
      return;
    auto isRepeat = [&](const Claim& claim) { return claim.kind == kind && claim.leaves == about; };
    if (induction.claims.size() < mostClaims && llvm::none_of(induction.claims, isRepeat))
      induction.claims.push_back({kind, about});
  }

  void proposeOrdered(size_t first, size_t second) {
    const Sort* left = sortAt(first);
    const Sort* right = sortAt(second);
    if (hasSize(left) && hasSize(right)) {
      add(Claim::Kind::AtMost, {first, second});
      add(Claim::Kind::Below, {first, second});
    }
    if (left->is(Sort::Kind::Int) && right->isList() && induction.isOfConstructor())
      add(Claim::Kind::BelowUnlessEmpty, {first, second});
    if (left->isCollection() && right->isCollection() && left->first() == right->first())
      add(Claim::Kind::Within, {first, second});
    if (left->isCollection() && left->first() == right)
      add(Claim::Kind::Holds, {first, second});
  }

  void proposeUnchanged(size_t subject, size_t other) {
    const Sort* sort = sortAt(subject);
    if (other < subjects || sortAt(other) != sort || hasSize(sort))
      return;
    add(Claim::Kind::Same, {subject, other});
    if (sort->variantCount() > 1 && sort->variantCount() <= mostVariantsCompared)
      add(Claim::Kind::SameVariant, {subject, other});
  }

  void proposeSum(size_t total, size_t first, size_t second) {
    add(Claim::Kind::AtMostSum, {total, first, second});
    add(Claim::Kind::BelowSum, {total, first, second});
    add(Claim::Kind::AtLeastSum, {total, first, second});
  }

  Induction& induction;
  const std::vector<Leaf>& leaves;
  Topics topics;
  size_t subjects = 0;
};

} // namespace

void Induction::propose(TermList instance, Topics topics, llvm::function_ref<bool(Term)> matters) {
  isProposed = true;
  std::vector<Leaf> leaves = leavesOf(values, instance);
  Proposer proposer(*this, leaves, topics);
  std::vector<size_t> chosen;
  for (size_t leaf = 0; leaf < proposer.subjectLeaves(); ++leaf)
    if (matters(leaves[leaf].term))
      chosen.push_back(leaf);
  // A counter that the site never reads may still be what stops a walk in time.
  for (size_t leaf = 0; leaf < proposer.subjectLeaves() && !chosen.empty(); ++leaf)
    proposer.proposeSign(leaf);
  for (size_t leaf : chosen)
    proposer.proposePairs(leaf);
  for (size_t leaf : chosen)
    proposer.proposeSums(leaf);
  if (restate && !chosen.empty())
    proposeGuards();
}

/// After `if isClosed term then evaluate term`, each part that `evaluate` visits may be closed too.
void Induction::proposeGuards() {
  const Arrival& entry = arrivals.front();
  auto isInitial = [&](Term term) {
    return !term->is(Op::Literal) && llvm::is_contained(entry.values, term);
  };
  auto isComputedFromInitial = [&](Term term) {
    return (term->is(Op::Call) || term->is(Op::Primitive)) && !isInitial(term) &&
           hasSubterm(term, isInitial);
  };
  size_t count = 0;
  for (Term condition : conjunctsOf(entry.moment.path))
    if (hasSubterm(condition, isComputedFromInitial) && ++count <= mostGuards)
      claims.push_back({Claim::Kind::Guard, {}, condition});
}

std::vector<Term> Induction::claimsAbout(TermList instance) const {
  if (claims.empty())
    return {};
  std::vector<Leaf> leaves = leavesOf(values, instance);
  std::vector<Term> formulas;
  for (const Claim& claim : claims) {
    if (claim.kind == Claim::Kind::Guard) {
      TermList current = instance.empty() ? TermList(values).take_front(subjectCount) : instance;
      formulas.push_back(restate(claim.guard, arrivals.front().values, current));
      continue;
    }
    Term guard = leaves[claim.leaves[0]].guard;
    std::vector<Term> parts;
    for (size_t place : claim.leaves) {
      guard = guard && leaves[place].guard;
      parts.push_back(leaves[place].term);
    }
    formulas.push_back(isFalse(guard) ? !guard : implies(guard, relate(claim.kind, parts)));
  }
  return formulas;
}

Term Induction::allClaimsAbout(TermList instance) const {
  Terms& terms = *(instance.empty() ? values.front() : instance.front())->owner;
  Term all = terms.boolean(true);
  // Not `&&`, which could fold two opposite claims away before a model has blamed one of them.
  for (Term claim : claimsAbout(instance)) {
    if (!isTrue(claim))
      all = verbatim(Op::And, terms.boolSort, {all, claim});
  }
  return all;
}

} // namespace matchproof::analysis::values
