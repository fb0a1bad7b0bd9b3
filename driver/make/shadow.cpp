#include "driver/make/shadow.h"

#include "driver/make/messages.h"
#include "driver/report/json_value.h"
#include "support/text_file.h"

#include <fcntl.h>
#include <sys/file.h>

#include <cerrno>
#include <chrono>

namespace matchproof::make {
namespace {

/// The contents of the files that the shadow must have, by their real paths.
using Snapshot = std::map<fs::path, std::string>;

/// Elm resolves links in a source directory's own path, but not in the module's path below it.
fs::path pathAsElmSeesIt(const project::ModuleFile& file) {
  size_t below = file.name.text().size() + std::string_view(".elm").size();
  size_t split = file.absolutePath.size() - below;
  return fs::canonical(file.absolutePath.substr(0, split)) / file.absolutePath.substr(split);
}

/// With relative source directories, since absolute ones would lead out of the shadow.
std::string shadowManifest(const project::Project& project, const fs::path& root) {
  std::string text = readTextFile(root / "elm.json").text;
  if (project.kind() != project::Project::Kind::Application)
    return text;
  report::Json manifest = report::Json::parse(text, nullptr, false);
  if (!manifest.is_object())
    return text;
  report::Json& directories = manifest["source-directories"] = report::Json::array();
  for (const std::string& directory : project.root().sourceDirectories)
    directories.push_back(fs::relative(directory, root).string());
  return manifest.dump(4) + "\n";
}

/// Takes the text that was proved where there is one, since the file may have changed since.
Snapshot takeSnapshot(const project::Project& project, const ir::Program& program,
                      const Patches& patches, const Arguments& arguments) {
  std::map<fs::path, const std::string*> proved;
  for (const ir::Module* module : program.modules()) {
    if (!module->isInProject())
      continue;
    auto patch = patches.find(module->source->absolutePath);
    proved[fs::weakly_canonical(module->source->absolutePath)] =
        patch != patches.end() ? &patch->second : &module->source->text;
  }
  Snapshot snapshot;
  auto add = [&](const fs::path& path) {
    if (auto found = proved.find(fs::weakly_canonical(path)); found != proved.end())
      snapshot[path] = *found->second;
    else if (std::optional<std::string> bytes = readBytes(path))
      snapshot[path] = std::move(*bytes);
  };
  std::vector<Diagnostic> leftToElm;
  for (const project::ModuleFile& file : project.listModules(leftToElm))
    add(pathAsElmSeesIt(file));
  for (const std::string& file : arguments.files)
    add(fs::weakly_canonical(fs::absolute(file)));
  fs::path root = fs::canonical(project.root().folder);
  if (project.hasKernelCode())
    for (const fs::directory_entry& entry : fs::directory_iterator(root / "src/Elm/Kernel"))
      add(entry.path());
  snapshot[root / "elm.json"] = shadowManifest(project, root);
  return snapshot;
}

/// The compiler inherits the lock, so that it holds for as long as either process lives.
Descriptor lockFolder(const fs::path& folder) {
  fs::create_directories(folder);
  fs::path path = folder / "lock";
  Descriptor lock(open(path.c_str(), O_RDWR | O_CREAT, 0666));
  while (flock(lock.get(), LOCK_EX) != 0)
    if (lock.get() < 0 || errno != EINTR)
      failTo("lock " + path.string());
  return lock;
}

/// Elm recompiles a file exactly when its time has changed, so the time changes with the contents
/// alone, and does so even within one tick of a coarse clock.
void writeIfChanged(const fs::path& path, const std::string& contents) {
  std::optional<std::string> old = readBytes(path);
  if (old == contents)
    return;
  fs::file_time_type before = old ? fs::last_write_time(path) : fs::file_time_type::min();
  writeBytes(path, contents);
  if (fs::last_write_time(path) <= before)
    fs::last_write_time(path, before + std::chrono::seconds(2));
}

class Shadow {
public:
  explicit Shadow(const project::Project& project)
      : project(project), root(fs::canonical(project.root().folder)),
        home(root / "elm-stuff/matchproof"), lock(lockFolder(home)),
        top(fs::weakly_canonical(home / "shadow")) {}

  /// A build that was killed may have left half a file, or a cache that fits no sources.
  void begin(const Snapshot& snapshot) const {
    if (fs::exists(unfinishedMark()))
      fs::remove_all(top);
    writeBytes(unfinishedMark(), "");
    fs::create_directories(top);
    removeAllBut(snapshot);
    for (const auto& [path, contents] : snapshot)
      writeIfChanged(place(path), contents);
    for (const std::string& directory : project.root().sourceDirectories)
      fs::create_directories(place(fs::canonical(directory)));
    fs::create_directories(place(fs::current_path()));
  }

  void finish() const { fs::remove(unfinishedMark()); }

  fs::path place(const fs::path& real) const { return top / real.relative_path(); }
  const fs::path& prefix() const { return top; }

private:
  fs::path unfinishedMark() const { return home / "unfinished"; }

  /// Spares the compiler's own cache, which is named after its version.
  void removeAllBut(const Snapshot& snapshot) const {
    fs::path caches = place(root / "elm-stuff");
    std::vector<fs::path> stale;
    for (fs::recursive_directory_iterator entry(top), end; entry != end; ++entry) {
      const fs::path& path = entry->path();
      if (path.parent_path() == caches && path.filename().string().starts_with("0."))
        entry.disable_recursion_pending();
      else if (!entry->is_directory() && !snapshot.contains("/" / path.lexically_relative(top)))
        stale.push_back(path);
    }
    for (const fs::path& path : stale)
      fs::remove(path);
  }

  const project::Project& project;
  fs::path root;
  fs::path home;
  Descriptor lock;
  fs::path top;
};

/// A relative output is written within the shadow, so that the compiler prints it as it was given.
/// With no `--output`, one `main` gives index.html and several give elm.js.
std::vector<fs::path> outputsWithinShadow(const Arguments& arguments) {
  std::vector<fs::path> outputs{"index.html", "elm.js"};
  if (arguments.output)
    outputs = {*arguments.output};
  if (arguments.docs)
    outputs.emplace_back(*arguments.docs);
  std::erase_if(outputs, [](const fs::path& path) { return path.empty() || path.is_absolute(); });
  return outputs;
}

/// Moves an output from the shadow to its real place, and the source map that a fork may add.
void deliver(const fs::path& output, const fs::path& shadowFolder) {
  for (const fs::path& file : {output, fs::path(output.string() + ".map")}) {
    if (std::optional<std::string> built = readBytes(shadowFolder / file)) {
      fs::remove(shadowFolder / file);
      writeBytes(fs::absolute(file), *built);
    }
  }
}

} // namespace

CompilerRun buildInShadow(const project::Project& project, const ir::Program& program,
                          const Patches& patches, const Arguments& arguments,
                          const Compiler& compiler) {
  Shadow shadow(project);
  shadow.begin(takeSnapshot(project, program, patches, arguments));

  Arguments inside = arguments;
  for (std::string& file : inside.files)
    file = fs::relative(fs::absolute(file));
  fs::path folder = shadow.place(fs::current_path());
  // Elm makes the folder of its --output, but not that of --docs.
  for (const fs::path& output : outputsWithinShadow(arguments))
    if (fs::is_directory(fs::absolute(output).parent_path()))
      fs::create_directories((folder / output).parent_path());
  CompilerRun run = compiler.run(inside.command(), folder);
  if (!run.wasKilled)
    shadow.finish();

  if (run.status == 0)
    for (const fs::path& output : outputsWithinShadow(arguments))
      deliver(output, folder);
  run.errors = restorePaths(std::move(run.errors), shadow.prefix().string());
  for (const ir::Module* module : program.modules())
    if (auto patch = patches.find(module->source->absolutePath); patch != patches.end())
      run.errors = restoreLines(std::move(run.errors), module->source->text, patch->second);
  return run;
}

} // namespace matchproof::make
