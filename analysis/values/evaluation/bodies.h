// What the evaluator needs to know about code before running it.
#pragma once

#include "analysis/program/locals.h"
#include "analysis/program/loops.h"

#include <llvm/ADT/DenseSet.h>

#include <map>
#include <utility>
#include <vector>

namespace matchproof::analysis::values {

struct BodyFacts {
  BodyFacts(const ir::Definition& definition, const ir::Program& program);

  const ir::Body* body = nullptr;
  /// Null for a constant.
  const ir::LambdaExpr* lambda = nullptr;
  size_t size = 0;
  bool namesItself = false;
  Loops loops;
  /// The type of each `let` that is no function but has type variables, as `[ 1, 2 ]` has, and the
  /// type of its first use. Later ones come first.
  std::vector<std::pair<const ir::Type*, const ir::Type*>> polymorphicLets;
};

class Bodies {
public:
  explicit Bodies(const ir::Program& program) : program(program) {}

  const BodyFacts& of(const ir::Definition& definition) {
    return facts.try_emplace(&definition, definition, program).first->second;
  }

private:
  const ir::Program& program;
  std::map<const ir::Definition*, BodyFacts> facts;
};

/// What an evaluation looks for, and the definitions that lead to it and are only judged as their
/// users call them. That is a site, or else each application of one constructor.
class Target {
public:
  Target(const ir::Site& site, Bodies& bodies) : site(&site), bodies(bodies) {}
  Target(const ir::Constructor& constructor, Bodies& bodies)
      : constructor(&constructor), bodies(bodies) {}

  bool isFollowed(const ir::Definition& definition) const { return followed.contains(&definition); }
  /// From now on, a use of the definition counts as a way to the site.
  void follow(const ir::Definition& definition) { followed.insert(&definition); }

  /// Brings `isMentionedIn` up to date for the expressions of one definition.
  void scan(const ir::Definition& user) { markMentions(*bodies.of(user).body->expression); }
  /// Whether the expression holds the target or names a followed definition.
  bool isMentionedIn(const ir::Expr& expr) const { return mentions.contains(&expr); }

  const ir::Site* const site = nullptr;
  const ir::Constructor* const constructor = nullptr;

private:
  bool markMentions(const ir::Expr& expr);

  Bodies& bodies;
  llvm::DenseSet<const ir::Definition*> followed;
  llvm::DenseSet<const ir::Expr*> mentions;
};

} // namespace matchproof::analysis::values
