#include "bcgen/card/lhcb_acceptance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "bcgen/card/entry.hpp"
#include "bcgen/spectrum/particle_codes.hpp"

namespace bcgen::card {
namespace {

constexpr int eta_meson_code = 221, short_kaon_code = 310, lambda_code = 3122;

bool is_left_out(int code) {
  return is_neutrino(code) || code == short_kaon_code || code == lambda_code;
}

ProductCut cut_on(const std::set<int>& codes, const std::set<int>& other_parents, Range eta) {
  ProductCut cut{.selection = {.codes = {codes.begin(), codes.end()},
                               .other_parents = {other_parents.begin(), other_parents.end()}},
                 .eta = eta};
  for (const int code : codes) cut.selection.names.push_back(name_of_code(code));
  return cut;
}

}  // namespace

Range lhcb_eta_range(bool is_charged) {
  // To nine places, since files record the value and libraries differ in the last digit.
  const auto eta_at = [](double angle) {
    return std::round(-1e9 * std::log(std::tan(angle / 2))) / 1e9;
  };
  return {eta_at(0.4), eta_at(is_charged ? 0.010 : 0.005)};
}

std::vector<ProductCut> lhcb_cuts(const DecayFile& file) {
  std::set<int> charged, neutral, photons, parents, grounds;
  for (const FileParticle& particle : file.particles) {
    const int code = std::abs(particle.data.code);
    if (!particle.channels.empty()) {
      parents.insert(code);
    } else if (!is_left_out(code)) {
      (code == photon_code ? photons : particle.data.charge != 0 ? charged : neutral).insert(code);
    }
  }
  for (const std::size_t start : file.starts) {
    grounds.insert(std::abs(file.particles[start].data.code));
  }
  if (parents.erase(neutral_pion_code) + parents.erase(eta_meson_code) == 0) photons.clear();

  ProductCut forward = cut_on(grounds, {}, {0, unlimited});
  forward.decaying = forward.selection.codes;
  const std::set<int> long_lived{short_kaon_code, lambda_code};
  std::vector<ProductCut> cuts{cut_on(charged, long_lived, lhcb_eta_range(true)),
                               cut_on(neutral, long_lived, lhcb_eta_range(false)),
                               cut_on(photons, parents, lhcb_eta_range(false)), forward};
  std::erase_if(cuts, [](const ProductCut& cut) { return cut.selection.codes.empty(); });
  return cuts;
}

void check_lhcb_acceptance(const DecayFile* file, const std::string& label, Progress& progress) {
  if (file == nullptr) refuse(label, "cuts on the chain of a decay file. Set decay.file.");
  // e, mu, the photon, K_L, pi, K, n and p
  const std::set<int> stable{11, 13, 22, 130, 211, 321, 2112, 2212};
  std::set<int> unstable;
  for (const FileParticle& particle : file->particles) {
    const int code = std::abs(particle.data.code);
    if (particle.channels.empty() && !is_left_out(code) && !stable.contains(code)) {
      unstable.insert(code);
    }
  }
  if (unstable.empty()) return;
  progress.notice(
      fmt::format("warning: {}: the decay file leaves {} undecayed, so the cut is on that "
                  "particle itself. Gauss would cut on its products. Give it a Decay block.",
                  label, names_of_codes({unstable.begin(), unstable.end()})));
}

}  // namespace bcgen::card
