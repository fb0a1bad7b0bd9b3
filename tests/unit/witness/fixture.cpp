#include "tests/unit/witness/fixture.h"

#include "support/parallel.h"

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <utility>

namespace matchproof::analysis::witness {

Fixture Fixture::ofModule(const std::string& source) {
  return load({{"M.elm", source}}, "M.elm", "");
}

Fixture Fixture::ofProject(const Files& files, const std::string& elmHome) {
  return load(files, "", elmHome);
}

Fixture Fixture::load(const Files& files, const std::string& target, const std::string& elmHome) {
  std::string name = (std::filesystem::temp_directory_path() / "witness-XXXXXX").string();
  REQUIRE(mkdtemp(name.data()) != nullptr);
  std::filesystem::path folder = name;
  for (const auto& [path, text] : files) {
    std::filesystem::create_directories((folder / path).parent_path());
    std::ofstream(folder / path) << text;
  }
  Fixture fixture;
  runWithLargeStack([&] {
    fixture.loaded = frontend::load({.paths = {(folder / target).string()},
                                     .elmHome = elmHome.empty() ? name + "/no-home" : elmHome});
  });
  std::filesystem::remove_all(folder);
  for (const Diagnostic& error : fixture.loaded.errors)
    FAIL(error.path << ":" << error.region.start.line << ": " << error.message);
  return fixture;
}

std::vector<std::optional<Witness>> Fixture::witnesses(const Options& options,
                                                       std::vector<Lead> leads) const {
  std::vector<std::optional<Witness>> found;
  runWithLargeStack([&] {
    std::vector<OpenSite> sites;
    for (const ir::Site* site : program().sites())
      sites.push_back({site, std::exchange(leads, {})});
    found = findWitnesses(program(), options, sites);
  });
  return found;
}

std::vector<std::string> Fixture::search(const Options& options, std::vector<Lead> leads) const {
  std::vector<std::string> lines;
  for (const std::optional<Witness>& witness : witnesses(options, std::move(leads))) {
    if (!witness) {
      lines.emplace_back("none");
      continue;
    }
    lines.push_back(witness->isForApplication() ? witness->flags : witness->expression);
    for (const std::string& message : witness->messages)
      lines.back() += "; " + message;
  }
  return lines;
}

} // namespace matchproof::analysis::witness
