#include "frontend/types/export.h"

#include <llvm/ADT/SmallVector.h>

namespace matchproof::frontend {

const ir::Type* Exporter::known(Term* term) const {
  term = find(term);
  return term->exactSource() != nullptr ? term->source : done.lookup(term);
}

// It does not recurse, so that it cannot fail on a definition that has passed its check.
const ir::Type* Exporter::run(Term* root) {
  llvm::SmallVector<Term*, 16> pending = {root};
  while (!pending.empty()) {
    Term* term = find(pending.back());
    if (known(term) != nullptr) {
      pending.pop_back();
      continue;
    }
    if (term->kind == Term::Kind::Record)
      terms.flatten(term);
    size_t before = pending.size();
    for (Term* part : llvm::reverse(term->parts))
      if (known(part) == nullptr)
        pending.push_back(part);
    if (pending.size() == before) {
      const ir::Type* type = build(term);
      done[term] = type;
      pending.pop_back();
    }
  }
  return known(root);
}

const ir::Type* Exporter::build(Term* term) {
  bool isScalar = term->data != nullptr && term->parts.empty();
  if (const ir::Type* scalar = isScalar ? scalars.lookup(term->data) : nullptr)
    return scalar;
  ir::Type type;
  if (term->isVariable()) {
    type.typeClass = term->typeClass;
    type.name = term->name.empty() ? freshName(term->typeClass) : term->name;
  } else if (term->kind == Term::Kind::Record) {
    llvm::SmallVector<ir::FieldType, 8> fields;
    for (size_t index = 0; index < term->names.size(); ++index)
      fields.push_back({term->names[index], known(term->parts[index])});
    type.kind = ir::Type::Kind::Record;
    type.fields = arena.copy(fields);
    type.extension = term->extension() != nullptr ? known(term->extension()) : nullptr;
  } else {
    llvm::SmallVector<const ir::Type*, 4> arguments;
    for (Term* part : term->parts)
      arguments.push_back(known(part));
    type.kind = term->data != nullptr ? ir::Type::Kind::Data : ir::Type::Kind::Function;
    type.data = term->data;
    type.arguments = arena.copy(arguments);
  }
  const ir::Type* built = arena.make(measure(type));
  if (isScalar)
    scalars[term->data] = built;
  return built;
}

Name Exporter::freshName(ir::TypeClass typeClass) {
  constexpr uint32_t letterCount = 26;
  bool isPlain = typeClass == ir::TypeClass::None;
  while (true) {
    uint32_t count = nameCounts[static_cast<size_t>(typeClass)]++;
    std::string text = isPlain ? std::string(1, static_cast<char>('a' + count % letterCount))
                               : std::string(prefixOf(typeClass));
    if (uint32_t suffix = isPlain ? count / letterCount : count; suffix != 0)
      text += std::to_string(suffix);
    if (Name name(text); takenNames.count(name) == 0)
      return name;
  }
}

} // namespace matchproof::frontend
