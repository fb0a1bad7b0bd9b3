// What a load saw of the file system, so that a watcher can tell when to load again. That includes
// what it looked for in vain: an elm.json, a source folder, a module or a download.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>

#include <cstdint>
#include <map>
#include <mutex>
#include <string>

namespace matchproof::project {

class FileLog {
public:
  /// What was asked of a path: what is there, what a folder lists, or what a file holds.
  enum class Aspect : uint8_t { Kind, Entries, Contents };

  /// Forgets all, and notes what `work` asks of files.h on any thread. One log records at a time.
  void record(llvm::function_ref<void()> work);
  /// Comes before the reading, so that no change falls between the two.
  void note(const std::string& path, Aspect aspect);
  /// Does nothing unless a log is recording.
  static void noteInActive(const std::string& path, Aspect aspect);

  /// Whether any answer would now be different. The new answers take the place of the old.
  bool update();

private:
  std::mutex lock;
  std::map<std::pair<std::string, Aspect>, uint64_t> stamps;
};

} // namespace matchproof::project
