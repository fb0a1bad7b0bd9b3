#include "tests/generator/programs.h"

#include "tests/generator/call_graph.h"
#include "tests/generator/layout.h"
#include "tests/generator/topics.h"
#include "tests/generator/writer.h"

#include <utility>

namespace matchproof::generator {
namespace {

constexpr unsigned expressionsInDefinition = 40;

constexpr const char* crashHelper = "crash : String -> a\ncrash message =\n    crash message\n\n";

class ProgramWriter {
public:
  explicit ProgramWriter(Choices& choices) : choices(choices), writer(choices) {}

  Sources withSites() {
    writer.sitesLeft = 4;
    bool isApplication = choices.chance(20);
    writer.keepsToData = choices.chance(45);
    favoursFunctions = choices.chance(25);
    Sources sources{isApplication ? Sources::Kind::Application : Sources::Kind::Package};
    std::vector<std::string> exposed = declareTypes();
    declarations += crashHelper;
    if (choices.chance(30))
      declareOpaqueType(exposed);
    if (choices.chance(25))
      declareGenericType(exposed);
    sources.modules["Kinds"] = takeModule("module Kinds", joined(exposed, ", "), "");

    std::string imports = "import Kinds exposing (..)\n";
    for (size_t count = choices.weighted({6, 6, 5, 2, 1, 1}); count > 0; --count)
      declareFunction();
    declarations += crashHelper;
    sources.modules["Helpers"] = takeModule("module Helpers", "..", imports);

    imports += "import Helpers exposing (..)\n";
    ++writer.sitesLeft;
    if (isApplication) {
      declareApplication();
      sources.modules["Main"] = takeModule("port module Main", "main", imports);
    } else {
      std::string entry = declareEntryPoints();
      sources.modules["Api"] = takeModule("module Api", entry, imports);
    }
    return sources;
  }

  /// A module that exposes a few facts and nothing else.
  Sources ofFacts() {
    constexpr unsigned factCount = 3;
    writer.types = {intType, floatType, stringType};
    writer.sitesLeft = factCount;
    std::vector<std::string> exposed = {"unit"};
    for (unsigned count = 0; count < factCount; ++count) {
      // The span and the choice let the shrinker drop a fact.
      size_t start = choices.tape().size();
      if (choices.chance(95)) {
        declareFact(0);
        exposed.push_back(writer.globals.back().name);
      }
      choices.closeSpan(start);
    }
    declarations += std::string("unit = ()\n\n") + crashHelper;
    return {.modules = {{"Facts", takeModule("module Facts", joined(exposed, ", "), "")}}};
  }

  std::string ofCalls(const std::string& name, std::span<const Signature> calls) {
    constexpr size_t functionCount = 4;
    constexpr size_t callsOfEach = 4;
    writer.mustCompile = true;
    declareTypes();
    size_t count = 0;
    auto declareResult = [&](const Signature& function, int depth) {
      writer.expressionsLeft = expressionsInDefinition;
      declarations +=
          text({"result", std::to_string(count++),
                " () =", block("Debug.toString " + writer.anyCall(function, depth).text), "\n\n"});
    };
    for (const Signature& function : calls)
      declareResult(function, static_cast<int>(choices.below(2)));
    writer.sitesLeft = 2;
    for (size_t index = 0; index < functionCount; ++index) {
      declareFunction();
      for (size_t call = 0; call < callsOfEach; ++call)
        declareResult(Signature(writer.globals.back()), 1);
    }
    return takeModule("module " + name, "..", "");
  }

private:
  std::string takeModule(const std::string& head, const std::string& exposed,
                         const std::string& imports) {
    return head + " exposing (" + exposed + ")\n\n" + commonImports + imports + "\n" +
           layOut(std::exchange(declarations, {}));
  }

  Type anyType() { return choices.pick(writer.types); }

  Type keyType() { return choices.chance(30) ? floatType : intType; }

  Type compoundType() {
    Type inner = anyType();
    unsigned others = writer.keepsToData ? 0 : 1;
    switch (choices.weighted({6, 6, 3, 3, favoursFunctions ? 18U : 2U, 2 * others, others, others,
                              others, 3 * others})) {
    case 0:
      return maybeOf(inner);
    case 1:
      return listOf(inner);
    case 2:
      return pairOf(inner, anyType());
    case 3:
      return recordOf({"left", "right"}, {inner, anyType()});
    case 4:
      return functionOf({anyType()}, inner);
    case 5:
      return {"Dict.Dict", {keyType(), inner}};
    case 6:
      return {"Array.Array", {inner}};
    case 7:
      return {"Set.Set", {keyType()}};
    case 8:
      return {"Result.Result", {stringType, inner}};
    default:
      return choices.pick(std::vector<Type>{boolType, stringType, floatType, charType});
    }
  }

  void declare(const CustomType& custom) {
    std::vector<std::string> variants;
    for (const Variant& variant : custom.variants) {
      variants.push_back(variant.name);
      for (const Type& field : variant.fields)
        variants.back() += " " + show(field);
    }
    std::string head = custom.type.name;
    for (const Type& parameter : custom.type.arguments)
      head += " " + parameter.name;
    declarations += "type " + head + " = " + joined(variants, " | ") + "\n\n";
    writer.customTypes.push_back(custom);
  }

  Type declareUnion(const std::string& name, bool mayRecurse) {
    CustomType custom{{name}};
    custom.variants.resize(2 + choices.below(3));
    for (size_t index = 0; index < custom.variants.size(); ++index) {
      Variant& variant = custom.variants[index];
      variant.name = name + static_cast<char>('A' + index);
      variant.fields.resize(choices.weighted({5, 4, 1}));
      for (Type& field : variant.fields)
        field = mayRecurse && index > 0 && choices.chance(30) ? custom.type : anyType();
    }
    declare(custom);
    return custom.type;
  }

  /// Returns what the module exposes.
  std::vector<std::string> declareTypes() {
    writer.types = {intType};
    writer.types.push_back(compoundType());
    writer.types.push_back(declareUnion("Kind", true));
    for (size_t count = 1 + choices.below(3); count > 0; --count)
      writer.types.push_back(compoundType());
    return {"Kind(..)"};
  }

  /// A way for a value to cross between a module and its client.
  Type carrierOf(const Type& type) {
    Type holder{"Holder"};
    return choices.pick(std::vector<Type>{type, type, maybeOf(type), listOf(type), holder,
                                          recordOf({"left", "right"}, {intType, type}),
                                          functionOf({intType}, type), functionOf({type}, type),
                                          functionOf({type}, intType)});
  }

  /// A type whose invariant is whatever its random functions happen to keep.
  void declareOpaqueType(std::vector<std::string>& exposed) {
    Type box{"Box"};
    declare({box, {{"Box", {anyType(), anyType()}}}, "box"});
    size_t boxIndex = writer.customTypes.size() - 1;
    declare({{"Holder"}, {{"Holding", {box}}, {"Making", {functionOf({intType}, box)}}}});
    bool isHolderOpaque = choices.chance(30);
    exposed.insert(exposed.end(), {"Box", isHolderOpaque ? "Holder" : "Holder(..)", "box", "change",
                                   "convert", "holder", "observe"});
    define("box", {}, box, 0);
    define("change", {anyType(), box}, box, 1);
    std::vector<Type> parameters = {carrierOf(box), box};
    define("convert", parameters, carrierOf(box), 1 + static_cast<int>(choices.below(2)));
    define("holder", {}, {"Holder"}, 0);
    define("observe", {box}, anyType(), 3);
    writer.customTypes[boxIndex].variants.clear();
    if (isHolderOpaque)
      writer.customTypes.back() = {{"Holder"}, {}, "holder"};
    writer.types.push_back(box);
    uncalled.clear();
  }

  /// A type with a parameter, which holds a function. It has a value at Int and one at another
  /// type, and polymorphic code takes both apart.
  void declareGenericType(std::vector<std::string>& exposed) {
    auto toolFor = [](const Type& subject) { return Type{"Tool", {subject}}; };
    Type item{"any"};
    Type answer = choices.pick(std::vector<Type>{maybeOf(intType), boolType, {"Kind"}, anyType()});
    Variant variant{"Tool", {functionOf({item}, answer)}};
    if (choices.chance(40))
      variant.fields.push_back(choices.pick(std::vector<Type>{
          item, listOf(item), functionOf({item}, item), functionOf({intType}, item)}));
    declare({toolFor(item), {variant}});
    Type other = choices.pick(std::vector<Type>{boolType, floatType, {"Kind"}, anyType()});
    std::vector<Type> subjects = {intType, other == intType ? stringType : other};
    if (choices.chance(50))
      std::swap(subjects[0], subjects[1]);

    std::vector<CustomType> opaque;
    for (const Type& subject : subjects) {
      std::string name = "tool" + std::to_string(opaque.size());
      writer.expressionsLeft = expressionsInDefinition;
      annotate(name, toolFor(subject), name + " =" + block(writer.construct(toolFor(subject), 2)));
      opaque.push_back({toolFor(subject), {}, name});
      exposed.push_back(name);
    }
    writer.expressionsLeft = expressionsInDefinition;
    ++writer.sitesLeft;
    Type use = functionOf({item, toolFor(item)}, anyType());
    annotate("use", use, writer.userOfFunctionIn("use", use));
    bool isOpaque = choices.chance(70);
    exposed.insert(exposed.end(), {"use", isOpaque ? "Tool" : "Tool(..)"});
    if (isOpaque) {
      writer.customTypes.pop_back();
      writer.customTypes.insert(writer.customTypes.end(), opaque.begin(), opaque.end());
    }
    for (const Type& subject : subjects) {
      writer.types.push_back(toolFor(subject));
      writer.globals.push_back({"use", substitute(use, {{item.name, subject}})});
    }
  }

  void annotate(const std::string& name, const Type& type, const std::string& definition) {
    declarations += name + " : " + show(type) + "\n" + definition + "\n\n";
  }

  void define(const std::string& name, const std::vector<Type>& parameters, const Type& result,
              int depth, const std::string& partner = "",
              const std::vector<Signature>& callees = {}) {
    Type type = functionOf(parameters, result);
    writer.expressionsLeft = expressionsInDefinition;
    annotate(name, type, writer.definition(name, type, parameters.size(), partner, callees, depth));
    writer.globals.push_back({name, type});
    uncalled.push_back({name, type});
  }

  std::string nextName() const { return "f" + std::to_string(writer.globals.size()); }

  std::vector<Type> anyParameters(size_t count) {
    std::vector<Type> parameters(count);
    for (Type& parameter : parameters)
      parameter = anyType();
    return parameters;
  }

  void declareFact(unsigned expressions = expressionsInDefinition) {
    writer.expressionsLeft = expressions;
    std::string definition = writer.factFunction(nextName());
    annotate(writer.globals.back().name, writer.globals.back().type, definition);
    uncalled.push_back(writer.globals.back());
  }

  void declareRecursive(bool isMutual) {
    std::string name = nextName();
    std::vector<Type> parameters = anyParameters(2 + choices.below(2));
    parameters[0] = choices.pick(std::vector<Type>{intType, listOf(anyType()), {"Kind"}});
    Type result = choices.chance(50) ? parameters[1] : anyType();
    // A closure that is handed on outlives the iteration that made it.
    if (choices.chance(25))
      parameters.push_back(functionOf({anyType()}, result));
    define(name, parameters, result, 3, isMutual ? name + "Again" : name);
    if (!isMutual)
      return;
    // The first must not be an ordinary global yet, or it could be called on anything.
    writer.globals.pop_back();
    Type type = functionOf(parameters, result);
    annotate(name + "Again", type,
             writer.definition(name + "Again", type, parameters.size(), name, {}, 2));
    writer.globals.push_back({name, type});
  }

  void declarePolymorphic() {
    Type item{choices.oneOf({"any", "any", "comparable", "number"})};
    std::vector<Type> shapes = {item,
                                maybeOf(item),
                                listOf(item),
                                functionOf({item}, item),
                                functionOf({item}, boolType),
                                boolType};
    std::vector<Type> parameters = {item, choices.pick(shapes), choices.pick(shapes)};
    define(nextName(), parameters, choices.pick(shapes), 2);
    // Each call chooses its own type.
    uncalled.push_back(writer.globals.back());
  }

  void declareFunction() {
    enum Sort : uint8_t { Constant, Plain, Recursive, Mutual, Polymorphic, Fact };
    size_t sort = choices.weighted({2, 8, 5, 1, 2, 2});
    if (sort == Recursive || sort == Mutual)
      return declareRecursive(sort == Mutual);
    if (sort == Polymorphic)
      return declarePolymorphic();
    if (sort == Fact)
      return declareFact();
    // A constant that crashed would stop the real program from loading.
    bool isConstant = sort == Constant && !writer.mustCompile;
    std::vector<Type> parameters = anyParameters(isConstant ? 0 : 1 + choices.below(2));
    define(nextName(), parameters, anyType(), 2);
  }

  /// Returns their names. The first calls every helper, so that few sites are safe by disuse.
  std::string declareEntryPoints() {
    std::vector<Type> parameters = anyParameters(1 + choices.below(3));
    Type result = anyType();
    define("run", parameters, result, 2, "", std::exchange(uncalled, {}));
    if (!choices.chance(50))
      return "run";
    ++writer.sitesLeft;
    declareFact();
    return "run, " + writer.globals.back().name;
  }

  void declareApplication() {
    Type message = declareUnion("Msg", false);
    Type model = recordOf({"first", "second"}, {anyType(), anyType()});
    std::vector<Signature> helpers = std::exchange(uncalled, {});
    define("start", {intType}, model, 1);
    define("hear", {model, intType}, message, 2);
    define("reply", {model}, maybeOf(message), 2, "", helpers);
    // It is not recursive, but this makes it start by matching the message.
    define("step", {message, model}, model, 3, "step");
    declarations += applicationFrame;
  }

  Choices& choices;
  Writer writer;
  bool favoursFunctions = false;
  std::string declarations;
  std::vector<Signature> uncalled;
};

} // namespace

Sources programWithSites(Choices& choices) {
  enum Family : uint8_t { General, ManyCalls, Loops, OddInts, Facts };
  switch (choices.weighted({52, 12, 10, 14, 12})) {
  case ManyCalls:
    return programOfManyCalls(choices);
  case Loops:
    return programOfLoops(choices);
  case OddInts:
    return programOfOddInts(choices);
  case Facts:
    return ProgramWriter(choices).ofFacts();
  default:
    return ProgramWriter(choices).withSites();
  }
}

std::string moduleOfCalls(const std::string& name, std::span<const Signature> calls,
                          Choices& choices) {
  return ProgramWriter(choices).ofCalls(name, calls);
}

} // namespace matchproof::generator
