// The laws of List and Array: lengths, which items are held, and for arrays which item is where.

#include "analysis/values/laws/laws.h"
#include "analysis/values/laws/query.h"
#include "analysis/values/logic/formulas.h"
#include "analysis/values/logic/operators.h"

#include <algorithm>
#include <array>

namespace matchproof::analysis::values {
namespace {

/// A call on a list literal up to this long is also spelt out item by item.
constexpr size_t longestSpeltOut = 12;

const Sort* itemSort(Term list) {
  return list->sort->first();
}

std::optional<std::vector<Term>> fewItemsOf(Term list) {
  std::optional<std::vector<Term>> items = itemsOf(list);
  return items && items->size() <= longestSpeltOut ? items : std::nullopt;
}

Term countOf(Term count) {
  return greaterOf(count, count->owner->integer(0));
}

/// Whether the query also asks about the same call on the tail of the list.
bool isWalked(const Law& law, Term list) {
  return law.isMentioned(withOperands(law.result, {law.result[0], law[0], tail(list)}));
}

void stateLengthIs(const Law& law, Term size) {
  law.state(same(length(law.result), size));
}

/// Makes a rule reach the first items of a list literal, which nothing else may mention.
void stateForItems(const Law& law, Term list, const Law::Rule& rule) {
  law.forEach(itemSort(list), rule);
  for (size_t count = 0;
       count < longestSpeltOut && list->is(Op::Construct) && !list->operands.empty();
       ++count, list = list[1])
    law.state(rule(law, list[0]));
}

void statePermutation(const Law& law) {
  Term source = law.arguments.back();
  stateLengthIs(law, length(source));
  stateForItems(law, source, [source](const Law& law, Term item) {
    return same(holds(law.result, item), holds(source, item));
  });
}

void stateReverse(const Law& law) {
  statePermutation(law);
  if (auto items = fewItemsOf(law[0])) {
    Term reversed = emptyList(itemSort(law[0]), law.terms);
    for (Term item : *items)
      reversed = cons(item, reversed);
    law.state(same(law.result, reversed));
  }
}

void stateMap(const Law& law) {
  stateLengthIs(law, length(law[1]));
  if (law[1]->is(Op::Construct) && !law[1]->operands.empty() && fewItemsOf(law[1])) {
    Term first = law.call(law[0], law[1][0], law.terms.boolean(true));
    Term rest = law.call(law.result[0], {law[0], law[1][1]}, law.terms.boolean(true));
    return law.state(same(law.result, cons(first, rest)));
  }
  law.state(implies(isCons(law[1]),
                    same(head(law.result), law.call(law[0], head(law[1]), isCons(law[1])))));
  if (isWalked(law, law[1])) {
    Term rest = law.call(law.result[0], {law[0], tail(law[1])}, isCons(law[1]));
    law.state(implies(isCons(law[1]), same(tail(law.result), rest)));
  }
  law.forEach(itemSort(law[1]), [](const Law& law, Term item) {
    Term isHeld = holds(law[1], item);
    return implies(isHeld, holds(law.result, law.call(law[0], item, isHeld)));
  });
  law.forEach(itemSort(law.result), [](const Law& law, Term image) {
    Term item = law.some(itemSort(law[1]));
    Term isHeld = holds(law[1], item);
    return implies(holds(law.result, image), isHeld && same(image, law.call(law[0], item, isHeld)));
  });
  law.forEachIndex([](const Law& law, Term index) {
    Term isInside = isIndexOf(law[1], index);
    Term image = law.call(law[0], itemAt(law[1], index), isInside);
    return implies(isInside, same(itemAt(law.result, index), image));
  });
}

/// The result has `size` items, each of which is given by its index.
void stateTabulated(const Law& law, Term size, const Law::Rule& itemFor) {
  stateLengthIs(law, size);
  law.forEachIndex([itemFor](const Law& law, Term index) {
    return implies(isIndexOf(law.result, index),
                   same(itemAt(law.result, index), itemFor(law, index)));
  });
  law.forEach(itemSort(law.result), [itemFor](const Law& law, Term item) {
    Term index = law.some(law.terms.intSort);
    return implies(holds(law.result, item),
                   isIndexOf(law.result, index) && same(item, itemFor(law, index)));
  });
  for (Term source : law.arguments) {
    if (!source->sort->isList())
      continue;
    law.forEach(itemSort(source), [=](const Law& law, Term item) {
      Term index = law.some(law.terms.intSort);
      return implies(holds(source, item),
                     isIndexOf(source, index) && same(item, itemAt(source, index)) &&
                         implies(index < size, holds(law.result, itemFor(law, index))));
    });
  }
}

void stateIndexedMap(const Law& law) {
  stateTabulated(law, length(law[1]), [](const Law& law, Term index) {
    return law.call(law[0], {index, itemAt(law[1], index)}, isIndexOf(law[1], index));
  });
}

void stateIndexed(const Law& law) {
  stateTabulated(law, length(law[0]),
                 [](const Law& law, Term index) { return pairOf(index, itemAt(law[0], index)); });
}

void stateInitialize(const Law& law) {
  stateTabulated(law, countOf(law[0]), [](const Law& law, Term index) {
    return law.call(law[1], index, 0 <= index && index < law[0]);
  });
}

void stateRepeat(const Law& law) {
  stateLengthIs(law, countOf(law[0]));
  law.forEach(law[1]->sort, [](const Law& law, Term item) {
    return same(holds(law.result, item), 0 < law[0] && same(item, law[1]));
  });
}

/// Beyond the exact Ints, counting skips numbers.
Term isExactRange(const Law& law) {
  return -largestExactInt <= law[0] && law[1] <= largestExactInt;
}

void stateRange(const Law& law) {
  law.state(implies(isExactRange(law), same(length(law.result), countOf(law[1] - law[0] + 1))));
  law.state(same(isCons(law.result), law[0] <= law[1]));
  law.forEach(law.terms.intSort, [](const Law& law, Term item) {
    Term isInside = law[0] <= item && item <= law[1];
    return implies(holds(law.result, item), isInside) &&
           implies(isExactRange(law) && isInside, holds(law.result, item));
  });
  law.forEachIndex([](const Law& law, Term index) {
    return implies(isExactRange(law) && isIndexOf(law.result, index),
                   same(itemAt(law.result, index), law[0] + index));
  });
}

/// `kept` has the items of the second argument for which the callback gives `wanted`.
void stateKept(const Law& law, Term kept, bool wanted) {
  auto passes = [wanted](const Law& law, Term item) {
    Term answer = law.call(law[0], item, holds(law[1], item));
    return wanted ? answer : !answer;
  };
  Term dropped = law.some(itemSort(kept));
  Term isShorter = length(kept) < length(law[1]);
  law.state(length(kept) <= length(law[1]));
  law.state(implies(isShorter, holds(law[1], dropped) && !passes(law, dropped)));
  stateForItems(law, law[1], [=](const Law& law, Term item) {
    Term isHeld = holds(law[1], item);
    Term isKept = passes(law, item);
    return same(holds(kept, item), isHeld && isKept) && implies(isHeld && !isKept, isShorter);
  });
}

void stateFilter(const Law& law) {
  stateKept(law, law.result, true);
}

void statePartition(const Law& law) {
  Term passed = part(law.result, 0);
  Term failed = part(law.result, 1);
  law.state(same(length(passed) + length(failed), length(law[1])));
  stateKept(law, passed, true);
  stateKept(law, failed, false);
}

void stateFilterMap(const Law& law) {
  auto imageOf = [](const Law& law, Term item) {
    return law.call(law[0], item, holds(law[1], item));
  };
  Term dropped = law.some(itemSort(law[1]));
  law.state(length(law.result) <= length(law[1]));
  law.state(implies(length(law.result) < length(law[1]),
                    holds(law[1], dropped) && !isJust(imageOf(law, dropped))));
  stateForItems(law, law[1], [=](const Law& law, Term item) {
    Term image = imageOf(law, item);
    return implies(holds(law[1], item), choose(isJust(image), holds(law.result, fromJust(image)),
                                               length(law.result) < length(law[1])));
  });
  law.forEach(itemSort(law.result), [=](const Law& law, Term image) {
    Term item = law.some(itemSort(law[1]));
    return implies(holds(law.result, image),
                   holds(law[1], item) && same(imageOf(law, item), just(image)));
  });
}

/// `any` and `all` stop at the first item that gives `decisive`, and visit all if none does.
template <bool decisive>
void stateSearch(const Law& law) {
  Term isFound = decisive ? law.result : !law.result;
  auto decides = [](const Law& law, Term item, Term when) {
    Term answer = law.call(law[0], item, when);
    return decisive ? answer : !answer;
  };
  if (isWalked(law, law[1])) {
    Term goesOn = isCons(law[1]) && !decides(law, head(law[1]), isCons(law[1]));
    Term rest = law.call(law.result[0], {law[0], tail(law[1])}, goesOn);
    law.state(implies(goesOn, same(law.result, rest)));
  }
  Term first = law.some(itemSort(law[1]));
  law.state(implies(isFound, holds(law[1], first) && decides(law, first, isFound)));
  stateForItems(law, law[1], [=](const Law& law, Term item) {
    Term isVisited = !isFound && holds(law[1], item);
    return implies(isVisited, !decides(law, item, isVisited));
  });
}

Term defineMember(TermList arguments) {
  Contents contents = arguments[0]->owner->sorts.contentsOf(arguments[0]->sort);
  return contents.hasExactEquality() ? holds(arguments[1], arguments[0]) : Term();
}

void stateMember(const Law& law) {
  law.state(implies(law.result, isCons(law[1])));
  if (isTotallyOrdered(law[0]->sort, law.terms.sorts))
    law.state(implies(holds(law[1], law[0]), law.result));
}

/// `best` is the least or the greatest item of a list that is not empty.
void stateExtreme(const Law& law, Term best, bool isGreatest) {
  law.state(implies(isCons(law[0]), holds(law[0], best)));
  if (!isTotallyOrdered(best->sort, law.terms.sorts))
    return;
  stateForItems(law, law[0], [=](const Law& law, Term item) {
    return implies(holds(law[0], item),
                   isGreatest ? rank(item) <= rank(best) : rank(best) <= rank(item));
  });
}

template <bool isGreatest>
void stateBestItem(const Law& law) {
  law.state(same(isJust(law.result), isCons(law[0])));
  stateExtreme(law, fromJust(law.result), isGreatest);
}

void stateSort(const Law& law) {
  statePermutation(law);
  stateExtreme(law, head(law.result), false);
}

void stateAppend(const Law& law) {
  stateAppended(law, law[0], law[1]);
}

void statePush(const Law& law) {
  stateAppended(law, law[1], cons(law[0], emptyList(law[0]->sort, law.terms)));
}

/// The result joins the lists that `listOf` gives for the items of the last argument.
void stateJoined(const Law& law, const Law::Rule& listOf) {
  Term source = law.arguments.back();
  stateForItems(law, source, [=](const Law& law, Term item) {
    return implies(holds(source, item), isWithin(listOf(law, item), law.result) &&
                                            length(listOf(law, item)) <= length(law.result));
  });
  law.forEach(itemSort(law.result), [=](const Law& law, Term inner) {
    Term item = law.some(itemSort(source));
    return implies(holds(law.result, inner),
                   holds(source, item) && holds(listOf(law, item), inner));
  });
}

void stateConcat(const Law& law) {
  stateJoined(law, [](const Law&, Term item) { return item; });
}

void stateConcatMap(const Law& law) {
  stateJoined(
      law, [](const Law& law, Term item) { return law.call(law[0], item, holds(law[1], item)); });
}

void stateIntersperse(const Law& law) {
  stateLengthIs(law, countOf(2 * length(law[1]) + -1));
}

void stateZipped(const Law& law) {
  Term shortest = length(law[1]);
  for (Term list : law.arguments.drop_front(2))
    shortest = lesserOf(shortest, length(list));
  stateTabulated(law, shortest, [shortest](const Law& law, Term index) {
    std::vector<Term> items;
    for (Term list : law.arguments.drop_front())
      items.push_back(itemAt(list, index));
    return law.call(law[0], items, 0 <= index && index < shortest);
  });
}

void stateUnzip(const Law& law) {
  for (size_t side = 0; side < 2; ++side)
    law.state(same(length(part(law.result, side)), length(law[0])));
}

/// The result is the items of `source` from `start`, which is within it, up to `end`.
void stateSection(const Law& law, Term source, Term start, Term end) {
  stateLengthIs(law, countOf(end - start));
  law.forEach(itemSort(source), [source](const Law& law, Term item) {
    return implies(holds(law.result, item), holds(source, item));
  });
  law.state(implies(same(start, 0) && same(end, length(source)), same(law.result, source)));
  law.state(implies(isCons(law.result), same(head(law.result), itemAt(source, start))));
}

Term clampedIndex(Term index, Term list) {
  return lesserOf(countOf(index), length(list));
}

void stateTake(const Law& law) {
  stateSection(law, law[1], law.terms.integer(0), clampedIndex(law[0], law[1]));
}

void stateDrop(const Law& law) {
  stateSection(law, law[1], clampedIndex(law[0], law[1]), length(law[1]));
}

void stateSlice(const Law& law) {
  stateSection(law, law[2], sliceIndex(law[0], law[2]), sliceIndex(law[1], law[2]));
}

template <bool isFromLeft>
void stateFold(const Law& law) {
  law.state(implies(!isCons(law[2]), same(law.result, law[1])));
  std::optional<std::vector<Term>> items = fewItemsOf(law[2]);
  if (!items)
    return;
  if (!isFromLeft)
    std::reverse(items->begin(), items->end());
  Term accumulator = law[1];
  for (Term item : *items)
    accumulator = law.call(law[0], {item, accumulator}, law.terms.boolean(true));
  law.state(same(law.result, accumulator));
}

void stateEmptyArray(const Law& law) {
  law.state(!isCons(law.result));
}

void stateSet(const Law& law) {
  stateLengthIs(law, length(law[2]));
  law.forEachIndex([](const Law& law, Term index) {
    Term item = choose(same(index, law[0]), law[1], itemAt(law[2], index));
    return implies(isIndexOf(law[2], index), same(itemAt(law.result, index), item));
  });
  law.forEach(law[1]->sort, [](const Law& law, Term item) {
    return implies(holds(law.result, item), same(item, law[1]) || holds(law[2], item));
  });
}

Term defineItem(TermList arguments) {
  Term item = itemAt(arguments[1], arguments[0]);
  return choose(isIndexOf(arguments[1], arguments[0]), just(item),
                nothing(item->sort, *item->owner));
}

Term defineUnchanged(TermList arguments) {
  return copyOf(arguments[0]);
}

constexpr auto listTable = std::to_array<LibraryFunction>({
    {"List", "length", 1, nullptr, Callback::Unknown, defineLength},
    {"List", "member", 2, stateMember, Callback::Unknown, defineMember},
    {"List", "repeat", 2, stateRepeat},
    {"List", "range", 2, stateRange},
    {"List", "map", 2, stateMap, Callback::Items},
    {"List", "indexedMap", 2, stateIndexedMap, Callback::IndexedItems},
    {"List", "foldl", 3, stateFold</*isFromLeft=*/true>, Callback::FoldItems},
    {"List", "foldr", 3, stateFold</*isFromLeft=*/false>, Callback::FoldItems},
    {"List", "filter", 2, stateFilter, Callback::Items},
    {"List", "filterMap", 2, stateFilterMap, Callback::Items},
    {"List", "partition", 2, statePartition, Callback::Items},
    {"List", "reverse", 1, stateReverse},
    {"List", "all", 2, stateSearch</*decisive=*/false>, Callback::Items},
    {"List", "any", 2, stateSearch</*decisive=*/true>, Callback::Items},
    {"List", "maximum", 1, stateBestItem</*isGreatest=*/true>},
    {"List", "minimum", 1, stateBestItem</*isGreatest=*/false>},
    {"List", "append", 2, stateAppend},
    {"List", "concat", 1, stateConcat},
    {"List", "concatMap", 2, stateConcatMap, Callback::Items},
    {"List", "intersperse", 2, stateIntersperse},
    {"List", "map2", 3, stateZipped, Callback::Items},
    {"List", "map3", 4, stateZipped, Callback::Items},
    {"List", "map4", 5, stateZipped, Callback::Items},
    {"List", "map5", 6, stateZipped, Callback::Items},
    {"List", "sort", 1, stateSort},
    {"List", "sortBy", 2, statePermutation, Callback::Items},
    {"List", "sortWith", 2, statePermutation},
    {"List", "take", 2, stateTake},
    {"List", "drop", 2, stateDrop},
    {"List", "unzip", 1, stateUnzip},

    {"Array", "empty", 0, stateEmptyArray},
    {"Array", "fromList", 1, nullptr, Callback::Unknown, defineUnchanged},
    {"Array", "toList", 1, nullptr, Callback::Unknown, defineUnchanged},
    {"Array", "length", 1, nullptr, Callback::Unknown, defineLength},
    {"Array", "isEmpty", 1, nullptr, Callback::Unknown, defineIsEmpty},
    {"Array", "get", 2, nullptr, Callback::Unknown, defineItem},
    {"Array", "initialize", 2, stateInitialize, Callback::Indexes},
    {"Array", "repeat", 2, stateRepeat},
    {"Array", "set", 3, stateSet},
    {"Array", "push", 2, statePush},
    {"Array", "append", 2, stateAppend},
    {"Array", "slice", 3, stateSlice},
    {"Array", "toIndexedList", 1, stateIndexed},
    {"Array", "map", 2, stateMap, Callback::Items},
    {"Array", "indexedMap", 2, stateIndexedMap, Callback::IndexedItems},
    {"Array", "foldl", 3, stateFold</*isFromLeft=*/true>, Callback::FoldItems},
    {"Array", "foldr", 3, stateFold</*isFromLeft=*/false>, Callback::FoldItems},
    {"Array", "filter", 2, stateFilter, Callback::Items},
});

} // namespace

std::span<const LibraryFunction> listFunctions() {
  return listTable;
}

Term sliceIndex(Term index, Term sequence) {
  return clampedIndex(choose(index < 0, length(sequence) + index, index), sequence);
}

void stateAppended(const Law& law, Term front, Term back) {
  stateLengthIs(law, length(front) + length(back));
  law.state(choose(isCons(front), same(head(law.result), head(front)), same(law.result, back)));
  stateForItems(law, back, [=](const Law& law, Term item) {
    return same(holds(law.result, item), holds(front, item) || holds(back, item));
  });
  law.forEachIndex([=](const Law& law, Term index) {
    Term item =
        choose(index < length(front), itemAt(front, index), itemAt(back, index - length(front)));
    return implies(isIndexOf(law.result, index), same(itemAt(law.result, index), item));
  });
}

} // namespace matchproof::analysis::values
