#include "frontend/project/compiler_version.h"

#include <llvm/ADT/SmallString.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/FileUtilities.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Program.h>

#include <map>
#include <mutex>

namespace matchproof::project {
namespace {

std::optional<Version> askForVersion(const std::string& program) {
  constexpr unsigned secondsToWait = 20;
  llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(program);
  llvm::SmallString<128> answerPath;
  if (!path || llvm::sys::fs::createTemporaryFile("matchproof", "txt", answerPath))
    return std::nullopt;
  llvm::FileRemover remover(answerPath);
  llvm::StringRef nowhere = "";
  if (llvm::sys::ExecuteAndWait(*path, {*path, "--version"}, {},
                                {nowhere, answerPath.str(), nowhere}, secondsToWait) != 0)
    return std::nullopt;
  auto answer = llvm::MemoryBuffer::getFile(answerPath);
  std::optional<Version> version =
      answer ? Version::parse((*answer)->getBuffer().trim()) : std::nullopt;
  // A fork with numbers of its own, such as Lamdera, shares the folder of Elm 0.19.1.
  return version && version->breaking > 0 ? Version{0, 19, 1} : version;
}

} // namespace

std::optional<Version> versionOfCompiler(const std::string& program) {
  static std::mutex lock;
  static std::map<std::string, std::optional<Version>> answers;
  std::lock_guard guard(lock);
  auto [answer, isNew] = answers.try_emplace(program);
  if (isNew)
    answer->second = askForVersion(program);
  return answer->second;
}

} // namespace matchproof::project
