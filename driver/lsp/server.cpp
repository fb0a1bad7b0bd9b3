#include "driver/lsp/server.h"

#include "driver/check/output.h"
#include "driver/check/suppressions.h"
#include "driver/lsp/messages.h"
#include "driver/lsp/transport.h"
#include "driver/lsp/workspace.h"
#include "driver/report/uri.h"

#include <llvm/ADT/STLExtras.h>

#include <unistd.h>

#include <filesystem>
#include <thread>

namespace matchproof::lsp {
namespace {

/// The protocol's status for an exit without a `shutdown` before it.
constexpr int exitWithoutShutdown = 1;

using namespace std::chrono_literals;

/// Some clients watch no files, and none watches those outside its workspace.
constexpr std::chrono::milliseconds diskPollInterval = 1s;

void send(Json message) {
  message["jsonrpc"] = "2.0";
  if (!driver::writeOutput(frame(report::serialize(message, -1))))
    driver::exitNow(exitWithoutShutdown);
}

void answerWithError(const Message& message, ErrorCode code, const std::string& cause) {
  constexpr int warning = 2;
  if (message.id)
    send({{"id", *message.id}, {"error", {{"code", static_cast<int>(code)}, {"message", cause}}}});
  else
    send(
        {{"method", "window/logMessage"},
         {"params", {{"type", warning}, {"message", "Ignored " + message.method + ": " + cause}}}});
}

/// The flag at a JSON pointer, or the default if no flag is there.
bool flagAt(const Json& json, const char* path, bool fallback) {
  Json::json_pointer pointer(path);
  return json.contains(pointer) && json[pointer].is_boolean() ? json[pointer].get<bool>()
                                                              : fallback;
}

/// Empty for a document that is not a local file.
std::string pathOfDocument(const Json& document) {
  std::optional<std::string> path = report::pathOfFileUri(document.at("uri").get<std::string>());
  return path ? std::filesystem::path(*path).lexically_normal().string() : "";
}

void applyChange(std::string& text, const Json& change) {
  auto replacement = change.at("text").get<std::string>();
  if (!change.contains("range") || change["range"].is_null()) {
    text = std::move(replacement);
    return;
  }
  Lines lines(text);
  Region region = regionOf(lines, rangeFromJson(change["range"]));
  text.replace(lines.offsetOf(region.start), lines.textOf(region).size(), replacement);
}

class Server {
public:
  Server(const analysis::Options& options, Inbox& inbox)
      : inbox(inbox), settings{.analysis = options}, workspace(settings, inbox.interruptions()) {}

  [[noreturn]] void run() {
    while (true) {
      bool isIdle = phase != Phase::Running || workspace.isSettled();
      if (std::optional<Message> message = inbox.take(isIdle ? diskPollInterval : 0ms))
        handle(*message);
      else if (!isIdle)
        workspace.advance();
      if (phase == Phase::Running && std::chrono::steady_clock::now() >= nextLookAtDisk) {
        workspace.lookAtDisk();
        nextLookAtDisk = std::chrono::steady_clock::now() + diskPollInterval;
      }
      for (const auto& [path, findings] : workspace.takeNews())
        publish(path, findings);
    }
  }

private:
  enum class Phase : uint8_t { Starting, Running, ShutDown };

  /// How the client knows an open document.
  struct Identity {
    std::string uri;
    std::optional<int64_t> version;
  };

  void handle(const Message& message) {
    if (message.method == "exit")
      driver::exitNow(phase == Phase::ShutDown ? report::exitSuccess : exitWithoutShutdown);
    try {
      if (message.refusal)
        answerWithError(message, message.refusal->code, message.refusal->what());
      else if (message.id)
        respond(message);
      else if (phase == Phase::Running)
        takeNotice(message.method, message.parameters);
    } catch (const Refusal& refusal) {
      answerWithError(message, refusal.code, refusal.what());
    } catch (const Json::exception& problem) {
      answerWithError(message, ErrorCode::InvalidParams, problem.what());
    } catch (const std::exception& problem) {
      answerWithError(message, ErrorCode::InternalError, problem.what());
    }
  }

  void respond(const Message& request) {
    Json result = resultOf(request.method, request.parameters);
    send({{"id", *request.id}, {"result", std::move(result)}});
  }

  Json resultOf(const std::string& method, const Json& parameters) {
    if (phase == Phase::Starting && method == "initialize")
      return initialize(parameters);
    if (phase == Phase::Starting)
      throw Refusal(ErrorCode::ServerNotInitialized, "The first request must be `initialize`.");
    if (phase == Phase::ShutDown || method == "initialize")
      throw Refusal(ErrorCode::InvalidRequest, "It is too late for `" + method + "`.");
    if (method == "textDocument/hover")
      return hover(parameters);
    if (method == "textDocument/codeAction")
      return codeActions(parameters);
    if (method != "shutdown")
      throw Refusal(ErrorCode::MethodNotFound, "There is no method `" + method + "`.");
    phase = Phase::ShutDown;
    return nullptr;
  }

  void takeNotice(const std::string& method, const Json& parameters) {
    if (method == "initialized") {
      watchFiles();
    } else if (method == "textDocument/didOpen") {
      const Json& document = parameters.at("textDocument");
      setText(document, document.at("text").get<std::string>());
    } else if (method == "textDocument/didChange") {
      change(parameters.at("textDocument"), parameters.at("contentChanges"));
    } else if (method == "textDocument/didSave") {
      workspace.touch(pathOfDocument(parameters.at("textDocument")));
    } else if (method == "textDocument/didClose") {
      std::string path = pathOfDocument(parameters.at("textDocument"));
      identities[path].version.reset();
      workspace.close(path);
    } else if (method == "workspace/didChangeWatchedFiles") {
      for (const Json& file : parameters.at("changes"))
        workspace.touch(pathOfDocument(file));
    }
  }

  Json initialize(const Json& parameters) {
    constexpr int wholeTextSync = 1;
    settings.analysis.deadBranches =
        flagAt(parameters, "/initializationOptions/deadBranches", true);
    settings.compileErrors = flagAt(parameters, "/initializationOptions/compileErrors", true);
    canWatchFiles = flagAt(
        parameters, "/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration", false);
    phase = Phase::Running;
    Json capabilities = {
        {"positionEncoding", "utf-16"},
        {"textDocumentSync", {{"openClose", true}, {"change", wholeTextSync}, {"save", true}}},
        {"hoverProvider", true},
        {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix"})}}}};
    return {{"capabilities", std::move(capabilities)},
            {"serverInfo", {{"name", "matchproof"}, {"version", report::version()}}}};
  }

  void watchFiles() const {
    if (!canWatchFiles)
      return;
    Json registration = {{"id", "files"}, {"method", "workspace/didChangeWatchedFiles"}};
    for (std::string_view name :
         {std::string_view("*.elm"), std::string_view("elm.json"), driver::suppressionFileName})
      registration["registerOptions"]["watchers"].push_back(
          {{"globPattern", "**/" + std::string(name)}});
    send({{"id", "watch"},
          {"method", "client/registerCapability"},
          {"params", {{"registrations", Json::array({registration})}}}});
  }

  void setText(const Json& document, std::string text) {
    std::string path = pathOfDocument(document);
    if (path.empty())
      return;
    Identity& identity = identities[path] = {.uri = document.at("uri").get<std::string>()};
    if (document.contains("version") && document["version"].is_number_integer())
      identity.version = document["version"].get<int64_t>();
    workspace.setText(path, std::move(text));
  }

  void change(const Json& document, const Json& changes) {
    const std::string* before = workspace.textOf(pathOfDocument(document));
    if (before == nullptr)
      return;
    std::string text = *before;
    for (const Json& each : changes)
      applyChange(text, each);
    setText(document, std::move(text));
  }

  Json hover(const Json& parameters) {
    std::string path = pathOfDocument(parameters.at("textDocument"));
    Point point = pointFromJson(parameters.at("position"));
    Project* project = workspace.projectOf(path);
    std::optional<Hover> found = project != nullptr ? project->hover(path, point) : std::nullopt;
    return found ? jsonOf(*found) : Json();
  }

  Json codeActions(const Json& parameters) {
    std::string path = pathOfDocument(parameters.at("textDocument"));
    Range range = rangeFromJson(parameters.at("range"));
    Json list = Json::array();
    Json::json_pointer kinds("/context/only");
    bool isWanted = !parameters.contains(kinds) || parameters[kinds].empty() ||
                    llvm::is_contained(parameters[kinds], Json("quickfix"));
    Project* project = workspace.projectOf(path);
    if (project == nullptr || !isWanted)
      return list;
    std::optional<std::vector<Action>> actions = project->actions(path, range);
    if (!actions)
      throw Refusal(ErrorCode::ContentModified, "The document has changed since.");
    for (const Action& action : *actions)
      list.push_back(jsonOf(action, uriOf(path)));
    return list;
  }

  std::string uriOf(const std::string& path) const {
    auto known = identities.find(path);
    return known == identities.end() || known->second.uri.empty() ? report::fileUriOf(path)
                                                                  : known->second.uri;
  }

  void publish(const std::string& path, const std::vector<Finding>& findings) const {
    Json parameters = {{"uri", uriOf(path)}, {"diagnostics", Json::array()}};
    auto known = identities.find(path);
    if (known != identities.end() && known->second.version)
      parameters["version"] = *known->second.version;
    for (const Finding& finding : findings)
      parameters["diagnostics"].push_back(
          jsonOf(finding, [this](const std::string& related) { return uriOf(related); }));
    send({{"method", "textDocument/publishDiagnostics"}, {"params", std::move(parameters)}});
  }

  Inbox& inbox;
  Settings settings;
  Workspace workspace;
  Phase phase = Phase::Starting;
  bool canWatchFiles = false;
  std::chrono::steady_clock::time_point nextLookAtDisk;
  /// By path. One outlasts its document, so that a file keeps the URI that its findings have.
  std::map<std::string, Identity> identities;
};

} // namespace

void serve(const analysis::Options& options) {
  Inbox inbox;
  std::thread([&] { inbox.fillFrom(STDIN_FILENO); }).detach();
  Server(options, inbox).run();
}

} // namespace matchproof::lsp
