#include "bcgen/run/outputs.hpp"

#include <span>
#include <utility>

#include "bcgen/card/card.hpp"
#include "bcgen/lhe/run_header.hpp"

namespace bcgen {
namespace {

/// A hundred extra weights make a block's text 12 MB long. It is compressed in parts of about 2 MB.
std::uint64_t parts_of_block(const Generator& generator) {
  return 1 + generator.variations().size() / 20;
}

EventFiles::Frame lhe_frame(const Settings& settings, const Sample& sample) {
  LheHeader header = run_header(sample, to_toml(settings), settings.output.style);
  const auto text_for = [header = std::move(header)](EventRange events) mutable {
    header.samples.front().skipped = events.first;
    header.samples.front().events = events.count;
    return header_text(header);
  };
  const std::uint64_t parts = parts_of_block(sample.generator());
  return {.header = text_for,
          .footer = lhe_footer(),
          .is_lhe = true,
          .most_events_in_piece = (Generator::block_size + parts - 1) / parts};
}

/// For files that all begin alike.
EventFiles::Frame plain_frame(const std::string& header, const std::string& footer = "") {
  return {[header](EventRange /*events*/) { return header; }, footer};
}

}  // namespace

void HistogramOutput::prepare(Batch& batch) {
  batch.entries = histograms_.entries_of(std::span(batch.hard.events).first(batch.range.count));
}

void HistogramOutput::write(Batch& batch, Checkpoint& /*state*/) {
  if (batch.entries) histograms_.add(*batch.entries);
}

FileOutput::FileOutput(const Settings& settings, std::vector<std::filesystem::path> paths,
                       EventFiles::Frame frame, const EventFiles::Position& start)
    : files_(settings.output, settings.events.count, std::move(paths), std::move(frame), start) {}

LheOutput::LheOutput(const Settings& settings, const Sample& sample,
                     std::vector<std::filesystem::path> paths, const Checkpoint& start)
    : FileOutput(settings, std::move(paths), lhe_frame(settings, sample), start.lhe),
      formatter_(sample.generator().unit_weights(), sample.generator().variations(),
                 settings.output.style),
      has_long_batches_(parts_of_block(sample.generator()) > 1) {}

void LheOutput::prepare(Batch& batch) {
  batch.text = files_.prepare(batch.range, [&](EventRange part, ByteBuffer& text) {
    formatter_.append(
        std::span(batch.hard.events).subspan(part.first - batch.range.first, part.count), text);
  });
}

void LheOutput::write(Batch& batch, Checkpoint& state) {
  files_.write(std::move(batch.text));
  state.lhe = files_.position();
}

void write_lhe_header(const Settings& settings, const Sample& sample,
                      const std::filesystem::path& path) {
  const EventFiles::Frame frame = lhe_frame(settings, sample);
  OutputFile file(path, settings.output.compression);
  file.write_text(frame.header({}) + frame.footer);
  file.finish();
}

HepMcOutput::HepMcOutput(const Settings& settings, const HepMcFormat& format,
                         CrossSectionsOfEvents cross_sections,
                         std::vector<std::filesystem::path> paths, const Checkpoint& start)
    : FileOutput(settings, std::move(paths), plain_frame(format.header(), HepMcFormat::footer()),
                 start.hepmc),
      format_(format),
      cross_sections_(std::move(cross_sections)) {}

void HepMcOutput::prepare(Batch& batch) {
  if (const auto* known = std::get_if<KnownCrossSections>(&cross_sections_)) {
    batch.text = text_of(batch, *known);
    for (FullEvent& event : batch.showered.events) std::string().swap(event.record.lines);
  }
}

void HepMcOutput::write(Batch& batch, Checkpoint& state) {
  if (std::holds_alternative<MeasuredTotal>(cross_sections_)) {
    batch.text = text_of(batch, measured_with(batch, state));
  }
  files_.write(std::move(batch.text));
  state.hepmc = files_.position();
}

EventFiles::Batch HepMcOutput::text_of(const Batch& batch,
                                       const KnownCrossSections& cross_sections) {
  return files_.prepare(batch.range, [&](EventRange part, ByteBuffer& text) {
    for (std::uint64_t number = part.first; number < part.end(); ++number) {
      format_.append(batch.showered.events[number - batch.range.first], number + 1,
                     cross_sections.total, cross_sections.varied, text);
    }
  });
}

HepMcOutput::KnownCrossSections HepMcOutput::measured_with(const Batch& batch,
                                                           Checkpoint& state) const {
  std::vector<double>& sums = state.hepmc_weights;
  for (const FullEvent& event : batch.showered.events) {
    const std::vector<double> weights = format_.weights_of(event);
    sums.resize(weights.size());
    for (std::size_t i = 0; i < weights.size(); ++i) sums[i] += weights[i];
  }
  KnownCrossSections known{std::get<MeasuredTotal>(cross_sections_)(state),
                           {sums.begin() + 1, sums.end()}};
  for (double& value : known.varied) value *= known.total.value / sums.front();
  return known;
}

SignalOutput::SignalOutput(const Settings& settings, const SignalFormat& format,
                           std::vector<std::filesystem::path> paths, const Checkpoint& start)
    : FileOutput(settings, std::move(paths), plain_frame(format.header()), start.signal),
      format_(format) {}

void SignalOutput::prepare(Batch& batch) {
  batch.signal_rows = files_.prepare(batch.range, [&](EventRange part, ByteBuffer& text) {
    for (std::uint64_t number = part.first; number < part.end(); ++number) {
      format_.append(batch.showered.events[number - batch.range.first], number + 1, text);
    }
  });
}

void SignalOutput::write(Batch& batch, Checkpoint& state) {
  files_.write(std::move(batch.signal_rows));
  state.signal = files_.position();
}

}  // namespace bcgen
