#include "analysis/verdict/missing_fact.h"

#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"
#include "support/containers.h"

#include <llvm/ADT/StringRef.h>

namespace matchproof::analysis {
namespace {

bool matchesAnything(const ir::Pattern* pattern) {
  if (pattern->kind == ir::Pattern::Kind::Literal)
    return false;
  return (pattern->constructor == nullptr ||
          pattern->constructor->owner->constructors.size() == 1) &&
         llvm::all_of(pattern->parts, matchesAnything);
}

/// Whether it matches all the values of one constructor, which has one of these names.
bool matchesAllOf(const ir::Pattern& pattern, std::initializer_list<Name> names) {
  return pattern.constructor != nullptr && llvm::is_contained(names, pattern.constructor->name) &&
         llvm::all_of(pattern.parts, matchesAnything);
}

bool matchesEveryFailure(const ir::Pattern& pattern) {
  return matchesAllOf(pattern, {Name("Nothing"), Name("Err"), ir::builtins().nil->name});
}

bool matchesEverySuccess(const ir::Pattern& pattern) {
  return matchesAllOf(pattern, {Name("Just"), Name("Ok"), ir::builtins().cons->name});
}

llvm::StringRef typeNameOf(const ir::Expr& expr) {
  return expr.type->data != nullptr ? expr.type->data->name.text() : std::string_view();
}

/// A call of a top-level function.
struct NamedCall {
  llvm::StringRef name;
  const ir::Definition* callee = nullptr;
  ir::Exprs arguments;

  explicit NamedCall(const ir::Expr& expr) : callee(ir::definitionCalledBy(expr)) {
    if (callee == nullptr)
      return;
    name = callee->name.text();
    arguments = expr.as<ir::ApplyExpr>().arguments;
  }

  const ir::Expr& last(size_t skipped = 0) const {
    return *arguments[arguments.size() - 1 - skipped];
  }
  bool isOnDictionary() const {
    return arguments.size() >= 2 && (typeNameOf(last()).contains("Dict") ||
                                     std::string_view(typeNameOf(last())).ends_with("Map"));
  }
};

class FactFinder {
public:
  FactFinder(const ir::Site& site, const ir::Body& body, Quotes& quotes)
      : site(site), body(body), quotes(quotes) {
    path = ir::findPath(*body.expression, [&](const ir::Expr& expr) {
      return expr.kind == ir::ExprKind::Site && expr.as<ir::SiteExpr>().site == &site;
    });
  }

  MissingFact find() {
    const auto* kernel = calleeOf(*body.expression).tryAs<ir::KernelExpr>();
    if (kernel != nullptr && kernel->home == "Untyped")
      return {FactKind::Untyped, inBackticks(site.definition->name) + " never gets here"};
    for (size_t at = 1; at < path.size(); ++at) {
      const auto* function = path[at]->tryAs<ir::LambdaExpr>();
      if (function != nullptr && at + 1 < path.size())
        return {FactKind::NeverRuns, neverCalled(*function, *path[at + 1])};
      const auto* match = path[at]->tryAs<ir::MatchExpr>();
      if (match == nullptr || match->branches.size() == 1 || match->subject == path[at - 1])
        continue;
      auto branch = llvm::find_if(match->branches,
                                  [&](const ir::Branch& one) { return one.body == path[at - 1]; });
      auto index = static_cast<size_t>(branch - match->branches.begin());
      MissingFact fact = match->subject->type->is(ir::builtins().boolData) &&
                                 match->origin != ir::MatchExpr::Origin::Case
                             ? ofCondition(*match, index, isLaterRung(at))
                             : ofPatterns(*match, index);
      fact.match = match;
      return fact;
    }
    bool isFunction = body.expression->kind == ir::ExprKind::Lambda;
    return {FactKind::NeverRuns, inBackticks(site.definition->name) +
                                     (isFunction ? " is never called" : " is never evaluated")};
  }

private:
  std::string quote(const ir::Expr& expr) { return quotes.of(*site.definition, expr); }

  std::string nameOf(const ir::Expr& expr) {
    const auto* local = expr.tryAs<ir::LocalExpr>();
    if (local != nullptr && body.locals[local->local].name.empty())
      return "this argument";
    std::string text = quote(expr);
    return text.empty() ? "the matched value" : text;
  }

  std::string neverCalled(const ir::LambdaExpr& function, const ir::Expr& around) {
    const auto* let = around.tryAs<ir::LetExpr>();
    if (let != nullptr && let->value == &function && !body.locals[let->local].name.empty())
      return inBackticks(body.locals[let->local].name) + " is never called";
    std::string callee = around.kind == ir::ExprKind::Apply ? quote(calleeOf(around)) : "";
    return callee.empty() ? "this function is never called" : callee + " never calls this function";
  }

  /// Whether the `if` at this place of the path follows an `else`.
  bool isLaterRung(size_t at) const {
    const auto* outer = at + 1 < path.size() ? path[at + 1]->tryAs<ir::MatchExpr>() : nullptr;
    return outer != nullptr && outer->origin == ir::MatchExpr::Origin::If &&
           outer->branches.back().body == path[at];
  }

  /// The value of a name that a `let` around the site binds. Otherwise the expression itself.
  const ir::Expr& valueOf(const ir::Expr& expr) const {
    if (const auto* local = expr.tryAs<ir::LocalExpr>())
      for (const ir::Expr* around : path)
        if (const auto* let = around->tryAs<ir::LetExpr>();
            let != nullptr && let->local == local->local)
          return *let->value;
    return expr;
  }

  bool isArgument(const ir::Expr& expr) const {
    const auto* function = body.expression->tryAs<ir::LambdaExpr>();
    return function != nullptr && expr.kind == ir::ExprKind::Local &&
           llvm::is_contained(function->parameters, expr.as<ir::LocalExpr>().local);
  }

  /// Nothing if either is too long to quote.
  std::optional<MissingFact> relate(FactKind kind, const ir::Expr& left, const std::string& verb,
                                    const ir::Expr& right) {
    std::string first = quote(left);
    std::string second = quote(right);
    if (first.empty() || second.empty())
      return std::nullopt;
    return MissingFact{kind, first + verb + second};
  }

  std::optional<MissingFact> say(FactKind kind, const ir::Expr& expr, const std::string& rest) {
    if (quote(expr).empty())
      return std::nullopt;
    return MissingFact{kind, nameOf(expr) + rest, nullptr,
                       kind == FactKind::NotEmpty && isArgument(expr)};
  }

  MissingFact ofCondition(const ir::MatchExpr& match, size_t index, bool followsElse) {
    bool isElse = index == 1;
    if (isElse && followsElse)
      return {FactKind::Condition, "one of the conditions above it always holds"};
    bool wanted = match.branches[1 - index].pattern->constructor == ir::builtins().trueValue;
    MissingFact vague{FactKind::Condition, isElse ? "the condition above it always holds"
                                                  : "the condition above it never holds"};
    if (std::optional<Relation> relation =
            relationOf(*match.subject, wanted, *site.definition, quotes))
      return relation->subject.empty()
                 ? vague
                 : MissingFact{FactKind::Condition,
                               relation->subject + " is " + relation->predicate};
    NamedCall call(*match.subject);
    std::optional<MissingFact> fact;
    if (call.name == "member" && call.isOnDictionary() && wanted)
      fact = relate(FactKind::HasKey, call.last(1), " is a key of ", call.last());
    else if (call.name == "isEmpty" && !wanted)
      fact = say(FactKind::NotEmpty, call.last(), " is not empty");
    else
      fact = say(FactKind::Condition, *match.subject,
                 wanted ? " is always `True`" : " is never `True`");
    return fact.value_or(vague);
  }

  MissingFact ofPatterns(const ir::MatchExpr& match, size_t index) {
    const ir::Pattern& own = *match.branches[index].pattern;
    const ir::Expr& subject = *match.subject;
    bool isLast = matchesAnything(&own);
    if (matchesEveryFailure(own) ||
        (isLast && llvm::any_of(match.branches.first(index), [](const ir::Branch& earlier) {
           return matchesEverySuccess(*earlier.pattern);
         })))
      return ofSuccess(subject);
    if (std::optional<MissingFact> fact = isLast && index == 1 ? ofTuple(match) : std::nullopt)
      return *fact;
    if (std::optional<MissingFact> fact = ofOrder(NamedCall(subject), own))
      return *fact;
    std::string pattern = isLast ? "" : quotes.of(*site.definition, own.region);
    if (!pattern.empty())
      return {FactKind::Excluded, nameOf(subject) + " never matches " + pattern, nullptr,
              isArgument(subject)};
    std::string others = "another branch";
    if (site.kind == ir::SiteKind::MissingBranch)
      others = site.isCase ? "one of the branches" : "the pattern";
    return {FactKind::Covered, nameOf(subject) + " always matches " + others, nullptr,
            isArgument(subject)};
  }

  /// For `case compare a b of GT -> site`.
  std::optional<MissingFact> ofOrder(const NamedCall& call, const ir::Pattern& own) {
    const ir::Builtins& known = ir::builtins();
    if (call.name != "compare" || call.arguments.size() != 2 || own.constructor == nullptr ||
        own.constructor->owner != &known.orderData)
      return std::nullopt;
    std::string verb = own.constructor == known.less ? " is at least " : " is at most ";
    return relate(FactKind::Condition, call.last(1),
                  own.constructor == known.equal ? " is different from " : verb, call.last());
  }

  /// For `case ( f a, f b ) of ( Just x, Just y ) -> ...; _ -> site`.
  std::optional<MissingFact> ofTuple(const ir::MatchExpr& match) {
    const auto* tuple = match.subject->tryAs<ir::ConstructExpr>();
    const ir::Pattern& hoped = *match.branches.front().pattern;
    if (tuple == nullptr || !ir::isTuple(*tuple->constructor->owner))
      return std::nullopt;
    std::optional<MissingFact> all;
    for (auto [part, pattern] : llvm::zip(tuple->arguments, hoped.parts)) {
      if (matchesAnything(pattern))
        continue;
      if (!matchesEverySuccess(*pattern))
        return std::nullopt;
      MissingFact fact = ofSuccess(*part);
      if (!all)
        all = fact;
      else if (all->clause != fact.clause)
        all->clause += " and " + fact.clause;
    }
    return all;
  }

  MissingFact ofSuccess(const ir::Expr& expr) {
    if (expr.type->is(ir::builtins().listData))
      return {FactKind::NotEmpty, nameOf(expr) + " is not empty", nullptr, isArgument(expr)};
    std::string success = typeNameOf(expr) == "Result" ? "an `Ok`" : "a `Just`";
    std::string clause = nameOf(expr) + " is always " + success;
    if (std::string callee = quote(calleeOf(expr));
        !callee.empty() && quotes.of(*site.definition, expr.region).empty())
      clause = callee + " always gives " + success + " here";
    return ofKnownCall(NamedCall(valueOf(expr)))
        .value_or(MissingFact{FactKind::Succeeds, clause, nullptr, isArgument(expr)});
  }

  /// When the usual functions succeed. They are known by name and type, and not by module, because
  /// many packages and projects have their own.
  std::optional<MissingFact> ofKnownCall(const NamedCall& call) {
    if (call.callee == nullptr)
      return std::nullopt;
    llvm::StringRef type = typeNameOf(call.last());
    llvm::StringRef home = call.callee->module->name.text();
    bool isSequence = isAmong(type, {"List", "Array", "String"});
    if (call.name == "map" && isAmong(home, {"Maybe", "Result"}))
      return ofKnownCall(NamedCall(valueOf(call.last())));
    if (call.name == "get" && call.isOnDictionary())
      return relate(FactKind::HasKey, call.last(1), " is a key of ", call.last());
    if (isAmong(call.name, {"get", "getAt"}) && isSequence && call.arguments.size() == 2)
      return relate(FactKind::HasIndex, call.last(1), " is an index of ", call.last());
    if (call.name == "get" && call.arguments.size() == 2)
      return relate(FactKind::HasKey, call.last(1), " is in ", call.last());
    if (isSequence && call.arguments.size() == 1 &&
        isAmong(call.name,
                {"head", "tail", "last", "init", "uncons", "unconsLast", "maximum", "minimum"}))
      return say(FactKind::NotEmpty, call.last(), " is not empty");
    if (call.name == "elemIndex" && isSequence && call.arguments.size() == 2)
      return relate(FactKind::Succeeds, call.last(1), " is in ", call.last());
    if (isAmong(call.name, {"find", "findIndex"}) && isSequence)
      return say(FactKind::Succeeds, call.last(), " has an item that passes the test");
    if (home == "String" && isAmong(call.name, {"toInt", "toFloat"}))
      return say(FactKind::Parses, call.last(),
                 call.name == "toInt" ? " spells an Int" : " spells a number");
    if (isAmong(home, {"Json.Decode", "Bytes.Decode"}) &&
        std::string_view(call.name).starts_with("decode") && call.arguments.size() == 2)
      return relate(FactKind::Parses, call.last(1), " accepts ", call.last());
    return std::nullopt;
  }

  const ir::Site& site;
  const ir::Body& body;
  Quotes& quotes;
  /// The site and the expressions around it, innermost first.
  std::vector<const ir::Expr*> path;
};

} // namespace

MissingFact missingFactOf(const ir::Site& site, const ir::Body& body, Quotes& quotes) {
  return FactFinder(site, body, quotes).find();
}

std::optional<Relation> relationOf(const ir::Expr& comparison, bool outcome,
                                   const ir::Definition& around, Quotes& quotes) {
  using ir::Primitive;
  const auto* call = comparison.tryAs<ir::PrimitiveExpr>();
  if (call == nullptr)
    return std::nullopt;
  Primitive test = call->primitive;
  bool isEquality = test == Primitive::Equal || test == Primitive::IsZero;
  if (!isEquality && test != Primitive::Less && test != Primitive::LessOrEqual)
    return std::nullopt;
  // Lowering may have swapped the operands, and a literal reads best on the right.
  const ir::Expr* left = call->operands.front();
  const ir::Expr* right = call->operands.back();
  bool isSwapped = left->kind == ir::ExprKind::Literal;
  if (isSwapped)
    std::swap(left, right);
  std::string words = outcome ? "equal to " : "different from ";
  if (!isEquality) {
    bool isStrict = (test == Primitive::Less) == outcome;
    if (outcome != isSwapped)
      words = isStrict ? "less than " : "at most ";
    else
      words = isStrict ? "greater than " : "at least ";
  }
  std::string other = test == Primitive::IsZero ? "0" : quotes.of(around, *right);
  return Relation{other.empty() ? "" : quotes.of(around, *left), words + other};
}

} // namespace matchproof::analysis
