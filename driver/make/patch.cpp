#include "driver/make/patch.h"

#include "driver/make/editor.h"
#include "driver/make/todos.h"
#include "frontend/syntax/module.h"

#include <set>
#include <stdexcept>

namespace matchproof::make {
namespace {

namespace ast = frontend::ast;

/// The body of the function that every filler calls. `modBy 0` throws, even under `--optimize`.
/// Should a minifier drop that call, the recursion is not in tail position and overflows the stack.
std::string unreachableFunction(const std::string& name) {
  return name + " : Basics.Int -> a\n" + name + " n = Basics.always (" + name +
         " (Basics.modBy 0 n)) n\n";
}

/// The start of every name that is added, chosen so that none of them is taken.
std::string freshPrefix(std::string_view text) {
  std::string prefix = "matchproof_";
  while (text.find(prefix) != std::string_view::npos)
    prefix += '_';
  return prefix;
}

class ModulePatcher {
public:
  explicit ModulePatcher(std::string_view text)
      : editor(text), prefix(freshPrefix(text)), unreachable(prefix + "unreachable") {}

  /// `partial` has the regions of the patterns that may fail.
  void completeMatches(const ir::Definition& definition, std::set<Region> partial) {
    wanted = std::move(partial);
    const ast::Binding& binding = *ast::globalOf(definition).binding;
    visitBinding(binding);
    visit(*binding.body);
    if (!wanted.empty())
      throw std::logic_error("a partial match of " + ir::qualifiedName(definition) + " is lost");
  }

  void replaceTodo(const Todo& todo) {
    std::string parameter = todo.isCalled ? "" : "\\_ -> ";
    editor.replace(editor.tokensOf(todo.region), "(" + parameter + unreachable + " 0)");
  }

  std::string render() const {
    return editor.render() + "\n\n" + unreachableFunction(unreachable) + checks;
  }

private:
  void visit(const ast::Expr& expr) {
    if (const auto* match = expr.tryAs<ast::Case>())
      visitBeforeBody(*match->branches.back().pattern);
    if (const auto* lambda = expr.tryAs<ast::Lambda>())
      for (const ast::Pattern* parameter : lambda->parameters)
        visitBeforeBody(*parameter);
    if (const auto* let = expr.tryAs<ast::Let>())
      for (const ast::Binding& binding : let->bindings)
        visitBinding(binding);
    ast::forEachChild(expr, [&](const ast::Expr& child) { visit(child); });
  }

  void visitBinding(const ast::Binding& binding) {
    for (const ast::Pattern* parameter : binding.parameters)
      visitBeforeBody(*parameter);
    if (binding.pattern == nullptr || wanted.erase(binding.pattern->region) == 0)
      return;
    // The `let` makes the whole value the operand of `<|`, whatever operators are in it.
    Check check = addCheck(*binding.pattern);
    editor.replace(check.tokens, check.fields);
    editor.append(editor.arrowAfter(check.tokens), " " + check.name + " <| let _ = () in ");
  }

  /// For the pattern of a branch or a parameter.
  void visitBeforeBody(const ast::Pattern& pattern) {
    if (wanted.erase(pattern.region) == 0)
      return;
    Check check = addCheck(pattern);
    std::string value = check.name + "_value";
    editor.replace(check.tokens, "(" + value + ")");
    editor.append(editor.arrowAfter(check.tokens),
                  " let " + check.fields + " = " + check.name + " " + value + " in ");
  }

  /// A function that matches a pattern and gives its variables as a record.
  struct Check {
    TokenRange tokens;
    std::string name;
    /// The record pattern that binds the same variables.
    std::string fields;
  };

  /// Its name holds the position, which a JavaScript stack trace then shows.
  Check addCheck(const ast::Pattern& pattern) {
    TokenRange tokens = editor.tokensOf(pattern.region);
    std::string name = prefix + "line" + std::to_string(pattern.region.start.line) + "_column" +
                       std::to_string(pattern.region.start.column);
    std::string fields;
    std::string record;
    ast::forEachLocal(pattern, [&](const ast::Local& local) {
      std::string_view comma = fields.empty() ? "" : ", ";
      fields.append(comma).append(local.name.text());
      record.append(comma).append(local.name.text()).append(" = ").append(local.name.text());
    });
    checks += "\n" + name + " " + prefix + "value = case " + prefix + "value of\n";
    checks += "  " + editor.spell(tokens) + " -> {" + record + "}\n";
    checks += "  _ -> " + unreachable + " 0\n";
    return {tokens, name, "{" + fields + "}"};
  }

  Editor editor;
  std::string prefix;
  std::string unreachable;
  std::string checks;
  std::set<Region> wanted;
};

} // namespace

Patches patchProgram(const ir::Program& program, std::span<const analysis::SiteResult> results) {
  llvm::DenseMap<const ir::Definition*, std::set<Region>> partial;
  for (const ir::Site* site : program.sites())
    if (site->traits().isPartialMatch)
      partial[site->definition].insert(site->isCase ? site->branchPattern : site->region);
  ProvedTodos provedTodos(program, results);

  Patches patches;
  for (const ir::Module* module : program.modules()) {
    if (!module->isInProject())
      continue;
    std::optional<ModulePatcher> started;
    auto patcher = [&]() -> ModulePatcher& {
      return started ? *started : started.emplace(module->source->text);
    };
    for (const ir::Definition* definition : module->definitions) {
      if (auto found = partial.find(definition); found != partial.end())
        patcher().completeMatches(*definition, std::move(found->second));
      // These come second, because they blank out any match within the message.
      for (const Todo& todo : provedTodos.in(*definition))
        patcher().replaceTodo(todo);
    }
    if (started)
      patches[module->source->absolutePath] = started->render();
  }
  return patches;
}

} // namespace matchproof::make
