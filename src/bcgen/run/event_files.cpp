#include "bcgen/run/event_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bcgen/error.hpp"
#include "bcgen/stream/checksum.hpp"
#include "bcgen/stream/compression.hpp"
#include "bcgen/support/part_progress.hpp"

namespace bcgen {

std::vector<std::string> event_file_names(const OutputOptions& output, std::uint64_t events,
                                          const EventFileKind& kind) {
  const std::string ending = fmt::format("{}{}", kind.extension, suffix_of(output.compression));
  if (output.events_per_file == 0) return {fmt::format("{}.{}", kind.stem, ending)};

  constexpr std::uint64_t most_files = 100'000;
  const std::uint64_t files = (events - 1) / output.events_per_file + 1;
  if (files > most_files) {
    throw InputError("output.events_per_file",
                     fmt::format("that makes {} files, and at most {} are written. Raise it.",
                                 files, most_files));
  }
  const std::size_t digits = std::max<std::size_t>(4, std::to_string(files).size());
  std::vector<std::string> names;
  for (std::uint64_t number = 1; number <= files; ++number) {
    names.push_back(fmt::format("{}_{:0{}}.{}", kind.stem, number, digits, ending));
  }
  return names;
}

EventFiles::EventFiles(const OutputOptions& output, std::uint64_t events,
                       std::vector<std::filesystem::path> paths, Frame frame, const Position& start)
    : count_(events),
      events_per_file_(output.events_per_file == 0 ? count_ : output.events_per_file),
      compression_(output.compression),
      paths_(std::move(paths)),
      frame_(std::move(frame)),
      position_(start) {}

std::optional<std::string> EventFiles::damage(Progress& progress) const {
  if (position_.events == 0) return std::nullopt;
  if (position_.events > count_) return "its checkpoint is damaged";
  const std::size_t closed =
      position_.events == count_ ? paths_.size() : position_.events / events_per_file_;
  const std::size_t begun = std::min(closed + 1, paths_.size());
  std::uint64_t bytes = 0;
  std::uint32_t checksum = 0;
  for (std::size_t index = 0; index < begun; ++index) {
    std::error_code missing;
    std::uint64_t size = std::filesystem::file_size(paths_[index], missing);
    if (missing) size = 0;
    // What was written after the checkpoint is written again.
    if (index == closed) size = std::min(size, position_.bytes_in_open_file);
    bytes += size;
    PartProgress part(progress, "checking the unfinished events", index, begun);
    if (position_.checksum) checksum = crc_of_file(paths_[index], size, checksum, part);
  }
  if (bytes < position_.bytes_in_closed_files + position_.bytes_in_open_file) {
    return "some of the unfinished events are gone";
  }
  if (bytes > position_.bytes_in_closed_files + position_.bytes_in_open_file ||
      checksum != position_.checksum.value_or(checksum)) {
    return "the unfinished events have been damaged or changed since they were written";
  }
  return std::nullopt;
}

double EventFiles::bytes_to_come() const {
  if (position_.events == 0) return 0;
  const double written = position_.bytes_in_closed_files + position_.bytes_in_open_file;
  return written / position_.events * (count_ - position_.events);
}

EventRange EventFiles::file_around(std::uint64_t event) const {
  const std::uint64_t first = event - event % events_per_file_;
  return {first, std::min(events_per_file_, count_ - first)};
}

EventFiles::Batch EventFiles::prepare(EventRange events,
                                      const std::function<void(EventRange, ByteBuffer&)>& format) {
  Batch batch{.bytes = empty_buffer(buffers_)};
  for (std::uint64_t next = events.first; next < std::min(events.end(), count_);) {
    const std::uint64_t end = std::min(events.end(), file_around(next).end());
    const EventRange piece{next, std::min(end - next, frame_.most_events_in_piece)};
    const std::size_t bytes_before = batch.bytes.size();
    if (compression_ == Compression::none) {
      format(piece, batch.bytes);
    } else {
      ByteBuffer text = empty_buffer(buffers_);
      format(piece, text);
      compress_piece(compression_, text.view(), batch.bytes,
                     frame_.is_lhe ? TextKind::lhe_events : TextKind::any);
      buffers_.give_back(std::move(text));
    }
    batch.pieces.push_back({piece.count, batch.bytes.size() - bytes_before});
    next = piece.end();
  }
  return batch;
}

void EventFiles::write(Batch batch) {
  std::string_view bytes = batch.bytes.view();
  for (const Batch::Piece& piece : batch.pieces) {
    write_piece(piece.events, bytes.substr(0, piece.bytes));
    bytes.remove_prefix(piece.bytes);
  }
  buffers_.give_back(std::move(batch.bytes));
}

void EventFiles::write_piece(std::uint64_t events, std::string_view bytes) {
  const EventRange range = file_around(position_.events);
  OutputFile& file = file_ ? *file_
                           : file_.emplace(paths_[range.first / events_per_file_], compression_,
                                           position_.bytes_in_open_file, position_.checksum);
  if (position_.events == range.first) file.write_text(frame_.header(range));
  file.write_piece(bytes);
  position_.events += events;
  position_.bytes_in_open_file = file.size();
  position_.checksum = file.checksum();
  if (position_.events < range.end()) return;

  if (frame_.is_lhe) {
    file.write_sealed_text(frame_.footer);
  } else if (!frame_.footer.empty()) {
    file.write_text(frame_.footer);
  }
  file.finish();
  file.sync();
  position_.bytes_in_closed_files += file.size();
  position_.bytes_in_open_file = 0;
  position_.checksum = file.checksum();
  file_.reset();
}

std::optional<std::filesystem::path> EventFiles::open_file() const {
  if (!file_) return std::nullopt;
  return paths_[position_.events / events_per_file_];
}

}  // namespace bcgen
