#include "frontend/project/file_log.h"

#include <llvm/ADT/Hashing.h>
#include <llvm/Support/FileSystem.h>

#include <atomic>
#include <filesystem>
#include <utility>

namespace matchproof::project {
namespace {

std::atomic<FileLog*> activeLog = nullptr;

/// Leaves out what editors and builds write, which is no reason to check again.
uint64_t stampOfEntries(const std::string& folder) {
  uint64_t stamp = 0;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    std::string name = entry->path().filename();
    std::error_code ignored;
    if (!name.starts_with('.') && name != "elm-stuff" &&
        (name.ends_with(".elm") || name == "elm.json" || entry->is_directory(ignored)))
      stamp += llvm::hash_value(name);
  }
  return stamp + error.value();
}

uint64_t stampOf(const std::string& path, FileLog::Aspect aspect) {
  if (aspect == FileLog::Aspect::Entries)
    return stampOfEntries(path);
  llvm::sys::fs::file_status status;
  if (std::error_code error = llvm::sys::fs::status(path, status))
    return error.value();
  if (aspect == FileLog::Aspect::Kind)
    return llvm::hash_combine(status.type());
  // The inode tells of a file that was swapped for another of the same size and age.
  return llvm::hash_combine(status.getLastModificationTime().time_since_epoch().count(),
                            status.getSize(), status.getUniqueID().getFile(), status.permissions());
}

} // namespace

void FileLog::record(llvm::function_ref<void()> work) {
  stamps.clear();
  struct Recording {
    explicit Recording(FileLog* log) { activeLog = log; }
    ~Recording() { activeLog = nullptr; }
  } recording(this);
  work();
}

void FileLog::note(const std::string& path, Aspect aspect) {
  std::lock_guard guard(lock);
  if (auto [entry, isNew] = stamps.try_emplace({path, aspect}); isNew)
    entry->second = stampOf(path, aspect);
}

void FileLog::noteInActive(const std::string& path, Aspect aspect) {
  if (FileLog* log = activeLog)
    log->note(path, aspect);
}

bool FileLog::update() {
  bool hasChanged = false;
  for (auto& [question, stamp] : stamps) {
    uint64_t now = stampOf(question.first, question.second);
    hasChanged |= std::exchange(stamp, now) != now;
  }
  return hasChanged;
}

} // namespace matchproof::project
