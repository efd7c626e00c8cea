#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "bcgen/decay/source.hpp"
#include "bcgen/shower/full_event.hpp"
#include "bcgen/stream/byte_buffer.hpp"

namespace bcgen {

/// HepMC3's text format, Asciiv3, in pieces that threads can make apart. The library's own way to
/// it, through a GenEvent, takes more than half as long as Pythia does.
class HepMcFormat {
 public:
  /// The weights are "Weight", the generator's variations, then Pythia's but for its first.
  HepMcFormat(const Source& source, const std::string& pythia_version,
              const std::vector<std::string>& pythia_weights);

  const std::string& header() const { return header_; }
  static std::string footer();

  const std::vector<std::string>& weight_names() const { return weight_names_; }
  std::vector<double> weights_of(const FullEvent& event) const;

  /// `varied` is the `total` cross section under each weight after the first. It may end early; the
  /// other weights then have the total.
  void append(const FullEvent& event, std::uint64_t number, const Estimate& total,
              std::span<const double> varied, ByteBuffer& text) const;

 private:
  const Generator& generator_;
  std::vector<std::string> weight_names_{"Weight"};
  std::string header_;
};

}  // namespace bcgen
