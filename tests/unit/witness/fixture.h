#pragma once

#include "analysis/witness/witness.h"
#include "frontend/load.h"

#include <doctest/doctest.h>
#include <llvm/ADT/StringExtras.h>

#include <map>
#include <string>
#include <vector>

namespace matchproof::analysis::witness {

/// A project in a temporary folder, whose sites are all taken to be open.
class Fixture {
public:
  using Files = std::map<std::string, std::string>;

  /// A module `M` outside any project.
  static Fixture ofModule(const std::string& source);
  /// The paths are relative, and one of them is elm.json.
  static Fixture ofProject(const Files& files, const std::string& elmHome = "");

  const ir::Program& program() const { return *loaded.program; }
  /// For each site, the witness on one line, or "none". The leads are for the first site.
  std::vector<std::string> search(const Options& options = {}, std::vector<Lead> leads = {}) const;
  std::vector<std::optional<Witness>> witnesses(const Options& options = {},
                                                std::vector<Lead> leads = {}) const;

private:
  static Fixture load(const Files& files, const std::string& target, const std::string& elmHome);

  frontend::Loaded loaded;
};

} // namespace matchproof::analysis::witness

template <>
struct doctest::StringMaker<std::vector<std::string>> {
  static String convert(const std::vector<std::string>& lines) {
    return llvm::join(lines, " | ").c_str();
  }
};
