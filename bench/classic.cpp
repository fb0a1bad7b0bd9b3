// usage: classic [--branches]
//
// The frontend alone on the nearest project: it parses, infers types and checks exhaustiveness, and
// like Elm exits with 1 if a match is partial. With --branches it lists the branches of every
// `case` that has several, as "LINE COLUMN IS-A-SITE PATH".
#include "frontend/load.h"
#include "frontend/syntax/module.h"
#include "support/parallel.h"

#include <cstdlib>
#include <iostream>
#include <set>

namespace matchproof {
namespace {

namespace ast = frontend::ast;

using SiteBranches = std::set<std::pair<const ir::Module*, Region>>;

void listBranches(const ast::Expr& expr, const ir::Module& module, const SiteBranches& sites) {
  if (const auto* match = expr.tryAs<ast::Case>(); match != nullptr && match->branches.size() > 1) {
    for (const ast::CaseBranch& branch : match->branches) {
      Region pattern = branch.pattern->region;
      std::cout << pattern.start.line << ' ' << pattern.start.column << ' '
                << sites.count({&module, pattern}) << ' ' << module.source->path << '\n';
    }
  }
  ast::forEachChild(expr, [&](const ast::Expr& child) { listBranches(child, module, sites); });
}

void listBranches(const ir::Program& program) {
  SiteBranches sites;
  for (const ir::Site* site : program.sites())
    if (!site->traits().isPartialMatch)
      sites.emplace(site->definition->module, site->branchPattern);
  for (const ir::Module* module : program.modules())
    if (module->isInProject())
      for (const ir::Definition* definition : module->definitions)
        if (const ast::Binding* binding = ast::globalOf(*definition).binding)
          listBranches(*binding->body, *module, sites);
}

/// Exits without freeing the program, as `matchproof check` does.
[[noreturn]] void checkClassically(bool listsBranches) {
  frontend::Loaded loaded = frontend::load({.jobs = defaultJobs()});
  if (!loaded.errors.empty())
    std::_Exit(2);
  if (listsBranches)
    listBranches(*loaded.program);
  std::cout.flush();
  auto isPartial = [](const ir::Site* site) { return site->traits().isPartialMatch; };
  std::_Exit(llvm::any_of(loaded.program->sites(), isPartial) ? 1 : 0);
}

} // namespace
} // namespace matchproof

int main(int count, char** words) {
  bool listsBranches = count > 1 && std::string_view(words[1]) == "--branches";
  matchproof::runWithLargeStack([&] { matchproof::checkClassically(listsBranches); });
}
