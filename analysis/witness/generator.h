// Makes well-typed terms that a client could write. Data comes from constructors and boundary
// values, an opaque value from the pool or from a call that returns it, and a function is a lambda
// that may put its arguments to use:
//
//   Email.withFallback (\a -> always 0 (Email.toString a)) ""
//
// Every method gives null when it finds no term, as for `Never`. `size` bounds the nesting loosely.
#pragma once

#include "analysis/witness/workshop.h"

#include <llvm/ADT/SmallVector.h>

namespace matchproof::analysis::witness {

class Generator {
public:
  explicit Generator(Workshop& shop) : shop(shop), terms(shop.terms), random(shop.random) {}

  /// Starts on a new candidate, with nothing in scope.
  void begin();
  /// Brings the lambda's variable into scope, to make a term for somewhere in its body.
  void enter(const Term& lambda);
  /// Offers a closed term for use again in this candidate, since equal values often matter.
  void remember(const Term& term);

  const Term* value(const Ground& type, int size);
  /// The same term every time, and close to the smallest.
  const Term* simplest(const Ground& type);
  /// A number or a string close to the given one. Any other term stays as it is.
  const Term* neighbour(const Term& term);
  const Term* fromSketch(const Sketch& sketch, const Ground& type, int size);

  /// The definition applied to as many arguments as can be made, following the sketches if any.
  const Term* call(const ir::Definition& definition, int size,
                   std::span<const Sketch> sketches = {});
  /// A call that may hand over a value of the opaque type.
  const Term* supply(const Ground& type, int size);
  /// Something that a client can do with a term that it could not write itself: call it, take it
  /// apart, or pass it to an exposed function.
  const Term* use(const Term& term, int size);
  /// A call that takes an opaque term and returns another of its type.
  const Term* advance(const Term& term, int size);

  /// The term with another part. If that has another type, a polymorphic call or a container adapts
  /// to it, and may change its own type in turn.
  const Term* refit(const Term& term, size_t place, const Term& part);

  /// Counts the attempts, as a measure of work.
  uint64_t effort() const { return attempts; }

private:
  // Data, in generator.cpp.
  const Term* reuse(const Ground& type, int size);
  const Term* fromPool(const Ground& type);
  const Term* build(const Ground& type, int size);
  const Term* compound(Term outline, GroundParts types, int size, std::span<const Sketch> sketches);
  const Term* construct(const Ground& type, const ir::Constructor& constructor, int size,
                        std::span<const Sketch> sketches = {});
  const Term* anyConstructor(const Ground& type, int size);
  const Term* list(const Ground& type, int size);
  const Term* listFromSketch(const Sketch& sketch, const Ground& type, int size);
  const Term* recordFromSketch(const Sketch& sketch, const Ground& type, int size);

  // Functions, in generator_calls.cpp.
  const Term* opaque(const Ground& type, int size);
  const Term* callAt(const Mention& mention, const Ground& type, int size);
  const Term* callWith(const ir::Definition& definition, Bindings& bindings, int size,
                       std::span<const Sketch> sketches = {});
  const Term* recall(const Term& call, size_t place, const Term& argument);
  const Term* saturate(const Term& function, int size, std::span<const Sketch> sketches = {});
  const Term* passTo(const Mention& mention, const Term& term, int size);
  const Term* useOnce(const Term& term, int size);
  const Term* takeApart(const Term& term);
  const Term* callback(const Ground& type, int size);
  const Term* callbackResult(const Ground& type, int size);
  const Term* fromScope(const Ground& type, int size);
  void bind(const Term& term, int depth);

  Workshop& shop;
  Terms& terms;
  Random& random;

  /// The variables of the enclosing lambdas, and their fields.
  llvm::SmallVector<const Term*, 16> scope;
  llvm::SmallVector<const Term*, 32> remembered;
  /// The term that the call under construction is meant to receive.
  const Term* awaited = nullptr;
  /// The types under construction, so that a value that has run out of size does not recurse.
  llvm::SmallVector<const Ground*, 16> building;
  int partsLeft = 0;
  uint64_t attempts = 0;
};

} // namespace matchproof::analysis::witness
