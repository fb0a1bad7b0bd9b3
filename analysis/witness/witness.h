// The witness search's door: from open sites to inputs that reach them.
#pragma once

#include "analysis/verdict/verdict.h"

#include <optional>
#include <span>
#include <vector>

namespace matchproof::analysis::witness {

/// The outline of a value. The search fills the holes, and any part that does not fit its type.
struct Sketch {
  enum class Kind : uint8_t { Hole, Number, Char, String, Constructor, Record };
  Kind kind = Kind::Hole;
  double number = 0;
  /// Char and String, in UTF-8.
  std::string text;
  /// Tuples, `[]`, `::` and Bools are constructors too. It need not be one that a client can name.
  const ir::Constructor* constructor = nullptr;
  /// Constructor: its arguments. Record: one for each of `fieldNames`, which may leave fields out.
  std::vector<Sketch> parts;
  std::vector<Name> fieldNames;
};

/// A call that may reach a site. A wrong hint costs a few steps and nothing else. If the definition
/// is no entry point, the literals and subterms of the arguments still guide the search.
struct Hint {
  const ir::Definition* definition = nullptr;
  /// Missing arguments are holes.
  std::vector<Sketch> arguments;
};

struct OpenSite {
  const ir::Site* site = nullptr;
  std::vector<Hint> hints;
};

/// One answer for each site, in order. Every witness has been replayed in the interpreter. Pass all
/// the sites at once, since those that share entry points share the work. It needs a large stack.
std::vector<std::optional<Witness>>
findWitnesses(const ir::Program& program, const Options& options, std::span<const OpenSite> sites);

} // namespace matchproof::analysis::witness
