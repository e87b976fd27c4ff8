// What the two pugixml programs share: the options, the readers of ../libraries/readers.mjs, and the clock.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstring>
#include <pugixml.hpp>

// With these it keeps white space, comments and instructions, and so builds the tree that the others build.
constexpr unsigned OPTIONS = pugi::parse_full | pugi::parse_ws_pcdata;

struct Tally {
  long limit = -1, elements = 0, characters = 0;
  bool element() { return ++elements != limit; }
  void text(const char* text) { characters += std::strlen(text); }
};

struct Digest {
  long elements = 0;
  uint32_t hash = 0;
  void unit(uint32_t unit) { hash = hash * 31 + unit; }
  bool element() {
    elements++;
    unit(0);
    return true;
  }
  void text(const char* text) {
    for (uint32_t point : pugi::as_wide(text)) {
      if (point > 0xffff) unit(0xd7c0 + (point >> 10));
      unit(point > 0xffff ? 0xdc00 + (point & 0x3ff) : point);
    }
  }
};

template <class Reader>
bool visit(pugi::xml_node element, Reader& reader) {
  if (!reader.element()) return false;
  for (pugi::xml_node node = element.first_child(); node; node = node.next_sibling()) {
    auto type = node.type();
    if (type == pugi::node_pcdata || type == pugi::node_cdata) reader.text(node.value());
    else if (type == pugi::node_element && !visit(node, reader)) return false;
  }
  return true;
}

double now() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}
