#include "bcgen/check/lhe_reader.hpp"

#include "bcgen/lhe/xml.hpp"

namespace bcgen {
namespace {

constexpr std::size_t first_read_size = std::size_t{1} << 14;
constexpr std::size_t lhe_chunk_size = std::size_t{1} << 20;

}  // namespace

std::string LheReader::read_header() {
  ByteBuffer buffer;
  while (true) {
    read_more(std::max(first_read_size, buffer.size()), buffer);
    const std::string_view text = buffer.view();
    const bool has_root = text.find("<LesHouchesEvents") != text.npos;
    const xml::Elements inits(text, {"init"});
    if (has_root && !inits.all.empty()) {
      carried_ = text.substr(inits.all.front().end);
      return std::string(text.substr(0, inits.all.front().end));
    }
    if (has_root && inits.fault) throw BrokenFile("header: " + *inits.fault);
    if (!ended_ && text.size() < (has_root ? longest_lhe_element : lhe_chunk_size)) continue;

    if (fault_) throw BrokenFile(*fault_);
    if (text.empty()) throw BrokenFile("truncated: the file is empty");
    const bool has_events = text.find("</event>") != text.npos;
    if (!has_root) {
      throw BrokenFile(has_events
                           ? "header: the file has events, but no <LesHouchesEvents>. If "
                             "another file lists it in <eventfiles>, check that one"
                           : "header: no <LesHouchesEvents>, so this is no Les Houches file");
    }
    throw BrokenFile(ended_ && !has_events ? "truncated: the file ends inside its header"
                                           : "header: there is no whole <init>");
  }
}

bool LheReader::read_chunk(ByteBuffer& chunk) {
  constexpr std::string_view last_tag = "</event>";
  chunk.append(carried_);
  carried_.clear();
  if (!ended_) read_more(lhe_chunk_size, chunk);
  const std::size_t last = chunk.view().rfind(last_tag);
  if (last == std::string_view::npos) return !ended_;
  carried_ = chunk.view().substr(last + last_tag.size());
  chunk.cut_to(last + last_tag.size());
  return true;
}

// What came before a fault is still of use: it tells which event the fault is in.
void LheReader::read_more(std::size_t count, ByteBuffer& text) {
  try {
    ended_ = !file_.read(count, text);
  } catch (const BrokenFile& error) {
    fault_ = error.what();
    ended_ = true;
  }
}

}  // namespace bcgen
