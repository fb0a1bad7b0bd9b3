// Unknown code: a client, a kernel function, or Elm's runtime.
//
// It may open whatever it is given, call each function in it with anything, and do the same with
// the results. The one thing that it cannot do is open or make a value of a secret type. Those
// that it has are the ones that it was given, so their set is the type's invariant.
#pragma once

#include "analysis/paths/flow/calls.h"

namespace matchproof::analysis::paths {

class Outside {
public:
  explicit Outside(Attempt& attempt) : attempt(attempt) {}

  void receive(const ir::Definition& definition);
  void receive(const Function& function);
  void receive(Outcome given, const Context* giver);
  SetId invariantOf(const ir::DataType& secretType);

  /// A stub is unknown code within the project, so it can make the values of secret types too.
  void receiveArguments(const ir::SiteExpr& stub, const Environment& environment, Store store);
  const Value* forge(const ir::Type& type);

  static bool makesProgram(const ir::KernelExpr& reference);
  /// The runtime only ever passes on a model that `init` or `update` returned.
  void runProgram(const ir::KernelExpr& maker, Outcome functions, const Context* giver);

private:
  void receive(SetId id, const Context* giver);
  void startJob(SetId set, const Context* giver);
  void open(SetId term, const Context* giver);
  void callWithAnything(SetId closure, const Context* giver);
  Outcomes call(const Value* function, Values arguments, const Context* giver, Store store);
  void runLoop(const ir::KernelExpr& maker, Outcome functions, SetId model, const Context* giver);

  Attempt& attempt;
  llvm::DenseMap<const ir::DataType*, SetId> invariants;
  llvm::DenseSet<SetId> received;
  llvm::DenseMap<const Shape*, unsigned> closureCounts;
  std::optional<SetId> furtherClosures;
};

} // namespace matchproof::analysis::paths
