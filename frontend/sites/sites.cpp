#include "frontend/sites/sites.h"

#include "frontend/coverage/coverage.h"
#include "frontend/coverage/pattern_text.h"
#include "frontend/sites/claims.h"
#include "frontend/sites/code_claims.h"
#include "frontend/sites/crash_helpers.h"
#include "frontend/sites/self_calls.h"
#include "frontend/syntax/patterns.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseSet.h>

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

namespace matchproof::frontend {
namespace {

/// Ends with `_` at the first pattern that has a constructor which the module cannot name.
std::vector<std::string> spellMissing(const coverage::Coverage& result, const ast::Module& module) {
  std::vector<std::string> texts;
  for (const ir::Pattern* pattern : result.missing) {
    bool canBeWritten = true;
    std::string text = coverage::patternText(*pattern, [&](const ir::Constructor& constructor) {
      std::string name = module.spell(constructor);
      canBeWritten = canBeWritten && !name.empty();
      return name;
    });
    texts.push_back(canBeWritten ? text : "_");
    if (!canBeWritten)
      break;
  }
  return texts;
}

class SiteFinder {
public:
  SiteFinder(const ast::Module& module, ImportedSites imported, const ast::BodyReader& dependencies)
      : module(module), helpers(module, imported, dependencies), claims(module) {}

  ModuleSites run() {
    result.definitions.resize(module.definitions.size());
    for (const ir::Definition* definition : module.definitions)
      if (ast::globalOf(*definition).binding != nullptr)
        searchDefinition(ast::globalOf(*definition));
    for (Region marker : claims.markersLeft({}, {std::numeric_limits<uint32_t>::max(), 0}))
      report({.region = marker,
              .title = "MISPLACED MARKER",
              .message = "This `@unreachable` marks nothing. Put it directly above the body of a "
                         "branch, or above a default value."});
    return std::move(result);
  }

private:
  struct Branch {
    const ast::Expr* body = nullptr;
    /// Null in an `if`.
    const ast::Pattern* pattern = nullptr;
    BranchLayout layout;
    ClaimKind claim = ClaimKind::None;
  };

  /// A branch or default, which is a site if something claims that it is never reached.
  struct Candidate {
    PlacedSite::Role role = PlacedSite::Role::Whole;
    Region node;
    const ast::Expr* value = nullptr;
    /// Null unless it is a branch of a `case`.
    const ast::Pattern* pattern = nullptr;
    /// Where its code ends.
    Position end;
  };

  void searchDefinition(const ast::Global& global) {
    current = &global;
    const ast::Binding& binding = *global.binding;
    found().crashArity = helpers.arityOf(global);
    visitBinding(binding, {.global = &global}, llvm::is_contained(global.uses, &global));
    for (const Candidate& candidate : std::exchange(unclaimed, {}))
      if (claims.takeMovedBelow(candidate.end) == ClaimKind::Comment)
        addCandidate(candidate, ir::SiteKind::Comment);
    if (!claims.markersLeft(binding.region.start, binding.region.end).empty())
      placeOtherMarkers(*binding.body);
    std::stable_sort(found().placed.begin(), found().placed.end(),
                     [](const PlacedSite& left, const PlacedSite& right) {
                       return std::tie(left.node, left.role) < std::tie(right.node, right.role);
                     });
  }

  DefinitionSites& found() { return result.definitions[current->index]; }

  PlacedSite& add(PlacedSite::Role role, Region node, ir::SiteKind kind, const Region& region) {
    ir::Site site{.kind = kind, .definition = current, .region = region};
    if (enclosing != nullptr && enclosing->pattern != nullptr && enclosing->body->region == region)
      site.branchPattern = enclosing->pattern->region;
    return found().placed.emplace_back(PlacedSite{.role = role, .node = node, .site = site});
  }

  void report(Diagnostic error) {
    error.path = module.source->path;
    error.source = module.source;
    result.errors.push_back(std::move(error));
  }

  void visitBinding(const ast::Binding& binding, OwnName own, bool isRecursive) {
    if (binding.pattern != nullptr) {
      checkDestructuring(*binding.pattern);
    } else if (helpers.arityOf(binding, own) != 0 && !module.isCore) {
      BodySite when = helpers.bodySiteOf(binding, own);
      for (const ast::Variable* crash : helpers.crashesWithin(binding, own))
        helperCrashes[crash] = when;
    } else if (isRecursive) {
      for (const ast::Expr* branch : findEndlessBranches(binding, own, module))
        endlessBranches.insert(branch);
    }
    visitFunction(binding.parameters, *binding.body);
  }

  void visitFunction(ast::Patterns parameters, const ast::Expr& body) {
    for (const ast::Pattern* parameter : parameters)
      checkDestructuring(*parameter);
    visit(body);
  }

  void visit(const ast::Expr& expr) {
    switch (expr.kind) {
    case ast::ExprKind::Literal:
      return;
    case ast::ExprKind::Variable:
      return noteCallee(expr.as<ast::Variable>(), expr);
    case ast::ExprKind::Call:
    case ast::ExprKind::Binary:
      return visitCall(expr);
    case ast::ExprKind::Lambda:
      return visitFunction(expr.as<ast::Lambda>().parameters, *expr.as<ast::Lambda>().body);
    case ast::ExprKind::Let:
      return visitLet(expr.as<ast::Let>());
    case ast::ExprKind::If:
      return visitIf(expr.as<ast::If>());
    case ast::ExprKind::Case:
      return visitCase(expr.as<ast::Case>());
    default:
      return ast::forEachChild(expr, [&](const ast::Expr& child) { visit(child); });
    }
  }

  void visitCall(const ast::Expr& expr) {
    if (endlessBranches.contains(&expr))
      add(PlacedSite::Role::Whole, expr.region, ir::SiteKind::CrashCall, expr.region);
    CallView call = viewAsCall(expr);
    if (const ast::Variable* name = call.name())
      noteCallee(*name, expr);
    else
      visit(*call.callee);
    if (callsWithDefault(call)) {
      const ast::Expr& value = *call.arguments.front();
      ClaimKind claim = claims.takeForDefault(expr.region, call.callee->region, value.region);
      if (claim == ClaimKind::None)
        claim = takeAboveHolder(call);
      addClaimed(claim, {PlacedSite::Role::Default, call.callee->region, &value, nullptr,
                         expr.region.end});
    }
    for (const ast::Expr* argument : call.arguments)
      visit(*argument);
  }

  void noteClaimAbove(const ast::Binding& binding) {
    if (!claims.isUnderClaim(binding))
      return;
    llvm::SmallVector<const ast::Expr*, 2> defaults = defaultsWithin(*binding.body);
    if (defaults.empty())
      claimedBindings.insert(&binding);
    else if (defaults.size() == 1)
      claimedDefaults[defaults.front()] = &binding;
  }

  /// The claim above a `let` binding that holds this default and no other, or that is the default.
  ClaimKind takeAboveHolder(const CallView& call) {
    if (const ast::Binding* holder = claimedDefaults.lookup(call.callee))
      return claims.takeAboveBinding(*holder);
    const auto* name = call.arguments.front()->tryAs<ast::Variable>();
    if (name == nullptr || !claimedBindings.contains(helpers.bindingOf(*name)))
      return ClaimKind::None;
    claims.takeAboveBinding(*helpers.bindingOf(*name));
    return ClaimKind::Comment;
  }

  void noteCallee(const ast::Variable& name, const ast::Expr& call) {
    uint32_t arity = helpers.arityOf(name);
    if (arity == 0)
      return;
    auto withinHelper = helperCrashes.find(&name);
    BodySite when = withinHelper != helperCrashes.end() ? withinHelper->second : BodySite::Always;
    if (when == BodySite::Never)
      return;
    ir::SiteKind kind = isDebugTodo(name) ? ir::SiteKind::Todo : ir::SiteKind::CrashCall;
    PlacedSite& placed = add(PlacedSite::Role::Callee, name.region, kind, call.region);
    placed.arity = arity;
    placed.when = when;
    if (kind == ir::SiteKind::CrashCall)
      placed.site.helper = name.name.qualifier.empty()
                               ? name.name.name
                               : Name(name.name.qualifier.str() + "." + name.name.name.str());
  }

  void addClaimed(ClaimKind claim, const Candidate& candidate) {
    if (claim == ClaimKind::Marker)
      return addCandidate(candidate, ir::SiteKind::Marked);
    const ast::Expr& value = *candidate.value;
    Name matched = candidate.pattern != nullptr ? candidate.pattern->name.name : Name();
    auto bindingOf = [&](const ast::Variable& name) { return helpers.bindingOf(name); };
    if (claim == ClaimKind::Comment || claimsInCode(value, matched, bindingOf))
      addCandidate(candidate, ir::SiteKind::Comment);
    else if (value.region.start.line == value.region.end.line &&
             (candidate.pattern == nullptr || isFallback(*candidate.pattern)))
      unclaimed.push_back(candidate);
  }

  /// Free text adds nothing to code that is a site already. A marker does: it stops a build.
  void addCandidate(const Candidate& candidate, ir::SiteKind kind) {
    const ast::Expr& value = *candidate.value;
    if (kind == ir::SiteKind::Comment &&
        (endlessBranches.contains(&value) || helpers.alwaysCrashes(value)))
      return;
    ir::Site& site = add(candidate.role, candidate.node, kind, value.region).site;
    site.isDefault = candidate.role == PlacedSite::Role::Default;
    if (candidate.pattern != nullptr)
      site.branchPattern = candidate.pattern->region;
  }

  void visitLet(const ast::Let& let) {
    helpers.enter(let);
    llvm::SmallDenseSet<const ast::Binding*, 4> recursive;
    for (const ast::BindingGroup& group : let.groups)
      if (group.isRecursive)
        recursive.insert(group.bindings.begin(), group.bindings.end());
    for (const ast::Binding& binding : let.bindings) {
      noteClaimAbove(binding);
      visitBinding(binding, {.local = binding.local}, recursive.contains(&binding));
    }
    visit(*let.body);
  }

  void visitIf(const ast::If& ladder) {
    llvm::SmallVector<Branch, 4> branches;
    uint32_t column = ladder.region.start.column;
    for (const ast::IfBranch& branch : ladder.branches) {
      Position opening = branch.condition->region.end;
      Position previousEnd = branches.empty() ? opening : branches.back().body->region.end;
      branches.push_back(
          {branch.body, nullptr, {previousEnd, opening, column, branch.body->region}});
    }
    Region otherwise = ladder.otherwise->region;
    branches.push_back({ladder.otherwise,
                        nullptr,
                        {branches.back().body->region.end, otherwise.start, column, otherwise}});
    for (const ast::IfBranch& branch : ladder.branches)
      visit(*branch.condition);
    visitBranches(branches);
  }

  void visitCase(const ast::Case& match) {
    visit(*match.subject);
    llvm::SmallVector<Branch, 4> branches;
    Position previousEnd = match.subject->region.end;
    for (const ast::CaseBranch& branch : match.branches) {
      Position opening = branch.pattern->region.start;
      branches.push_back({branch.body,
                          branch.pattern,
                          {previousEnd, opening, opening.column, branch.body->region}});
      branches.back().layout.leavesLineAbove =
          &branch != &match.branches.front() && claimFitsEarlier(*(&branch - 1), branch);
      previousEnd = branch.body->region.end;
    }
    checkCase(match);
    visitBranches(branches);
  }

  void visitBranches(llvm::SmallVectorImpl<Branch>& branches) {
    for (Branch& branch : branches)
      branch.claim = claims.takeLeading(branch.layout);
    const Branch* outer = enclosing;
    for (const Branch& branch : branches) {
      enclosing = &branch;
      visit(*branch.body);
      addClaimed(std::max(branch.claim, claims.takeTrailing(branch.layout)),
                 {PlacedSite::Role::Whole, branch.body->region, branch.body, branch.pattern,
                  branch.body->region.end});
    }
    enclosing = outer;
  }

  void placeOtherMarkers(const ast::Expr& expr) {
    if (claims.takeMarkerAbove(expr.region) == ClaimKind::Marker)
      add(PlacedSite::Role::Whole, expr.region, ir::SiteKind::Marked, expr.region);
    forEachOperand(expr, [&](const ast::Expr& operand) { placeOtherMarkers(operand); });
  }

  void checkDestructuring(const ast::Pattern& pattern) {
    if (!isIrrefutable(pattern))
      checkPatterns({&pattern}, pattern.region);
  }

  void checkCase(const ast::Case& match) {
    if (isPlainlyCovered(match.branches))
      return;
    llvm::SmallVector<const ast::Pattern*, 8> patterns;
    for (const ast::CaseBranch& branch : match.branches)
      patterns.push_back(branch.pattern);
    if (ir::Site* site = checkPatterns(patterns, match.region)) {
      site->isCase = true;
      site->subject = match.subject->region;
    }
  }

  /// Null unless they are partial.
  ir::Site* checkPatterns(llvm::ArrayRef<const ast::Pattern*> patterns, Region region) {
    Arena arena;
    llvm::SmallVector<const ir::Pattern*, 8> lowered;
    for (const ast::Pattern* pattern : patterns)
      lowered.push_back(lowerPattern(*pattern, arena));
    coverage::Coverage covered = coverage::checkCoverage(lowered, arena);
    if (covered.outcome == coverage::Coverage::Outcome::Partial) {
      ir::Site& site =
          add(PlacedSite::Role::Match, region, ir::SiteKind::MissingBranch, region).site;
      site.missingPatterns = spellMissing(covered, module);
      site.branchPattern = patterns.back()->region;
      return &site;
    }
    if (covered.outcome != coverage::Coverage::Outcome::Exhaustive)
      report(coverage::coverageError(covered, lowered, region));
    return nullptr;
  }

  const ast::Module& module;
  CrashHelpers helpers;
  Claims claims;
  ModuleSites result;
  const ast::Global* current = nullptr;
  const Branch* enclosing = nullptr;
  /// The names through which helpers crash.
  llvm::DenseMap<const ast::Variable*, BodySite> helperCrashes;
  /// The `let` bindings under a claim that hold no default, and the `withDefault`s that are alone
  /// in such a binding.
  llvm::DenseSet<const ast::Binding*> claimedBindings;
  llvm::DenseMap<const ast::Expr*, const ast::Binding*> claimedDefaults;
  /// The candidates of this definition that a stray comment may yet be about, innermost first.
  std::vector<Candidate> unclaimed;
  llvm::DenseSet<const ast::Expr*> endlessBranches;
};

} // namespace

bool PlacedSite::counts(Callers callers) const {
  return when == BodySite::Always ||
         (callers.clients && (when == BodySite::IfClientsCall || !callers.project));
}

std::vector<const ir::Site*> DefinitionSites::reported(Callers callers) const {
  std::vector<const ir::Site*> sites;
  for (const PlacedSite& candidate : placed)
    if (candidate.counts(callers))
      sites.push_back(&candidate.site);
  std::stable_sort(sites.begin(), sites.end(), [](const ir::Site* left, const ir::Site* right) {
    return left->region < right->region;
  });
  return sites;
}

ModuleSites findSites(const ast::Module& module, ImportedSites imported,
                      const ast::BodyReader& dependencies) {
  return SiteFinder(module, imported, dependencies).run();
}

} // namespace matchproof::frontend
