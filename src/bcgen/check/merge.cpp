#include "bcgen/check/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "bcgen/check/check.hpp"
#include "bcgen/check/document_checker.hpp"
#include "bcgen/check/lhe_reader.hpp"
#include "bcgen/error.hpp"
#include "bcgen/store/run_record.hpp"
#include "bcgen/stream/compression.hpp"
#include "bcgen/stream/draft_file.hpp"
#include "bcgen/stream/seal.hpp"
#include "bcgen/support/part_progress.hpp"

namespace bcgen {
namespace {

[[noreturn]] void refuse_broken(const std::filesystem::path& input, const BrokenFile& fault) {
  throw InputError(input.string() + ": " + fault.what() + ". Run that job again, or leave it out.");
}

struct MergeInput {
  LheHeader header;
  std::vector<std::string> weights;
};

MergeInput input_to_merge(const std::filesystem::path& input) {
  if (is_pipe(input)) {
    throw InputError(input.string() +
                     ": is a pipe, but merging reads each file twice. Save it to a file first.");
  }
  try {
    const std::string text = LheReader(input).read_header();
    const DocumentChecker document(text);
    if (auto header = parse_header(text, input.string())) {
      return {std::move(*header), document.declarations().weights};
    }
  } catch (const BrokenFile& fault) {
    refuse_broken(input, fault);
  }
  throw InputError(input.string() +
                   ": is not from bcgen, so its physics and seed are unknown. Leave it out.");
}

/// Adds up the headers of the inputs.
class JoinedHeader {
 public:
  JoinedHeader(MergeInput first, std::string name)
      : joined_(std::move(first.header)),
        weights_(std::move(first.weights)),
        first_(std::move(name)) {
    joined_.integrations.clear();
    joined_.samples.clear();
  }

  void add(const MergeInput& input, const std::string& name) {
    const LheHeader& header = input.header;
    require_same_style(header, name);
    require_same_physics(header, name);
    require_same_weights(input.weights, name);
    for (LheHeader::Sample sample : header.samples) {
      require_new_events(sample, name);
      sample.integration = place_of(header.integrations[sample.integration]);
      if (continues_last(sample)) {
        joined_.samples.back().events += sample.events;
      } else {
        joined_.samples.push_back(sample);
      }
    }
  }

  const LheHeader& header() const { return joined_; }

 private:
  struct Source {
    LheHeader::Sample sample;
    std::string name;
  };

  void require_same_style(const LheHeader& header, const std::string& name) const {
    if (header.style == joined_.style) return;
    throw InputError(fmt::format(
        "{}: has output.style = \"{}\", but {} has \"{}\", and the two name their weights "
        "differently. Merge only files of one style.",
        name, name_of(header.style), first_, name_of(joined_.style)));
  }

  void require_same_weights(const std::vector<std::string>& weights,
                            const std::string& name) const {
    if (weights == weights_) return;
    throw InputError(fmt::format(
        "{}: its {} extra weights are not the {} of {}. Merge only jobs that had the same PDF "
        "members installed.",
        name, weights.size(), weights_.size(), first_));
  }

  void require_same_physics(const LheHeader& header, const std::string& name) const {
    std::string difference;
    if (const auto found = first_difference(header.physics, joined_.physics)) {
      difference = fmt::format("{} is {} here and {}", found->key, found->first, found->second);
    } else if (header.unit_weights != joined_.unit_weights) {
      difference = "the events are weighted in another way than";
    } else if (header.integrations.front().states.size() != states_) {
      difference = "the processes are others than";
    } else {
      return;
    }
    throw InputError(fmt::format("{}: has other physics: {} in {}. Merge only jobs of one card.",
                                 name, difference, first_));
  }

  // The files of one split run share a seed, but no event.
  void require_new_events(const LheHeader::Sample& sample, const std::string& name) {
    std::vector<Source>& sources = sources_by_seed_[sample.seed];
    for (const auto& [other, other_name] : sources) {
      if (sample.skipped < other.skipped + other.events &&
          other.skipped < sample.skipped + sample.events) {
        throw InputError(
            fmt::format("{}: repeats seed {} of {}, and so its events. Leave it out, or give it "
                        "another --seed.",
                        name, sample.seed, other_name));
      }
    }
    sources.push_back({sample, name});
  }

  std::size_t place_of(const LheHeader::Integration& integration) {
    const auto same = [&](const LheHeader::Integration& other) {
      return other.seed == integration.seed &&
             std::ranges::equal(other.states, integration.states, {}, &Estimate::value,
                                &Estimate::value);
    };
    std::vector<LheHeader::Integration>& known = joined_.integrations;
    const std::size_t place = std::ranges::find_if(known, same) - known.begin();
    if (place == known.size()) known.push_back(integration);
    if (!known[place].total_error) known[place].total_error = integration.total_error;
    return place;
  }

  bool continues_last(const LheHeader::Sample& sample) const {
    if (joined_.samples.empty()) return false;
    const LheHeader::Sample& last = joined_.samples.back();
    return last.seed == sample.seed && last.integration == sample.integration &&
           last.skipped + last.events == sample.skipped;
  }

  LheHeader joined_;
  std::vector<std::string> weights_;
  std::string first_;
  std::size_t states_ = joined_.integrations.front().states.size();
  std::map<std::uint64_t, std::vector<Source>> sources_by_seed_;
};

/// It is put together from pieces of the first input's header, so it gets a check of its own.
std::string checked_text(const LheHeader& header, const std::filesystem::path& first_input) {
  std::string text = header_text(header);
  try {
    const DocumentChecker document(std::string_view(text).substr(0, text.size() - 1));
  } catch (const BrokenFile& fault) {
    refuse_broken(first_input, fault);
  }
  return text;
}

[[noreturn]] void refuse_change() {
  throw std::runtime_error("an input changed while it was merged. Merge again.");
}

/// Checks an input, and copies its events if the options say so. Returns their number.
/// A sealed file with the `compression` of the output needs neither parsing nor compressing anew.
std::uint64_t take_input(const std::filesystem::path& input, Compression compression,
                         const CheckOptions& options, Progress& progress) {
  PartProgress first_half(progress, "", 0, 2), second_half(progress, "", 1, 2);
  const auto sealed = SealedFile::open(input, compression, lhe_footer(), first_half);
  const auto header = sealed ? parse_header(sealed->first_text(), input.string()) : std::nullopt;
  if (!sealed || !header) return check_lhe(input, options, progress).events;
  if (options.copy != nullptr && !sealed->copy_body(*options.copy, second_half)) refuse_change();
  return header->events();
}

std::uint64_t take_inputs(const std::vector<std::filesystem::path>& inputs, Compression compression,
                          const CheckOptions& options, Progress& progress) {
  std::uint64_t events = 0;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    PartProgress part(progress, options.copy != nullptr ? "merging" : "checking", i, inputs.size());
    try {
      events += take_input(inputs[i], compression, options, part);
    } catch (const BrokenFile& fault) {
      refuse_broken(inputs[i], fault);
    }
  }
  return events;
}

}  // namespace

LheHeader merge(const std::vector<std::filesystem::path>& inputs,
                const std::filesystem::path& output, unsigned threads, Progress& progress) {
  JoinedHeader joined(input_to_merge(inputs.at(0)), inputs.front());
  for (const std::filesystem::path& input : inputs) joined.add(input_to_merge(input), input);

  const std::string header = checked_text(joined.header(), inputs.front());
  const Compression compression = compression_of(output);
  // What has gone into a pipe cannot be taken back.
  if (is_pipe(output)) take_inputs(inputs, compression, {threads}, progress);

  DraftFile draft(output);
  OutputFile file(draft.path(), compression);
  file.write_text(header);
  if (take_inputs(inputs, compression, {threads, &file}, progress) != joined.header().events()) {
    refuse_change();
  }
  file.write_sealed_text(lhe_footer());
  file.finish();
  file.sync();
  draft.publish();
  if (!joined.header().knows_total_error()) {
    progress.notice(
        "some of the files do not record the error of the total. For them the "
        "errors of the states were added linearly, so the error below is an upper limit.");
  }
  return joined.header();
}

}  // namespace bcgen
