// The commands of elm/http 2. A request is answered at most once, and not after it is cancelled.
#include "analysis/witness/browser/runtime.h"
#include "analysis/witness/inert.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <llvm/ADT/StringExtras.h>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

constexpr std::array<std::u16string_view, 7> usualMethods{u"GET",   u"POST", u"PUT",    u"DELETE",
                                                          u"PATCH", u"HEAD", u"OPTIONS"};

Value fieldOf(Value fields, std::string_view name) {
  const Value* value = fields.is(Value::Kind::Record) ? fields.field(Name(name)) : nullptr;
  haltIf(value == nullptr);
  return *value;
}

/// Halts unless it is certain that the browser accepts the address, since else it answers at once.
std::string absoluteUrlOf(Value fields) {
  std::string url = toUtf8(fieldOf(fields, "url").string());
  llvm::StringRef rest = url;
  bool isAbsolute = rest.consume_front("http://") || rest.consume_front("https://");
  llvm::StringRef head = rest.take_until([](char byte) { return byte == '/' || byte == '?'; });
  if (!isAbsolute) {
    haltIf(head.contains(':') || std::string_view(rest).starts_with("//"));
    return (std::string_view(rest).starts_with("/") ? "http://localhost" : "http://localhost/") +
           url;
  }
  auto [host, port] = head.split(':');
  uint16_t number = 0;
  haltIf(host.empty() || (!port.empty() && port.getAsInteger(10, number)) ||
         !llvm::all_of(
             host, [](char byte) { return llvm::isAlnum(byte) || byte == '.' || byte == '-'; }));
  return url;
}

} // namespace

void Runtime::startRequest(const Effect& effect, Value fields) {
  absoluteUrlOf(fields);
  haltIf(!llvm::is_contained(usualMethods, fieldOf(fields, "method").string()));
  world.requests.push_back({++world.requestCount, effect, fields});
  if (Value limit = fieldOf(fields, "timeout");
      limit.is(*ir::builtins().just) && limit.parts()[0].number() >= 1)
    addTimer({.kind = Timer::Kind::Timeout, .request = world.requestCount},
             limit.parts()[0].number());
}

/// Only the latest request with that tracker.
void Runtime::cancelRequest(Value tracker) {
  auto latest = llvm::find_if(llvm::reverse(world.requests), [&](const Request& request) {
    Value own = fieldOf(request.fields, "tracker");
    return own.is(*ir::builtins().just) && own.parts()[0].string() == tracker.string();
  });
  if (latest != world.requests.rend())
    world.requests.erase(std::next(latest).base());
}

void Runtime::endRequest(uint32_t id, Value response) {
  auto found = llvm::find_if(world.requests, [&](const Request& one) { return one.id == id; });
  if (found == world.requests.end())
    return;
  Request request = std::move(*found);
  world.requests.erase(found);
  // Reports of progress would have come first.
  haltIf(fieldOf(request.fields, "tracker").is(*ir::builtins().just) &&
         llvm::any_of(world.subscriptions,
                      [](const Effect& effect) { return effect.request("elm/http", "MySub"); }));
  Value expect = fieldOf(request.fields, "expect");
  haltIf(!isKernelCall(expect, "Http", "expect", 3));
  sendInTurn({tagged(call(expect.parts()[2], {response}), request.effect.taggers)});
}

void Runtime::respond(size_t index, int status, Value body) {
  haltIf(index >= world.requests.size());
  uint32_t id = world.requests[index].id;
  if (status == 0)
    return endRequest(id, Value::ofConstructor(constructor("Http", "NetworkError_")));
  Value fields = world.requests[index].fields;
  Value expect = fieldOf(fields, "expect");
  // An empty response type means that the body is text.
  haltIf(!isKernelCall(expect, "Http", "expect", 3) || textOf(expect.parts()[0]) != u"" ||
         (fieldOf(fields, "method").string() == u"HEAD" && !body.string().empty()));
  Value metadata = record({{"headers", global("Dict", "empty")},
                           {"statusCode", Value::ofNumber(status)},
                           {"statusText", Value::ofString(u"")},
                           {"url", search.heap().string(absoluteUrlOf(fields))}});
  const ir::Constructor& kind = constructor("Http", status < 300 ? "GoodStatus_" : "BadStatus_");
  endRequest(id, search.heap().construct(kind, {metadata, body}));
}

} // namespace matchproof::analysis::witness
