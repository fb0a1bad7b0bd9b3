#include "analysis/witness/workshop.h"

#include <algorithm>

namespace matchproof::analysis::witness {
namespace {

/// Literals further from the sites than this are learnt only when a run gets to them.
constexpr size_t definitionsMinedFirst = 24;
/// A type such as `type Nest a = Nest (Nest (List a))` has endlessly many others within it.
constexpr size_t typesInspected = 256;

} // namespace

void Workshop::aimAt(llvm::ArrayRef<const OpenSite*> sites) {
  DefinitionList homes;
  for (const OpenSite* open : sites) {
    homes.push_back(open->site->definition);
    for (const Lead& lead : open->leads)
      for (const Sketch& argument : lead.arguments)
        literals.mine(argument);
  }
  reach = Reach::usersOf(program, homes);
  size_t nearest = std::min(reach.definitions().size(), definitionsMinedFirst);
  for (unsigned depth = 0; depth < 2; ++depth)
    for (size_t index = 0; index < nearest; ++index)
      literals.mine(*reach.definitions()[index], depth);
}

bool Workshop::isWritable(const Ground& type) {
  if (auto known = writableTypes.find(&type); known != writableTypes.end())
    return known->second;
  llvm::DenseSet<const Ground*> seen;
  return writableTypes[&type] = findsOnlyWritable(type, seen);
}

bool Workshop::findsOnlyWritable(const Ground& type, llvm::DenseSet<const Ground*>& seen) {
  if (seen.size() > typesInspected || !seen.insert(&type).second)
    return true;
  auto allWritable = [&](GroundParts parts) {
    return llvm::all_of(parts, [&](const Ground* part) {
      return part == nullptr || findsOnlyWritable(*part, seen);
    });
  };
  if (type.isFunction())
    return false;
  if (type.isRecord() || api.collectionFor(*type.data) != nullptr)
    return allWritable(type.parts);
  return api.isTransparent(*type.data) &&
         llvm::all_of(type.data->constructors, [&](const ir::Constructor& constructor) {
           return allWritable(grounds.fieldsOf(type, constructor));
         });
}

} // namespace matchproof::analysis::witness
