#pragma once

#include <Pythia8/Pythia.h>

#include <cstddef>
#include <cstdlib>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "bcgen/error.hpp"
#include "bcgen/pythia8_steps.hpp"

/// The one way by which a decay that bcgen drew joins an event of Pythia's.
namespace bcgen::pythia8_steps {

/// Throws InputError if this product is unstable and Pythia would leave it in the final state.
inline void require_decayable(Pythia8::ParticleData& table, int code) {
  for (const int stable : {11, 12, 14, 16, 22, 2212}) {
    if (std::abs(code) == stable) return;
  }
  if (!table.mayDecay(code) || (table.canDecay(code) && !table.isResonance(code))) return;
  const std::string number = std::to_string(std::abs(code));
  throw InputError("decay.file: it leaves " + table.name(code) + " (" + std::to_string(code) +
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

  /// Whether the user has changed this particle's mean lifetime since then.
  bool is_retimed(int code) const {
    const auto given = lifetimes_.find(std::abs(code));
    return given == lifetimes_.end() || given->second != pythia_.particleData.tau0(code);
  }

  /// `decayed` has the hadron as the shower left it, with its decay. False if Pythia gave up.
  bool finish(const Event& decayed, bool hadronises) {
    // With PartonLevel:all off there is only the hard process.
    if (pythia_.event.size() == 0) {
      append(decayed, pythia_.process);
      return true;
    }
    Pythia8::Event& record = pythia_.event;
    std::vector<int> chain = append(decayed, record);
    if (!hadronises) return true;
    if (pythia_.flag("HadronLevel:Decay") && !decay_the_rest(chain)) return false;
    const Disguise disguise(record, chain);
    // The junctions are known from the parton level.
    return pythia_.forceHadronLevel(false);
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
    const std::size_t drawn = chain.size();
    for (std::size_t i = 0; i < chain.size(); ++i) {
      const int place = chain[i], first_new = record.size();
      // An octet decays as it hadronises.
      if (!record[place].isFinal() || record[place].colType() != 0) continue;
      if (i < drawn) require_decayable(pythia_.particleData, record[place].id());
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
      // With every channel switched off, the user wants it stable.
      Pythia8::Particle& particle = pythia_.event[place];
      if (!particle.particleDataEntry().preparePick(particle.id(), particle.m())) return true;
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
