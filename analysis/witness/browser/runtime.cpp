#include "analysis/witness/browser/runtime.h"

#include "analysis/witness/browser/browser.h"
#include "analysis/witness/inert.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <llvm/ADT/StringExtras.h>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

constexpr size_t largestBag = 20'000;

void gatherLeaves(Value bag, std::vector<Value>& taggers, std::vector<Effect>& leaves,
                  size_t& visited) {
  haltIf(++visited > largestBag || !bag.is(Value::Kind::Kernel));
  if (isKernelCall(bag, "Platform", "map", 2)) {
    taggers.push_back(bag.parts()[0]);
    gatherLeaves(bag.parts()[1], taggers, leaves, visited);
    taggers.pop_back();
  } else if (isKernelCall(bag, "Platform", "batch", 1)) {
    for (Value item : itemsOf(bag.parts()[0]))
      gatherLeaves(item, taggers, leaves, visited);
  } else {
    leaves.push_back({bag, taggers});
  }
}

/// Whether a browser takes it as it is for a path, with perhaps a query and a fragment.
bool isOrdinaryPath(llvm::StringRef path) {
  return std::string_view(path).starts_with("/") && !std::string_view(path).starts_with("//") &&
         !path.contains("/.") && llvm::all_of(path, [](char byte) {
           return llvm::isAlnum(byte) || llvm::StringRef("/?#=&-_.").contains(byte);
         });
}

} // namespace

std::optional<interpreter::Values> Effect::request(std::string_view package,
                                                   std::string_view constructor) const {
  if (leaf.kernel().home != "Effect" || leaf.parts().size() != 1 ||
      !leaf.parts()[0].is(Value::Kind::Constructed))
    return std::nullopt;
  const ir::Constructor& actual = leaf.parts()[0].constructor();
  const ir::Module* module = actual.owner->module;
  if (module == nullptr || module->package != package || actual.name != constructor)
    return std::nullopt;
  return leaf.parts()[0].parts();
}

const Value* Runtime::function(std::string_view name) const {
  return application.program.parts()[0].field(Name(name));
}

std::optional<Value> Runtime::tryCall(Value callee, interpreter::Values arguments) {
  interpreter::Run run = search.apply(callee, arguments);
  for (const ir::Site* site : run.sites)
    moment.sites.emplace_back(site, moment.messages.size());
  haltIf(run.outcome == interpreter::Outcome::Crashed);
  return run.hasValue() ? std::optional(run.value) : std::nullopt;
}

/// A site in here comes before its message exists, so no list of messages describes the way to it.
Value Runtime::call(Value callee, std::initializer_list<Value> arguments) {
  interpreter::Run run = search.apply(callee, {arguments.begin(), arguments.size()});
  haltIf(!run.hasValue());
  return run.value;
}

Value Runtime::global(std::string_view module, std::string_view name) {
  const ir::Definition* definition = ir::findDefinition(search.workshop().program, module, name);
  haltIf(definition == nullptr || !definition->module->package.text().starts_with("elm/"));
  interpreter::Run run = search.evaluate(*definition);
  haltIf(!run.hasValue());
  return run.value;
}

const ir::Constructor& Runtime::constructor(std::string_view module, std::string_view name) const {
  for (const ir::Module* home : search.workshop().program.modules())
    if (home->name == module && home->package.text().starts_with("elm/"))
      for (const ir::DataType* type : home->dataTypes)
        for (const ir::Constructor& candidate : type->constructors)
          if (candidate.name == name)
            return candidate;
  throw Halt{};
}

/// The fields are in the order of their names.
Value Runtime::record(std::initializer_list<std::pair<std::string_view, Value>> fields) {
  std::vector<Name> names;
  std::vector<Value> values;
  for (auto [name, value] : fields) {
    names.emplace_back(name);
    values.push_back(value);
  }
  return search.heap().record(names, values);
}

Value Runtime::urlAt(std::u16string_view path) {
  std::string text = toUtf8(path);
  haltIf(!isOrdinaryPath(text));
  Value url = call(global("Url", "fromString"), {search.heap().string("http://localhost" + text)});
  haltIf(!url.is(*ir::builtins().just));
  return url.parts()[0];
}

Value Runtime::tagged(Value message, llvm::ArrayRef<Value> taggers) {
  for (Value tagger : llvm::reverse(taggers))
    message = call(tagger, {message});
  return message;
}

/// Gives the commands.
Value Runtime::takeModel(Value result) {
  haltIf(!result.is(*ir::builtins().pair));
  world.model = result.parts()[0];
  return result.parts()[1];
}

void Runtime::start() {
  interpreter::Run flags = search.run(*moment.launch.flags);
  haltIf(!flags.hasValue());
  std::vector arguments{flags.value};
  // Any inert value serves as the navigation key.
  if (const ir::KernelExpr& kernel = application.program.kernel(); kernel.name == "application")
    arguments.insert(arguments.end(), {urlAt(u"/"), search.heap().kernel(kernel, {})});
  Value commands = takeModel(tryCall(*function("init"), arguments).value_or(Value()));
  draw();
  startEffects(commands);
}

void Runtime::send(Value message, bool drawsAtOnce) {
  const Term* term = application.written(message);
  haltIf(term == nullptr ||
         moment.earlierMessageCount + moment.messages.size() >= Application::longestHistory);
  if (moment.launch.readsMessagesBack) {
    interpreter::Run run = search.run(*term);
    haltIf(!run.hasValue());
    message = run.value;
  }
  moment.messages.push_back(message);
  std::array arguments{message, world.model};
  Value commands = takeModel(tryCall(*function("update"), arguments).value_or(Value()));
  if (function("view") != nullptr)
    requestDrawing(drawsAtOnce);
  startEffects(commands);
}

void Runtime::draw() {
  const Value* view = function("view");
  if (view == nullptr)
    return;
  auto force = [&](Value lazy, interpreter::Values arguments) { return tryCall(lazy, arguments); };
  std::optional<Value> tree = tryCall(*view, {&world.model, 1});
  auto page = tree ? std::make_shared<Page>(*tree, force) : std::make_shared<Page>();
  page->isComplete = page->isComplete && tree;
  search.charge(page->nodesVisited);
  Browser(*this).show(std::move(page));
}

/// A manager gets its leaves from the last to the first.
std::vector<Effect> Runtime::leavesOf(Value bag) {
  std::vector<Value> taggers;
  std::vector<Effect> leaves;
  size_t visited = 0;
  gatherLeaves(bag, taggers, leaves, visited);
  search.charge(visited);
  std::reverse(leaves.begin(), leaves.end());
  return leaves;
}

void Runtime::receive(Name port, Value value) {
  // Those who listened when the value came all get it, whatever the first message changes.
  for (const Effect& effect : std::vector(world.subscriptions))
    if (effect.isPort() && effect.leaf.kernel().name == port)
      send(tagged(call(effect.leaf.parts()[0], {value}), effect.taggers));
}

EventSet Runtime::heardByDocument() const {
  EventSet events;
  for (const Effect& effect : world.subscriptions)
    if (std::optional<interpreter::Values> parts = effect.request("elm/browser", "MySub"))
      if (std::optional<On> event = eventNamed((*parts)[1].string()))
        events |= eventSet(*event);
  return events;
}

void Runtime::tellDocument(const Event& event) {
  std::vector<Value> messages;
  for (const Effect& effect : world.subscriptions)
    if (std::optional<interpreter::Values> parts = effect.request("elm/browser", "MySub");
        parts && eventNamed((*parts)[1].string()) == event.kind)
      if (std::optional<Value> message = decode((*parts)[2], event, search))
        messages.push_back(tagged(*message, effect.taggers));
  sendInTurn(messages);
}

} // namespace matchproof::analysis::witness
