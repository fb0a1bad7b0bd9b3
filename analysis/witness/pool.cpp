#include "analysis/witness/pool.h"

namespace matchproof::analysis::witness {
namespace {

constexpr size_t novelCapacity = 128;
constexpr size_t familiarCapacity = 24;

} // namespace

void Pool::add(const Term& term, bool isNovel) {
  const Term* kept = terms.keep(term);
  Shelf& shelf = shelves[term.type];
  if (shelf.smallest == nullptr && term.type->data != nullptr)
    instances[term.type->data].push_back(term.type);
  if (shelf.smallest == nullptr || kept->size < shelf.smallest->size)
    shelf.smallest = kept;

  std::vector<const Term*>& row = isNovel ? shelf.novel : shelf.familiar;
  if (row.size() == (isNovel ? novelCapacity : familiarCapacity)) {
    // Of two, the larger term makes way.
    size_t first = random.below(row.size());
    size_t second = random.below(row.size());
    size_t larger = row[first]->size > row[second]->size ? first : second;
    row.erase(row.begin() + static_cast<ptrdiff_t>(larger));
  }
  row.push_back(kept);
}

const Term* Pool::pick(const Ground& type, int room) {
  auto found = shelves.find(&type);
  if (found == shelves.end())
    return nullptr;
  const Shelf& shelf = found->second;
  size_t roll = random.below(100);
  const Term* term = nullptr;
  if (roll >= 80 && !shelf.familiar.empty())
    term = random.among(shelf.familiar);
  else if (roll >= 8 && !shelf.novel.empty())
    term =
        roll < 55 ? shelf.novel[random.early(shelf.novel.size())] : random.amongLatest(shelf.novel);
  return term != nullptr && static_cast<int>(term->size) <= room ? term : shelf.smallest;
}

const Ground* Pool::pickInstance(const ir::DataType& data) {
  auto found = instances.find(&data);
  return found == instances.end() ? nullptr : found->second[random.early(found->second.size())];
}

uint64_t Pool::want(const Ground& type) {
  uint64_t times = ++shelves[&type].timesWanted;
  if (times == 1)
    wantedTypes.push_back(&type);
  return times;
}

} // namespace matchproof::analysis::witness
