#include "bcgen/check/header_checker.hpp"

#include <fmt/core.h>

#include "bcgen/lhe/lhe_header.hpp"
#include "bcgen/lhe/line_fields.hpp"
#include "bcgen/lhe/xml.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// pylhe takes each line between <init> and the next tag for the beams or for a process.
std::size_t check_init_lines(std::string_view text, Deviations& deviations) {
  const InitBlock init = parse_init(text);
  if (init.has_fortran_numbers) deviations.note_fortran_number();
  const std::vector<std::string_view> lines = split(text, "\n");
  if (!trimmed(lines.front()).empty() || !trimmed(lines.back()).empty()) {
    throw BrokenFile("header: a line of <init> shares its line with a tag");
  }
  std::size_t numbered = 0;
  for (std::size_t i = 1; i + 1 < lines.size(); ++i) {
    if (is_comment(lines[i])) {
      deviations.note("init", "header: <init> has a comment line, which pylhe does not read");
    } else if (trimmed(lines[i]).empty()) {
      throw BrokenFile("header: <init> has an empty line");
    } else if (++numbered > init.processes + 1) {
      throw BrokenFile(
          fmt::format("header: <init> declares {} processes, but has a further line {}",
                      init.processes, excerpt(lines[i])));
    }
  }
  return init.processes;
}

/// The root holds an optional <header> and then <init>.
class HeaderListener : public XmlListener {
 public:
  HeaderListener(const XmlParser& parser, Deviations& deviations)
      : path_(parser.path()), deviations_(deviations) {}

  void open(std::string_view name, const XmlAttributes& attributes) override {
    if (path_.size() == 1) return open_root(name);
    if (name == "header" || name == "init" || name == "LesHouchesEvents" || path_.size() == 2) {
      return open_section(name);
    }
    const bool in_init = path_[1] == "init";
    if (in_init) {
      if (name == "event") throw BrokenFile("header: an event starts inside <init>");
      init_has_tags_ = true;
    }
    if (name == "weightgroup" && path_[2] == "initrwgt" && !attributes.find("name") &&
        !attributes.find("type")) {
      throw BrokenFile("header: a <weightgroup> has neither a name nor a type");
    }
    if (name == "weight" && (in_init || path_[2] == "initrwgt")) {
      (in_init ? init_weights_ : declared_.weights).push_back(required(attributes, "id"));
    } else if (name == "weightinfo" && in_init) {
      init_weights_.push_back(required(attributes, "name"));
    } else if (name == "eventfile" && in_init) {
      declared_.event_files.push_back(
          {required(attributes, "name"), parse_count(attributes.find("neve").value_or(""))});
    }
  }

  void text(std::string_view piece) override {
    if (path_.size() == 1) stray_text_ += piece;
    if (path_.size() == 2 && path_[1] == "init") (init_has_tags_ ? init_rest_ : init_) += piece;
  }

  void comment() override {
    if (path_.size() > 1) return;
    if (path_.empty() || sections_ > 0 || ++comments_ > 1) {
      deviations_.note("comment",
                       "header: a comment stands where pylhe does not read it; it takes only one, "
                       "right after <LesHouchesEvents>");
    }
  }

  Declarations finish() {
    std::string_view rest = stray_text_;
    if (const std::string_view line = take_data_line(rest); !line.empty()) {
      throw BrokenFile("header: stray text comes before <init>: " + excerpt(line));
    }
    declared_.processes = check_init_lines(init_, deviations_);
    for (rest = init_rest_; !rest.empty();) {
      const std::string_view line = take_line(rest);
      if (double number = 0; LineFields(line).read(number)) {
        throw BrokenFile("header: stray numbers follow the tags in <init>: " + excerpt(line));
      }
    }
    if (declared_.weights.empty()) {
      declared_.weights = init_weights_;
      declared_.weights_only_in_init = true;
    } else if (deviations_.ours() && !init_weights_.empty() && init_weights_ != declared_.weights) {
      throw BrokenFile("header: <header> and <init> name different weights");
    }
    return declared_;
  }

 private:
  static void open_root(std::string_view name) {
    if (name != "LesHouchesEvents") {
      throw BrokenFile(fmt::format("header: the root is <{}>, not <LesHouchesEvents>", name));
    }
  }

  void open_section(std::string_view name) {
    if (path_.size() > 2) {
      throw BrokenFile(fmt::format("header: <{}> is still open at <{}>", path_.end()[-2], name));
    }
    if (name != "init" && (name != "header" || sections_ > 0)) {
      throw BrokenFile(fmt::format("header: a stray <{}> comes before <init>", name));
    }
    ++sections_;
  }

  std::string required(const XmlAttributes& attributes, std::string_view name) const {
    const std::optional<std::string_view> value = attributes.find(name);
    if (!value) throw BrokenFile(fmt::format("header: a <{}> has no {}", path_.back(), name));
    return std::string(*value);
  }

  const std::vector<std::string>& path_;
  Deviations& deviations_;
  Declarations declared_;
  int sections_ = 0;
  int comments_ = 0;
  std::string stray_text_;
  std::string init_;       ///< the text of <init> before any tag in it
  std::string init_rest_;  ///< and between its tags
  bool init_has_tags_ = false;
  std::vector<std::string> init_weights_;
};

/// The count that follows `label` on its line.
std::optional<std::uint64_t> count_after(std::string_view text, std::string_view label) {
  const std::size_t at = text.find(label);
  if (at == text.npos) return std::nullopt;
  const std::string_view rest = text.substr(at + label.size());
  const std::vector<std::string_view> words = words_of(rest.substr(0, rest.find('\n')), " \t\r:!");
  return words.empty() ? std::nullopt : parse_count(words.front());
}

}  // namespace

Declarations check_header(std::string_view header, XmlParser& parser, Deviations& deviations) {
  HeaderListener listener(parser, deviations);
  try {
    parser.feed(header, listener);
  } catch (const BrokenFile& fault) {
    const std::string_view text = fault.what();
    throw BrokenFile((text.starts_with("header: ") ? "" : "header: ") + std::string(text));
  }
  if (parser.path().size() != 1 || parser.closed_at() != header.size()) {
    throw BrokenFile("header: there is no whole <init>");
  }
  return listener.finish();
}

std::optional<std::uint64_t> foreign_event_count(std::string_view header) {
  const xml::Elements elements(header, {"MGGenerationInfo", "xsecinfo"});
  const std::string_view madgraph = elements.first("MGGenerationInfo").content;
  std::optional<std::uint64_t> count = count_after(madgraph, "Number of Events");
  if (!count) count = parse_count(elements.first("xsecinfo").attribute("neve"));
  if (!count && header.find("POWHEG") != header.npos) count = count_after(header, "\nnumevts");
  return count == 0 ? std::nullopt : count;
}

}  // namespace bcgen
