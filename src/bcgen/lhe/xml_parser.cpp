#include "bcgen/lhe/xml_parser.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <new>

#include "bcgen/stream/broken_file.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {

std::optional<std::string_view> XmlAttributes::find(std::string_view name) const {
  for (const auto& [key, value] : pairs) {
    if (key == name) return value;
  }
  return std::nullopt;
}

template <auto handler, class... Arguments>
void XmlParser::relay(void* self, Arguments... arguments) {
  XmlParser& parser = *static_cast<XmlParser*>(self);
  if (parser.failure_) return;
  try {
    (parser.*handler)(arguments...);
  } catch (...) {
    parser.failure_ = std::current_exception();
    XML_StopParser(parser.expat_.get(), XML_FALSE);
  }
}

XmlParser::XmlParser(Extent extent)
    : expat_(XML_ParserCreateNS(nullptr, ' '), XML_ParserFree), extent_(extent) {
  XML_Parser expat = expat_.get();
  if (expat == nullptr) throw std::bad_alloc();
  XML_SetUserData(expat, this);
  XML_SetElementHandler(expat, relay<&XmlParser::on_open>, relay<&XmlParser::on_close>);
  XML_SetCharacterDataHandler(expat, relay<&XmlParser::on_text>);
  XML_SetCommentHandler(expat, relay<&XmlParser::on_comment>);
  XML_SetXmlDeclHandler(expat, relay<&XmlParser::on_declaration>);
  XML_SetStartNamespaceDeclHandler(expat, relay<&XmlParser::on_namespace>);
  XML_SetStartDoctypeDeclHandler(expat, [](void* self, const char*, const char*, const char*, int) {
    static_cast<XmlParser*>(self)->plain_ = false;
  });
}

bool XmlParser::parse(std::string_view text, bool last, XmlListener& listener) {
  const auto is_done = [&] { return extent_ == Extent::root_element && root_is_closed(); };
  if (is_done()) return true;
  listener_ = &listener;
  const XML_Status status =
      XML_Parse(expat_.get(), text.data(), static_cast<int>(text.size()), last ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (status == XML_STATUS_OK || is_done()) return true;

  const XML_Error error = XML_GetErrorCode(expat_.get());
  if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
      error == XML_ERROR_PARTIAL_CHAR || error == XML_ERROR_UNCLOSED_CDATA_SECTION) {
    return false;
  }
  throw BrokenFile("syntax: " + fault());
}

std::uint64_t XmlParser::tag_start() const { return XML_GetCurrentByteIndex(expat_.get()); }

std::uint64_t XmlParser::tag_end() const {
  return tag_start() + XML_GetCurrentByteCount(expat_.get());
}

std::string XmlParser::fault() const {
  std::string place;
  int offset = 0;
  int size = 0;
  if (const char* context = XML_GetInputContext(expat_.get(), &offset, &size)) {
    const std::string_view text(context, size);
    const std::size_t start = text.substr(0, offset).find_last_of('\n') + 1;
    const std::string_view near = text.substr(std::max<long>(start, offset - 20L));
    place = " at " + excerpt(near.substr(0, near.find('\n')));
  }
  const XML_Error error = XML_GetErrorCode(expat_.get());
  if (error == XML_ERROR_TAG_MISMATCH) {
    return path_.size() > 1 ? fmt::format("<{}> is still open{}", path_.back(), place)
                            : "an opening tag is missing for the closing tag" + place;
  }
  if (error == XML_ERROR_INVALID_TOKEN) return "XML does not allow a character" + place;
  return fmt::format("the XML is not well formed{} ({})", place, XML_ErrorString(error));
}

void XmlParser::on_open(const char* name, const char** attributes) {
  constexpr std::size_t deepest_nesting = 256;  // that xmllint reads
  if (path_.size() == deepest_nesting) throw BrokenFile("syntax: <" + path_[1] + "> is not closed");
  attributes_.pairs.clear();
  for (; *attributes != nullptr; attributes += 2) {
    attributes_.pairs.emplace_back(attributes[0], attributes[1]);
  }
  listener_->open(path_.emplace_back(name), attributes_);
}

void XmlParser::on_close(const char* /*name*/) {
  closed_at_ = tag_end();
  listener_->close(path_.back());
  path_.pop_back();
  if (path_.empty() && extent_ == Extent::root_element) XML_StopParser(expat_.get(), XML_FALSE);
}

void XmlParser::on_text(const char* text, int length) {
  listener_->text({text, static_cast<std::size_t>(length)});
}

void XmlParser::on_comment(const char* /*text*/) { listener_->comment(); }

// Expat takes any version, but xmllint does not.
void XmlParser::on_declaration(const char* version, const char* encoding, int /*standalone*/) {
  const std::string_view number = version != nullptr ? version : "";
  if (number != "1.0" && number != "1.1") {
    throw BrokenFile("syntax: XML has no version " + excerpt(number));
  }
  if (encoding != nullptr && lower_case(encoding) != "utf-8") plain_ = false;
}

void XmlParser::on_namespace(const char* /*prefix*/, const char* /*uri*/) { plain_ = false; }

}  // namespace bcgen
