// The state of lowering one definition. lower.cpp has the forms of syntax, calls.cpp the calls, and
// operators.cpp what the Elm compiler writes as JavaScript's own operators.
#pragma once

#include "frontend/lower/builder.h"
#include "frontend/lower/lower.h"
#include "frontend/syntax/call_view.h"

namespace matchproof::frontend {

class Lowerer {
public:
  Lowerer(const LoweringInput& input, Arena& arena) : input(input), build(arena) {}
  ir::Body run();

private:
  using Term = const ir::Expr*;
  using Terms = llvm::SmallVector<Term, 4>;
  using Operands = BodyBuilder::Operands;
  using Origin = ir::MatchExpr::Origin;

  /// The function that a tail call may start again.
  struct Loop {
    OwnName own;
    size_t arity = 0;
    bool isContinued = false;
  };

  /// The Lets that go around an expression, which are made before it is.
  using Prelude = llvm::SmallVector<std::pair<ir::Local, Term>, 4>;

  static Placement placementOf(const ast::Expr& expr) { return {expr.region, expr.type}; }
  std::span<const PlacedSite> sitesAt(Region node, PlacedSite::Role role) const;
  const PlacedSite* siteAt(Region node, PlacedSite::Role role) const;

  /// `loop` is set in tail position only.
  Term lower(const ast::Expr& expr, Loop* loop = nullptr);
  Term lowerForm(const ast::Expr& expr, Loop* loop);
  Terms lowerAll(llvm::ArrayRef<const ast::Expr*> exprs);
  Term lowerTuple(const ast::Tuple& tuple);
  Term lowerRecord(const ast::Record& record);
  Term lowerIf(const ast::If& ladder, Loop* loop);
  Term lowerCase(const ast::Case& match, Loop* loop);
  Term lowerLet(const ast::Let& let, Loop* loop);
  Term lowerGroup(const ast::BindingGroup& group, Term body, Region region);
  Term lowerBinding(const ast::Binding& binding, OwnName own, llvm::ArrayRef<ir::Local> group = {});
  ir::LambdaExpr* lowerFunction(ast::Patterns parameters, Term body, Placement at,
                                llvm::ArrayRef<ir::Local> group = {});
  void declare(const ast::Local& local);
  ir::Branch lowerBranch(const ast::Pattern& pattern, Term body);
  Term destructure(const ast::Pattern& pattern, Term value, Term body);
  void completeMatch(llvm::SmallVectorImpl<ir::Branch>& branches, Region node,
                     const ir::Type* type);

  Term lowerCall(const ast::Expr& expr, Loop* loop);
  Term lowerName(const ast::Variable& name);
  /// Null when the callee is an ordinary function.
  Term lowerKnownCall(const CallView& call, Operands arguments, Placement at);
  Term buildTodo(Operands arguments, const PlacedSite* placed, Placement at);
  Term awaitCrash(Term function, size_t missing, const ir::Site& site);
  Term buildRecord(const ast::Alias& alias, Operands values, Placement at);
  Term buildDefault(Operands operands, const ir::Site& site, Placement at);
  using Completion = llvm::function_ref<Term(Operands, Placement)>;
  Term saturate(const ast::Expr& callee, size_t arity, Operands arguments, Region region,
                Completion complete);
  Term evaluateFirst(Term value, Prelude& prelude);
  Term withPrelude(const Prelude& prelude, Term body, Region region);

  /// Null when the call is none of them.
  Term lowerOperator(const CallView& call, Operands operands, Placement at);
  Term lowerEquality(const CallView& call, Operands operands, Placement at);
  Term lowerComparison(const CallView& call, Operands operands, Placement at);

  const LoweringInput& input;
  BodyBuilder build;
};

} // namespace matchproof::frontend
