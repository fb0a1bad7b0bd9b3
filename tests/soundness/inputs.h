// Makes the inputs that a client of a library could make, and no others.
#pragma once

#include "analysis/interpreter/interpreter.h"
#include "tests/generator/choices.h"
#include "tests/generator/type.h"

#include <memory>

namespace matchproof::soundness {

struct TypedValue {
  generator::Type type;
  interpreter::Value value;
};

class Inputs {
public:
  Inputs(const ir::Program& program, interpreter::Interpreter& machine,
         generator::Choices& choices);

  /// Nothing when it needs a value of an opaque type, and none has been returned yet.
  std::optional<interpreter::Value> make(const generator::Type& type, int depth);

  /// Keeps what the program has handed out, and each part of it that a client can get at.
  void keep(const TypedValue& item, int depth);

  /// The functions among those.
  std::vector<TypedValue> functions;
  /// The arguments that made-up callbacks have been given.
  std::vector<TypedValue> received;

private:
  void collectLiterals(const ir::Expr& expr);
  void addLiteral(const ir::Literal& literal);
  std::optional<interpreter::Value> makeScalar(const generator::Type& type);
  std::optional<interpreter::Value> makeData(const generator::Type& type, int depth);
  std::optional<interpreter::Value> makeList(const generator::Type& item, int depth);
  std::optional<interpreter::Value> makeCollection(const generator::Type& type, int depth);
  std::optional<interpreter::Value> makeCallback(const generator::Type& type, int depth);
  bool makeAll(const std::vector<generator::Type>& types, int depth,
               std::vector<interpreter::Value>& values);

  const ir::Program& program;
  interpreter::Interpreter& machine;
  generator::Choices& choices;
  std::vector<double> wholeNumbers;
  std::vector<double> fractions;
  std::vector<std::string_view> texts;
  /// By type. Inputs are kept too, so that equal arguments are common.
  std::map<std::string, std::vector<interpreter::Value>> kept;
  std::vector<std::unique_ptr<interpreter::Callback>> callbacks;
};

} // namespace matchproof::soundness
