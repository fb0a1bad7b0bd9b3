// Version ranges are solved by depth-first search. The requirements wait in a queue. The first on a
// package tries its versions, newest first, and each adds its own requirements to the queue. A
// later one only tests the choice. With json 1.1.3 and 1.0.0 downloaded:
//
//   queue: json 1.0.0-2.0.0, http 1.0.0-2.0.0     choose json 1.1.3, then http 1.0.0
//   queue: ..., json 1.0.0-1.1.0 (from http)      1.1.3 does not fit: go back, choose json 1.0.0
#include "frontend/project/resolve.h"

#include "frontend/project/compiler_version.h"
#include "frontend/project/files.h"

#include <llvm/ADT/STLExtras.h>

namespace matchproof::project {
namespace {

/// Real projects take tens of steps.
constexpr size_t versionSearchSteps = 100'000;

class VersionSearch {
public:
  /// With `allowsGaps`, a package that has no usable version in range is left missing.
  VersionSearch(const Manifest& project, ElmHome& home, bool allowsGaps)
      : home(home), allowsGaps(allowsGaps) {
    enqueue(project);
  }

  bool solveFrom(size_t next) {
    for (; next < queue.size(); ++next) {
      if (++steps > versionSearchSteps) {
        obstacle = "I gave up after " + std::to_string(versionSearchSteps) + " steps";
        return false;
      }
      const Requirement& requirement = *queue[next];
      auto found = chosen.find(requirement.package);
      if (found == chosen.end())
        return choose(requirement, next + 1);
      if (found->second.version && !requirement.range.contains(*found->second.version)) {
        obstacle = "one of them needs " + requirement.package + " " + requirement.range.str();
        return false;
      }
    }
    return true;
  }

  Resolution resolution() const {
    Resolution result;
    for (const auto& [package, choice] : chosen)
      result.emplace(package, choice.version ? home.download(package, *choice.version)
                                             : describeGap(*choice.requirement));
    return result;
  }

  std::string obstacle;

private:
  struct Choice {
    const Requirement* requirement = nullptr;
    std::optional<Version> version;
  };

  void enqueue(const Manifest& manifest) {
    for (const Requirement& requirement : manifest.requirements)
      if (requirement.package != corePackage)
        queue.push_back(&requirement);
  }

  bool choose(const Requirement& requirement, size_t next) {
    size_t queued = queue.size();
    bool hasCandidate = false;
    for (Version version : home.versionsOf(requirement)) {
      const Download& download = home.download(requirement.package, version);
      if (!download.manifest)
        continue;
      hasCandidate = true;
      chosen[requirement.package] = {&requirement, version};
      enqueue(*download.manifest);
      if (solveFrom(next))
        return true;
      queue.resize(queued);
    }
    if (!hasCandidate && allowsGaps) {
      chosen[requirement.package] = {&requirement, std::nullopt};
      if (solveFrom(next))
        return true;
    }
    chosen.erase(requirement.package);
    return false;
  }

  Download describeGap(const Requirement& requirement) const {
    std::vector<Version> broken = home.versionsOf(requirement);
    if (broken.empty())
      return {.problem = home.notDownloaded(requirement)};
    return home.download(requirement.package, broken.front());
  }

  ElmHome& home;
  bool allowsGaps;
  std::vector<const Requirement*> queue;
  std::map<std::string, Choice> chosen;
  size_t steps = 0;
};

Resolution pinnedVersions(const Manifest& application, ElmHome& home) {
  Resolution result;
  for (const Requirement& requirement : application.requirements)
    if (requirement.package != corePackage)
      result.emplace(requirement.package,
                     home.download(requirement.package, requirement.range.lowest));
  return result;
}

std::variant<Resolution, std::string> resolveIn(const Manifest& manifest, ElmHome home) {
  if (manifest.isApplication)
    return pinnedVersions(manifest, home);
  std::string obstacle;
  for (bool allowsGaps : {false, true}) {
    VersionSearch search(manifest, home, allowsGaps);
    if (search.solveFrom(0))
      return search.resolution();
    obstacle = search.obstacle;
  }
  return "The downloaded versions of the dependencies do not fit together: " + obstacle +
         ". Run `elm make` once in this project to download versions that do.";
}

/// Nothing unless that compiler has downloaded all that the project needs.
std::optional<Resolution> resolveFor(const Manifest& manifest, const ElmHome& home,
                                     Version compiler) {
  auto resolved = resolveIn(manifest, home.reading({compiler}));
  auto* resolution = std::get_if<Resolution>(&resolved);
  auto isWhole = [](const auto& entry) { return entry.second.manifest.has_value(); };
  if (resolution == nullptr || !llvm::all_of(*resolution, isWhole))
    return std::nullopt;
  return std::move(*resolution);
}

bool haveSameCode(const Resolution& left, const Resolution& right) {
  return std::ranges::equal(left, right, [](const auto& one, const auto& other) {
    return one.first == other.first &&
           one.second.manifest->version == other.second.manifest->version &&
           haveSameElmFiles(one.second.folder + "/src", other.second.folder + "/src");
  });
}

/// Starting a compiler takes longer than most checks, so it is asked only if its answer matters.
bool dependsOnCompiler(const Manifest& package, const ElmHome& home) {
  if (home.compilers().size() < 2)
    return false;
  std::optional<Resolution> first = resolveFor(package, home, home.compilers().front());
  return !first || llvm::any_of(llvm::drop_begin(home.compilers()), [&](Version compiler) {
    std::optional<Resolution> other = resolveFor(package, home, compiler);
    return !other || !haveSameCode(*first, *other);
  });
}

std::optional<Version> compilerInUse(const Manifest& manifest, const ElmHome& home,
                                     const Environment& environment) {
  if (manifest.isApplication)
    return manifest.elmVersions.lowest;
  auto isCore = [](const Requirement& requirement) { return requirement.package == corePackage; };
  if (environment.compiler.empty() || llvm::all_of(manifest.requirements, isCore) ||
      !(environment.isForBuild || dependsOnCompiler(manifest, home)))
    return std::nullopt;
  return versionOfCompiler(environment.compiler);
}

} // namespace

std::variant<Resolution, std::string> resolveDependencies(const Manifest& manifest,
                                                          const Environment& environment) {
  ElmHome home(environment.elmHome);
  std::optional<Version> compiler = compilerInUse(manifest, home, environment);
  if (!compiler)
    return resolveIn(manifest, home);
  if (environment.isForBuild)
    return resolveIn(manifest, home.reading({*compiler}));
  if (std::optional<Resolution> own = resolveFor(manifest, home, *compiler))
    return std::move(*own);
  std::vector<Version> order = home.compilers();
  std::stable_partition(order.begin(), order.end(), [&](Version one) { return one == *compiler; });
  return resolveIn(manifest, home.reading(order));
}

} // namespace matchproof::project
