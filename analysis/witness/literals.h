// Boundary values: the literals in the code, their neighbours, and the usual extremes.
#pragma once

#include "analysis/witness/random.h"
#include "analysis/witness/witness.h"

#include <llvm/ADT/DenseSet.h>

#include <string>
#include <vector>

namespace matchproof::analysis::witness {

/// `size` says how far to stray from the simplest values: 0 is hardly at all.
class Literals {
public:
  Literals(const ir::Program& program, Random& random) : program(program), random(random) {}

  /// Learns the literals of a definition, and of those it mentions up to `depth` steps away. What
  /// is learnt first is chosen most often.
  void mine(const ir::Definition& definition, unsigned depth);
  void mine(const Sketch& sketch);
  /// Leans to the first literals in code that a run has just got to, which decide where it goes on.
  void favour(const ir::Expr& expression);

  /// A whole number that JavaScript holds exactly.
  double integer(int size);
  double real(int size);
  std::string character(int size);
  std::string string(int size);
  /// How many items to put in a list.
  size_t length(int size);
  /// How often to repeat something, with a leaning to the limits that the code mentions.
  size_t count(size_t limit);

  double nearInteger(double number);
  double nearReal(double number);
  std::string nearString(std::string_view text);

  /// The outline of a nested pattern that the code matches values of the type against, or null.
  const Sketch* pattern(const ir::DataType& type);

private:
  void learn(const ir::Pattern& pattern);
  void learn(const ir::Literal& literal);
  double minedNumber();
  std::string minedString();
  std::string word();
  std::string separator();

  const ir::Program& program;
  Random& random;
  llvm::DenseMap<const ir::Definition*, unsigned> minedDepths;
  llvm::DenseSet<uint64_t> known;
  std::vector<double> numbers;
  std::vector<std::string> strings;
  std::vector<double> favouredNumbers;
  std::vector<std::string> favouredStrings;
  llvm::DenseMap<const ir::DataType*, std::vector<Sketch>> patterns;
};

/// Whether it is an Int that a witness may hold.
bool isExactInt(double number);
/// Whether every Elm compiler reads a literal of this UTF-8 text back as the same text.
bool isWritable(std::string_view text);

} // namespace matchproof::analysis::witness
