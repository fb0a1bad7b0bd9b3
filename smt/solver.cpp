#include "smt/solver.h"

#include "smt/smtlib.h"
#include "smt/z3_translation.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <limits>
#include <span>

namespace matchproof::smt {

std::optional<int64_t> Value::integer() const {
  int64_t result = 0;
  const char* end = text.data() + text.size();
  auto [stop, error] = std::from_chars(text.data(), end, result);
  if (kind != Kind::Number || error != std::errc() || stop != end)
    return std::nullopt;
  return result;
}

std::optional<double> Value::real() const {
  if (kind != Kind::Number)
    return std::nullopt;
  char* rest = nullptr;
  long double numerator = std::strtold(text.c_str(), &rest);
  return static_cast<double>(*rest == '/' ? numerator / std::strtold(rest + 1, nullptr)
                                          : numerator);
}

struct Session::Context : z3::context {};

/// Z3's solver, which is brought up to date with our stack only when there is something to check.
class Solver::Backend {
public:
  // Z3's default solver takes ten times as long to start, and some of its tactics watch a clock.
  Backend(const Terms& terms, z3::context& context, Engine engine)
      : terms(terms), translation(terms, context), engine(engine),
        solver(engine == Engine::Finite ? z3::solver(context, "QF_FD")
                                        : z3::solver(context, z3::solver::simple())) {}

  void catchUp(std::span<const Term> assertions, std::span<const size_t> scopes) {
    while (asserted < assertions.size() || pushed < scopes.size()) {
      if (pushed < scopes.size() && scopes[pushed] == asserted) {
        solver.push();
        ++pushed;
      } else {
        z3::expr assertion = translation.translate(assertions[asserted++]);
        if (!assertion.is_bool())
          throw z3::exception("an assertion is not a formula");
        solver.add(assertion);
      }
    }
  }

  void popTo(size_t depth, size_t assertionCount) {
    if (pushed <= depth)
      return;
    solver.pop();
    pushed = depth;
    asserted = assertionCount;
  }

  Outcome check(uint64_t budget) {
    model.reset();
    truths.clear();
    // To Z3, a limit of zero means none.
    budget = std::clamp<uint64_t>(budget, 1, std::numeric_limits<int32_t>::max());
    configure(static_cast<unsigned>(budget));
    uint32_t before = stepCount();
    z3::check_result answer = z3::unknown;
    try {
      answer = solver.check();
    } catch (const z3::exception&) {
      // Some parts of Z3 report the end of the budget as an error.
      if (stepCount() - before < budget)
        throw;
    }
    uint64_t steps = stepCount() - before;
    if (answer == z3::unsat)
      return {Status::Unsat, "", steps};
    if (answer == z3::sat) {
      model.emplace(solver.get_model());
      return {Status::Sat, "", steps};
    }
    if (steps >= budget)
      return {Status::OutOfBudget, "", steps};
    std::string reason = solver.reason_unknown();
    // And some report a lack of memory as a mere reason.
    if (reason.find("memory") != std::string::npos || reason == "memout")
      throw z3::exception(reason.c_str());
    return {Status::Incomplete, reason, steps};
  }

  Value value(Term term) {
    return model ? translation.read(model->eval(translation.translate(term), true)) : Value();
  }

  bool isTrue(Term formula) {
    truths.resize(terms.size());
    std::optional<bool>& truth = truths[static_cast<uint32_t>(formula)];
    if (!truth)
      truth = computeTruth(formula);
    return *truth;
  }

private:
  bool computeTruth(Term formula) {
    const TermInfo& info = terms.info(formula);
    auto operandIsTrue = [&](Term operand) { return isTrue(operand); };
    if (info.op == Op::And)
      return std::all_of(info.operands.begin(), info.operands.end(), operandIsTrue);
    if (info.op == Op::Or)
      return std::any_of(info.operands.begin(), info.operands.end(), operandIsTrue);
    return info.op == Op::Not ? !isTrue(info.operands.front()) : value(formula).isTrue();
  }

  void configure(unsigned budget) {
    z3::params parameters(solver.ctx());
    parameters.set("rlimit", budget);
    // Otherwise Z3 takes over SIGINT for the whole process while it works.
    parameters.set("ctrl_c", false);
    if (engine == Engine::Triggers) {
      parameters.set("auto_config", false);
      parameters.set("mbqi", false);
    }
    solver.set(parameters);
  }

  /// The context's running count, modulo 2^32.
  uint32_t stepCount() const {
    z3::stats statistics = solver.statistics();
    uint64_t count = 0;
    for (unsigned entry = 0; entry < statistics.size(); ++entry)
      if (statistics.key(entry) == "rlimit count")
        count = statistics.is_uint(entry) ? statistics.uint_value(entry)
                                          : static_cast<uint64_t>(statistics.double_value(entry));
    return static_cast<uint32_t>(count);
  }

  const Terms& terms;
  Z3Translation translation;
  Engine engine;
  z3::solver solver;
  std::optional<z3::model> model;
  std::vector<std::optional<bool>> truths;
  size_t asserted = 0;
  size_t pushed = 0;
};

Session::Session() = default;
Session::~Session() = default;

Solver::Solver(const Terms& terms, Engine engine)
    : terms(terms), engine(engine), session(ownSession) {}

Solver::Solver(const Terms& terms, Session& session, Engine engine)
    : terms(terms), engine(engine), session(session) {}

Solver::~Solver() = default;

void Solver::add(Term assertion) {
  if (assertion != Terms::boolean(true))
    assertions.push_back(assertion);
}

void Solver::push() {
  scopes.push_back(assertions.size());
}

void Solver::pop() {
  assertions.resize(scopes.back());
  scopes.pop_back();
  try {
    if (backend)
      backend->popTo(scopes.size(), assertions.size());
  } catch (const z3::exception& error) {
    fail(error.msg());
  }
}

Solver::Backend& Solver::startBackend() {
  if (!session.context)
    session.context = std::make_unique<Session::Context>();
  if (!backend)
    backend = std::make_unique<Backend>(terms, *session.context, engine);
  return *backend;
}

/// Z3's solver is in no known state after an error, so the next check starts a new one.
void Solver::fail(const char* error) {
  backend.reset();
  if (session.firstError.empty())
    session.firstError = error;
}

Outcome Solver::check(uint64_t budget) {
  if (std::find(assertions.begin(), assertions.end(), Terms::boolean(false)) != assertions.end())
    return {Status::Unsat};
  try {
    startBackend().catchUp(assertions, scopes);
    return backend->check(budget);
  } catch (const z3::exception& error) {
    fail(error.msg());
    return {Status::Error, error.msg()};
  }
}

Value Solver::value(Term term) {
  try {
    return backend ? backend->value(term) : Value();
  } catch (const z3::exception& error) {
    fail(error.msg());
    return {};
  }
}

bool Solver::isTrue(Term formula) {
  try {
    return backend && backend->isTrue(formula);
  } catch (const z3::exception& error) {
    fail(error.msg());
    return false;
  }
}

std::string Solver::toSmtLib() const {
  return smt::toSmtLib(terms, assertions);
}

} // namespace matchproof::smt
