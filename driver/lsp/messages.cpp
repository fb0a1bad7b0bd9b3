#include "driver/lsp/messages.h"

#include "driver/lsp/transport.h"

#include <algorithm>
#include <limits>

namespace matchproof::lsp {
namespace {

/// Nothing for the client's response to a request of ours, which needs no action.
std::optional<Message> messageIn(const std::string& body) {
  Json json;
  try {
    json = report::parseJson(body);
  } catch (const report::BadJson& problem) {
    return Message{.id = std::make_optional<Json>(),
                   .refusal = Refusal(ErrorCode::ParseError, problem.what())};
  }
  if (!json.contains("method") && (json.contains("result") || json.contains("error")))
    return std::nullopt;
  Message message;
  if (json.contains("id"))
    message.id.emplace(json["id"].is_number() || json["id"].is_string() ? json["id"] : Json());
  if (!json.contains("method") || !json["method"].is_string()) {
    message.id.emplace(message.id.value_or(Json()));
    message.refusal = Refusal(ErrorCode::InvalidRequest, "A message needs a method.");
    return message;
  }
  message.method = json["method"].get<std::string>();
  message.parameters = std::move(json["params"]);
  return message;
}

bool outdatesWork(const Message& message) {
  return message.method == "textDocument/didChange" || message.method == "exit";
}

/// Clients use a huge number for "the end of the line".
uint32_t coordinateFromJson(const Json& json) {
  if (!json.is_number_unsigned())
    throw Refusal(ErrorCode::InvalidParams, "A line or character must be a natural number.");
  return static_cast<uint32_t>(
      std::min<uint64_t>(json.get<uint64_t>(), std::numeric_limits<int32_t>::max()));
}

Json jsonOfPoint(Point point) {
  return {{"line", point.line}, {"character", point.character}};
}

} // namespace

void Inbox::fillFrom(int descriptor) {
  MessageReader reader(descriptor);
  while (std::optional<std::string> body = reader.next())
    if (std::optional<Message> message = messageIn(*body))
      add(std::move(*message));
  add({.method = "exit"});
}

void Inbox::add(Message message) {
  std::lock_guard lock(mutex);
  if (message.method == "$/cancelRequest" && !message.id) {
    for (Message& waiting : messages)
      if (waiting.id && message.parameters.contains("id") &&
          *waiting.id == message.parameters["id"])
        waiting.refusal = Refusal(ErrorCode::RequestCancelled, "The request was cancelled.");
    return;
  }
  waitingEdits += outdatesWork(message) ? 1 : 0;
  messages.push_back(std::move(message));
  flags.byEdit = waitingEdits > 0;
  flags.byMessage = true;
  arrival.notify_one();
}

std::optional<Message> Inbox::take(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex);
  arrival.wait_for(lock, patience, [&] { return !messages.empty(); });
  if (messages.empty())
    return std::nullopt;
  Message message = std::move(messages.front());
  messages.pop_front();
  waitingEdits -= outdatesWork(message) ? 1 : 0;
  flags.byEdit = waitingEdits > 0;
  flags.byMessage = !messages.empty();
  return message;
}

Point pointFromJson(const Json& json) {
  return {coordinateFromJson(json.at("line")), coordinateFromJson(json.at("character"))};
}

Range rangeFromJson(const Json& json) {
  Point start = pointFromJson(json.at("start"));
  return {start, std::max(start, pointFromJson(json.at("end")))};
}

Json jsonOf(Range range) {
  return {{"start", jsonOfPoint(range.start)}, {"end", jsonOfPoint(range.end)}};
}

Json jsonOf(const Finding& finding, const std::function<std::string(const std::string&)>& uriOf) {
  constexpr int unnecessaryTag = 1;
  Json json = {{"range", jsonOf(finding.range)},
               {"severity", static_cast<int>(finding.severity)},
               {"code", finding.code},
               {"source", "matchproof"},
               {"message", finding.message}};
  if (finding.isUnnecessary)
    json["tags"] = Json::array({unnecessaryTag});
  for (const RelatedPlace& place : finding.related)
    json["relatedInformation"].push_back(
        {{"location", {{"uri", uriOf(place.path)}, {"range", jsonOf(place.range)}}},
         {"message", place.message}});
  return json;
}

Json jsonOf(const Hover& hover) {
  return {{"contents", {{"kind", "markdown"}, {"value", hover.markdown}}},
          {"range", jsonOf(hover.range)}};
}

Json jsonOf(const Action& action, const std::string& uri) {
  Json edit = {{"range", jsonOf(action.range)}, {"newText", action.newText}};
  Json json = {{"title", action.title}, {"kind", "quickfix"}};
  json["edit"]["changes"][uri] = Json::array({edit});
  return json;
}

} // namespace matchproof::lsp
