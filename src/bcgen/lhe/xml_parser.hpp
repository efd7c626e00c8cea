#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

struct XML_ParserStruct;

namespace bcgen {

/// The attributes of an opening tag. They last only as long as the call that gets them.
struct XmlAttributes {
  std::vector<std::pair<std::string_view, std::string_view>> pairs;

  std::optional<std::string_view> find(std::string_view name) const;
};

/// Hears the parts of a document in their order; this base class ignores them all.
class XmlListener {
 public:
  virtual ~XmlListener() = default;
  virtual void open(std::string_view /*name*/, const XmlAttributes& /*attributes*/) {}
  virtual void close(std::string_view /*name*/) {}
  /// One stretch of text may come in several pieces.
  virtual void text(std::string_view /*piece*/) {}
  virtual void comment() {}
};

/// Expat, the parser behind pylhe, fed a piece at a time. It throws BrokenFile for text that is not
/// well formed, and passes on what a listener throws.
class XmlParser {
 public:
  /// What follows the root element may be left to the caller.
  enum class Extent { document, root_element };

  explicit XmlParser(Extent extent);
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;

  void feed(std::string_view text, XmlListener& listener) { parse(text, false, listener); }
  /// Says that nothing more comes. False if the text broke off.
  bool finish(XmlListener& listener) { return parse({}, true, listener); }

  /// The elements that are open, the root first. A listener's own element is among them.
  const std::vector<std::string>& path() const { return path_; }
  /// The number of bytes before the tag that a listener is told of, and up to its end.
  std::uint64_t tag_start() const;
  std::uint64_t tag_end() const;
  /// The number of bytes up to the end of the last closing tag.
  std::uint64_t closed_at() const { return closed_at_; }
  bool root_is_closed() const { return closed_at_ > 0 && path_.empty(); }
  /// False if elements could lose their meaning in another file, which lacks this one's encoding or
  /// namespaces.
  bool is_plain() const { return plain_; }

 private:
  bool parse(std::string_view text, bool last, XmlListener& listener);
  std::string fault() const;

  void on_open(const char* name, const char** attributes);
  void on_close(const char* name);
  void on_text(const char* text, int length);
  void on_comment(const char* text);
  void on_declaration(const char* version, const char* encoding, int standalone);
  void on_namespace(const char* prefix, const char* uri);

  /// No exception may pass through expat, which is C.
  template <auto handler, class... Arguments>
  static void relay(void* self, Arguments... arguments);

  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> expat_;
  Extent extent_;
  XmlListener* listener_ = nullptr;
  std::exception_ptr failure_;
  std::vector<std::string> path_;
  XmlAttributes attributes_;
  std::uint64_t closed_at_ = 0;
  bool plain_ = true;
};

}  // namespace bcgen
