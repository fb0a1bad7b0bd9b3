#include "frontend/project/manifest.h"

#include "support/lines.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <nlohmann/json.hpp>

namespace matchproof::project {
namespace {

using Json = nlohmann::json;

/// The name becomes part of a path in ELM_HOME, so nothing like `..` may pass.
bool isPackageName(llvm::StringRef text) {
  auto isPart = [](llvm::StringRef part) {
    return !part.empty() &&
           llvm::all_of(part, [](char letter) { return llvm::isAlnum(letter) || letter == '-'; });
  };
  auto [author, name] = text.split('/');
  return isPart(author) && isPart(name);
}

/// Leaves out the library's error code and position, which the diagnostic has in its own form.
std::string causeOf(const Json::exception& error) {
  std::string text = error.what();
  size_t start = text.find(" - ");
  text.erase(0, start != std::string::npos ? start + 3 : text.find("] ") + 2);
  return text.substr(0, text.find("; last read"));
}

struct BadManifest {
  std::string word;
  std::string message;
};

const Json& requiredField(const Json& object, const std::string& name) {
  auto found = object.find(name);
  if (found == object.end())
    throw BadManifest{name, "The field \"" + name + "\" is missing."};
  return *found;
}

const std::string& asString(const Json& value, const std::string& field) {
  if (!value.is_string())
    throw BadManifest{field, "I expected a string for \"" + field + "\"."};
  return value.get_ref<const std::string&>();
}

const std::string& stringField(const Json& object, const std::string& name) {
  return asString(requiredField(object, name), name);
}

const Json& objectField(const Json& object, const std::string& name) {
  const Json& value = requiredField(object, name);
  if (!value.is_object())
    throw BadManifest{name, "I expected an object for \"" + name + "\"."};
  return value;
}

std::vector<std::string> asStrings(const Json& value, const std::string& field) {
  if (!value.is_array() || !llvm::all_of(value, [](const Json& item) { return item.is_string(); }))
    throw BadManifest{field, "I expected a list of strings for \"" + field + "\"."};
  return value.get<std::vector<std::string>>();
}

Version asVersion(const std::string& text, const std::string& field) {
  if (std::optional<Version> version = Version::parse(text))
    return *version;
  throw BadManifest{field,
                    "I expected an exact version like \"1.0.5\", but found \"" + text + "\"."};
}

VersionRange asRange(const std::string& text, const std::string& field) {
  if (std::optional<VersionRange> range = VersionRange::parse(text))
    return *range;
  throw BadManifest{field, "I expected a version range like \"1.0.0 <= v < 2.0.0\", but found \"" +
                               text + "\"."};
}

const std::string& asPackageName(const std::string& text) {
  if (!isPackageName(text))
    throw BadManifest{text,
                      "I expected a package name like \"elm/core\", but found \"" + text + "\"."};
  return text;
}

void readRequirements(const Json& object, bool isDirect, Manifest& manifest) {
  for (const auto& entry : object.items()) {
    const std::string& text = asString(entry.value(), entry.key());
    VersionRange range = manifest.isApplication
                             ? VersionRange::exactly(asVersion(text, entry.key()))
                             : asRange(text, entry.key());
    manifest.requirements.push_back({asPackageName(entry.key()), range, isDirect});
  }
}

VersionRange supportedRange(const std::string& text, VersionRange range) {
  constexpr Version firstSupported{0, 19, 0};
  constexpr Version firstUnsupported{0, 20, 0};
  if (range.lowest >= firstUnsupported ||
      (range.highest <= firstSupported && !range.contains(firstSupported)))
    throw BadManifest{text, "This is for Elm " + text + ", but I only read Elm 0.19."};
  return range;
}

void readExposedModules(const Json& list, Manifest& manifest) {
  for (const std::string& name : asStrings(list, "exposed-modules")) {
    if (!isModuleName(name))
      throw BadManifest{name, "\"" + name + "\" is not a module name like \"Json.Decode\"."};
    if (!llvm::is_contained(manifest.exposedModules, Name(name)))
      manifest.exposedModules.emplace_back(name);
  }
}

Manifest readApplication(const Json& root) {
  Manifest manifest{.isApplication = true};
  const std::string& elmVersion = stringField(root, "elm-version");
  manifest.elmVersions =
      supportedRange(elmVersion, VersionRange::exactly(asVersion(elmVersion, "elm-version")));
  const std::string directories = "source-directories";
  manifest.sourceDirectories = asStrings(requiredField(root, directories), directories);
  if (manifest.sourceDirectories.empty())
    throw BadManifest{directories, "An application needs at least one source directory."};
  const Json& dependencies = objectField(root, "dependencies");
  readRequirements(objectField(dependencies, "direct"), true, manifest);
  readRequirements(objectField(dependencies, "indirect"), false, manifest);
  return manifest;
}

Manifest readPackage(const Json& root) {
  Manifest manifest{.sourceDirectories = {"src"}};
  const std::string& elmVersion = stringField(root, "elm-version");
  manifest.elmVersions = supportedRange(elmVersion, asRange(elmVersion, "elm-version"));
  manifest.name = asPackageName(stringField(root, "name"));
  manifest.version = asVersion(stringField(root, "version"), "version");
  const Json& exposed = requiredField(root, "exposed-modules");
  if (exposed.is_object()) {
    for (const Json& underHeading : exposed)
      readExposedModules(underHeading, manifest);
  } else {
    readExposedModules(exposed, manifest);
  }
  readRequirements(objectField(root, "dependencies"), true, manifest);
  return manifest;
}

Manifest readManifest(const Json& root) {
  if (!root.is_object())
    throw BadManifest{"", "I expected a JSON object."};
  const std::string& type = stringField(root, "type");
  if (type == "application")
    return readApplication(root);
  if (type == "package")
    return readPackage(root);
  throw BadManifest{"type", R"(The "type" must be "application" or "package".)"};
}

Diagnostic invalidJson(const std::shared_ptr<const SourceFile>& source, size_t offset,
                       const Json::exception& error) {
  Position start = positionOfByte(source->text, offset);
  return {source->path,
          {start, {start.line, start.column + 1}},
          "BAD JSON",
          "This is not valid JSON: " + causeOf(error) + ".",
          source};
}

} // namespace

std::variant<Manifest, Diagnostic> parseManifest(const std::shared_ptr<const SourceFile>& source) {
  try {
    return readManifest(Json::parse(source->text));
  } catch (const Json::parse_error& error) {
    return invalidJson(source, error.byte - 1, error);
  } catch (const Json::out_of_range& error) {
    return invalidJson(source, 0, error);
  } catch (const BadManifest& problem) {
    return manifestError(source, problem.word, "BAD ELM.JSON", problem.message);
  }
}

Diagnostic manifestError(const std::shared_ptr<const SourceFile>& source, std::string_view word,
                         std::string title, std::string message) {
  std::string quoted = "\"" + std::string(word) + "\"";
  size_t offset = source->text.find(quoted);
  Region region{{1, 1}, {1, 2}};
  if (offset != std::string::npos)
    region = {positionOfByte(source->text, offset),
              positionOfByte(source->text, offset + quoted.size())};
  return {source->path, region, std::move(title), std::move(message), source};
}

bool isModuleName(std::string_view text) {
  bool startsPart = true;
  for (char byte : text) {
    bool isCapital = !llvm::isASCII(byte) || (byte >= 'A' && byte <= 'Z');
    bool continuesPart = llvm::isAlnum(byte) || byte == '_' || byte == '.';
    if (!isCapital && (startsPart || !continuesPart))
      return false;
    startsPart = byte == '.';
  }
  return !startsPart;
}

} // namespace matchproof::project
