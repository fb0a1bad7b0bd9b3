// What has been given to unknown code: a client, a kernel function, or Elm's runtime.
//
// Such code may open whatever it is given, call each function in it with anything, and do the same
// with the results. The one thing that it cannot do is open or make a value of an abstract type.
// Those that it has are the ones that it was given, so their set is the type's invariant.
#pragma once

#include "analysis/paths/flow/paths.h"

namespace matchproof::analysis::paths {

class Escaped {
public:
  /// Uses the functions that have escaped. It is only called at the start of a job of its own.
  class Receiver {
  public:
    virtual ~Receiver() = default;
    virtual void callWithAnything(SetId closure) = 0;
    /// `functions` is the record with `init` and `update`, and `model` a variable for it to fill.
    virtual void runProgram(const ir::KernelExpr& maker, SetId functions, SetId model) = 0;
  };

  Escaped(Budget& budget, Grammar& grammar, Jobs& jobs, Slice& slice, Paths& paths,
          Receiver& receiver)
      : budget(budget), grammar(grammar), jobs(jobs), slice(slice), paths(paths),
        receiver(receiver) {}

  void add(Outcome given, const Context* giver);
  void add(SetId id, const Context* giver);
  void addProgram(const ir::KernelExpr& maker, Outcome functions, const Context* giver);
  /// A stub is unknown code within the project, so it can make the values of abstract types too.
  const Value* resultOfStub(const ir::Type& type);
  SetId invariantOf(const ir::DataType& abstractType);

private:
  void startUsing(SetId set, const Context* giver);

  Budget& budget;
  Grammar& grammar;
  Jobs& jobs;
  Slice& slice;
  Paths& paths;
  Receiver& receiver;
  llvm::DenseMap<const ir::DataType*, SetId> invariants;
  llvm::DenseSet<SetId> all, inUse;
  llvm::DenseSet<std::pair<SetId, const ir::KernelExpr*>> programs;
  llvm::DenseMap<const Shape*, unsigned> closureCounts;
  std::optional<SetId> mergedClosures;
};

} // namespace matchproof::analysis::paths
