#include "frontend/ir_text/type_reader.h"

#include "frontend/ir_text/notation.h"

#include <algorithm>

namespace matchproof::ir_text {

using frontend::Problem;

void failUnknown(const Token& name, const std::string& what) {
  throw Problem{name.region, "NAMING ERROR",
                "I cannot find the " + what + " `" + std::string(name.text) + "`."};
}

void failRepeated(const Token& name) {
  throw Problem{name.region, "NAME CLASH", "`" + std::string(name.text) + "` is here twice."};
}

void checkArity(const Token& name, size_t wanted, size_t given) {
  if (wanted != given)
    throw Problem{name.region, given < wanted ? "TOO FEW ARGS" : "TOO MANY ARGS",
                  "`" + std::string(name.text) + "` needs " +
                      frontend::countOf(wanted, "argument") + ", but has " + std::to_string(given) +
                      ". Those of a constructor or a primitive follow it without a space, as in "
                      "`Pair(x, y)`."};
}

const ir::Constructor& tupleOfSize(size_t size, Region region) {
  if (size > 3)
    throw Problem{region, "BAD TUPLE", "A tuple has at most three items. Use a record instead."};
  return frontend::ast::tupleConstructor(size);
}

const TextModule& TypeReader::moduleOf(const Token& name) const {
  const TextModule* module =
      name.qualifier.empty() ? &scope : program.modulesByName.lookup(name.qualifier);
  if (module == nullptr)
    failUnknown(name, "module of");
  return *module;
}

const TextDefinition& TypeReader::readDefinitionName() {
  if (in.peek().kind != Token::Kind::Lower)
    in.failExpecting("the name of a definition");
  const Token& name = in.take();
  const TextDefinition* definition = moduleOf(name).values.lookup(name.name);
  if (definition == nullptr)
    failUnknown(name, "variable");
  return *definition;
}

const ir::Constructor& TypeReader::readConstructor() {
  bool isBuiltin = in.accept("#");
  if (in.peek().kind != Token::Kind::Upper)
    in.failExpecting("a constructor");
  const Token& name = in.take();
  const TextModule& home = moduleOf(name);
  if (const ir::Constructor* found = isBuiltin ? nullptr : home.constructors.lookup(name.name)) {
    if (&home != &scope && !found->owner->exportsConstructors)
      throw Problem{name.region, "NAMING ERROR",
                    frontend::inTicks(found->owner->name) +
                        " is opaque, so only its own module can use this constructor."};
    return *found;
  }
  for (const ir::DataType* type : namedBuiltins())
    for (const ir::Constructor& constructor : type->constructors)
      if (constructor.name == name.text)
        return constructor;
  failUnknown(name, "constructor");
}

std::span<const ir::Type* const> TypeReader::readParameters() {
  parameters.emplace();
  Types variables;
  while (in.peek().kind == Token::Kind::Lower) {
    const Token& name = in.expectName(Token::Kind::Lower, "a type variable");
    if (!parameters->insert(name.name).second)
      failRepeated(name);
    variables.push_back(program.shapes.variable(name.name));
  }
  return program.arena.copy(variables);
}

const ir::Type* TypeReader::readType() {
  frontend::DepthScope nested = in.descend();
  Position start = in.peek().region.start;
  const ir::Type* type = readAtom(true);
  if (in.accept("->"))
    type = program.shapes.function(type, readType());
  if (frontend::shapeOf(*type).depth > frontend::maxTypeDepth)
    throw Problem{in.from(start), "TYPE TOO LARGE",
                  "This type is nested more deeply than the limit of " +
                      frontend::countOf(frontend::maxTypeDepth, "level") + "."};
  return type;
}

bool TypeReader::seesAtom() const {
  return in.peek().kind == Token::Kind::Lower || in.peek().kind == Token::Kind::Upper ||
         in.sees("#") || in.sees("(") || in.sees("{");
}

const ir::Type* TypeReader::readAtom(bool takesArguments) {
  if (!seesAtom())
    in.failExpecting("a type");
  if (in.peek().kind == Token::Kind::Lower)
    return readVariable();
  if (in.sees("("))
    return readTuple();
  return in.sees("{") ? readRecord() : readNamed(takesArguments);
}

const ir::Type* TypeReader::readVariable() {
  const Token& name = in.expectName(Token::Kind::Lower, "a type variable");
  if (parameters && !parameters->contains(name.name))
    failUnknown(name, "type parameter");
  return program.shapes.variable(name.name);
}

const ir::Type* TypeReader::readNamed(bool takesArguments) {
  bool isBuiltin = in.accept("#");
  if (in.peek().kind != Token::Kind::Upper)
    in.failExpecting("the name of a type");
  const Token& name = in.take();
  Types arguments;
  while (takesArguments && seesAtom())
    arguments.push_back(readAtom(false));

  const ir::DataType* data = isBuiltin ? nullptr : moduleOf(name).types.lookup(name.name);
  bool mayBeAlias = data == nullptr && !isBuiltin && name.qualifier.empty();
  if (const auto* alias = mayBeAlias ? program.aliases.lookup(name.name) : nullptr) {
    checkArity(name, alias->parameters.size(), arguments.size());
    if (const ir::Type* expanded = program.shapes.expand(*alias, arguments))
      return expanded;
    throw Problem{name.region, "TYPE TOO LARGE", "Expanding the aliases takes too many steps."};
  }
  for (const ir::DataType* builtin : namedBuiltins())
    if (data == nullptr && builtin->name == name.text)
      data = builtin;
  if (data == nullptr)
    failUnknown(name, "type");
  checkArity(name, data->parameters.size(), arguments.size());
  return program.shapes.data(*data, arguments);
}

const ir::Type* TypeReader::readTuple() {
  Position start = in.take().region.start;
  Types items;
  in.readSeparated(")", [&] { items.push_back(readType()); });
  if (items.size() == 1)
    return items.front();
  return program.shapes.data(*tupleOfSize(items.size(), in.from(start)).owner, items);
}

const ir::Type* TypeReader::readRecord() {
  in.expect("{");
  const ir::Type* extension = nullptr;
  if (in.peek(1).text == "|") {
    extension = readVariable();
    in.take();
  }
  llvm::SmallVector<ir::FieldType, 8> fields;
  llvm::SmallDenseSet<Name, 8> names;
  in.readSeparated("}", [&] {
    const Token& name = in.expectName(Token::Kind::Lower, "the name of a field");
    if (!names.insert(name.name).second)
      failRepeated(name);
    in.expect(":");
    fields.push_back({name.name, readType()});
  });
  if (fields.empty() && extension != nullptr)
    return extension;
  std::sort(
      fields.begin(), fields.end(),
      [](const ir::FieldType& left, const ir::FieldType& right) { return left.name < right.name; });
  return program.shapes.record(fields, extension);
}

} // namespace matchproof::ir_text
