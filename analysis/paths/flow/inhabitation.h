// Which constructors have no values, as `Err` has none in a `Result Never a`.
#pragma once

#include "frontend/ir/type.h"

namespace matchproof::analysis::paths {

/// A type, which may come from a data declaration, with what that declaration's parameters stand
/// for. The default is an unknown type.
struct TypeInstance {
  const ir::Type* type = nullptr;
  /// The data type, applied to arguments, in whose declaration `type` stands.
  const TypeInstance* within = nullptr;

  /// With a parameter replaced by its argument.
  TypeInstance resolved() const;
  /// The type of a constructor's argument. It refers to this object, which must be resolved.
  TypeInstance argument(const ir::Constructor& constructor, size_t index) const;
  TypeInstance field(Name name) const;
};

/// Whether every constructor needs a value of the type itself, as with Never.
bool isEndless(const ir::DataType& type);

/// `owner` is resolved. In doubt the answer is yes.
bool hasValues(const ir::Constructor& constructor, const TypeInstance& owner);

} // namespace matchproof::analysis::paths
