// Writes random Elm expressions of a wanted type.
//
// An unsound rule shows only on a program that is nearly safe. So the writer keeps to a few types
// and small literals, returns to the variable that it has just tested, and mixes in facts (see
// facts.cpp) that it gets slightly wrong about half the time.
#pragma once

#include "tests/generator/choices.h"
#include "tests/generator/library.h"

#include <functional>
#include <optional>
#include <span>

namespace matchproof::generator {

struct Variant {
  std::string name;
  std::vector<Type> fields;
};

struct CustomType {
  Type type;
  /// The first does not mention the type itself. There are none where the type is opaque.
  std::vector<Variant> variants;
  /// A constant of the type, for where it is opaque.
  std::string example;
};

/// As an expression or as a pattern.
std::string applyVariant(const std::string& name, const std::vector<std::string>& parts);

std::string ifText(const std::string& condition, const std::string& yes, const std::string& no);

/// A pattern whose variables have not been named yet.
struct Shape {
  Type type;
  /// A constructor or a literal. Empty for a wildcard.
  std::string head;
  std::vector<Shape> parts;
  /// Whether earlier rows have taken some of this wildcard's values, so that it is split no more.
  bool isRemainder = false;
};

class Writer {
public:
  explicit Writer(Choices& choices) : choices(choices) {}

  /// What the next expression may use.
  std::vector<Type> types;
  std::vector<CustomType> customTypes;
  std::vector<Signature> globals;
  /// How many more sites it may write.
  unsigned sitesLeft = 0;
  /// How many more expressions it may write before it keeps to leaves.
  unsigned expressionsLeft = 0;
  /// Leaves out facts and most of elm/core, whose results soon become "any value".
  bool keepsToData = false;
  /// Keeps to what the real compiler accepts and can run to an end: no missing branch, no `crash`.
  bool mustCompile = false;

  std::string expression(const Type& type, int depth);
  /// A literal, a lambda or a constructor with its arguments.
  std::string construct(const Type& type, int depth);
  std::string simplest(const Type& type) const;

  struct Typed {
    std::string text;
    Type type;
  };
  /// A full call, with any result type.
  Typed anyCall(const Signature& function, int depth);

  /// "name a b = ...", which first calls each of `callees`. If `partner` is not empty, the function
  /// may recurse by calling that, which is its own name or another function of the same type.
  std::string definition(const std::string& name, const Type& type, size_t parameterCount,
                         const std::string& partner, const std::vector<Signature>& callees,
                         int depth);
  /// "name value (Wrapper function ...) = case function value of ...".
  std::string userOfFunctionIn(const std::string& name, const Type& type);
  /// A function that states one fact about its own parameters. It is added to `globals`.
  std::string factFunction(const std::string& name);

private:
  struct Variable : Typed {
    /// Whether it is the first parameter of a recursive function, or a part of that.
    bool isMeasure = false;
    /// Whether a recursive call may have it as its first argument.
    bool isSmaller = false;
  };

  /// Takes the variables that were bound during its life out of scope.
  class Scope {
  public:
    explicit Scope(Writer& writer) : writer(writer), size(writer.variables.size()) {}
    ~Scope() { writer.variables.resize(size); }

  private:
    Writer& writer;
    size_t size;
  };

  // In values.cpp.
  std::optional<std::string> anyForm(const Type& type, int depth);
  std::string literal(const Type& type);
  std::string oddInt(int depth);
  std::string constructRecord(const Type& type, int depth);
  std::string constructCollection(const Type& type, int depth);
  std::optional<std::string> functionWithoutBody(const Type& type, int depth);
  std::string lambda(const Type& type, int depth);
  std::string test(int depth);
  std::vector<Variant> variantsOf(const Type& type) const;

  // In uses.cpp.
  std::string bind(const Type& type);
  std::vector<Typed> places() const;
  std::optional<Typed> anyPlace();
  Typed anyValue(int depth);
  std::optional<std::string> useVariable(const Type& type, int depth);
  std::optional<std::string> callOneOf(const std::vector<Signature>& functions, const Type& type,
                                       int depth);
  void instantiate(const Type& type, Substitution& substitution);
  Typed call(const Signature& function, size_t count, Substitution substitution, int depth);
  std::optional<Typed> recursiveCall(int depth);

  // In control.cpp.
  std::string annotation(const std::string& name, const Type& type) const;
  std::string bindTo(const std::function<Typed()>& value, const std::function<std::string()>& body);
  std::string let(const Type& type, int depth);
  std::string destructuring(const Type& type, int depth);
  std::string localFunction(const Type& type, int depth);
  std::string conditional(const Type& type, int depth);
  std::string match(const Typed& subject, const Type& type, int depth);
  std::string recursiveBody(const Variable& measure, const Type& type, int depth);
  std::string afterCalls(std::span<const Signature> callees,
                         const std::function<std::string()>& body);
  std::string branchBody(const Type& type, int depth);
  bool wantsSite(unsigned percent);
  std::string site(const Type& type);
  std::optional<std::string> markedDefault(const Type& type, int depth);

  // In patterns.cpp.
  std::vector<Shape> coveringShapes(const Type& type);
  std::vector<Shape> alternativesFor(const Shape& hole);
  std::string pattern(const Shape& shape, bool isInMeasure, bool isWhole = true);
  std::string parameter(const Type& type);

  // In facts.cpp.
  std::string fact(const Type& type, int depth);
  std::string stateFact(const std::string& row, const Type& item, const Type& type, int depth);
  std::string guarded(const std::string& guard, const std::function<std::string()>& body,
                      const Type& type);

  Choices& choices;
  std::vector<Variable> variables;
  /// The function that a recursive call goes to.
  std::optional<Signature> recursion;
  size_t recursionArity = 0;
  /// The variable that was used last.
  std::string focus;
};

} // namespace matchproof::generator
