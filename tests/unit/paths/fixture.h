#pragma once

#include "analysis/paths/flow/jobs.h"
#include "frontend/ir/builtins.h"
#include "frontend/load.h"

#include <doctest/doctest.h>

namespace matchproof::analysis::paths {

/// The lowest layer of an attempt.
struct Sets {
  explicit Sets(Precision precision = {8}) : grammar(shapes, budget, {}, precision) {}

  SetId make(const ir::Constructor* constructor, const SetList& parts = {}) {
    return grammar.term(shapes.constructor(*constructor), parts, {});
  }
  SetId number(double number) { return grammar.term(shapes.number(number), {}, {}); }
  /// A demanded variable.
  SetId variableOf(const SetList& subsets);
  /// Whether every value of the term is in the set.
  bool holds(SetId set, SetId term);
  /// Runs the work as a job, and then every job that it has led to.
  void inJob(std::function<void()> work);

  const ir::Builtins& core = ir::builtins();
  Budget budget{1'000'000, 1'000};
  Shapes shapes;
  Grammar grammar;
  Jobs jobs{budget, grammar};
};

/// A module `Inline` that exposes all these declarations.
struct Source {
  explicit Source(const std::string& declarations);

  const ir::Definition& definition(std::string_view name) const;
  const Function& function(std::string_view name);

  frontend::Loaded loaded;
  Usage usage;
  Facts facts;
};

} // namespace matchproof::analysis::paths
