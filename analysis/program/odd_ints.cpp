#include "analysis/program/odd_ints.h"

#include "analysis/program/budgets.h"
#include "analysis/program/flow_graph.h"
#include "analysis/program/loops.h"
#include "analysis/program/types.h"
#include "analysis/program/usage.h"
#include "frontend/ir/builtins.h"
#include "frontend/ir/walk.h"
#include "support/containers.h"

#include <llvm/ADT/MapVector.h>

#include <cmath>

namespace matchproof::analysis {
namespace {

using Cell = FlowGraph::Cell;

struct TooLarge : std::exception {};

/// Scaling by a literal within these bounds is not what makes a Float overflow.
constexpr double modestFactor = 1e12;
constexpr unsigned deepestFloat = 12;

constexpr FlowGraph::Label parameterLabel = 0, resultLabel = 1, itemLabel = 0;

FlowGraph::Label labelOf(Name field) {
  return reinterpret_cast<uintptr_t>(field.text().data());
}

bool isIntOrNumber(const ir::Type& type) {
  return type.is(ir::builtins().intData) || type.typeClass == ir::TypeClass::Number;
}

bool isBasics(const ir::Definition& definition, std::initializer_list<std::string_view> names) {
  return isInCore(definition) && definition.module->name == "Basics" &&
         llvm::is_contained(names, definition.name.text());
}

/// The argument, if the expression is a call of one of these functions of Basics.
const ir::Expr* argumentOfCall(const ir::Expr& expr,
                               std::initializer_list<std::string_view> names) {
  const ir::Definition* callee = ir::definitionCalledBy(expr);
  return callee != nullptr && isBasics(*callee, names) ? expr.as<ir::ApplyExpr>().arguments[0]
                                                       : nullptr;
}

/// NaN, which fails every comparison, unless it is a literal.
double literalNumber(const ir::Expr& expr) {
  if (const auto* operation = expr.tryAs<ir::PrimitiveExpr>();
      operation != nullptr && operation->primitive == ir::Primitive::Negate)
    return -literalNumber(*operation->operands[0]);
  const auto* literal = expr.tryAs<ir::LiteralExpr>();
  return literal != nullptr ? literal->literal.number : std::nan("");
}

/// The odd Ints that a function of elm/core may make from whole ones.
IntKind kindMadeBy(const ir::Definition& function) {
  if (isBasics(function, {"pow"}))
    return IntKind::Any;
  bool mayGiveNaN = isBasics(function, {"round", "floor", "ceiling", "remainderBy"}) ||
                    (function.module->name == "Char" && function.name != "fromCode");
  return mayGiveNaN ? IntKind::NotFractional : IntKind::Whole;
}

bool wrapsTo32Bits(const ir::Definition& function) {
  return function.module->name == "Bitwise" || isBasics(function, {"idiv"});
}

/// Whether a function of elm/core does more with values of the type variable than hand them on.
bool looksInto(const ir::Definition& function, const ir::Type& type, const ir::Type& variable) {
  auto hasItAsKey = [&](const ir::Type& part) {
    return part.data != nullptr && (part.data->name == "Dict" || part.data->name == "Set") &&
           part.arguments[0] == &variable;
  };
  return variable.typeClass != ir::TypeClass::None || equatesAnyValues(function) ||
         anyContainedType(type, hasItAsKey);
}

class OddIntFinder {
public:
  explicit OddIntFinder(const Usage& usage) : usage(usage), program(usage.program) {}

  OddInts run() {
    try {
      for (const ir::Definition* entry : usage.allEntries())
        connectToClients(cellOf(*entry), program.typeOf(*entry), false);
      // Reading one definition adds those that it names.
      for (size_t index = 0; index < definitions.size(); ++index)
        read(*(definitions.begin() + static_cast<ptrdiff_t>(index))->first);
    } catch (const TooLarge&) {
      OddInts unknown;
      unknown.areEverywhere = unknown.tearArrays = true;
      return unknown;
    }
    graph.solve();
    return results();
  }

private:
  /// One use of a definition or a constructor.
  struct Use {
    llvm::SmallDenseMap<const ir::Type*, Cell, 4> variables;
    /// For elm/core: gives the cell for an `Int` in the type.
    std::function<Cell()> intCell;
  };

  /// A body, and the types at which it uses its polymorphic locals.
  struct GenericCode {
    const ir::Expr* body = nullptr;
    std::vector<const ir::Type*> typesUsedAt;
  };

  OddInts results() {
    OddInts found;
    auto note = [&](auto& table, const auto* key, Cell cell) {
      if (IntKind kind = graph.kindWithin(cell); kind != IntKind::Whole)
        table[key] = std::max(table[key], kind);
    };
    for (auto [expr, cell] : expressions)
      note(found.inExpressions, expr, cell);
    for (auto [constructor, cell] : constructors)
      note(found.inTypes, constructor->owner, cell);
    for (auto [name, cell] : callees)
      note(found.inCallees, name, cell);
    for (const GenericCode& code : genericCode)
      addFieldsSeenBy(code, found);
    found.tearArrays = graph.kindWithin(sliceBounds) == IntKind::Any;
    return found;
  }

  /// A polymorphic local function may be given values whose constructors hold odd Ints, and its own
  /// types do not show that.
  void addFieldsSeenBy(const GenericCode& code, OddInts& found) {
    IntKind kind = IntKind::Whole;
    for (const ir::Type* type : code.typesUsedAt)
      kind = std::max(kind, found.withinConstructors(*type));
    if (kind == IntKind::Whole)
      return;
    ir::forEachExpr(*code.body, [&](const ir::Expr& expr) {
      if (!isGeneric(*expr.type))
        return;
      found.inExpressions[&expr] = std::max(found.inExpressions.lookup(&expr), kind);
      if (const auto* name = expr.tryAs<ir::GlobalExpr>())
        found.inCallees[name] = std::max(found.inCallees.lookup(name), kind);
    });
  }

  template <typename Table, typename Key>
  Cell cellIn(Table& table, Key key) {
    return cached(table, key, [&] { return graph.addCell(); });
  }

  Cell cellOf(const ir::Definition& definition) { return cellIn(definitions, &definition); }

  void flow(const ir::Expr& from, Cell to) {
    Cell cell = visit(from);
    isIntOrNumber(*from.type) ? graph.addFlow(cell, to) : graph.merge(cell, to);
  }

  void forEachPart(const ir::Type& type,
                   llvm::function_ref<void(FlowGraph::Label, const ir::Type&)> visitPart) {
    if (++typeParts > budgets::oddIntSteps)
      throw TooLarge();
    for (size_t index = 0; index < type.arguments.size(); ++index)
      visitPart(index, *type.arguments[index]);
    for (const ir::FieldType& field : type.fields)
      visitPart(labelOf(field.name), *field.type);
  }

  void forEachInt(Cell cell, const ir::Type& type, llvm::function_ref<void(Cell)> visitInt) {
    if (isIntOrNumber(type))
      visitInt(cell);
    forEachPart(type, [&](FlowGraph::Label label, const ir::Type& part) {
      forEachInt(graph.partOf(cell, label), part, visitInt);
    });
  }

  /// A client does not make the Ints in an opaque value, or those that its callback hands back.
  void connectToClients(Cell cell, const ir::Type& type, bool isGivenByClient) {
    if (type.data != nullptr && usage.isOpaque(*type.data))
      graph.merge(cell, cellIn(opaqueValues, type.data));
    if (type.isFunction() && isGivenByClient) {
      Cell handedBack = graph.addCell();
      forEachInt(graph.partOf(cell, parameterLabel), type.parameter(),
                 [&](Cell given) { graph.addFlow(given, handedBack); });
      forEachInt(graph.partOf(cell, resultLabel), type.result(),
                 [&](Cell returned) { graph.addFlow(handedBack, returned); });
    }
    forEachPart(type, [&](FlowGraph::Label label, const ir::Type& part) {
      bool turns = type.isFunction() && label == parameterLabel;
      connectToClients(graph.partOf(cell, label), part, isGivenByClient != turns);
    });
  }

  bool isGeneric(const ir::Type& type) {
    return cached(genericTypes, &type, [&] { return hasTypeVariable(type); });
  }

  /// The cell for one use of what has the cell `declared`.
  Cell instantiate(Cell declared, const ir::Type& type, Use& use) {
    if (!use.intCell && !isGeneric(type))
      return declared;
    if (type.is(ir::builtins().intData))
      return use.intCell();
    if (type.kind == ir::Type::Kind::Variable) {
      Cell variable = cellIn(use.variables, &type);
      if (isIntOrNumber(type))
        graph.addFlow(declared, variable);
      return variable;
    }
    Cell made = type.extension != nullptr ? cellIn(use.variables, type.extension) : graph.addCell();
    forEachPart(type, [&](FlowGraph::Label label, const ir::Type& part) {
      Cell instance = instantiate(graph.partOf(declared, label), part, use);
      graph.merge(graph.partOf(made, label), instance);
    });
    return made;
  }

  Cell fieldOf(Cell value, const ir::Constructor& constructor, size_t index) {
    Use use;
    for (size_t place = 0; place < constructor.owner->parameters.size(); ++place)
      use.variables[constructor.owner->parameters[place]] = graph.partOf(value, place);
    return instantiate(graph.partOf(cellIn(constructors, &constructor), index),
                       *constructor.fields[index], use);
  }

  void read(const ir::Definition& definition) {
    body = &program.bodyOf(definition);
    loops.emplace(*body);
    genericCode.push_back({body->expression});
    locals.assign(body->locals.size(), Cell{});
    letValues.clear();
    sharedByName.clear();
    flow(*body->expression, cellOf(definition));
  }

  void bind(ir::Local local, Cell cell) {
    locals[local] = cell;
    if (loops->overwritten.contains(local))
      graph.merge(cell, cellIn(sharedByName, body->locals[local].name));
    // What overwrites an Int may be a Float.
    if (loops->confusesLocals && loops->namesakes.contains(local))
      forEachInt(cell, *body->locals[local].type,
                 [&](Cell number) { graph.addSource(number, IntKind::Any); });
  }

  void bind(const ir::Pattern& pattern, Cell value) {
    if (pattern.binding != ir::noLocal)
      bind(pattern.binding, value);
    for (size_t index = 0; index < pattern.parts.size(); ++index)
      bind(*pattern.parts[index], pattern.constructor != nullptr
                                      ? fieldOf(value, *pattern.constructor, index)
                                      : graph.partOf(value, labelOf(pattern.fieldNames[index])));
  }

  Cell visit(const ir::Expr& expr) {
    Cell cell = visitNode(expr);
    expressions.emplace_back(&expr, cell);
    return cell;
  }

  Cell visitNode(const ir::Expr& expr) {
    switch (expr.kind) {
    case ir::ExprKind::Local:
      return visitLocal(expr.as<ir::LocalExpr>());
    case ir::ExprKind::Kernel:
      return visitKernel(expr.as<ir::KernelExpr>());
    case ir::ExprKind::Global:
      return visitGlobal(expr.as<ir::GlobalExpr>());
    case ir::ExprKind::Access:
      return graph.partOf(visit(*expr.as<ir::AccessExpr>().record),
                          labelOf(expr.as<ir::AccessExpr>().field));
    case ir::ExprKind::Update: {
      const auto& update = expr.as<ir::UpdateExpr>();
      return withFields(visit(*update.record), update.names, update.values);
    }
    case ir::ExprKind::Apply:
      return visitApply(expr.as<ir::ApplyExpr>());
    case ir::ExprKind::Let: {
      const auto& let = expr.as<ir::LetExpr>();
      bind(let.local, visit(*let.value));
      letValues[let.local] = let.value;
      return visit(*let.body);
    }
    case ir::ExprKind::LetRec:
      return visitGroup(expr.as<ir::LetRecExpr>());
    case ir::ExprKind::Site:
      return visit(*expr.as<ir::SiteExpr>().body);
    default:
      return visitNewValue(expr, graph.addCell());
    }
  }

  Cell visitLocal(const ir::LocalExpr& name) {
    const ir::Type& declared = *body->locals[name.local].type;
    if (name.type != &declared && isGeneric(declared))
      genericCode.back().typesUsedAt.push_back(name.type);
    return locals[name.local];
  }

  /// An Int that kernel code is given may come out of the same call, or out of a later one in the
  /// field of a constructor, as an index does in an error of Json.Decode. What a port sends does
  /// not come back unchecked.
  Cell visitKernel(const ir::KernelExpr& kernel) {
    Cell made = graph.addCell();
    if (kernel.home == "Port")
      return made;
    Cell own = graph.addCell();
    Cell kept = cellIn(keptByKernel, kernel.home);
    graph.addFlow(own, kept);
    forEachInt(made, *kernel.type, [&](Cell number) { graph.merge(number, own); });
    anyContainedType(*kernel.type, [&](const ir::Type& part) {
      if (part.data != nullptr && typesOfKernel.insert({kernel.home, part.data}).second)
        for (const ir::Constructor& constructor : part.data->constructors)
          for (size_t index = 0; index < constructor.fields.size(); ++index)
            forEachInt(graph.partOf(cellIn(constructors, &constructor), index),
                       *constructor.fields[index], [&](Cell field) { graph.addFlow(kept, field); });
      return false;
    });
    return made;
  }

  Cell visitNewValue(const ir::Expr& expr, Cell made) {
    if (const auto* construct = expr.tryAs<ir::ConstructExpr>()) {
      for (size_t index = 0; index < construct->arguments.size(); ++index)
        flow(*construct->arguments[index], fieldOf(made, *construct->constructor, index));
    } else if (const auto* list = expr.tryAs<ir::ListExpr>()) {
      for (const ir::Expr* item : list->items)
        flow(*item, graph.partOf(made, itemLabel));
    } else if (const auto* record = expr.tryAs<ir::RecordExpr>()) {
      withFields(made, record->names, record->values);
    } else if (const auto* lambda = expr.tryAs<ir::LambdaExpr>()) {
      Cell rest = made;
      for (ir::Local parameter : lambda->parameters) {
        bind(parameter, graph.partOf(rest, parameterLabel));
        rest = graph.partOf(rest, resultLabel);
      }
      flow(*lambda->body, rest);
    } else if (const auto* match = expr.tryAs<ir::MatchExpr>()) {
      Cell subject = visit(*match->subject);
      for (const ir::Branch& branch : match->branches) {
        bind(*branch.pattern, subject);
        flow(*branch.body, made);
      }
    } else if (const auto* operation = expr.tryAs<ir::PrimitiveExpr>()) {
      visitPrimitive(*operation, made);
    }
    return made;
  }

  Cell withFields(Cell record, std::span<const Name> names, ir::Exprs values) {
    for (auto [name, value] : llvm::zip(names, values))
      flow(*value, graph.partOf(record, labelOf(name)));
    return record;
  }

  Cell visitGroup(const ir::LetRecExpr& group) {
    for (const ir::RecursiveBinding& member : group.bindings)
      bind(member.local, graph.addCell());
    for (const ir::RecursiveBinding& member : group.bindings)
      flow(*member.function, locals[member.local]);
    return visit(*group.body);
  }

  Cell visitApply(const ir::ApplyExpr& apply) {
    if (const ir::Expr* rounded = argumentOfCall(apply, {"round", "floor", "ceiling"})) {
      Cell result = graph.addCell();
      visitRounded(*rounded, result);
      return result;
    }
    Cell rest = visit(*apply.function);
    for (const ir::Expr* argument : apply.arguments) {
      flow(*argument, graph.partOf(rest, parameterLabel));
      rest = graph.partOf(rest, resultLabel);
    }
    if (argumentOfCall(apply, {"toFloat"}) != nullptr)
      convertedInts[&apply] = expressions.back().second;
    return rest;
  }

  Cell visitGlobal(const ir::GlobalExpr& name) {
    const ir::Definition& definition = *name.definition;
    if (isInCore(definition))
      return visitCoreFunction(name);
    Use use;
    Cell instance = instantiate(cellOf(definition), program.typeOf(definition), use);
    for (auto [variable, cell] : use.variables)
      callees.emplace_back(&name, cell);
    return instance;
  }

  /// Any Int that it is given may come out as any other.
  Cell visitCoreFunction(const ir::GlobalExpr& name) {
    const ir::Definition& function = *name.definition;
    Cell ints = graph.addCell();
    Use use;
    use.intCell = [&] {
      return callees.emplace_back(&name, wrapsTo32Bits(function) ? graph.addCell() : ints).second;
    };
    Cell instance = instantiate(graph.addCell(), program.typeOf(function), use);
    if (IntKind made = kindMadeBy(function); made != IntKind::Whole) {
      graph.addSource(ints, made);
      for (auto [variable, cell] : use.variables)
        graph.addSource(cell, made);
    }
    // An Array keeps the size that it was asked for, whatever that is.
    if (function.module->name == "Array") {
      if (function.name == "initialize" || function.name == "repeat" || function.name == "slice")
        graph.addFlow(ints, arraySizes);
      else
        graph.addFlow(arraySizes, ints);
      if (function.name == "slice")
        graph.addFlow(ints, sliceBounds);
    }
    callees.emplace_back(&name, ints);
    for (auto [variable, cell] : use.variables)
      if (looksInto(function, program.typeOf(function), *variable))
        callees.emplace_back(&name, cell);
    return instance;
  }

  void visitPrimitive(const ir::PrimitiveExpr& operation, Cell result) {
    using enum ir::Primitive;
    ir::Primitive primitive = operation.primitive;
    if (primitive == Round || primitive == Floor || primitive == Ceiling)
      return visitRounded(*operation.operands[0], result);
    bool passesOn =
        isAmong(primitive, {Add, Subtract, Multiply, Negate, Power, ModBy, RemainderBy, Append});
    for (const ir::Expr* operand : operation.operands)
      flow(*operand, passesOn ? result : graph.addCell());
    if (operation.type->is(ir::builtins().floatData))
      return;
    if (primitive == Power && !(literalNumber(*operation.operands[1]) >= 0))
      graph.addSource(result, IntKind::Any);
    if (primitive == CharToCode ||
        (primitive == RemainderBy && !(std::abs(literalNumber(*operation.operands[0])) > 0)))
      graph.addSource(result, IntKind::NotFractional);
  }

  void visitRounded(const ir::Expr& number, Cell result) {
    visit(number);
    if (!isFiniteWith(number, result, deepestFloat))
      graph.addSource(result, IntKind::NotFractional);
  }

  /// Whether a Float, such as `toFloat n / 2`, is finite if the Ints that it is made from are. They
  /// are made to flow to `result`.
  bool isFiniteWith(const ir::Expr& number, Cell result, unsigned depth) {
    auto isFinite = [&](const ir::Expr* part) {
      return depth > 0 && part != nullptr && isFiniteWith(*part, result, depth - 1);
    };
    if (auto converted = convertedInts.find(&number); converted != convertedInts.end()) {
      graph.addFlow(converted->second, result);
      return true;
    }
    if (const auto* name = number.tryAs<ir::LocalExpr>())
      return !loops->overwritten.contains(name->local) && isFinite(letValues.lookup(name->local));
    if (const auto* name = number.tryAs<ir::GlobalExpr>())
      return std::abs(literalNumber(*program.bodyOf(*name->definition).expression)) <= modestFactor;
    const auto* operation = number.tryAs<ir::PrimitiveExpr>();
    if (operation == nullptr)
      return std::abs(literalNumber(number)) <= modestFactor;
    using enum ir::Primitive;
    ir::Primitive primitive = operation->primitive;
    if (primitive == Divide)
      return std::abs(literalNumber(*operation->operands[1])) >= 1 / modestFactor &&
             isFinite(operation->operands[0]);
    return isAmong(primitive, {Add, Subtract, Multiply, Negate}) &&
           llvm::all_of(operation->operands, isFinite);
  }

  const Usage& usage;
  const ir::Program& program;
  FlowGraph graph;
  Cell arraySizes = graph.addCell();
  Cell sliceBounds = graph.addCell();
  llvm::DenseMap<Name, Cell> keptByKernel;
  llvm::DenseSet<std::pair<Name, const ir::DataType*>> typesOfKernel;
  std::vector<GenericCode> genericCode;
  size_t typeParts = 0;
  llvm::MapVector<const ir::Definition*, Cell> definitions;
  llvm::DenseMap<const ir::Constructor*, Cell> constructors;
  llvm::DenseMap<const ir::DataType*, Cell> opaqueValues;
  llvm::DenseMap<const ir::Type*, bool> genericTypes;
  std::vector<std::pair<const ir::Expr*, Cell>> expressions;
  std::vector<std::pair<const ir::GlobalExpr*, Cell>> callees;
  /// For each call of `toFloat`, its argument.
  llvm::DenseMap<const ir::Expr*, Cell> convertedInts;

  // Of the definition that is being read.
  const ir::Body* body = nullptr;
  std::optional<Loops> loops;
  std::vector<Cell> locals;
  llvm::DenseMap<ir::Local, const ir::Expr*> letValues;
  llvm::DenseMap<Name, Cell> sharedByName;
};

} // namespace

IntKind OddInts::withinConstructors(const ir::Type& type) const {
  IntKind widest = IntKind::Whole;
  if (!inTypes.empty())
    anyContainedType(type, [&](const ir::Type& part) {
      if (part.data != nullptr)
        widest = std::max(widest, inTypes.lookup(part.data));
      return widest == IntKind::Any;
    });
  return widest;
}

bool equatesAnyValues(const ir::Definition& definition) {
  return isBasics(definition, {"eq", "neq"}) || isCoreValue(definition, "List", "member");
}

OddInts findOddInts(const Usage& usage) {
  return OddIntFinder(usage).run();
}

} // namespace matchproof::analysis
