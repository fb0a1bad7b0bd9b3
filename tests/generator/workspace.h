#pragma once

#include "frontend/load.h"

#include <filesystem>
#include <map>
#include <string>

namespace matchproof::generator {

/// The imports that every generated module has.
inline const std::string commonImports =
    "import Array\nimport Bitwise\nimport Dict\nimport Set\nimport Task\n";

/// The `main` of every generated application, which defines `start`, `step`, `reply` and `hear`.
constexpr const char* applicationFrame = R"(port input : (Int -> msg) -> Sub msg

send : Maybe Msg -> Cmd Msg
send message =
    Maybe.withDefault Cmd.none (Maybe.map (Task.perform identity << Task.succeed) message)

main =
    Platform.worker
        { init = \flags -> ( start flags, Cmd.none )
        , update = \message model -> ( step message model, send (reply model) )
        , subscriptions = \model -> input (hear model)
        }
)";

struct Sources {
  enum class Kind : uint8_t {
    /// One module outside any project.
    File,
    /// The modules Api and Kinds, which are exposed, and Helpers, which is not.
    Package,
    /// The modules Main, Kinds and Helpers.
    Application,
  };
  Kind kind = Kind::File;
  /// By module name.
  std::map<std::string, std::string> modules;
};

/// Loads sources from memory, within a temporary folder that has no ELM_HOME.
class Workspace {
public:
  Workspace();
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  const std::filesystem::path& folder() const { return root; }

  /// Ends the life of the program from the load before.
  frontend::Loaded load(const Sources& sources);

private:
  std::filesystem::path root;
  std::map<Sources::Kind, frontend::Loader> loaders;
};

/// One line for each error.
std::string describeErrors(const frontend::Loaded& loaded);

std::string readFile(const std::filesystem::path& path);
/// Makes the folders that it needs.
void writeFile(const std::filesystem::path& path, const std::string& content);

} // namespace matchproof::generator
