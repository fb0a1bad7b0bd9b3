// Searches what a client can do with a library. Each candidate is one closed term, made in one of
// four ways:
//
//   - a call of an entry point from which a site can be reached,
//   - a call that may supply an opaque value that some other call needed,
//   - a use of an earlier result, such as `Random.step generator seed`,
//   - a mutation of an earlier candidate that took a new path.
//
// The opaque values and functions in each result go into the pool, so sequences such as
// `begin "a" |> edit "b" |> squash |> undo |> text` grow one call at a time.
#include "analysis/witness/mutator.h"
#include "analysis/witness/printer.h"
#include "analysis/witness/search.h"
#include "analysis/witness/shrink.h"
#include "analysis/witness/unwrap.h"

namespace matchproof::analysis::witness {
namespace {

constexpr uint32_t largestCandidate = 4000;
constexpr uint32_t largestKept = 500;
constexpr uint32_t deepestPooledType = 12;
constexpr int partsHarvested = 16;
constexpr int triesPerLead = 6;
constexpr size_t untriedLimit = 64;

/// A candidate that took a new path.
struct Specimen {
  const Term* term = nullptr;
  uint32_t distance = 0;

  /// Lower is better: near a site, and then not bloated.
  std::pair<uint32_t, uint32_t> rank() const { return {distance, term->size / 32}; }
};

class LibrarySearch {
public:
  LibrarySearch(const Api& api, const Options& options, const Assignment& assignment)
      : assignment(assignment), search(api, options, assignment) {}

  Findings run() {
    findTargets();
    if (targets.empty())
      return {};
    for (const OpenSite* open : assignment.sites)
      for (const Lead& lead : open->leads)
        follow(lead, *open->site);
    while (!search.isOver() && !targets.empty()) {
      terms.forgetDrafts();
      generator.begin();
      attempt(propose(search.nextSize()));
    }
    return search.takeFindings();
  }

private:
  void findTargets() {
    targets.clear();
    for (const ir::Definition* definition : shop.reach.definitions())
      if (shop.api.isEntryPoint(*definition))
        targets.push_back(definition);
    reachSize = shop.reach.definitions().size();
    targetsCalled = 0;
  }

  void follow(const Lead& lead, const ir::Site& site) {
    if (lead.definition == nullptr)
      return;
    bool isEntryPoint = shop.api.isEntryPoint(*lead.definition);
    for (int turn = 0; turn < (isEntryPoint ? triesPerLead : 1); ++turn) {
      if (!search.isOpen(site) || search.spent() > assignment.budget.total / 2)
        return;
      terms.forgetDrafts();
      generator.begin();
      const Term* call = generator.call(*lead.definition, turn / 2, lead.arguments);
      if (isEntryPoint)
        attempt(call);
      else if (call != nullptr)
        poolArguments(*call);
    }
  }

  /// The call cannot be made, but an entry point may pass such arguments on.
  void poolArguments(const Term& call) {
    for (const Term* argument : call.parts.drop_front(call.parts.empty() ? 0 : 1))
      forEachTerm(*argument, [&](const Term& part) {
        if (part.isClosed() && part.size <= largestKept && shop.isWritable(*part.type))
          shop.pool.add(part, true);
      });
  }

  const Term* propose(int size) {
    if (targetsCalled < targets.size() && random.chance(70))
      return generator.call(*targets[targetsCalled++], size);
    if (!untried.empty() && random.chance(40))
      return generator.use(*untried.pop_back_val(), size);
    if (!shop.pool.wanted().empty() && random.chance(30))
      return generator.supply(*shop.pool.wanted()[random.early(shop.pool.wanted().size())], size);
    if (!callable.empty() && random.chance(25))
      return generator.use(*random.amongLatest(callable), size);
    if (!corpus.empty() && random.chance(55))
      return mutation(size);
    return generator.call(*targets[random.early(targets.size())], size);
  }

  const Term* mutation(int size) {
    Specimen best = random.amongLatest(corpus);
    for (size_t rivals = random.below(4); rivals > 0; --rivals)
      if (Specimen rival = random.amongLatest(corpus); rival.rank() < best.rank())
        best = rival;
    const Term* term = mutator.mutate(*best.term, size);
    while (term != nullptr && term->size <= largestKept && random.chance(30))
      term = mutator.mutate(*term, size);
    return term;
  }

  void attempt(const Term* term) {
    if (term == nullptr || term->size > largestCandidate || !search.isFresh(term->hash))
      return;
    interpreter::Heap::Mark mark = search.heap().mark();
    interpreter::Run run = search.run(*term);
    bool isProgress = search.takeProgress();
    if (term->size <= largestKept) {
      if (isProgress && run.outcome != interpreter::Outcome::OutOfSteps && !term->parts.empty())
        corpus.push_back({terms.keep(*term), search.lastDistance()});
      int partsLeft = partsHarvested;
      if (run.hasValue())
        harvest(*term, run.value, isProgress, partsLeft);
    }
    search.heap().rewind(mark);
    for (const ir::Site* site : run.sites)
      if (search.isOpen(*site))
        settle(*site, *term);
  }

  /// Pools the parts of a result that a client could not have written.
  void harvest(const Term& term, interpreter::Value value, bool isProgress, int& partsLeft) {
    const Ground& type = *term.type;
    if (--partsLeft < 0 || type.depth > deepestPooledType)
      return;
    if (shop.isWritable(type)) {
      // What one function returns may be just what another expects, as with printing and parsing.
      if (isProgress)
        shop.pool.add(term, true);
      return;
    }
    if (type.isFunction() || (type.data != nullptr && !shop.api.isTransparent(*type.data))) {
      admit(term, value, isProgress);
      return;
    }
    if (type.isRecord() && value.is(interpreter::Value::Kind::Record)) {
      for (size_t index = 0; index < type.parts.size(); ++index)
        if (!shop.isWritable(*type.parts[index]))
          harvest(*terms.field(term, index), value.parts()[index], isProgress, partsLeft);
    } else if (value.is(interpreter::Value::Kind::Constructed)) {
      GroundParts fields = shop.grounds.fieldsOf(type, value.constructor());
      for (size_t index = 0; index < fields.size(); ++index)
        if (fields[index] != nullptr && !shop.isWritable(*fields[index]))
          harvest(*terms.part(term, value.constructor(), index, *fields[index]),
                  value.parts()[index], isProgress, partsLeft);
    }
  }

  void admit(const Term& term, interpreter::Value value, bool isProgress) {
    bool isNovel = novelty.isNovel(value, term.type->id) || isProgress;
    search.charge(novelty.nodesVisited());
    if (!isNovel) {
      if (random.chance(15))
        shop.pool.add(term, false);
      return;
    }
    const Term* kept = terms.keep(term);
    shop.pool.add(*kept, true);
    if (untried.size() == untriedLimit)
      untried.erase(untried.begin());
    untried.push_back(kept);
    if (term.type->isFunction() || holdsClosureFrom(value, shop.reach))
      callable.push_back(kept);
  }

  /// The term as it will be printed, if that reaches the site.
  const Term* replay(const Term& term, const ir::Site& site) {
    const Term* written = unwrapParts(term, terms);
    if (written == nullptr)
      return nullptr;
    interpreter::Heap::Mark mark = search.heap().mark();
    bool isReached = llvm::is_contained(search.run(*written).sites, &site);
    search.heap().rewind(mark);
    return isReached ? written : nullptr;
  }

  void settle(const ir::Site& site, const Term& term) {
    search.settle(site, [&](llvm::function_ref<bool()> isExhausted) -> std::optional<Witness> {
      auto works = [&](const Term& candidate) { return replay(candidate, site) != nullptr; };
      const Term* written =
          replay(*shrink(term, Typing::Any, shop, generator, works, isExhausted), site);
      if (written == nullptr)
        return std::nullopt;
      Printer printer(written);
      return Witness{.imports = printer.imports(), .expression = printer.print(*written)};
    });
    if (reachSize != shop.reach.definitions().size())
      findTargets();
  }

  const Assignment& assignment;
  Search search;
  Workshop& shop = search.workshop();
  Terms& terms = shop.terms;
  Random& random = shop.random;
  Generator& generator = search.generator();
  Mutator mutator{shop, generator};
  Novelty novelty;

  /// The entry points from which an open site can be reached, the nearest first.
  DefinitionList targets;
  size_t targetsCalled = 0;
  size_t reachSize = 0;
  std::vector<Specimen> corpus;
  /// Novel results that nothing has used yet, and those that hold code which is yet to run.
  llvm::SmallVector<const Term*> untried;
  std::vector<const Term*> callable;
};

} // namespace

Findings searchLibrary(const Api& api, const Options& options, const Assignment& assignment) {
  return LibrarySearch(api, options, assignment).run();
}

} // namespace matchproof::analysis::witness
