#include "driver/make/arguments.h"

#include <map>

namespace matchproof::make {

Arguments Arguments::parse(const std::vector<std::string>& words) {
  Arguments arguments;
  std::map<std::string, bool*> switches{{"--optimize", &arguments.optimizes},
                                        {"--debug", &arguments.debugs},
                                        {"--report=json", &arguments.reportsJson}};
  std::map<std::string, std::optional<std::string>*> valued{{"--output", &arguments.output},
                                                            {"--docs", &arguments.docs}};
  for (size_t index = 0; index < words.size(); ++index) {
    const std::string& word = words[index];
    size_t equals = word.find('=');
    bool mayHaveValue = equals == std::string::npos && index + 1 < words.size() &&
                        !words[index + 1].starts_with('-');
    std::string next = mayHaveValue ? words[index + 1] : "";
    if (!word.starts_with('-')) {
      arguments.files.push_back(word);
    } else if (auto chosen = switches.extract(word)) {
      *chosen.mapped() = true;
    } else if (word == "--report" && next == "json" && switches.erase("--report=json") != 0) {
      arguments.reportsJson = true;
      ++index;
    } else if (auto flag = valued.extract(word.substr(0, equals));
               flag && (mayHaveValue || equals != std::string::npos)) {
      *flag.mapped() = mayHaveValue ? words[++index] : word.substr(equals + 1);
    } else {
      arguments.otherFlags.push_back(word);
      if (mayHaveValue && !next.ends_with(".elm"))
        arguments.otherFlags.push_back(words[++index]);
    }
  }
  return arguments;
}

std::vector<std::string> Arguments::command() const {
  std::vector<std::string> words{"make"};
  words.insert(words.end(), files.begin(), files.end());
  words.insert(words.end(), otherFlags.begin(), otherFlags.end());
  if (optimizes)
    words.emplace_back("--optimize");
  if (debugs)
    words.emplace_back("--debug");
  if (output)
    words.push_back("--output=" + *output);
  if (docs)
    words.push_back("--docs=" + *docs);
  if (reportsJson)
    words.emplace_back("--report=json");
  return words;
}

Arguments Arguments::dryRun() const {
  return {
      .files = files, .output = "/dev/null", .reportsJson = reportsJson, .otherFlags = otherFlags};
}

} // namespace matchproof::make
