#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/lhe/output_options.hpp"
#include "bcgen/pipeline/pipeline.hpp"
#include "bcgen/stream/byte_buffer.hpp"
#include "bcgen/stream/output_file.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen {

/// The two parts of the name of a file with events.
struct EventFileKind {
  std::string_view stem;
  std::string_view extension;
};
inline constexpr EventFileKind lhe_files{"events", "lhe"};
inline constexpr EventFileKind hepmc_files{"events", "hepmc"};
inline constexpr EventFileKind signal_files{"signal", "csv"};

/// "events.lhe", or "events_0001.lhe.gz" and so on.
std::vector<std::string> event_file_names(const OutputOptions& output, std::uint64_t events,
                                          const EventFileKind& kind);

/// A run's events in one format, split into files and compressed as the card says.
/// Any thread may `prepare` a batch; `write` takes the batches in order.
class EventFiles {
 public:
  using Position = FilePosition;

  /// Events that are ready to be written, in pieces that each lie in one file.
  struct Batch {
    struct Piece {
      std::uint64_t events;
      std::size_t bytes;
    };
    std::vector<Piece> pieces;
    ByteBuffer bytes;
  };

  struct Frame {
    std::function<std::string(EventRange)> header;  ///< of the file with these events
    std::string footer;
    bool is_lhe = false;  ///< then the files are sealed, and zstd is told what it compresses
    std::uint64_t most_events_in_piece = std::numeric_limits<std::uint64_t>::max();
  };

  /// Goes on from `start`.
  EventFiles(const OutputOptions& output, std::uint64_t events,
             std::vector<std::filesystem::path> paths, Frame frame, const Position& start);

  /// Reads the files up to the position, and returns what is wrong with them, if anything.
  std::optional<std::string> damage(Progress& progress) const;

  /// `format` appends the text of some of `events` to a buffer. Events past the run's count are
  /// left out.
  Batch prepare(EventRange events, const std::function<void(EventRange, ByteBuffer&)>& format);
  void write(Batch batch);

  /// The one file, if any, that may not be on the disk up to `position`.
  std::optional<std::filesystem::path> open_file() const;
  const std::vector<std::filesystem::path>& paths() const { return paths_; }
  const Position& position() const { return position_; }
  /// The bytes that are still to come, judging by the events so far.
  double bytes_to_come() const;

 private:
  EventRange file_around(std::uint64_t event) const;
  void write_piece(std::uint64_t events, std::string_view bytes);

  std::uint64_t count_;
  std::uint64_t events_per_file_;
  Compression compression_;
  std::vector<std::filesystem::path> paths_;
  Frame frame_;
  Position position_;
  std::optional<OutputFile> file_;
  Pool<ByteBuffer> buffers_;
};

}  // namespace bcgen
