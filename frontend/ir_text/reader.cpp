// Declarations may come in any order, so they are read in rounds: first what each one names, then
// the aliases, the constructors, and last the annotations and bodies.
#include "frontend/ir_text/inference.h"
#include "frontend/ir_text/ir_text.h"
#include "frontend/ir_text/linking.h"
#include "frontend/ir_text/term_reader.h"
#include "support/hash.h"

#include <array>
#include <functional>

namespace matchproof::ir_text {
namespace {

uint64_t fingerprintOfTokens(const ir::Module& module, std::span<const Token> tokens) {
  std::string text = module.name.str();
  for (const Token& token : tokens)
    text.append(" ").append(token.text);
  return stableHash(text);
}

class DeclarationReader {
public:
  explicit DeclarationReader(TextProgram& program) : program(program) {}

  void run() {
    std::vector<std::vector<Token>> declarations =
        splitIntoDeclarations(program.source->text, program.arena);
    for (const std::vector<Token>& tokens : declarations)
      declare(Cursor(tokens));
    for (const auto& round : rounds)
      for (const std::function<void()>& finish : round)
        finish();
    inferTypes(program);
    linkProgram(program);
    if (!namesEntryPoints)
      program.entries = defaultEntryPoints(program.orderedModules);
  }

private:
  enum Round : uint8_t { Aliases, Constructors, Values };

  /// These words are names like any other before `=` or `:`.
  static bool acceptWord(Cursor& in, std::string_view word) {
    return in.peek(1).text != "=" && in.peek(1).text != ":" && in.accept(word);
  }

  void declare(Cursor in) {
    if (in.peek(1).text == "(" && (in.sees("application") || in.sees("library")))
      return declareEntryPoints(in);
    if (in.accept("type"))
      return declareAlias(in);
    bool isOpaque = acceptWord(in, "opaque");
    bool isNative = acceptWord(in, "native");
    if (acceptWord(in, "data"))
      return declareData(in, isOpaque, isNative);
    if (isOpaque || isNative)
      in.failExpecting("`data`");
    bool isPrivate = acceptWord(in, "private");
    bool isOpen = acceptWord(in, "open");
    if (isOpen || in.sees("module"))
      return declareModule(in, isPrivate, isOpen);
    declareValue(in, isPrivate);
  }

  TextModule& addModule(std::string_view written) {
    TextModule& module = program.declaredModules.emplace_back();
    module.index = static_cast<uint32_t>(program.declaredModules.size() - 1);
    module.name = withoutSuffix(written);
    module.source = program.source;
    module.isExposed = true;
    program.modulesByName[Name(written)] = &module;
    return module;
  }

  TextModule& currentModule() {
    return program.declaredModules.empty() ? addModule("Main") : program.declaredModules.back();
  }

  void declareModule(Cursor& in, bool isPrivate, bool isOpen) {
    in.expect("module");
    if (in.peek().kind != Token::Kind::Upper)
      in.failExpecting("the name of a module");
    const Token& name = in.take();
    if (program.modulesByName.count(Name(name.text)) != 0)
      failRepeated(name);
    TextModule& module = addModule(name.text);
    module.isExposed = !isPrivate;
    module.hasUnseenUsers = isOpen;
    if (in.accept("from")) {
      if (in.peek().literal.kind != ir::Literal::Kind::String || in.peek().literal.text.empty())
        in.failExpecting("the name of a package, such as \"elm/core\"");
      module.package = Name(in.take().literal.text);
    }
    in.expectEnd();
  }

  void declareEntryPoints(Cursor& in) {
    const Token& keyword = in.take();
    if (std::exchange(namesEntryPoints, true))
      failRepeated(keyword);
    if (keyword.text == "application")
      program.programKind = ir::Program::Kind::Application;
    rounds[Values].emplace_back([this, in]() mutable {
      currentModule();
      TypeReader names(in, program, program.declaredModules.front());
      llvm::DenseSet<const ir::Definition*> seen;
      in.expect("(");
      in.readSeparated(")", [&] {
        const Token& name = in.peek();
        program.entries.push_back(&names.readDefinitionName());
        if (!program.entries.back()->module->isInProject())
          failUnknown(name, "project's own definition");
        if (!seen.insert(program.entries.back()).second)
          failRepeated(name);
      });
      in.expectEnd();
    });
  }

  void declareAlias(Cursor& in) {
    const Token* name = &in.expectName(Token::Kind::Upper, "the name of the alias");
    rounds[Aliases].emplace_back([this, in, name, module = &currentModule()]() mutable {
      TypeReader types(in, program, *module);
      frontend::ast::Alias alias{name->name, types.readParameters()};
      in.expect("=");
      alias.type = types.readType();
      in.expectEnd();
      bool hidesBuiltin = llvm::any_of(
          namedBuiltins(), [&](const ir::DataType* type) { return type->name == name->name; });
      if (hidesBuiltin ||
          !program.aliases.try_emplace(name->name, program.arena.make(alias)).second)
        failRepeated(*name);
    });
  }

  void declareData(Cursor& in, bool isOpaque, bool isNative) {
    TextModule& module = currentModule();
    const Token& name = in.expectName(Token::Kind::Upper, "the name of the type");
    Cursor parameters = in;
    ir::DataType* type = program.arena.make(
        ir::DataType{.name = name.name,
                     .module = &module,
                     .region = name.region,
                     .parameters = TypeReader(parameters, program, module).readParameters(),
                     .exportsConstructors = !isOpaque,
                     .isNative = isNative});
    if (!module.types.try_emplace(name.name, type).second)
      failRepeated(name);
    module.dataTypes.push_back(type);
    rounds[Constructors].emplace_back(
        [this, in, type, &module]() mutable { readConstructors(in, *type, module); });
  }

  void readConstructors(Cursor& in, ir::DataType& type, TextModule& module) {
    TypeReader types(in, program, module);
    types.readParameters();
    in.expect("=");
    std::vector<ir::Constructor> constructors;
    do {
      const Token& name = in.expectName(Token::Kind::Upper, "the name of a constructor");
      if (!module.constructors.try_emplace(name.name).second)
        failRepeated(name);
      llvm::SmallVector<const ir::Type*, 4> fields;
      if (in.accept("("))
        in.readSeparated(")", [&] { fields.push_back(types.readType()); });
      constructors.push_back({name.name, &type, static_cast<uint32_t>(constructors.size()),
                              program.arena.copy(fields)});
    } while (in.accept("|"));
    in.expectEnd();
    type.constructors = program.arena.copy(constructors);
    for (const ir::Constructor& constructor : type.constructors)
      module.constructors[constructor.name] = &constructor;
  }

  void declareValue(Cursor& in, bool isPrivate) {
    std::span<const Token> tokens = in.rest();
    const Token& name = in.expectName(Token::Kind::Lower, "a declaration");
    TextDefinition& definition = definitionNamed(name);
    definition.isExported = definition.isExported && !isPrivate;
    if (in.accept(":"))
      return declareAnnotation(in, name, definition);
    if (!in.accept("="))
      in.failExpecting("`=` or `:`. Parameters go after the `=`, as in `f = \\x. x`");
    if (definition.region.isKnown())
      failRepeated(name);
    definition.nameRegion = name.region;
    definition.region = {name.region.start, tokens.back().region.start};
    definition.fingerprint = fingerprintOfTokens(*definition.module, tokens);
    rounds[Values].emplace_back(
        [this, in, &definition]() mutable { TermReader(in, program, definition).readBody(); });
  }

  void declareAnnotation(Cursor& in, const Token& name, TextDefinition& definition) {
    if (std::exchange(definition.isAnnotated, true))
      failRepeated(name);
    rounds[Values].emplace_back([this, in, &name, &definition]() mutable {
      if (!definition.region.isKnown())
        failUnknown(name, "definition of");
      definition.type = TypeReader(in, program, textOf(*definition.module)).readType();
      in.expectEnd();
    });
  }

  TextDefinition& definitionNamed(const Token& name) {
    TextModule& module = currentModule();
    TextDefinition*& definition = module.values[name.name];
    if (definition == nullptr) {
      definition = &program.definitions.emplace_back();
      definition->index = static_cast<uint32_t>(program.definitions.size() - 1);
      definition->name = name.name;
      definition->module = &module;
      definition->isExported = true;
      module.definitions.push_back(definition);
    }
    return *definition;
  }

  TextProgram& program;
  std::array<std::vector<std::function<void()>>, 3> rounds;
  bool namesEntryPoints = false;
};

} // namespace

ReadResult readProgram(std::shared_ptr<const SourceFile> source) {
  auto program = std::make_shared<TextProgram>();
  program->source = std::move(source);
  try {
    DeclarationReader(*program).run();
  } catch (const frontend::Problem& problem) {
    return {
        nullptr,
        {{program->source->path, problem.region, problem.title, problem.message, program->source}}};
  }
  return {program, {}};
}

} // namespace matchproof::ir_text
