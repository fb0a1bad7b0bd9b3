// Inference within definitions. It visits things in Elm's order, so that a mismatch is blamed on
// the same expression: a part's type is found first and compared with what is expected after,
// except that an annotation reaches into the branches of an `if` or a `case`.
#pragma once

#include "frontend/types/messages.h"

#include <llvm/ADT/SmallVector.h>

#include <vector>

namespace matchproof::frontend {

/// Its methods throw a Problem or TypeTooLarge.
class Inferrer {
public:
  /// `Lax` misses the errors that Elm misses. See lax.cpp.
  enum class Mode : uint8_t { Check, Record, Lax };
  explicit Inferrer(Mode mode) : isRecording(mode == Mode::Record), isLax(mode == Mode::Lax) {}

  /// Forgets all terms. The members of a group use each other at one type each.
  void startGroup(std::span<const ast::Global* const> group);
  void inferMember(const ast::Global& member);
  /// Whether the group has so far shown definitions without annotations that use each other.
  bool hasMetMutualRecursion() const { return isMutual; }
  /// After all members are inferred.
  const ir::Type* exportTypeOf(const ast::Global& member, Arena& arena);
  void exportRecorded(Arena& arena);

private:
  // expressions.cpp
  void check(ast::Expr& expr, Term* expected, const Reason& reason);
  Term* infer(ast::Expr& expr);
  Term* inferByKind(ast::Expr& expr);
  Term* variable(const ast::Variable& node);
  Term* tuple(const ast::Tuple& node);
  Term* list(const ast::List& node);
  Term* record(const ast::Record& node);
  Term* field(Term* record, Name name, Region region);
  Term* apply(ast::Expr& function, std::span<ast::Expr* const> arguments, bool isOperator);
  Term* lambda(const ast::Lambda& node);
  /// Without an annotation, each branch is compared with those before it.
  Term* ladder(const ast::If& node, Term* result, const Reason* annotation);
  Term* match(const ast::Case& node, Term* result, const Reason* annotation);

  // patterns.cpp
  void checkPattern(ast::Pattern& pattern, Term* expected);
  /// Makes `expected` an instance of the type, and returns it with its arguments.
  Term* matchData(const ir::DataType& type, Term* expected, Region region);
  llvm::SmallVector<Term*, 4> fieldsOf(const ir::Constructor& constructor, Term* instance);
  Term* freshInstance(const ir::DataType& type);
  Term* literalType(const ir::Literal& literal);

  // inferrer.cpp
  void require(Term* actual, Term* expected, Region region, const Reason& reason);
  [[noreturn]] void failInfinite(Region region);
  void define(ast::Local& local, Term* type);
  void note(const ir::Type*& slot, Term* type) {
    if (isRecording)
      recorded.emplace_back(&slot, type);
  }
  void let(const ast::Let& node);
  void letGroup(const ast::BindingGroup& group);
  void annotatedBinding(ast::Binding& binding, bool checksBody);
  void destructuring(ast::Binding& binding);
  void checkBinding(ast::Binding& binding, Name name, Term* type);
  /// Its new variables are rigid, and stay in scope until `closeRigids`.
  Term* openAnnotation(const ir::Type& annotation);
  void closeRigids(size_t count);

  // lax.cpp
  Term* typeByParameters(const ast::Binding& binding);
  /// For the type of each member of a group but the first, before any is checked.
  void loosen(Term* type);
  /// Of that type if it is loose, or of every loose type for null.
  void loosenParts(Term* type);
  Term* withLoosePartsCopied(Term* type);

  bool isRecording;
  bool isLax;
  bool isMutual = false;
  std::vector<Term*> looseTypes;
  TermStore terms;
  Unifier unifier{terms};
  TypeMessages messages{terms};

  const ast::Global* current = nullptr;
  llvm::SmallDenseMap<const ast::Global*, Term*, 4> members;
  /// By `ast::Local::index`.
  std::vector<Term*> locals;
  /// Innermost last.
  std::vector<const ast::Local*> inScope;
  llvm::DenseMap<Name, Term*> rigids;
  std::vector<Name> rigidOrder;
  std::vector<std::pair<const ir::Type**, Term*>> recorded;
};

/// A group of definitions gets this many steps of inference, and more for each of its nodes.
constexpr uint64_t baseInferenceSteps = 40'000'000;
constexpr uint64_t inferenceStepsPerNode = 2'000;

} // namespace matchproof::frontend
