#include "bcgen/shower/hepmc_format.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace bcgen {
namespace {

/// HepMC3 joins the items of a line with "\|", and so doubles any backslash in them.
std::string hepmc_items(const std::vector<std::string>& items) {
  std::string line;
  for (const std::string& item : items) {
    if (!line.empty()) line += "\\|";
    for (const char letter : item) line.append(letter == '\\' ? 2 : 1, letter);
  }
  return line + "\n";
}

// One value and error for each weight, or readers give every weight the nominal cross section.
// The -1 are counts of events.
std::string cross_section_line(const Estimate& total, std::span<const double> varied,
                               std::size_t weights) {
  std::string line =
      fmt::format("A 0 GenCrossSection {:.8e} {:.8e} -1 -1", total.value, total.error);
  for (std::size_t i = 0; i + 1 < weights; ++i) {
    const double value = i < varied.size() ? varied[i] : total.value;
    line += fmt::format(" {:.8e} {:.8e}", value, std::abs(value) * total.error / total.value);
  }
  return line + "\n";
}

std::string pdf_line(const Event& hard, const std::array<Beam, 2>& beams) {
  return fmt::format("A 0 GenPdfInfo {} {} {:.8e} {:.8e} {:.8e} {:.8e} {:.8e} {} {}\n",
                     hard.particles[Event::parton1].id, hard.particles[Event::parton2].id,
                     hard.x[0], hard.x[1], hard.factorization_scale, hard.xf[0], hard.xf[1],
                     beams[0].lhapdf_id, beams[1].lhapdf_id);
}

}  // namespace

HepMcFormat::HepMcFormat(const Source& source, const std::string& pythia_version,
                         const std::vector<std::string>& pythia_weights)
    : generator_(source.generator) {
  for (const Variation& variation : generator_.variations()) {
    weight_names_.push_back(variation.name);
  }
  weight_names_.insert(weight_names_.end(), pythia_weights.begin() + 1, pythia_weights.end());
  header_ = "HepMC::Version 3.01.02\nHepMC::Asciiv3-START_EVENT_LISTING\nW " +
            hepmc_items(weight_names_) + "T " +
            hepmc_items({"bcgen", BCGEN_VERSION, "hard process"}) + "T " +
            hepmc_items({"Pythia8", pythia_version, "showers, hadronisation and decays"});
  if (const Setup& setup = source.setup; setup.decay_physics.contains("decay.engine")) {
    header_ += "T " + hepmc_items({"EvtGen", setup.decay_physics.at("decay.engine"),
                                   "the hard hadron's decay"});
  }
}

std::string HepMcFormat::footer() { return "HepMC::Asciiv3-END_EVENT_LISTING\n\n"; }

// As in the LHE file: 1 for unit weights, else pb.
std::vector<double> HepMcFormat::weights_of(const FullEvent& event) const {
  const Event& hard = event.hard;
  const double unit = generator_.unit_weights() ? hard.weight : 1;
  std::vector<double> weights{hard.weight / unit * event.factors.front()};
  for (const double varied : hard.variations) {
    weights.push_back(varied / unit * event.factors.front());
  }
  for (std::size_t i = 1; i < event.factors.size(); ++i) {
    weights.push_back(hard.weight / unit * event.factors[i]);
  }
  return weights;
}

void HepMcFormat::append(const FullEvent& event, std::uint64_t number, const Estimate& total,
                         std::span<const double> varied, ByteBuffer& text) const {
  const std::vector<double> weights = weights_of(event);
  text.append(fmt::format("E {} {} {}\nU GEV MM\nW {}\n", number, event.record.vertices,
                          event.record.particles, fmt::join(weights, " ")));
  text.append(cross_section_line(total, varied, weights.size()));
  text.append(pdf_line(event.hard, generator_.beams()));
  text.append(fmt::format(
      "A 0 alphaQCD {:.15g}\nA 0 alphaQED {:.15g}\nA 0 event_scale {:.15g}\nA 0 mpi {}\n"
      "A 0 signal_process_id {}\n",
      event.alpha_s, event.alpha_em, event.scale, event.interactions, event.hard.state + 1));
  if (event.replacement > 0) text.append(fmt::format("A 0 replacement {}\n", event.replacement));
  text.append(event.record.lines);
}

}  // namespace bcgen
