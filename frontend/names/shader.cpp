// Reads just enough GLSL to type a shader block: declarations like `uniform highp vec3 color;`.
#include "frontend/ir/builtins.h"
#include "frontend/names/annotations.h"
#include "frontend/names/known_types.h"

#include <llvm/ADT/StringExtras.h>

#include <array>
#include <map>

namespace matchproof::frontend {
namespace {

using GlslWords = std::vector<std::string_view>;

/// Names and single marks, without comments and preprocessor lines.
GlslWords glslTokens(std::string_view text) {
  GlslWords tokens;
  auto skipPast = [&](std::string_view mark, size_t from) {
    size_t found = text.find(mark, from);
    text.remove_prefix(found == std::string_view::npos ? text.size() : found + mark.size());
  };
  while (!text.empty()) {
    if (text.starts_with("//") || text.starts_with("#")) {
      skipPast("\n", 1);
    } else if (text.starts_with("/*")) {
      skipPast("*/", 2);
    } else {
      size_t length = 0;
      while (length < text.size() && (llvm::isAlnum(text[length]) || text[length] == '_'))
        ++length;
      length = std::max<size_t>(length, 1);
      if (!llvm::isSpace(text.front()))
        tokens.push_back(text.substr(0, length));
      text.remove_prefix(length);
    }
  }
  return tokens;
}

const ir::DataType* glslType(std::string_view name) {
  const ShaderTypes& known = shaderTypes();
  const std::map<std::string_view, const ir::DataType*> types = {
      {"int", &ir::builtins().intData},
      {"float", &ir::builtins().floatData},
      {"vec2", known.vec2},
      {"vec3", known.vec3},
      {"vec4", known.vec4},
      {"mat4", known.mat4},
      {"sampler2D", known.texture}};
  auto found = types.find(name);
  return found == types.end() ? nullptr : found->second;
}

/// As in Elm, a declaration of several names or of another type adds no field.
const ir::Type* inputsOf(ShapeTable& shapes, const GlslWords& tokens, std::string_view storage,
                         const ir::Type* extension) {
  std::map<Name, const ir::Type*> inputs;
  auto at = [&](size_t index) { return index < tokens.size() ? tokens[index] : ""; };
  for (size_t index = 0; index < tokens.size(); ++index) {
    if (tokens[index] != storage)
      continue;
    std::string_view precision = at(index + 1);
    size_t next =
        index + (precision == "lowp" || precision == "mediump" || precision == "highp" ? 2 : 1);
    const ir::DataType* type = glslType(at(next));
    if (type != nullptr && (at(next + 2) == ";" || at(next + 2) == "["))
      inputs.emplace(Name(at(next + 1)), shapes.data(*type, {}));
  }
  std::vector<ir::FieldType> fields;
  fields.reserve(inputs.size());
  for (const auto& [name, type] : inputs)
    fields.push_back({name, type});
  return fields.empty() && extension != nullptr ? extension : shapes.record(fields, extension);
}

} // namespace

const ir::Type* shaderType(ShapeTable& shapes, std::string_view text) {
  GlslWords tokens = glslTokens(text);
  std::array<const ir::Type*, 3> arguments = {
      inputsOf(shapes, tokens, "attribute", shapes.variable(Name("attributes"))),
      inputsOf(shapes, tokens, "uniform", shapes.variable(Name("uniforms"))),
      inputsOf(shapes, tokens, "varying", nullptr)};
  return shapes.data(*shaderTypes().shader, arguments);
}

} // namespace matchproof::frontend
