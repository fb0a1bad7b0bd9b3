#include "frontend/names/known_types.h"

#include "frontend/ir/builtins.h"
#include "frontend/names/shapes.h"

#include <deque>

namespace matchproof::frontend {
namespace {

class KnownTypeTable {
public:
  struct Entry {
    Name package;
    Name module;
    const ir::DataType* type;
  };

  KnownTypeTable() {
    const ir::Builtins& core = ir::builtins();
    Name package("elm/core");
    for (const auto* type : {&core.intData, &core.floatData, &core.boolData, &core.orderData})
      entries.push_back({package, Name("Basics"), type});
    for (const auto* type : {&core.charData, &core.stringData, &core.maybeData})
      entries.push_back({package, type->name, type});
    constexpr std::string_view webGl = "elm-explorations/webgl";
    constexpr std::string_view algebra = "elm-explorations/linear-algebra";
    shaders = {native(webGl, "WebGL", "Shader", {"attributes", "uniforms", "varyings"}),
               native(webGl, "WebGL.Texture", "Texture"),
               native(algebra, "Math.Vector2", "Vec2"),
               native(algebra, "Math.Vector3", "Vec3"),
               native(algebra, "Math.Vector4", "Vec4"),
               native(algebra, "Math.Matrix4", "Mat4")};
  }

  std::vector<Entry> entries;
  ShaderTypes shaders{};

private:
  const ir::DataType* native(std::string_view package, std::string_view module,
                             std::string_view name,
                             std::initializer_list<std::string_view> parameters = {}) {
    const ir::Module& home = modules.emplace_back(ir::Module{Name(module), Name(package)});
    std::vector<const ir::Type*> variables;
    for (std::string_view parameter : parameters)
      variables.push_back(shapes.variable(Name(parameter)));
    ir::DataType* type = arena.make(ir::DataType{.name = Name(name),
                                                 .module = &home,
                                                 .parameters = arena.copy(variables),
                                                 .isNative = true});
    type->constructors = {arena.make(ir::Constructor{type->name, type}), 1};
    entries.push_back({home.package, home.name, type});
    return type;
  }

  Arena arena;
  ShapeTable shapes{arena, 0};
  std::deque<ir::Module> modules;
};

const KnownTypeTable& knownTypeTable() {
  static const KnownTypeTable table;
  return table;
}

} // namespace

const ShaderTypes& shaderTypes() {
  return knownTypeTable().shaders;
}

const ir::DataType* findKnownType(Name package, Name module, Name type) {
  for (const KnownTypeTable::Entry& entry : knownTypeTable().entries)
    if (entry.type->name == type && entry.module == module && entry.package == package)
      return entry.type;
  return nullptr;
}

} // namespace matchproof::frontend
