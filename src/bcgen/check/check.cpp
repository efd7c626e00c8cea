#include "bcgen/check/check.hpp"

#include <fmt/core.h>

#include <atomic>
#include <limits>

#include "bcgen/check/document_checker.hpp"
#include "bcgen/check/header_checker.hpp"
#include "bcgen/check/lhe_reader.hpp"
#include "bcgen/check/written_form.hpp"
#include "bcgen/stream/compression.hpp"
#include "bcgen/support/parallel.hpp"

namespace bcgen {
namespace {

struct Chunk {
  ByteBuffer bytes;
  bool last = false;
  double fraction_read = 0;
  std::optional<std::string> fault;           ///< why the reading stopped after this chunk
  std::optional<std::uint64_t> sound_events;  ///< if it holds nothing else
  std::optional<ByteBuffer> compressed;       ///< for the copy
};

/// Lets threads read the chunks of one file in turn, so that they can check them at once.
class ChunkQueue {
 public:
  explicit ChunkQueue(LheReader& reader) : reader_(reader) {}

  Chunk read(std::size_t index, ByteBuffer buffer) {
    for (std::size_t seen = turn_; seen != index; seen = turn_) turn_.wait(seen);
    Chunk chunk{.bytes = std::move(buffer)};
    std::exception_ptr failure;
    try {
      chunk.last = !reader_.read_chunk(chunk.bytes);
      chunk.fraction_read = reader_.fraction_read();
      if (chunk.last) chunk.fault = reader_.fault();
    } catch (...) {
      failure = std::current_exception();
    }
    ++turn_;
    turn_.notify_all();
    if (failure) std::rethrow_exception(failure);
    return chunk;
  }

 private:
  LheReader& reader_;
  std::atomic<std::size_t> turn_ = 0;
};

/// The reader's text has a line break before each event, and the copy gets it after each.
class EventCopy {
 public:
  explicit EventCopy(OutputFile* file = nullptr) : file_(file) {}

  Compression compression() const {
    return file_ != nullptr ? file_->compression() : Compression::none;
  }

  void add_text(std::string_view text) {
    if (file_ == nullptr || text.empty()) return;
    if (!std::exchange(begun_, true) && text.starts_with('\n')) text.remove_prefix(1);
    file_->write_text(text);
  }

  void add(const Chunk& chunk) {
    if (file_ == nullptr || !begun_) return add_text(chunk.bytes.view());
    file_->write_piece(chunk.compressed ? chunk.compressed->view() : chunk.bytes.view());
  }

  void finish() {
    if (begun_) file_->write_text("\n");
  }

 private:
  OutputFile* file_;
  bool begun_ = false;
};

/// Passes the rest of the file through `document`, but for what the shortcut has found sound.
void check_chunks(LheReader& reader, DocumentChecker& document, unsigned threads, EventCopy& copy,
                  Progress& progress) {
  const WrittenForm form(document.declarations());
  const bool ours = document.deviations().ours();
  ChunkQueue queue(reader);
  Pool<ByteBuffer> pool;
  const auto prepare = [&](std::size_t index) {
    Chunk chunk = queue.read(index, empty_buffer(pool));
    if (ours) chunk.sound_events = form.count_sound_events(chunk.bytes.view());
    if (chunk.sound_events > 0 && copy.compression() != Compression::none) {
      compress_piece(copy.compression(), chunk.bytes.view(),
                     chunk.compressed.emplace(empty_buffer(pool)), TextKind::lhe_events);
    }
    return chunk;
  };

  // The number of chunks is not known beforehand, so the last one ends the loop.
  struct EndOfFile : std::exception {};
  const auto take = [&](std::size_t /*index*/, Chunk chunk) {
    if (chunk.sound_events > 0 && document.is_between_events()) {
      document.count_left_out(*chunk.sound_events);
      copy.add(chunk);
    } else {
      copy.add_text(document.feed(chunk.bytes.view()));
    }
    if (chunk.fault) document.refuse(*chunk.fault);
    progress.update("checking", chunk.fraction_read);
    if (chunk.last) throw EndOfFile();
    pool.give_back(std::move(chunk.bytes));
    if (chunk.compressed) pool.give_back(std::move(*chunk.compressed));
  };
  try {
    for_each_in_order(std::numeric_limits<std::size_t>::max(), threads, prepare, take);
  } catch (const EndOfFile&) {
    return;
  }
}

/// A header may count each <eventgroup> as one event.
struct EventCount {
  std::uint64_t events = 0;
  std::uint64_t entries = 0;

  void add(const DocumentChecker& document) {
    events += document.body().events();
    entries += document.body().entries();
  }

  void require(std::optional<std::uint64_t> announced) const {
    if (!announced || announced == events || announced == entries) return;
    throw BrokenFile(fmt::format("event {}: count: the file has {} events, its header says {}",
                                 std::min(events, *announced) + 1, events, *announced));
  }
};

void warn_of_deviations(const DocumentChecker& document, const std::filesystem::path& path,
                        Progress& progress) {
  for (const std::string& warning : document.deviations().warnings()) {
    progress.warn(fmt::format("{}: {}.", path.string(), warning));
  }
}

/// Checks a file of bare events, as if they stood after the `header` that lists it.
void check_event_file(const std::filesystem::path& path, std::optional<std::uint64_t> announced,
                      const std::string& header, EventCount& total, Progress& progress) {
  if (std::error_code missing; !std::filesystem::is_regular_file(path, missing)) {
    throw BrokenFile(fmt::format("its events are in {}, which is not there", path.string()));
  }
  try {
    LheReader reader(path);
    DocumentChecker document(header);
    EventCopy no_copy;
    check_chunks(reader, document, 1, no_copy, progress);
    if (document.body().is_in_event()) document.finish();
    document.feed(lhe_closing_tag);
    document.finish();
    EventCount count;
    count.add(document);
    count.require(announced);
    total.add(document);
    warn_of_deviations(document, path, progress);
  } catch (const BrokenFile& fault) {
    throw BrokenFile(path.string() + ": " + fault.what());
  }
}

}  // namespace

CheckedFile check_lhe(const std::filesystem::path& path, const CheckOptions& options,
                      Progress& progress) {
  LheReader reader(path);
  const std::string text = reader.read_header();
  DocumentChecker document(text);
  const std::optional<LheHeader> header = parse_header(text, path.string());
  EventCopy copy(options.copy);
  check_chunks(reader, document, options.threads, copy, progress);
  copy.add_text(document.finish());
  copy.finish();
  if (options.copy != nullptr && !document.is_plain_xml()) {
    throw BrokenFile("header: it has gained an encoding, a namespace or a document type");
  }

  EventCount count;
  count.add(document);
  if (!header) {
    for (const auto& [name, events] : document.declarations().event_files) {
      check_event_file(path.parent_path() / name, events, text, count, progress);
    }
  }
  count.require(header ? header->events() : foreign_event_count(text));
  warn_of_deviations(document, path, progress);
  return {count.events, header};
}

}  // namespace bcgen
