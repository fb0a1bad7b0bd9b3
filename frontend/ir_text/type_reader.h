// Reads the names that are declared at the top level, and types.
#pragma once

#include "frontend/ir_text/text_program.h"
#include "frontend/ir_text/tokens.h"

namespace matchproof::ir_text {

/// Its methods throw a Problem.
class TypeReader {
public:
  TypeReader(Cursor& in, TextProgram& program, const TextModule& scope)
      : in(in), program(program), scope(scope) {}

  /// Makes these the only variables that types may use, as in a `data` or `type` declaration.
  std::span<const ir::Type* const> readParameters();
  const ir::Type* readType();
  const ir::Constructor& readConstructor();
  const TextDefinition& readDefinitionName();

private:
  using Types = llvm::SmallVector<const ir::Type*, 4>;

  const TextModule& moduleOf(const Token& name) const;
  bool seesAtom() const;
  const ir::Type* readAtom(bool takesArguments);
  const ir::Type* readVariable();
  const ir::Type* readNamed(bool takesArguments);
  const ir::Type* readTuple();
  const ir::Type* readRecord();

  Cursor& in;
  TextProgram& program;
  const TextModule& scope;
  std::optional<llvm::DenseSet<Name>> parameters;
};

[[noreturn]] void failUnknown(const Token& name, const std::string& what);
[[noreturn]] void failRepeated(const Token& name);
void checkArity(const Token& name, size_t wanted, size_t given);
const ir::Constructor& tupleOfSize(size_t size, Region region);

} // namespace matchproof::ir_text
