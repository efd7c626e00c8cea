#include "bcgen/stream/output_file.hpp"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/vfs.h>

#include <array>

#include "bcgen/stream/checksum.hpp"

namespace bcgen {
namespace {

bool is_standard_output(const std::filesystem::path& path) {
  return path == "-" || path == "/dev/stdout";
}

}  // namespace

bool is_pipe(const std::filesystem::path& path) {
  std::error_code ignored;
  return is_standard_output(path) || std::filesystem::is_fifo(path, ignored) ||
         std::filesystem::is_character_file(path, ignored);
}

void sync_to_disk(const std::filesystem::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  // EINVAL: some network file systems cannot sync a folder.
  if (!file.is_open() || (fsync(file.number()) != 0 && errno != EINVAL)) throw_write_failure(path);
}

OutputFile::OutputFile(std::filesystem::path path, Compression compression, std::uint64_t kept,
                       std::optional<std::uint32_t> checksum)
    : path_(std::move(path)),
      compression_(compression),
      pipe_(is_pipe(path_)),
      size_(kept),
      written_back_(kept),
      checksum_(checksum) {
  if (is_standard_output(path_)) {
    path_ = "standard output";
    file_ = Descriptor(dup(STDOUT_FILENO));
  } else {
    file_ =
        Descriptor(open(path_.c_str(), O_CLOEXEC | (pipe_ ? O_WRONLY : O_RDWR | O_CREAT), 0666));
  }
  if (!file_.is_open()) throw_write_failure(path_);
  if (!pipe_ && (ftruncate(file_.number(), kept) != 0 || lseek(file_.number(), 0, SEEK_END) < 0)) {
    throw_write_failure(path_);
  }
  if (can_be_sealed(compression)) {
    seal_ = {kept, kept == 0 ? 0 : crc_of_file(path_, kept, 0, no_progress())};
  }
  if (compression != Compression::xz) return;
  xz_.emplace();
  if (kept == 0) write_bytes(XzStream::start());
  index_kept_blocks();
}

void OutputFile::index_kept_blocks() {
  std::array<char, XzStream::longest_block_header> header{};
  for (std::uint64_t offset = XzStream::start().size(); offset < size_;) {
    const ssize_t count = pread(file_.number(), header.data(), header.size(), offset);
    if (count < 0) throw_write_failure(path_);
    offset += xz_->add({header.data(), static_cast<std::size_t>(count)});
  }
}

void OutputFile::write_piece(std::string_view piece) {
  if (piece.empty()) return;
  if (xz_) xz_->add(piece);
  write_bytes(piece);
  advise_writeback();
}

void OutputFile::write_text(std::string_view text) {
  ByteBuffer piece;
  compress_piece(compression_, text, piece);
  write_piece(piece.view());
}

void OutputFile::write_sealed_text(std::string_view text) {
  if (!seal_) return write_text(text);
  write_piece(sealed_piece(compression_, text, *seal_));
}

void OutputFile::finish() {
  if (xz_) write_bytes(xz_->end());
  if (pipe_) return;
  if (has_reserved_) std::ignore = ftruncate(file_.number(), size_);
  sync_file_range(file_.number(), written_back_, 0, SYNC_FILE_RANGE_WRITE);
}

void OutputFile::sync() {
  if (!pipe_ && fsync(file_.number()) != 0) throw_write_failure(path_);
}

void OutputFile::write_bytes(std::string_view bytes) {
  if (checksum_ && !pipe_) checksum_ = crc_of(bytes, *checksum_);
  if (seal_) seal_->extend(bytes);
  if (!file_.write_all(bytes)) throw_write_failure(path_);
  size_ += bytes.size();
}

void OutputFile::advise_writeback() {
  constexpr std::uint64_t step = std::uint64_t{8} << 20;
  if (pipe_ || size_ - written_back_ < step) return;
  // The disk works while the next events are made, and a sync finds little left to wait for.
  sync_file_range(file_.number(), written_back_, 0, SYNC_FILE_RANGE_WRITE);
  // What is on the disk leaves the system's cache, so that the next events use the same memory.
  // Filling fresh memory takes longer, and in a virtual machine several times as long.
  if (written_back_ > step) {
    posix_fadvise(file_.number(), 0, written_back_ - step, POSIX_FADV_DONTNEED);
  }
  // ext4 keeps accounts of each new block, unless the space is reserved. Other file systems gain
  // nothing from that, or stop compressing.
  struct statfs system {};
  if (fstatfs(file_.number(), &system) == 0 && system.f_type == EXT4_SUPER_MAGIC) {
    fallocate(file_.number(), FALLOC_FL_KEEP_SIZE, size_, 2 * step);
    has_reserved_ = true;
  }
  written_back_ = size_;
}

}  // namespace bcgen
