#pragma once

#include <Pythia8/Pythia.h>

#include <cstddef>
#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "bcgen/error.hpp"
#include "bcgen/pythia8_hooks.hpp"
#include "bcgen/pythia8_limits.hpp"
#include "bcgen/pythia8_steps.hpp"
#include "bcgen/pythia8_taus.hpp"
#include "bcgen/shower_stage.hpp"

/// The one way by which a decay that bcgen drew joins an event of Pythia's.
namespace bcgen::pythia8_steps {

/// Throws InputError if this product is unstable and Pythia would leave it in the final state.
inline void require_decayable(Pythia8::Pythia& pythia, int code) {
  Pythia8::ParticleData& table = pythia.particleData;
  for (const int stable : {11, 12, 14, 16, 22, 2212}) {
    if (std::abs(code) == stable) return;
  }
  if (!table.mayDecay(code) || (table.canDecay(code) && !table.isResonance(code))) return;
  if (DecayLimits(pythia.settings, table).stop(code)) return;
  const std::string number = std::to_string(std::abs(code));
  throw InputError(
      "decay.file",
      "it leaves " + table.name(code) + " (" + std::to_string(code) +
          ") undecayed, and Pythia cannot decay it. Give it a Decay block. If it is meant "
          "to be stable, give Pythia the line \"" +
          number + ":mayDecay = off\".");
}

/// Ends an event that Pythia has showered with its hadron undecayed.
///
/// The hadron gets bcgen's decay, and Pythia decays the products that this leaves. While the rest
/// is hadronised, all of these stand in the record as inert particles of the same charge. So Pythia
/// still checks the whole event, but cannot redraw their lifetimes, rescatter them or shift them
/// for Bose-Einstein correlations.
class DecayJoiner {
 public:
  /// When Pythia has read bcgen's particle data, and before the user's own changes to them.
  explicit DecayJoiner(Pythia8::Pythia& pythia) : pythia_(pythia) {
    for (const int charge : {0, 1, 2}) {
      pythia.particleData.addParticle(inert_code + charge, "inert",
                                      charge == 0 ? "void" : "anti-inert", 1, 3 * charge);
    }
    for (const auto& [code, entry] : pythia.particleData) lifetimes_[code] = entry->tau0();
  }

  /// `decayed` has the hadron as the shower left it, with its decay. This is its KeptPlaces.
  std::vector<bool> kept_places(const Event& decayed) const {
    const Pythia8::Event& record = latest_record(pythia_);
    return DecayLimits(pythia_.settings, pythia_.particleData)
        .kept_places(decayed, record[place_of_hadron(record)].vProd());
  }

  /// For that event, once it has only those places.
  Outcome finish(const Event& decayed, bool hadronises) {
    // With PartonLevel:all off there is only the hard process.
    if (pythia_.event.size() == 0) {
      append(decayed, pythia_.process);
      return Outcome::done;
    }
    const int first = pythia_.event.size();
    std::vector<int> chain = append(decayed, pythia_.event);
    const int last = pythia_.event.size() - 1;
    if (!hadronises) return Outcome::done;
    if (pythia_.flag("HadronLevel:Decay") && !decay_the_rest(chain)) return Outcome::failed;
    const Outcome outcome = hadronise_around(chain);
    if (outcome == Outcome::done) TauHelicity(pythia_).correct({first, last});
    return outcome;
  }

 private:
  /// And the next two, by the charge. Pythia takes no code in this range for a hadron.
  static constexpr int inert_code = 8000540;

  /// Makes the colourless particles at these places inert, for as long as it lasts.
  class Disguise {
   public:
    Disguise(Pythia8::Event& record, const std::vector<int>& places) : record_(record) {
      for (const int place : places) {
        Pythia8::Particle& particle = record[place];
        if (particle.colType() != 0) continue;
        codes_.emplace_back(place, particle.id());
        const int charge = particle.chargeType() / 3;
        particle.id(charge < 0 ? charge - inert_code : charge + inert_code);
      }
    }
    Disguise(const Disguise&) = delete;
    Disguise& operator=(const Disguise&) = delete;
    ~Disguise() {
      for (const auto& [place, code] : codes_) record_[place].id(code);
    }

   private:
    Pythia8::Event& record_;
    std::vector<std::pair<int, int>> codes_;
  };

  /// The user's hooks see the chain as it is. Pythia reports success even after their veto, and
  /// overwrites its hard process.
  Outcome hadronise_around(const std::vector<int>& chain) {
    std::optional<Disguise> disguise(std::in_place, pythia_.event, chain);
    const AroundHadronVeto around(
        pythia_, [&] { disguise.reset(); }, [&] { disguise.emplace(pythia_.event, chain); });
    const Pythia8::Event process = pythia_.process;
    // The junctions are known from the parton level.
    const bool is_done = pythia_.forceHadronLevel(false);
    pythia_.process = process;
    if (!disguise) return Outcome::vetoed;
    return is_done ? Outcome::done : Outcome::failed;
  }

  /// Gives the places of the hadron and its products in the record.
  std::vector<int> append(const Event& decayed, Pythia8::Event& record) {
    constexpr int decay_product = 91;
    std::vector<int> chain{place_of_hadron(record)};
    std::vector<int> places(decayed.size(), chain.front());
    set_lifetime(record[chain.front()], decayed, Event::bound_state);
    for (std::size_t i = decayed.particles.size(); i < decayed.size(); ++i) {
      const Product& product = decayed.products[i - decayed.particles.size()];
      if (product.mother == Event::parton1) continue;
      const int mother = places[product.mother];
      const int place = record.append(product.id, decay_product, mother, 0, 0, 0, 0, 0, product.px,
                                      product.py, product.pz, product.energy, product.mass);
      chain.push_back(places[i] = place);
      record[place].vProd(record[mother].vDec());
      set_lifetime(record[place], decayed, i);
      // Sisters follow each other, as Pythia wants them to.
      record[mother].daughters(record[mother].isFinal() ? place : record[mother].daughter1(),
                               place);
      record[mother].statusNeg();
    }
    return chain;
  }

  /// Whether the user has changed this particle's mean lifetime.
  bool is_retimed(int code) const {
    const auto given = lifetimes_.find(std::abs(code));
    return given == lifetimes_.end() || given->second != pythia_.particleData.tau0(code);
  }

  /// What Pythia is to decay flies by Pythia's table, if the user has changed that or bcgen knows
  /// no lifetime.
  void set_lifetime(Pythia8::Particle& particle, const Event& decayed, std::size_t place) {
    const double drawn = decayed[place].lifetime;
    const bool holds = decayed.has_decayed(place) || (drawn > 0 && !is_retimed(particle.id()));
    particle.tau(holds ? drawn : particle.tau0() * pythia_.rndm.exp());
  }

  /// Adds what comes of that to the `chain`. False if one of bcgen's products would not decay.
  bool decay_the_rest(std::vector<int>& chain) {
    Pythia8::Event& record = pythia_.event;
    const DecayLimits limits(pythia_.settings, pythia_.particleData);
    const std::size_t drawn = chain.size();
    for (std::size_t i = 0; i < chain.size(); ++i) {
      const int place = chain[i], first_new = record.size();
      // An octet decays as it hadronises.
      if (!record[place].isFinal() || record[place].colType() != 0) continue;
      if (!limits.allow(record[place])) continue;
      if (i < drawn) require_decayable(pythia_, record[place].id());
      if (!decay_patiently(place) && i < drawn) return false;
      for (int added = first_new; added < record.size(); ++added) chain.push_back(added);
    }
    return true;
  }

  /// Pythia gives up early on a resonance in the tail of its line shape.
  bool decay_patiently(int place) {
    constexpr int most_tries = 20;
    for (int tries = 0; tries < most_tries; ++tries) {
      if (decay(pythia_, place, 0)) return true;
    }
    return false;
  }

  /// Newer Pythias decay to partons only if they are told so.
  template <class Pythia>
  static auto decay(Pythia& pythia, int place, int /*preferred*/)
      -> decltype(pythia.moreDecays(place, true)) {
    return pythia.moreDecays(place, true);
  }
  static bool decay(Pythia8::Pythia& pythia, int place, long /*otherwise*/) {
    return pythia.moreDecays(place);
  }

  Pythia8::Pythia& pythia_;
  std::map<int, double> lifetimes_;
};

}  // namespace bcgen::pythia8_steps
