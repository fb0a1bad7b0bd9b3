// The protocol's JSON, and the inbox that it arrives in.
#pragma once

#include "driver/lsp/project.h"
#include "driver/report/json_value.h"

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <stdexcept>

namespace matchproof::lsp {

using report::Json;

enum class ErrorCode : int {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  ContentModified = -32801,
};

/// Thrown to answer a request with an error.
struct Refusal : std::runtime_error {
  Refusal(ErrorCode code, const std::string& message) : std::runtime_error(message), code(code) {}
  ErrorCode code;
};

struct Message {
  std::string method;
  /// Absent for a notification, and null for a message too broken to have one.
  std::optional<Json> id;
  Json parameters;
  /// Set when it is known on arrival that the answer is an error.
  std::optional<Refusal> refusal;
};

class Inbox {
public:
  /// Reads until the input ends, which counts as an `exit`.
  void fillFrom(int descriptor);
  /// Nothing if it stays empty for that long.
  std::optional<Message> take(std::chrono::milliseconds patience);
  const Interruptions& interruptions() const { return flags; }

private:
  void add(Message message);

  std::mutex mutex;
  std::condition_variable arrival;
  std::deque<Message> messages;
  size_t waitingEdits = 0;
  Interruptions flags;
};

/// These throw for JSON of another shape.
Point pointFromJson(const Json& json);
Range rangeFromJson(const Json& json);

Json jsonOf(Range range);
Json jsonOf(const Finding& finding, const std::function<std::string(const std::string&)>& uriOf);
Json jsonOf(const Hover& hover);
Json jsonOf(const Action& action, const std::string& uri);

} // namespace matchproof::lsp
