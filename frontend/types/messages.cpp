#include "frontend/types/messages.h"

#include "frontend/ir/builtins.h"
#include "frontend/types/export.h"

namespace matchproof::frontend {
namespace {

class TypeWriter {
public:
  enum class Place : uint8_t { Anywhere, BeforeArrow, Argument };

  /// With `qualifies`, a type is shown with its module.
  static std::string textOf(const ir::Type& type, bool qualifies) {
    TypeWriter writer;
    writer.qualifies = qualifies;
    writer.write(type, Place::Anywhere);
    return writer.text;
  }

private:
  static constexpr size_t longest = 300;

  void write(const ir::Type& type, Place place) {
    if (++visits > longest || text.size() > longest)
      text += "...";
    else if (!shapeOf(type).aliasName.empty() && !qualifies)
      text += shapeOf(type).aliasName.text();
    else if (type.kind == ir::Type::Kind::Variable)
      text += type.name.text();
    else if (type.kind == ir::Type::Kind::Record)
      writeRecord(type);
    else if (type.data != nullptr && ir::isTuple(*type.data))
      writeTuple(type);
    else
      writeApplication(type, place);
  }

  void writeApplication(const ir::Type& type, Place place) {
    bool needsParentheses = type.isFunction() ? place != Place::Anywhere
                                              : place == Place::Argument && !type.arguments.empty();
    text += needsParentheses ? "(" : "";
    if (type.isFunction()) {
      write(type.parameter(), Place::BeforeArrow);
      text += " -> ";
      write(type.result(), Place::Anywhere);
    } else {
      if (qualifies && type.data->module != nullptr)
        text += type.data->module->name.str() + ".";
      text += type.data->name.text();
      for (const ir::Type* argument : type.arguments) {
        text += ' ';
        write(*argument, Place::Argument);
      }
    }
    text += needsParentheses ? ")" : "";
  }

  void writeTuple(const ir::Type& type) {
    for (size_t index = 0; index < type.arguments.size(); ++index) {
      text += index == 0 ? "( " : ", ";
      write(*type.arguments[index], Place::Anywhere);
    }
    text += type.arguments.empty() ? "()" : " )";
  }

  void writeRecord(const ir::Type& type) {
    text += '{';
    if (type.extension != nullptr) {
      text += ' ';
      write(*type.extension, Place::Argument);
      text += " |";
    }
    for (const ir::FieldType& field : type.fields) {
      text += &field == type.fields.data() ? " " : ", ";
      if (text.size() > longest) {
        text += "...";
        break;
      }
      text += field.name.str() + " : ";
      write(*field.type, Place::Anywhere);
    }
    text += type.fields.empty() ? "}" : " }";
  }

  std::string text;
  size_t visits = 0;
  bool qualifies = false;
};

std::string ordinalOf(size_t index) {
  size_t number = index + 1;
  constexpr std::array<const char*, 4> suffixes = {"th", "st", "nd", "rd"};
  bool isRegular = number % 10 > 3 || number % 100 / 10 == 1;
  return std::to_string(number) + suffixes[isRegular ? 0 : number % 10];
}

/// The words before the type that was found, and before the one that was expected.
std::pair<std::string, std::string> wordsFor(const Reason& reason) {
  std::string name = reason.name.empty() ? "the function" : inTicks(reason.name);
  switch (reason.kind) {
  case Reason::Kind::Annotation:
    return {"This result of " + name, "its annotation says"};
  case Reason::Kind::RecursiveUse:
    return {"The result of " + name, "its recursive uses need"};
  case Reason::Kind::Argument:
    return {"The " + ordinalOf(reason.index) + " argument", name + " needs"};
  case Reason::Kind::LeftOperand:
    return {"The left side of " + name, "the operator needs"};
  case Reason::Kind::RightOperand:
    return {"The right side of " + name, "the operator needs"};
  case Reason::Kind::Negation:
    return {"This value", "negation needs"};
  case Reason::Kind::Condition:
    return {"This condition", "`if` needs"};
  case Reason::Kind::Branch:
    return {"The " + ordinalOf(reason.index) + " branch", "the branches before it have"};
  case Reason::Kind::Item:
    return {"The " + ordinalOf(reason.index) + " item of this list", "the items before it have"};
  case Reason::Kind::Field:
    return {"The new value of " + name, "an update cannot change the field's type,"};
  case Reason::Kind::Pattern:
    return {"This pattern", "the value that it matches has"};
  case Reason::Kind::Destructuring:
    break;
  }
  return {"This value", "the pattern needs"};
}

std::string membersOf(ir::TypeClass typeClass) {
  switch (typeClass) {
  case ir::TypeClass::Number:
    return "Int and Float";
  case ir::TypeClass::Appendable:
    return "String and lists";
  case ir::TypeClass::CompAppend:
    return "String and lists of comparable values";
  default:
    return "Int, Float, Char, String, and lists and tuples of comparable values";
  }
}

std::string hintFor(const Unifier::Failure& failure) {
  switch (failure.kind) {
  case Unifier::Failure::Kind::MissingField:
    return " Only one of the records has the field " + inTicks(failure.field) + ".";
  case Unifier::Failure::Kind::Rigid:
    return " An annotation leaves " + inTicks(failure.variable->name) +
           " for the caller to choose.";
  case Unifier::Failure::Kind::Escape:
    return " The annotation lets " + inTicks(failure.variable->name) +
           " be any type, but here it is the type of something outside the definition.";
  case Unifier::Failure::Kind::TypeClass:
    return " The `" + std::string(prefixOf(failure.variable->typeClass)) + "` types are " +
           membersOf(failure.variable->typeClass) + ".";
  default:
    return "";
  }
}

void reserveRigidNames(Term* term, Exporter& exporter, uint64_t mark, size_t depthLeft) {
  term = find(term);
  if (term->mark == mark || depthLeft == 0)
    return;
  term->mark = mark;
  if (term->kind == Term::Kind::Rigid)
    exporter.reserve(term->name);
  for (Term* part : term->parts)
    reserveRigidNames(part, exporter, mark, depthLeft - 1);
}

} // namespace

std::vector<std::string> TypeMessages::show(TermStore::Terms shown) {
  Arena arena;
  Exporter exporter(terms, arena);
  uint64_t mark = terms.newMark();
  for (Term* term : shown)
    reserveRigidNames(term, exporter, mark, maxTypeDepth);
  std::vector<std::string> texts;
  for (bool qualifies : {false, true}) {
    texts.clear();
    for (Term* term : shown)
      texts.push_back("`" + TypeWriter::textOf(*exporter.run(term), qualifies) + "`");
    if (texts.size() == 1 || texts.front() != texts.back())
      break;
  }
  return texts;
}

Problem TypeMessages::mismatch(Region region, const Reason& reason, Term* actual, Term* expected,
                               const Unifier::Failure& failure) {
  std::vector<std::string> texts = show({actual, expected});
  auto [subject, demand] = wordsFor(reason);
  return {region, "TYPE MISMATCH",
          subject + " has the type " + texts[0] + ", but " + demand + " " + texts[1] + "." +
              hintFor(failure)};
}

Problem TypeMessages::tooManyArguments(Region region, Name function, Term* type, size_t accepted,
                                       size_t given) {
  return {region, "TOO MANY ARGS",
          (function.empty() ? "This value" : inTicks(function)) + " has the type " + show(type)[0] +
              ", so it " +
              (accepted == 0 ? "is not a function" : "takes " + countOf(accepted, "argument")) +
              ". Here it has " + countOf(given, "argument") + "."};
}

Problem TypeMessages::missingField(Region region, Term* record, Name field) {
  return {region, "TYPE MISMATCH",
          "I need a record with the field " + inTicks(field) + ", but this has the type " +
              show(record)[0] + "."};
}

Problem TypeMessages::infiniteType(Region region, Name variable) {
  return {region, "INFINITE TYPE",
          "The type of " + (variable.empty() ? "this value" : inTicks(variable)) +
              " would have to contain itself. An annotation may show where the mistake is."};
}

Problem TypeMessages::tooLarge(Region region, Name definition, const TypeTooLarge& cause) {
  return {region, "TYPE TOO LARGE",
          "The types in " + inTicks(definition) +
              (cause.isTooDeep
                   ? " are deeper than the limit of " + countOf(maxTypeDepth, "level") + "."
                   : " grow so large that inference has used up its budget of steps.")};
}

} // namespace matchproof::frontend
