#include "frontend/kernel_imports.h"

#include "frontend/project/files.h"
#include "frontend/syntax/parser.h"

namespace matchproof::frontend {
namespace {

bool addKernelImports(const std::string& path, std::vector<Name>& names) {
  Diagnostic ignored;
  auto source = project::readProjectFile(path, path, nullptr, ignored);
  std::string text = source != nullptr ? source->text : "";
  size_t end = text.find("*/", 2);
  if (!text.starts_with("/*") || end == std::string::npos)
    return false;
  // A module needs a declaration, and then any error lies in the imports.
  SourceFile header{.text = text.substr(2, end - 2) + "\nend = ()"};
  std::unique_ptr<ast::File> file = parseFile(std::make_shared<SourceFile>(header), {});
  for (const ast::Import& import : file->imports)
    names.push_back(import.module.name);
  return !file->problem;
}

} // namespace

std::optional<std::vector<Name>> findKernelImports(const project::Project& project) {
  std::vector<Name> names;
  if (!project.hasKernelCode())
    return names;
  std::string folder = project.root().folder + "/src/Elm/Kernel/";
  std::error_code error;
  for (const project::FolderEntry& entry : project::listFolder(folder, error))
    if ((entry.name.ends_with(".js") || !entry.isRegularFile) &&
        !addKernelImports(folder + entry.name, names))
      return std::nullopt;
  return error ? std::nullopt : std::optional(names);
}

} // namespace matchproof::frontend
