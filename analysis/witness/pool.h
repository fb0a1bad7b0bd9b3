#pragma once

#include "analysis/witness/random.h"
#include "analysis/witness/term.h"

#include <vector>

namespace matchproof::analysis::witness {

/// Closed terms that are known to give a value, by type. This is how calls form sequences: the
/// result of one is an argument of the next.
class Pool {
public:
  Pool(Terms& terms, Random& random) : terms(terms), random(random) {}

  /// A novel term, whose value is unlike those before it, stays for long and is chosen most often.
  void add(const Term& term, bool isNovel);
  /// Null when there is none of the type. It is larger than `room` only if all are.
  const Term* pick(const Ground& type, int room);
  /// Some instance of the data type that the pool has terms of, or null.
  const Ground* pickInstance(const ir::DataType& data);

  /// Notes that a value of an opaque type was needed. Gives how often that has been so.
  uint64_t want(const Ground& type);
  const std::vector<const Ground*>& wanted() const { return wantedTypes; }

private:
  struct Shelf {
    std::vector<const Term*> novel;
    std::vector<const Term*> familiar;
    const Term* smallest = nullptr;
    uint64_t timesWanted = 0;
  };

  Terms& terms;
  Random& random;
  llvm::DenseMap<const Ground*, Shelf> shelves;
  llvm::DenseMap<const ir::DataType*, std::vector<const Ground*>> instances;
  std::vector<const Ground*> wantedTypes;
};

} // namespace matchproof::analysis::witness
