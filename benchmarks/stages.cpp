// Times each stage of an event alone, and the amplitudes on each instruction set.
// benchmarks/run.py calls this as: bcgen_stages CARD GRID [Google Benchmark's flags]

#include <benchmark/benchmark.h>

#include <iostream>
#include <memory>
#include <string>

#include "arithmetic.hpp"
#include "bcgen/generator/generator.hpp"
#include "bcgen/generator/preparation.hpp"
#include "bcgen/histogram/card_histograms.hpp"
#include "bcgen/lhe/event_formatter.hpp"
#include "bcgen/pipeline/feeds.hpp"
#include "bcgen/pipeline/sample.hpp"

namespace bcgen {
namespace {

/// `work` gives the number of items that it did.
template <class Work>
void add_stage(const std::string& name, Work work, double operations = 0) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    double items = 0;
    while (state.KeepRunning()) items += work();
    state.SetItemsProcessed(items);
    state.counters["operations"] = operations;
  });
}

class Stages {
 public:
  Stages(const char* card, const char* grid)
      : source_(prepare_source(make_plan(read_card(card)).setup, grid, 1, no_progress())),
        subprocess_(subprocesses_of(setup_).front()),
        sampler_(subprocess_.space, generator_.grids().subprocesses.front().trained.grid,
                 default_instruction_set()),
        integrand_({setup_.scale, setup_.events.bias, generator_.pdf(), default_instruction_set()}),
        events_(block(0)),
        histograms_(plan_histograms({}, setup_).all(), setup_.process.states.size(), 0) {
    sampler_.draw(random_, batch_capacity, trials_);
    add_trial_stages();
    add_event_stages();
    for (const InstructionSet set : available_instruction_sets()) add_kernels(set);
  }

 private:
  void add_trial_stages() {
    add_stage("draw", [this] {
      sampler_.draw(random_, batch_capacity, trials_);
      return batch_capacity;
    });
    add_stage("weight", [this] {
      integrand_.evaluate(subprocess_, trials_.points, Accuracy::rough);
      return batch_capacity;
    });
  }

  std::vector<Event> block(std::uint64_t index) const {
    return draw_block(source_, 1, index, {events_in_block, false}, no_progress()).events;
  }

  void add_event_stages() {
    add_stage("generate", [this] { return block(++blocks_).size(); });
    add_stage("histograms", [this] {
      histograms_.fill(events_);
      return events_.size();
    });
    add_stage("format", [this] {
      text_.cut_to(0);
      EventFormatter(true, {}).append(events_, text_);
      return events_.size();
    });
  }

  void add_kernels(InstructionSet set) {
    const std::string prefix = std::string(name_of(set)) + "/";
    add_stage(prefix + "peak",
              [set] { return dispatch(set, [](auto simd) { return run_multiply_adds(simd); }); });
    for (const auto& [family, name] :
         {std::pair{Family::s_wave, "S"}, {Family::p_wave, "P"}, {Family::octet, "octet"}}) {
      const Reaction reaction{Partons::gg, family, subprocess_.heavy.mb, subprocess_.heavy.mc};
      for (const Accuracy accuracy : {Accuracy::rough, Accuracy::full}) {
        add_stage(
            prefix + name + (accuracy == Accuracy::full ? "/double" : "/float"),
            [this, set, reaction, accuracy] {
              evaluate_amplitudes(set, reaction, accuracy, trials_.points.momenta, amplitudes_);
              return batch_capacity;
            },
            operation_count(family));
      }
    }
  }

  Source source_;
  const Generator& generator_ = source_.generator;
  const Setup& setup_ = source_.setup;
  Subprocess subprocess_;
  Sampler sampler_;
  Integrand integrand_;
  RandomStream random_{1, RandomStream::Stage::events, 0, 0};
  Trials trials_;
  AmplitudeBatch amplitudes_;
  std::vector<Event> events_;
  std::uint64_t blocks_ = 0;
  HistogramSet histograms_;
  ByteBuffer text_;
};

}  // namespace
}  // namespace bcgen

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 3) throw std::invalid_argument("usage: bcgen_stages CARD GRID");
  const auto stages = std::make_unique<bcgen::Stages>(argv[1], argv[2]);
  benchmark::RunSpecifiedBenchmarks();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
