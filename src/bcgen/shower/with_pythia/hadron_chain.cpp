#include "bcgen/shower/with_pythia/hepmc_record.hpp"

#include <Pythia8/Event.h>

#include <algorithm>

#include "bcgen/pythia8_steps.hpp"

namespace bcgen {
namespace {

/// Pythia's status of the first daughter, or 0.
int daughter_status(const Pythia8::Event& record, int place) {
  return record[place].isFinal() ? 0 : record[record[place].daughter1()].statusAbs();
}

bool has_decayed(const Pythia8::Event& record, int place) {
  const int status = daughter_status(record, place);
  return status >= 91 && status <= 97;
}

/// A line that the record goes on from without a decay: a parton that hadronises, a lepton that
/// radiates, a hadron that recoils. From status 151 on it has met another hadron, and ends there.
bool is_intermediate(const Pythia8::Event& record, int place) {
  const int status = daughter_status(record, place);
  return status != 0 && status < 151 && !has_decayed(record, place);
}

/// The particles that a decay gives in the end, so that their momenta add up to the mother's.
std::vector<int> products_in_record(const Pythia8::Event& record, int mother) {
  if (!has_decayed(record, mother)) return {};
  std::vector<int> places = record[mother].daughterList();
  // An octet's gluon hadronises with the rest of the event.
  if (record[mother].colType() != 0) return places;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!is_intermediate(record, places[i])) continue;
    for (const int next : record[places[i]].daughterList()) {
      if (std::ranges::find(places, next) == places.end()) places.push_back(next);
    }
  }
  std::erase_if(places, [&](int place) { return is_intermediate(record, place); });
  return places;
}

}  // namespace

std::vector<ChainParticle> hadron_chain(const Pythia8::Event& record,
                                        std::span<const Product::Origin> joined) {
  std::vector<ChainParticle> chain;
  std::vector<int> places;  // in the record
  const auto add = [&](int place, int mother, Product::Origin origin) {
    const Pythia8::Particle& p = record[place];
    places.push_back(place);
    chain.push_back({{p.id(), 0, 0, p.px(), p.py(), p.pz(), p.e(), p.m(), p.tau()},
                     mother,
                     origin,
                     {p.tProd(), p.xProd(), p.yProd(), p.zProd()}});
  };
  const int hadron = pythia8_steps::place_of_hadron(record);
  add(hadron, ChainParticle::no_mother, Product::Origin::named);

  // The joined products follow each other in the record, in their own order.
  const int first = record[hadron].daughter1(), end = first + static_cast<int>(joined.size());
  for (int place = first; place < end; ++place) {
    const int mother = record[place].mother1();
    add(place, mother == hadron ? 0 : 1 + mother - first, joined[place - first]);
  }
  for (int mother = 0; mother < std::ssize(places); ++mother) {
    for (const int place : products_in_record(record, places[mother])) {
      if (place < first || place >= end) add(place, mother, Product::Origin::pythia);
    }
  }
  return chain;
}

}  // namespace bcgen
