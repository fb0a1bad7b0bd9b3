// The elements that a view puts on the screen, with what elm/virtual-dom keeps of their attributes.
// There is no layout and no style sheet: an element can be pointed at unless the view itself says
// otherwise.
#pragma once

#include "analysis/witness/browser/event.h"

#include <llvm/ADT/DenseMap.h>

#include <deque>

namespace matchproof::analysis::witness {

/// A hash of an element's place in the view. If two views have an element of the same id,
/// virtual-dom patches the one DOM node instead of replacing it.
using ElementId = uint64_t;
/// The part of the window around the application, where only the document hears an event.
constexpr ElementId background = 0;

struct Handler {
  On event = On::Click;
  /// A `VirtualDom.Handler`.
  interpreter::Value handler;
  /// From `Html.Attributes.map`, outermost first.
  std::vector<interpreter::Value> taggers;
};

struct Element {
  struct Setting {
    bool isProperty = false;
    std::u16string_view name;
    interpreter::Value value;
  };

  ElementId id = background;
  /// The same without the positions of keyed children. If only this agrees, the node may be kept.
  ElementId keyedId = background;
  const Element* parent = nullptr;
  /// Its own place in `Page::elements`, and the place after its last descendant.
  size_t index = 0;
  size_t end = 0;
  /// In lower case, and starting with ':' in a namespace such as SVG's.
  std::string tag;
  interpreter::Value node;
  /// From each `Html.map` between it and its parent, outermost first.
  std::vector<interpreter::Value> taggers;
  /// Only the last for each event.
  std::vector<Handler> handlers;
  std::vector<Setting> settings;

  /// These take its ancestors into account, and lean to true.
  bool isHidden = false;
  bool isDisabled = false;
  bool ignoresPointer = false;
  bool isUnderLazy = false;
  bool isInDisabledFieldset = false;
  EventSet heardOnPath;

  bool canBePointedAt() const { return !isHidden && !isDisabled && !ignoresPointer; }
  const Handler* handlerFor(On event) const;
  std::optional<interpreter::Value> property(std::u16string_view name) const;
  std::optional<interpreter::Value> attribute(std::u16string_view name) const;
  /// Whether the attribute is there, or the property is and is not `False`.
  bool has(std::u16string_view name) const;
  /// Of the property or the attribute. Halts if they differ, or if it is not a string.
  std::optional<std::u16string_view> text(std::u16string_view name) const;

  /// Itself or an ancestor.
  const Element* closest(std::string_view wanted) const;
  bool contains(const Element& other) const { return index <= other.index && other.index < end; }

  /// The `type` of an `input`, in lower case. Empty for other elements.
  std::string inputType() const;
  /// Whether it takes any line of text.
  bool isTextField() const;
  bool isToggle() const;
  bool isButton() const;
  bool isSubmitButton() const;
  bool isFormControl() const;
  bool isLink() const;
  bool isFocusable() const;
};

class Page {
public:
  /// Applies the function of a lazy node to its arguments.
  using Force = llvm::function_ref<std::optional<interpreter::Value>(interpreter::Value,
                                                                     interpreter::Values)>;

  /// A page with nothing on it.
  Page() = default;
  /// From an `Html` or a `Document`.
  Page(interpreter::Value view, Force force);
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;

  /// Null for the background too.
  const Element* find(ElementId id) const { return byId.lookup(id); }
  /// The element whose DOM node may be that of one in an earlier page. Null if there is none.
  const Element* successorOf(const Element& earlier) const;
  /// The first whose `id` attribute it is.
  const Element* findByName(std::u16string_view name) const;
  /// The descendants that satisfy the test, and the element itself if it does.
  std::vector<const Element*> within(const Element& root,
                                     llvm::function_ref<bool(const Element&)> test) const;
  const Element* controlOf(const Element& label) const;

  /// In the order of the document.
  std::deque<Element> elements;
  /// The elements that have a handler, once for each.
  std::vector<std::pair<const Element*, On>> listeners;
  EventSet heard;
  const Element* autofocused = nullptr;
  /// False if a part was too large, or beyond the interpreter, and so is missing.
  bool isComplete = true;
  size_t nodesVisited = 0;

private:
  class Builder;
  llvm::DenseMap<ElementId, const Element*> byId, byKeyedId;
};

} // namespace matchproof::analysis::witness
