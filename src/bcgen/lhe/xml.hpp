#pragma once

#include <cstddef>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bcgen::xml {

/// `text` as character data in plain ASCII. What XML cannot hold becomes U+FFFD.
std::string escaped(std::string_view text);

struct Element {
  std::string name;
  std::map<std::string, std::string, std::less<>> attributes;
  std::string_view content;        ///< as it stands in the text
  std::size_t start = 0, end = 0;  ///< where the content starts, and where the closing tag ends

  /// Empty if there is none of this name.
  std::string_view attribute(std::string_view key) const;
};

/// The elements of some `names` in the start of a document, as far as that is well formed.
struct Elements {
  Elements(std::string_view text, std::initializer_list<std::string_view> names);

  /// An element without a name if there is none.
  Element first(std::string_view name) const;

  std::vector<Element> all;          ///< in the order in which they close
  std::optional<std::string> fault;  ///< at which the reading stopped
};

}  // namespace bcgen::xml
