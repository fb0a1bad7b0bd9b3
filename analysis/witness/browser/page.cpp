#include "analysis/witness/browser/page.h"

#include "analysis/witness/inert.h"
#include "frontend/ir/builtins.h"
#include "support/unicode.h"

#include <llvm/ADT/StringExtras.h>

#include <array>

namespace matchproof::analysis::witness {
namespace {

using interpreter::Value;

/// Values share their parts, so a small heap can hold a huge tree.
constexpr size_t mostNodesVisited = 20'000;

// clang-format off
constexpr std::array<std::string_view, 22> undrawnTags{
    "area", "base", "br", "datalist", "head", "link", "meta", "noscript", "param", "rp", "source",
    "style", "template", "title", "track", ":clippath", ":defs", ":marker", ":mask", ":pattern",
    ":symbol", ":title"};
/// Their children are not drawn as elements.
constexpr std::array<std::string_view, 13> opaqueTags{
    "audio", "canvas", "embed", "hr", "iframe", "img", "input", "meter", "object", "progress",
    "select", "textarea", "video"};
// clang-format on

bool isVirtualDom(Value value, std::string_view name, size_t arguments) {
  return isKernelCall(value, "VirtualDom", name, arguments);
}

/// Its last three arguments are the tag, the attributes and the children.
bool isElement(Value value) {
  return isVirtualDom(value, "node", 3) || isVirtualDom(value, "keyedNode", 3) ||
         isVirtualDom(value, "nodeNS", 4) || isVirtualDom(value, "keyedNodeNS", 4);
}

bool isLazy(Value value) {
  size_t count = value.parts().size();
  return count >= 2 &&
         isVirtualDom(value, count == 2 ? "lazy" : "lazy" + std::to_string(count - 1), count);
}

std::string lowerText(Value value) {
  return llvm::StringRef(toUtf8(textOf(value).value_or(u""))).trim().lower();
}

void extendIds(Element& element, llvm::function_ref<ElementId(ElementId)> extend) {
  element.id = extend(element.id);
  element.keyedId = extend(element.keyedId);
}

/// The inline styles that decide whether an element can be pointed at.
struct Styles {
  std::string display;
  std::string visibility;
  std::string pointerEvents;

  void set(llvm::StringRef name, llvm::StringRef value) {
    if (name == "display")
      display = value.str();
    else if (name == "visibility")
      visibility = value.str();
    else if (name == "pointer-events" || name == "pointerevents")
      pointerEvents = value.str();
  }

  void setAll(llvm::StringRef declarations) {
    for (llvm::StringRef declaration : llvm::split(declarations, ';')) {
      auto [name, value] = declaration.split(':');
      set(name.trim(), value.split('!').first.trim());
    }
  }

  bool hide() const {
    return display == "none" || visibility == "hidden" || visibility == "collapse";
  }
};

} // namespace

class Page::Builder {
public:
  Builder(Page& page, Force force) : page(page), force(force) {}

  /// Virtual-dom pairs children by position, or by key.
  void addChildren(Value children, const Element* parent) {
    uint64_t position = 0;
    for (Value child : itemsOf(children)) {
      Element element{.parent = parent};
      if (parent != nullptr)
        element = {.id = parent->id, .keyedId = parent->keyedId, .parent = parent};
      if (child.is(*ir::builtins().pair)) {
        element.id = mix(element.id, position++);
        extendIds(element, [&](ElementId id) { return mixText(id, child.parts()[0].string()); });
        child = child.parts()[1];
      } else {
        extendIds(element, [&](ElementId id) { return mix(id, position); });
        ++position;
      }
      add(child, std::move(element));
    }
  }

  /// `element` has what is known from the nodes around `tree`.
  void add(Value tree, Element element) {
    if (++page.nodesVisited > mostNodesVisited) {
      page.isComplete = false;
    } else if (isElement(tree)) {
      addElement(tree, page.elements.emplace_back(std::move(element)));
    } else if (isVirtualDom(tree, "map", 2)) {
      extendIds(element, [](ElementId id) { return mix(id, 1); });
      element.taggers.push_back(tree.parts()[0]);
      add(tree.parts()[1], std::move(element));
    } else if (isLazy(tree)) {
      extendIds(element, [](ElementId id) { return mix(id, 2); });
      element.isUnderLazy = true;
      if (std::optional<Value> node = force(tree.parts()[0], tree.parts().subspan(1)))
        add(*node, std::move(element));
      else
        page.isComplete = false;
    }
  }

private:
  void addElement(Value node, Element& element) {
    interpreter::Values parts = node.parts().last(3);
    element.node = node;
    element.tag = (node.parts().size() == 4 ? ":" : "") + lowerText(parts[0]);
    extendIds(element, [&](ElementId id) {
      // Neither the background's, nor one of the two that DenseMap reserves.
      return (mixText(mixText(id, element.tag), node.kernel().name.text()) >> 1) | 1;
    });
    element.index = page.elements.size() - 1;
    page.byId[element.id] = page.byKeyedId[element.keyedId] = &element;

    Styles styles;
    for (Value attribute : itemsOf(parts[1]))
      addAttribute(attribute, element, styles);
    findBars(element, styles);
    if (element.parent != nullptr)
      inherit(*element.parent, element, styles);
    for (const Handler& handler : element.handlers) {
      element.heardOnPath |= eventSet(handler.event);
      page.listeners.emplace_back(&element, handler.event);
    }
    page.heard |= element.heardOnPath;
    if (page.autofocused == nullptr && element.has(u"autofocus") && element.isFocusable())
      page.autofocused = &element;
    addChildren(parts[2], &element);
    element.end = page.elements.size();
  }

  void addAttribute(Value attribute, Element& element, Styles& styles) {
    ++page.nodesVisited;
    std::vector<Value> taggers;
    for (; isVirtualDom(attribute, "mapAttribute", 2); attribute = attribute.parts()[1])
      taggers.push_back(attribute.parts()[0]);
    if (!attribute.is(Value::Kind::Kernel) || attribute.parts().size() < 2)
      return;
    Value name = attribute.parts().last(2)[0];
    Value value = attribute.parts().back();
    if (isVirtualDom(attribute, "on", 2)) {
      if (std::optional<On> event = eventNamed(name.string())) {
        std::erase_if(element.handlers, [&](const Handler& old) { return old.event == *event; });
        element.handlers.push_back({*event, value, std::move(taggers)});
      }
    } else if (isVirtualDom(attribute, "style", 2)) {
      styles.set(lowerText(name), lowerText(value));
    } else {
      element.settings.push_back(
          {isVirtualDom(attribute, "property", 2), textOf(name).value_or(u""), unfiltered(value)});
    }
  }

  static void findBars(Element& element, const Styles& styles) {
    // SVG takes styles as attributes, and any element takes them as text.
    Styles others;
    bool isHiddenInput = false;
    for (const Element::Setting& setting : element.settings) {
      if (setting.name == u"style")
        others.setAll(lowerText(setting.value));
      else if (setting.name == u"type")
        isHiddenInput = lowerText(setting.value) == "hidden";
      else if (element.tag.starts_with(':'))
        others.set(toUtf8(setting.name), lowerText(setting.value));
    }
    element.ignoresPointer = styles.pointerEvents == "none" || others.pointerEvents == "none";
    element.isHidden = styles.hide() || others.hide() || isHiddenInput || element.has(u"hidden") ||
                       element.has(u"inert") || element.has(u"popover") ||
                       llvm::is_contained(undrawnTags, element.tag) ||
                       (element.tag == "dialog" && !element.has(u"open"));
    bool canBeDisabled = element.isFormControl() || element.tag == "fieldset" ||
                         element.tag == "option" || element.tag == "optgroup";
    element.isDisabled = canBeDisabled && element.has(u"disabled");
  }

  void inherit(const Element& parent, Element& element, const Styles& styles) const {
    bool isFoldedAway =
        parent.tag == "details" && !parent.has(u"open") && !isFirstChild(element, "summary");
    element.isHidden |=
        parent.isHidden || isFoldedAway || llvm::is_contained(opaqueTags, parent.tag);
    element.ignoresPointer |=
        parent.ignoresPointer && styles.pointerEvents != "auto" && styles.pointerEvents != "all";
    element.isUnderLazy |= parent.isUnderLazy;
    element.heardOnPath = parent.heardOnPath;

    // A fieldset disables the controls in it, but for those in its first legend. Any other disabled
    // element bars all that is in it, since browsers differ there.
    bool isFieldset = parent.tag == "fieldset";
    element.isInDisabledFieldset =
        parent.isInDisabledFieldset ||
        (isFieldset && parent.has(u"disabled") && !isFirstChild(element, "legend"));
    element.isDisabled |=
        (parent.isDisabled && !isFieldset) ||
        (element.isInDisabledFieldset && (element.isFormControl() || element.tag == "fieldset"));
  }

  /// Whether it has the tag, and no earlier sibling does.
  bool isFirstChild(const Element& element, std::string_view tag) const {
    if (element.tag != tag)
      return false;
    size_t index = element.parent->index + 1;
    while (page.elements[index].tag != tag)
      index = page.elements[index].end;
    return index == element.index;
  }

  Page& page;
  Force force;
};

Page::Page(Value view, Force force) {
  static const Name body("body");
  Builder builder(*this, force);
  if (const Value* children = view.is(Value::Kind::Record) ? view.field(body) : nullptr)
    builder.addChildren(*children, nullptr);
  else
    builder.add(view, {});
}

const Element* Page::successorOf(const Element& earlier) const {
  const Element* same = find(earlier.id);
  return same != nullptr ? same : byKeyedId.lookup(earlier.keyedId);
}

const Element* Page::findByName(std::u16string_view name) const {
  auto found = llvm::find_if(elements, [&](const Element& one) { return one.text(u"id") == name; });
  return found == elements.end() || name.empty() ? nullptr : &*found;
}

std::vector<const Element*> Page::within(const Element& root,
                                         llvm::function_ref<bool(const Element&)> test) const {
  std::vector<const Element*> found;
  for (size_t index = root.index; index < root.end; ++index)
    if (test(elements[index]))
      found.push_back(&elements[index]);
  return found;
}

const Element* Page::controlOf(const Element& label) const {
  auto canBeLabelled = [](const Element& element) {
    return element.isFormControl()
               ? element.inputType() != "hidden"
               : element.tag == "meter" || element.tag == "output" || element.tag == "progress";
  };
  if (std::optional<std::u16string_view> name = label.text(u"for")) {
    const Element* named = findByName(*name);
    return named != nullptr && canBeLabelled(*named) ? named : nullptr;
  }
  std::vector<const Element*> inside = within(label, canBeLabelled);
  return inside.empty() ? nullptr : inside.front();
}

} // namespace matchproof::analysis::witness
