#include "support/text_file.h"

#include "support/lines.h"
#include "support/unicode.h"

#include <llvm/ADT/ArrayRef.h>
#include <llvm/Support/ConvertUTF.h>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace matchproof {
namespace {

TextResult textFailure(std::string title, std::string message) {
  return {.errorTitle = std::move(title), .error = std::move(message)};
}

TextResult badEncoding(const std::string& cause) {
  return textFailure("BAD ENCODING", cause + " Save it as UTF-8.");
}

TextResult tooLarge() {
  return textFailure("FILE TOO LARGE", "This file is larger than the limit of " +
                                           std::to_string(maxTextBytes >> 20) + " MiB.");
}

TextResult unreadable(const std::string& cause) {
  return textFailure("UNREADABLE FILE", "I cannot read this file: " + cause + ".");
}

TextResult systemFailure(int code) {
  TextResult result = unreadable(code == ELOOP ? "its symbolic links form a loop"
                                               : std::generic_category().message(code));
  result.isMissing = code == ENOENT || code == ENOTDIR;
  return result;
}

TextResult invalidUtf8(std::string_view text, size_t offset) {
  Position position = positionOfByte(text, offset);
  constexpr std::string_view digits = "0123456789ABCDEF";
  auto byte = static_cast<unsigned char>(text[offset]);
  TextResult result =
      badEncoding(std::string("This file is not valid UTF-8: the byte 0x") + digits[byte >> 4] +
                  digits[byte & 15] + " at line " + std::to_string(position.line) + ", column " +
                  std::to_string(position.column) + " does not start a character.");
  result.errorRegion = {position, {position.line, position.column + 1}};
  return result;
}

/// `bytes` starts with a byte-order mark.
TextResult decodeUtf16(const std::string& bytes) {
  std::string text;
  if (!llvm::convertUTF16ToUTF8String(llvm::ArrayRef<char>(bytes.data(), bytes.size() & ~size_t{1}),
                                      text) ||
      bytes.size() % 2 != 0)
    return badEncoding("This file starts as UTF-16, but holds an incomplete character.");
  return {.text = std::move(text)};
}

TextResult readToEnd(int descriptor, size_t expectedSize) {
  constexpr size_t leastGrowth = 1 << 16;
  std::string bytes(expectedSize + 1, '\0');
  size_t size = 0;
  while (size <= maxTextBytes) {
    if (size == bytes.size())
      bytes.resize(std::min(2 * size + leastGrowth, maxTextBytes + 1));
    ssize_t count = read(descriptor, bytes.data() + size, bytes.size() - size);
    if (count == 0)
      break;
    if (count > 0)
      size += count;
    else if (errno != EINTR)
      return systemFailure(errno);
  }
  bytes.resize(size);
  return decodeText(std::move(bytes));
}

TextResult readRegularFile(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0)
    return systemFailure(errno);
  if (!S_ISREG(status.st_mode))
    return unreadable(S_ISDIR(status.st_mode) ? "it is a folder" : "it is not a regular file");
  auto size = static_cast<size_t>(status.st_size);
  return size > maxTextBytes ? tooLarge() : readToEnd(descriptor, size);
}

} // namespace

TextResult decodeText(std::string bytes) {
  using namespace std::string_view_literals;
  if (bytes.size() > maxTextBytes)
    return tooLarge();
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
    return badEncoding("This file is UTF-32.");
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
    return decodeUtf16(bytes);
  if (bytes.size() >= 2 && (bytes[0] == '\0') != (bytes[1] == '\0'))
    return badEncoding("This file looks like UTF-16 without a byte-order mark.");
  if (bytes.starts_with("\xEF\xBB\xBF"))
    bytes.erase(0, 3);
  size_t valid = validUtf8Prefix(bytes);
  if (valid != bytes.size())
    return invalidUtf8(bytes, valid);
  return {.text = std::move(bytes)};
}

TextResult readTextFile(const std::string& path) {
  int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0)
    return systemFailure(errno);
  TextResult result = readRegularFile(descriptor);
  close(descriptor);
  return result;
}

TextResult readStandardInput() {
  return readToEnd(STDIN_FILENO, 0);
}

} // namespace matchproof
