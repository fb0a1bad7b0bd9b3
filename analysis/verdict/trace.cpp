#include "analysis/verdict/trace.h"

#include "analysis/verdict/missing_fact.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::analysis {
namespace {

constexpr size_t mostCallsShown = 5;

/// A call in one definition of the project, and the next one that it leads to.
struct Hop {
  const ir::Definition* from = nullptr;
  /// Null when unknown code, such as Elm's runtime, makes the call.
  const ir::Expr* call = nullptr;
  const ir::Definition* to = nullptr;
};

bool names(const ir::Expr& expr, const ir::Definition* definition) {
  const auto* global = calleeOf(expr).tryAs<ir::GlobalExpr>();
  return global != nullptr && global->definition == definition;
}

bool handsOver(const Hop& hop, const ir::Definition* function) {
  const auto* call = hop.call != nullptr ? hop.call->tryAs<ir::ApplyExpr>() : nullptr;
  return call != nullptr && llvm::any_of(call->arguments, [&](const ir::Expr* argument) {
           return names(*argument, function);
         });
}

/// A callback takes the place of all the hops since it was handed over.
void extend(std::vector<Hop>& hops, const Hop& next) {
  bool isDirect = next.call != nullptr && names(*next.call, next.to);
  hops.push_back(next);
  auto giver = llvm::find_if(hops, [&](const Hop& hop) {
    return hop.from == next.to || (!isDirect && handsOver(hop, next.to));
  });
  if (giver != hops.end()) {
    giver->to = next.to;
    hops.erase(giver + 1, hops.end());
  }
}

std::vector<Hop> hopsOf(const std::vector<Frame>& frames) {
  std::vector<Hop> hops;
  Hop next;
  for (size_t index = 1; index < frames.size(); ++index) {
    const ir::Definition* caller = frames[index - 1].definition;
    if (caller->module->isInProject())
      next = {caller, frames[index].call};
    next.to = frames[index].definition;
    if (next.from == nullptr || !next.to->module->isInProject() || next.to == caller)
      continue;
    // That a definition was called back only matters if the site is in it.
    if (!hops.empty() && hops.back().from == hops.back().to)
      hops.pop_back();
    extend(hops, next);
  }
  return hops;
}

class TraceWriter {
public:
  TraceWriter(const ir::Site& site, const Arrival& arrival, const ir::Program& program,
              Quotes& quotes)
      : site(site), arrival(arrival), program(program), quotes(quotes),
        hops(hopsOf(arrival.frames)) {}

  std::vector<TraceStep> write() {
    addStart(hops.empty() ? *site.definition : *hops.front().from);
    size_t omitted = hops.size() > mostCallsShown + 1 ? hops.size() - mostCallsShown : 0;
    for (size_t index = 0; index < hops.size(); ++index) {
      if (index > 0 && index <= omitted)
        continue;
      if (hops[index].from == arrival.maker)
        addOrigin();
      bool isAfterGap = omitted > 0 && index == omitted + 1;
      addHop(hops[index], isAfterGap ? std::to_string(omitted) + " calls later, " : "");
    }
    addOrigin();
    addMatch();
    add(*site.definition, site.region,
        site.kind == ir::SiteKind::MissingBranch ? "and nothing here matches it"
                                                 : "and so it gets here");
    return std::move(steps);
  }

private:
  void add(const ir::Definition& around, Region region, std::string note) {
    steps.push_back({around.module, region, std::move(note)});
  }

  /// With its module if the trace has another of that name.
  std::string nameOf(const ir::Definition& definition) const {
    auto isNamesake = [&](const ir::Definition* other) {
      return other != &definition && other->name == definition.name;
    };
    bool isAmbiguous = llvm::any_of(
        hops, [&](const Hop& hop) { return isNamesake(hop.from) || isNamesake(hop.to); });
    return isAmbiguous ? "`" + ir::qualifiedName(definition) + "`" : inBackticks(definition.name);
  }

  void addStart(const ir::Definition& start) {
    std::string name = nameOf(start);
    bool isEntry = llvm::is_contained(program.entryPoints(), &start);
    std::string note = "Suppose that " + name + " is given any arguments";
    if (isEntry && program.kind() == ir::Program::Kind::Application)
      note = "The program starts at " + name;
    else if (!program.typeOf(start).isFunction())
      note = name + " is evaluated when the program loads";
    else if (isEntry)
      note = name + " may be given any arguments";
    add(start, start.nameRegion, note);
  }

  void addHop(const Hop& hop, const std::string& prefix) {
    std::string from = prefix + nameOf(*hop.from);
    std::string to = nameOf(*hop.to);
    if (hop.call == nullptr) {
      if (hop.to != hop.from)
        add(*hop.to, hop.to->nameRegion, from + " hands on " + to + ", to be called later");
      return;
    }
    const ir::Expr& callee = calleeOf(*hop.call);
    std::string written = quotes.of(*hop.from, callee.region);
    std::string note = from + " calls " + (written.empty() ? "a function" : written);
    if (written == to)
      to = "`" + ir::qualifiedName(*hop.to) + "`";
    if (!names(callee, hop.to))
      note += (hop.to == hop.from ? ", which calls back into " : ", which leads to ") + to;
    // In a pipeline, the call takes in all the lines before it.
    Region region = hop.call->region;
    if (callee.kind == ir::ExprKind::Global || callee.kind == ir::ExprKind::Local)
      if (callee.region.start.line > region.start.line && region.contains(callee.region.start))
        region.start = callee.region.start;
    add(*hop.from, region, note);
  }

  /// Once, and only where it is not evident from the match itself.
  void addOrigin() {
    if (hasOrigin || arrival.maker == nullptr || !arrival.maker->module->isInProject() ||
        !tellsAnything(arrival.madeValue) || arrival.match->origin == ir::MatchExpr::Origin::If ||
        arrival.madeAt == arrival.match->subject->region)
      return;
    hasOrigin = true;
    add(*arrival.maker, arrival.madeAt, "`" + arrival.madeValue + "` is made here");
  }

  void addMatch() {
    if (arrival.match == nullptr || !tellsAnything(arrival.value))
      return;
    const ir::Expr& subject = *arrival.match->subject;
    // A comparison is put in words, since `a > b` is matched as its opposite.
    std::optional<Relation> relation;
    if (arrival.match->origin != ir::MatchExpr::Origin::Case)
      relation = relationOf(subject, arrival.value == "True", *site.definition, quotes);
    std::string note = "this may be `" + arrival.value + "`";
    if (relation)
      note = relation->subject.empty() ? "this may come out either way"
                                       : relation->subject + " may be " + relation->predicate;
    add(*site.definition, subject.region, note);
  }

  const ir::Site& site;
  const Arrival& arrival;
  const ir::Program& program;
  Quotes& quotes;
  std::vector<Hop> hops;
  std::vector<TraceStep> steps;
  bool hasOrigin = false;
};

} // namespace

std::vector<TraceStep> traceOf(const ir::Site& site, const Arrival& arrival,
                               const ir::Program& program, Quotes& quotes) {
  return TraceWriter(site, arrival, program, quotes).write();
}

bool tellsAnything(const std::string& pattern) {
  return pattern.find_first_not_of("(_, )") != std::string::npos;
}

} // namespace matchproof::analysis
