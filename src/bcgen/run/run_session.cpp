#include "bcgen/run/run_session.hpp"

#include <algorithm>

#include "bcgen/card/card.hpp"
#include "bcgen/check/check.hpp"
#include "bcgen/lhe/event_formatter.hpp"
#include "bcgen/lhe/run_header.hpp"
#include "bcgen/stream/broken_file.hpp"
#include "bcgen/stream/disk_space.hpp"
#include "bcgen/support/parallel.hpp"

namespace bcgen {
namespace {

std::uint64_t batches_for(std::uint64_t events, std::uint64_t batch_size) {
  return (events + batch_size - 1) / batch_size;
}

/// A hundred extra weights make a block's text 12 MB long. It is compressed in parts of about 2 MB.
std::uint64_t parts_of_block(const Generator& generator) {
  return 1 + generator.variations().size() / 20;
}

EventFiles::Frame lhe_frame(const Generator& generator, const Settings& settings) {
  LheHeader header = run_header(generator, to_toml(settings), settings.output.style);
  const auto text_for = [header = std::move(header)](EventRange events) mutable {
    header.samples.front().skipped = events.first;
    header.samples.front().events = events.count;
    return header_text(header);
  };
  return {.header = text_for,
          .footer = lhe_footer(),
          .is_lhe = true,
          .most_events_in_piece = batches_for(Generator::block_size, parts_of_block(generator))};
}

}  // namespace

RunSession::RunSession(const Settings& settings, const RunOptions& options,
                       const Generator& generator, const OutputFolder* folder, Checkpoint start,
                       Progress& progress)
    : settings_(settings),
      options_(options),
      generator_(generator),
      folder_(folder),
      progress_(progress),
      state_(std::move(start)),
      plan_(plan_histograms(settings.histograms, generator.setup().reach())),
      histograms_(plan_.all(), plan_.states.size(), generator.variations().size()) {
  if (!state_.histograms.empty()) histograms_.restore(std::exchange(state_.histograms, {}));
}

void RunSession::generate() {
  struct Block {
    UnweightingTally tally;
    HistogramEntries entries;
    EventFiles::Batch lhe;
  };
  const LheStyle style = settings_.output.style;
  const EventFormatter formatter(generator_.unit_weights(), generator_.variations(), style);
  EventFiles files(settings_.output, settings_.events.count,
                   options_.pipe.empty() ? drafts("lhe") : std::vector{options_.pipe},
                   lhe_frame(generator_, settings_), state_.lhe);
  require_intact(files);
  const std::uint64_t first_block = state_.blocks;
  const std::uint64_t blocks = std::max<std::uint64_t>(
      batches_for(settings_.events.count, Generator::block_size), generator_.tallied_blocks());
  if (first_block > blocks) refuse_to_resume(folder_->checkpoint(), "its checkpoint is damaged");

  SharedProgress progress(progress_, "generating", blocks, first_block);
  Pool<std::vector<Event>> spent;
  const auto produce = [&](std::size_t step) {
    const std::uint64_t index = first_block + step;
    const EventRange range{index * Generator::block_size, Generator::block_size};
    const std::uint64_t wanted =
        settings_.events.count - std::min(range.first, settings_.events.count);
    SharedProgress::Piece piece(progress);
    EventBlock generated = generator_.generate(
        settings_.events.seed, index, {spent.take().value_or(std::vector<Event>()), wanted, piece});
    const auto events_in = [&](EventRange part) {
      return std::span(generated.events).subspan(part.first - range.first, part.count);
    };
    const std::uint64_t plotted = folder_ != nullptr ? std::min(range.count, wanted) : 0;
    Block block{generated.tally, histograms_.entries_of(events_in({range.first, plotted})),
                files.prepare(range, [&](EventRange part, ByteBuffer& text) {
                  formatter.append(events_in(part), text);
                })};
    spent.give_back(std::move(generated.events));
    return block;
  };
  const auto consume = [&](std::size_t /*step*/, Block block) {
    files.write(std::move(block.lhe));
    state_.lhe = files.position();
    state_.tally += block.tally;
    histograms_.add(block.entries);
    ++state_.blocks;
    advance(files, progress);
  };
  work_and_save(files, progress, [&] {
    for_each_in_order(blocks - first_block, options_.threads, produce, consume,
                      parts_of_block(generator_) == 1 ? WorkAhead::yes : WorkAhead::no);
  });
  if (!state_.lhe.checksum) require_sound_lhe();
}

void RunSession::write_header_only() const {
  const EventFiles::Frame frame = lhe_frame(generator_, settings_);
  OutputFile file(options_.pipe, settings_.output.compression);
  file.write_text(frame.header({}) + frame.footer);
  file.finish();
}

void RunSession::shower(const Shower& pythia) {
  struct Showers {
    ShowerTally tally;
    EventFiles::Batch hepmc;
  };
  const HepMcFormat format = pythia.format(generator_);
  const Estimate total = generator_.cross_sections().total;
  const std::vector<double> varied = histograms_.weight_sums().varied(total.value);
  EventFiles files = hepmc_files(format);
  require_intact(files);
  const std::uint64_t first = state_.hepmc.events;
  const std::uint64_t batches = batches_for(settings_.events.count, Shower::batch_size);
  const std::uint64_t left = batches_for(settings_.events.count - first, Shower::batch_size);
  SharedProgress progress(progress_, "showering", batches, batches - left);

  const auto produce = [&](std::size_t step) {
    Showers showers;
    SharedProgress::Piece piece(progress);
    const EventRange range{first + step * Shower::batch_size, Shower::batch_size};
    showers.hepmc = files.prepare(range, [&](EventRange part, ByteBuffer& text) {
      const ShoweredEvents showered = pythia.run(generator_, part.first, part.count, piece);
      for (std::size_t i = 0; i < part.count; ++i) {
        format.append(showered.events[i], part.first + i + 1, total, varied, text);
      }
      showers.tally += showered.tally;
    });
    return showers;
  };
  const auto consume = [&](std::size_t /*step*/, Showers showers) {
    files.write(std::move(showers.hepmc));
    state_.hepmc = files.position();
    add_showers(showers.tally);
    advance(files, progress);
  };
  work_and_save(files, progress,
                [&] { for_each_in_order(left, options_.threads, produce, consume); });
}

void RunSession::add_showers(const ShowerTally& tally) {
  state_.shower += tally;
  if (tally.failed > 0) state_.shower.require_even_failures(FailureTally::Look::repeated);
}

void RunSession::work_and_save(const EventFiles& files, SharedProgress& progress,
                               const std::function<void()>& work) {
  const auto save = [&] {
    start_saving(files);
    finish_saving();
  };
  try {
    work();
  } catch (...) {
    if (progress.is_stopped()) save();
    throw;
  }
  // What follows may fail, and must not cost these events.
  save();
}

EventFiles RunSession::hepmc_files(const HepMcFormat& format) {
  const auto header = [&format](EventRange /*events*/) { return format.header(); };
  room_checked_ = false;
  return {settings_.output,
          settings_.events.count,
          drafts("hepmc"),
          {header, HepMcFormat::footer()},
          state_.hepmc};
}

std::vector<std::filesystem::path> RunSession::drafts(const std::string& kind) const {
  std::vector<std::filesystem::path> paths;
  for (const std::string& name : event_file_names(settings_.output, settings_.events.count, kind)) {
    paths.push_back(folder_->draft(name));
  }
  return paths;
}

void RunSession::require_intact(const EventFiles& files) const {
  if (const auto damage = files.damage(progress_)) refuse_to_resume(folder_->checkpoint(), *damage);
}

// For events without a checksum, which can be checked only once their file is whole.
void RunSession::require_sound_lhe() const {
  try {
    for (const std::filesystem::path& path : drafts("lhe")) {
      check_lhe(path, {options_.threads}, progress_);
    }
  } catch (const BrokenFile& fault) {
    refuse_to_resume(folder_->checkpoint(),
                     std::string("the unfinished events have been damaged (") + fault.what() + ")");
  }
}

// A checkpoint burdens the disk, so they come ever more rarely: a kill costs at most about half of
// the work, or `longest_wait` if that is less. A stop that is asked for costs nothing.
void RunSession::advance(const EventFiles& files, SharedProgress& progress) {
  constexpr Clock::duration shortest_wait = std::chrono::milliseconds(200);
  constexpr Clock::duration longest_wait = std::chrono::seconds(10);
  const bool to_disk = options_.pipe.empty() || state_.hepmc.events > 0;
  if (!std::exchange(room_checked_, true) && to_disk) {
    warn_of_full_disk(folder_->path(), files.bytes_to_come(),
                      "Check events.count, set output.compression = \"zstd\", or give --output a "
                      "folder on a larger disk.",
                      progress);
  }
  progress.report();
  if (Clock::now() - saved_ >= std::clamp(saved_ - started_, shortest_wait, longest_wait)) {
    start_saving(files);
  }
}

void RunSession::start_saving(const EventFiles& files) {
  if (!options_.pipe.empty()) return;
  finish_saving();
  Checkpoint checkpoint = state_;
  checkpoint.histograms = histograms_.save();
  saving_ =
      std::async(std::launch::async, [events = files.open_file(), path = folder_->checkpoint(),
                                      checkpoint = std::move(checkpoint)]() mutable {
        if (events) sync_to_disk(*events);
        // Moved, so that its memory is free when it is saved.
        save_checkpoint(path, Checkpoint(std::move(checkpoint)));
      });
  saved_ = Clock::now();
}

void RunSession::finish_saving() {
  if (saving_.valid()) saving_.get();
}

}  // namespace bcgen
