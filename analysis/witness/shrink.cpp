#include "analysis/witness/shrink.h"

#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <cmath>

namespace matchproof::analysis::witness {
namespace {

using Candidates = llvm::SmallVector<const Term*, 16>;

constexpr size_t descendantsTried = 12;

/// How much there is to read. Each step must lower it, so shrinking ends.
double weightOf(const Term& term) {
  double weight = term.is(Term::Kind::Variable) ? 40 : 32;
  if (term.is(Term::Kind::Number)) {
    double magnitude = std::isfinite(term.number) ? std::log2(1 + std::abs(term.number)) : 2000;
    weight += magnitude / 128 + (term.number < 0 ? 0.25 : 0) + (isExactInt(term.number) ? 0 : 1);
  }
  for (char byte : term.text)
    weight += byte == 'a' ? 0.125 : 0.1875;
  for (const Term* part : term.parts)
    weight += weightOf(*part);
  return weight;
}

/// Calls `visit` with the items less each run of half of them, then a quarter, down to one.
template <typename Items, typename Visit>
void forEachRemoval(const Items& items, Visit visit) {
  for (size_t run = items.size(); run > 0 && run * 16 >= items.size(); run /= 2) {
    for (size_t start = 0; start + run <= items.size(); start += run) {
      Items rest(items.begin(), items.begin() + static_cast<ptrdiff_t>(start));
      rest.insert(rest.end(), items.begin() + static_cast<ptrdiff_t>(start + run), items.end());
      visit(rest);
    }
  }
  if (items.size() > 16)
    visit(Items(items.begin() + 1, items.end()));
}

/// The parts of `term` that might stand in its place: the calls, or those much like `type`.
void collectDescendants(const Term& term, VariableSet inner, const Ground* type,
                        Candidates& found) {
  for (size_t place = 0; place < term.parts.size(); ++place) {
    const Term& part = *term.parts[place];
    VariableSet bound = inner | term.bindsIn(place);
    bool fits = type == nullptr
                    ? part.is(Term::Kind::Apply)
                    : part.type == type || (type->data != nullptr && part.type->is(*type->data));
    if (fits && (part.free & bound) == 0)
      found.push_back(&part);
    collectDescendants(part, bound, type, found);
  }
}

class Shrinker {
public:
  using Test = llvm::function_ref<bool(const Term&)>;

  Shrinker(Workshop& shop, Generator& generator, llvm::function_ref<bool()> isExhausted)
      : shop(shop), terms(shop.terms), generator(generator), isExhausted(isExhausted) {}

  /// The term may become any of the calls in it.
  const Term* whole(const Term& term, Test works) {
    Candidates calls;
    collectDescendants(term, 0, nullptr, calls);
    if (term.is(Term::Kind::Apply) && term.parts.size() > 2)
      calls.push_back(terms.apply(*term.parts[0], term.parts.drop_front().drop_back()));
    const Term* smaller = firstWorking(term, calls, works);
    return smaller != nullptr ? smaller : parts(term, works);
  }

  /// `works` tests the whole witness with the given term in this one's place.
  const Term* any(const Term& term, Test works) {
    const Term* current = &term;
    while (const Term* smaller = firstWorking(*current, candidatesFor(*current), works))
      current = smaller;
    return parts(*current, works);
  }

private:
  const Term* parts(const Term& term, Test works) {
    const Term* current = &term;
    for (size_t place = term.parts.size(); place-- > 0 && !isExhausted();) {
      const Term& part = *current->parts[place];
      const Term* accepted = current;
      auto worksHere = [&](const Term& other) {
        const Term* changed = generator.refit(*current, place, other);
        if (changed == nullptr || !works(*changed))
          return false;
        accepted = changed;
        return true;
      };
      bool isCallee = term.is(Term::Kind::Apply) && place == 0;
      if (isCallee)
        parts(part, worksHere);
      else
        any(part, worksHere);
      current = accepted;
    }
    return current;
  }

  const Term* firstWorking(const Term& term, const Candidates& candidates, Test works) {
    double weight = weightOf(term);
    for (const Term* candidate : candidates)
      if (candidate != nullptr && !isExhausted() && weightOf(*candidate) < weight &&
          works(*candidate))
        return candidate;
    return nullptr;
  }

  Candidates candidatesFor(const Term& term) {
    Candidates inner;
    collectDescendants(term, 0, term.type, inner);
    Candidates candidates{generator.simplest(*term.type)};
    if (const ir::DataType* data = term.type->data; data != nullptr && !term.type->parts.empty()) {
      llvm::SmallVector<const Ground*> ints(term.type->parts.size(),
                                            &shop.grounds.data(ir::builtins().intData));
      candidates.push_back(generator.simplest(shop.grounds.data(*data, ints)));
    }
    // Spread over a long chain of calls, from the innermost.
    size_t stride = inner.size() / descendantsTried + 1;
    for (size_t count = inner.size(); count > 0; count -= std::min(count, stride))
      candidates.push_back(inner[count - 1]);
    if (stride > 1)
      candidates.push_back(inner.front());

    if (term.is(Term::Kind::Number))
      addNumbers(term, candidates);
    else if (term.is(Term::Kind::String))
      addStrings(term, candidates);
    else if (term.is(Term::Kind::List))
      forEachRemoval(Candidates(term.parts.begin(), term.parts.end()), [&](const Candidates& rest) {
        candidates.push_back(terms.withParts(term, rest));
      });
    return candidates;
  }

  void addNumbers(const Term& term, Candidates& candidates) {
    double number = term.number;
    auto add = [&](double other) {
      if (isExactInt(other))
        candidates.push_back(terms.number(*term.type, other));
    };
    for (double other : {1.0, -1.0, 2.0, std::abs(number), std::trunc(number / 2)})
      add(other);
    if (!isExactInt(number) || number == 0)
      return;
    // Steps that halve find the boundary, which says more than some value beyond it.
    for (double step = std::trunc(number / 4); step != 0; step = std::trunc(step / 2))
      add(number - step);
    add(number - std::copysign(1, number));
  }

  void addStrings(const Term& term, Candidates& candidates) {
    std::vector<std::string> characters = charactersOf(term.text);
    forEachRemoval(characters, [&](const std::vector<std::string>& rest) {
      candidates.push_back(terms.text(*term.type, llvm::join(rest, "")));
    });
    candidates.push_back(terms.text(*term.type, std::string(characters.size(), 'a')));
  }

  Workshop& shop;
  Terms& terms;
  Generator& generator;
  llvm::function_ref<bool()> isExhausted;
};

} // namespace

const Term* shrink(const Term& term, Typing typing, Workshop& shop, Generator& generator,
                   llvm::function_ref<bool(const Term&)> stillWorks,
                   llvm::function_ref<bool()> isExhausted) {
  Shrinker shrinker(shop, generator, isExhausted);
  double lightest = weightOf(term);
  // A call that adapts to a smaller argument may need other arguments that are larger.
  auto isBetter = [&](const Term& candidate) {
    double weight = weightOf(candidate);
    if (weight >= lightest || (typing == Typing::Same && candidate.type != term.type) ||
        !stillWorks(candidate))
      return false;
    lightest = weight;
    return true;
  };
  const Term* current = &term;
  for (const Term* previous = nullptr; current != previous;) {
    previous = current;
    current = typing == Typing::Any ? shrinker.whole(*current, isBetter)
                                    : shrinker.any(*current, isBetter);
  }
  return current;
}

} // namespace matchproof::analysis::witness
