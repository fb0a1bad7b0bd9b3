#include "tests/unit/frontend/sandbox.h"

#include "support/parallel.h"

#include <doctest/doctest.h>

#include <cstdlib>
#include <fstream>

namespace matchproof::frontend {
namespace {

std::string packageManifest(const std::string& name, const std::string& exposedModules) {
  return R"({"type": "package", "name": ")" + name + R"(", "summary": "", "license": "MIT",
    "version": "1.0.0", "exposed-modules": [)" +
         exposedModules + R"(], "elm-version": "0.19.0 <= v < 0.20.0",
    "dependencies": {"elm/core": "1.0.0 <= v < 2.0.0"}, "test-dependencies": {}})";
}

} // namespace

Sandbox::Sandbox() {
  std::string pattern = std::filesystem::temp_directory_path() / "matchproof é XXXXXX";
  REQUIRE(mkdtemp(pattern.data()) != nullptr);
  root = pattern;
  options.elmHome = root / "home";
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(root, ignored);
}

std::string Sandbox::pathOf(const std::string& path) const {
  return (root / "app" / path).lexically_normal();
}

void Sandbox::write(const std::string& path, const std::string& text) const {
  std::filesystem::create_directories(std::filesystem::path(pathOf(path)).parent_path());
  std::ofstream(pathOf(path), std::ios::binary) << text;
}

void Sandbox::module(const std::string& name, const std::string& body) const {
  write("src/" + name + ".elm", "module " + name + " exposing (..)\n" + body);
}

void Sandbox::application(const std::string& dependencies) const {
  write("elm.json", R"({"type": "application", "source-directories": ["src"],
    "elm-version": "0.19.1", "dependencies": {"direct": {)" +
                        dependencies + R"( "elm/core": "1.0.5"}, "indirect": {}},
    "test-dependencies": {"direct": {}, "indirect": {}}})");
}

void Sandbox::package(const std::string& name, const std::string& exposedModules) const {
  write("elm.json", packageManifest(name, exposedModules));
}

void Sandbox::install(const std::string& name, const std::string& module,
                      const std::string& text) const {
  std::string folder = "../home/0.19.1/packages/" + name + "/1.0.0/";
  write(folder + "elm.json", packageManifest(name, '"' + module + '"'));
  write(folder + "src/" + module + ".elm", text);
}

Loaded Sandbox::load(const Strings& paths) {
  options.paths.clear();
  for (const std::string& path : paths.empty() ? Strings{"."} : paths)
    options.paths.push_back(pathOf(path));
  Loaded loaded;
  runWithLargeStack([&] { loaded = loader.load(options); });
  return loaded;
}

Loaded Sandbox::loadBody(const std::string& body) {
  module("A", body);
  return load({"src/A.elm"});
}

Strings errorsOf(const Loaded& loaded) {
  Strings errors;
  for (const Diagnostic& error : loaded.errors)
    errors.push_back(error.path + ":" + std::to_string(error.region.start.line) + " " +
                     error.title);
  return errors;
}

Strings namesOf(ir::Program::Definitions definitions) {
  Strings names;
  for (const ir::Definition* definition : definitions)
    names.push_back(ir::qualifiedName(*definition));
  return names;
}

const ir::Definition& definitionOf(const Loaded& loaded, const std::string& module,
                                   const std::string& name) {
  REQUIRE(loaded.program != nullptr);
  const ir::Definition* definition = ir::findDefinition(*loaded.program, module, name);
  REQUIRE_MESSAGE(definition != nullptr, name);
  return *definition;
}

size_t lowerEverything(const Loaded& loaded) {
  std::vector<const ir::Definition*> all;
  for (const ir::Module* module : loaded.program->modules())
    all.insert(all.end(), module->definitions.begin(), module->definitions.end());
  // Each is asked for twice, so that threads meet.
  runWithLargeStack([&] {
    parallelFor(2 * all.size(), 2, [&](size_t index) { loaded.program->bodyOf(*all[index / 2]); });
  });
  return all.size();
}

} // namespace matchproof::frontend
