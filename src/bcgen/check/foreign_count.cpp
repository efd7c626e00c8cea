#include "bcgen/check/foreign_count.hpp"

#include "bcgen/lhe/xml.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// The count that follows `label` on its line.
std::optional<std::uint64_t> count_after(std::string_view text, std::string_view label) {
  const std::size_t at = text.find(label);
  if (at == text.npos) return std::nullopt;
  const std::string_view rest = text.substr(at + label.size());
  const std::vector<std::string_view> words = words_of(rest.substr(0, rest.find('\n')), " \t\r:!");
  return words.empty() ? std::nullopt : parse_count(words.front());
}

}  // namespace

std::optional<std::uint64_t> foreign_event_count(std::string_view header) {
  const xml::Elements elements(header, {"MGGenerationInfo", "xsecinfo"});
  const std::string_view madgraph = elements.first("MGGenerationInfo").content;
  std::optional<std::uint64_t> count = count_after(madgraph, "Number of Events");
  if (!count) count = parse_count(elements.first("xsecinfo").attribute("neve"));
  if (!count && header.find("POWHEG") != header.npos) count = count_after(header, "\nnumevts");
  return count == 0 ? std::nullopt : count;
}

}  // namespace bcgen
