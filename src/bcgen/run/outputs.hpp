#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "bcgen/card/settings.hpp"
#include "bcgen/lhe/event_formatter.hpp"
#include "bcgen/run/batch.hpp"
#include "bcgen/run/checkpoint.hpp"
#include "bcgen/selection/sample.hpp"
#include "bcgen/signal/signal_format.hpp"

namespace bcgen {

/// Something that the events of a run go to.
class Output {
 public:
  virtual ~Output() = default;

  /// On any thread: the part of the work that needs no order.
  virtual void prepare(Batch& batch) = 0;
  /// In the order of the batches.
  virtual void write(Batch& batch, Checkpoint& state) = 0;
};

class HistogramOutput : public Output {
 public:
  explicit HistogramOutput(HistogramSet& histograms) : histograms_(histograms) {}

  void prepare(Batch& batch) override;
  void write(Batch& batch, Checkpoint& state) override;

 private:
  HistogramSet& histograms_;
};

/// An output that is a file of events, or several.
class FileOutput : public Output {
 public:
  const EventFiles& files() const { return files_; }
  /// Whether the text of a batch is so long that a thread should hold only one.
  virtual bool has_long_batches() const { return false; }

 protected:
  FileOutput(const Settings& settings, std::vector<std::filesystem::path> paths,
             EventFiles::Frame frame, const EventFiles::Position& start);

  EventFiles files_;
};

class LheOutput : public FileOutput {
 public:
  LheOutput(const Settings& settings, const Sample& sample,
            std::vector<std::filesystem::path> paths, const Checkpoint& start);

  void prepare(Batch& batch) override;
  void write(Batch& batch, Checkpoint& state) override;
  bool has_long_batches() const override { return has_long_batches_; }

 private:
  EventFormatter formatter_;
  bool has_long_batches_;
};

/// Writes an LHE file without events.
void write_lhe_header(const Settings& settings, const Sample& sample,
                      const std::filesystem::path& path);

/// Each event carries the cross section under each weight.
class HepMcOutput : public FileOutput {
 public:
  struct KnownCrossSections {
    Estimate total;
    std::vector<double> varied;
  };
  /// The total, as far as a run in this state has measured it.
  using MeasuredTotal = std::function<Estimate(const Checkpoint&)>;
  using CrossSectionsOfEvents = std::variant<KnownCrossSections, MeasuredTotal>;

  HepMcOutput(const Settings& settings, const HepMcFormat& format,
              CrossSectionsOfEvents cross_sections, std::vector<std::filesystem::path> paths,
              const Checkpoint& start);

  void prepare(Batch& batch) override;
  void write(Batch& batch, Checkpoint& state) override;

 private:
  EventFiles::Batch text_of(const Batch& batch, const KnownCrossSections& cross_sections);
  /// Adds the batch's weights to the sums in `state`.
  KnownCrossSections measured_with(const Batch& batch, Checkpoint& state) const;

  HepMcFormat format_;
  CrossSectionsOfEvents cross_sections_;
};

class SignalOutput : public FileOutput {
 public:
  SignalOutput(const Settings& settings, const SignalFormat& format,
               std::vector<std::filesystem::path> paths, const Checkpoint& start);

  void prepare(Batch& batch) override;
  void write(Batch& batch, Checkpoint& state) override;

 private:
  SignalFormat format_;
};

}  // namespace bcgen
