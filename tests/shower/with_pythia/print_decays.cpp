// Drives a Pythia of its own through the public headers. For each event it prints a line of JSON
// with the decay that bcgen drew, and with the one in Pythia's record.
//
//   print_decays connect|select|host CARD GRID [PYTHIA_SETTING]...
//
// "host" is "select" under Pythia's own next().
// In place of a setting, "hook:idle", "hook:steps" and "hook:set" give Pythia a hook of the user's,
// and "hook:ours" that of an earlier selection. "hook:partons" and "hook:hadrons" veto each Bc- at
// that level.

#include <Pythia8/Pythia.h>

#include <exception>
#include <iostream>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "bcgen/pythia8.hpp"

namespace {

using Json = nlohmann::json;

Json components_of(const Pythia8::Vec4& vector) {
  return {vector.px(), vector.py(), vector.pz(), vector.e()};
}

// NOLINTNEXTLINE(misc-no-recursion)
Json tree_of(const Pythia8::Event& record, int place) {
  const Pythia8::Particle& particle = record[record[place].iBotCopyId()];
  Json products = Json::array();
  if (particle.colType() == 0) {
    for (const int product : particle.daughterList()) products.push_back(tree_of(record, product));
  }
  return {{"code", particle.id()},
          {"mass", particle.m()},
          {"momentum", components_of(particle.p())},
          {"status", particle.statusHepMC()},
          {"origin", components_of(particle.vProd())},
          {"tau", particle.tau()},
          {"products", products}};
}

/// The meaning and the value of each, found as Athena finds them.
Json weights_of(const Pythia8::Info& info) {
  Json weights = Json::object();
  if (info.rwgt == nullptr) return weights;
  for (const auto& [name, weight] : info.rwgt->wgts) {
    weights[name] = {info.init_weights->at(name).contents, weight.contents};
  }
  return weights;
}

void print(const bcgen::Event& drawn, const Pythia8::Pythia& pythia) {
  const Pythia8::Event& record = pythia.event;
  if (pythia.process[5].id() != drawn[bcgen::Event::bound_state].id) {
    throw bcgen::InputError("Pythia's hard process has lost its hadron");
  }
  Json rows = Json::array();
  for (std::size_t place = 0; place < drawn.size(); ++place) {
    const bcgen::Particle& p = drawn[place];
    const std::size_t hard = drawn.particles.size();
    const int mother = place < hard ? 0 : drawn.les_houches_mothers(place - hard)[0];
    rows.push_back({p.id, mother, p.px, p.py, p.pz, p.energy, p.mass, p.lifetime});
  }
  int hadron = 0;
  while (record[hadron].id() != drawn[bcgen::Event::bound_state].id) ++hadron;
  std::cout << Json{{"drawn", rows},
                    {"full", tree_of(record, hadron)},
                    {"weights", weights_of(pythia.info)}}
            << '\n';
}

/// Asks for the first step alone, if for any.
struct UsersHook : Pythia8::UserHooks {
  explicit UsersHook(bool wants) : wants_steps(wants) {}
  bool canVetoStep() override { return wants_steps; }
  bool doVetoStep(int /*kind*/, int isr, int fsr, const Pythia8::Event& /*record*/) override {
    if (isr > 1 && fsr != 1) throw bcgen::InputError("the hook is called for later steps");
    return false;
  }
  bool wants_steps;
};

struct ChargeVeto : Pythia8::UserHooks {
  explicit ChargeVeto(bool after) : after_hadrons(after) {}
  bool canVetoPartonLevel() override { return !after_hadrons; }
  bool canVetoAfterHadronization() override { return after_hadrons; }
  bool doVetoPartonLevel(const Pythia8::Event& record) override { return vetoes(record); }
  bool doVetoAfterHadronization(const Pythia8::Event& record) override { return vetoes(record); }

  /// After hadronisation it looks for the pion of Bc- -> J/psi pi-.
  bool vetoes(const Pythia8::Event& record) const {
    for (int place = 0; place < record.size(); ++place) {
      const Pythia8::Particle& particle = record[place];
      const bool is_sought = after_hadrons
                                 ? particle.id() == -211 && record[particle.mother1()].id() == -541
                                 : particle.id() == -541 || particle.id() == -543;
      if (is_sought) return ++count > 0;
    }
    return false;
  }

  bool after_hadrons;
  static inline int count = 0;
};

void apply_setting(const std::string& setting, Pythia8::Pythia& pythia) {
  const auto hook = std::make_shared<UsersHook>(setting == "hook:steps");
  if (setting == "hook:set") {
    pythia.setUserHooksPtr(hook);
  } else if (setting == "hook:ours") {
    pythia.addUserHooksPtr(std::make_shared<bcgen::pythia8_steps::StagedVeto>());
  } else if (setting == "hook:partons" || setting == "hook:hadrons") {
    pythia.addUserHooksPtr(std::make_shared<ChargeVeto>(setting == "hook:hadrons"));
  } else if (setting.starts_with("hook:")) {
    pythia.addUserHooksPtr(hook);
  } else {
    pythia.readString(setting);
  }
}

void run(const std::vector<std::string>& arguments) {
  const bcgen::Card card = bcgen::Card::from_file(arguments.at(1));
  const bcgen::GeneratorOptions options{.threads = 1, .grid = arguments.at(2)};
  Pythia8::Pythia pythia("", false);
  pythia.readString("Print:quiet = on");
  const auto generate = [&](auto next, auto drawn) {
    for (std::size_t i = 3; i < arguments.size(); ++i) apply_setting(arguments[i], pythia);
    if (!pythia.init()) throw bcgen::InputError("Pythia does not start");
    for (std::uint64_t n = 0; n < card.event_count(); ++n) {
      if (next()) print(drawn(), pythia);
    }
  };
  if (arguments.at(0) == "connect") {
    const auto source = bcgen::connect(pythia, bcgen::EventGenerator(card, options), card.seed());
    generate([&] { return pythia.next(); }, [&] { return source->event(); });
  } else {
    bcgen::Pythia8Selection selection(pythia, card, card.seed(), options);
    const bool as_host = arguments.at(0) == "host";
    generate([&] { return as_host ? pythia.next() : selection.next(); },
             [&] { return selection.event(); });
    const bcgen::SelectionFigures figures = selection.figures();
    std::cerr << "begun " << figures.showered << ", completed " << figures.completed << '\n';
    std::cerr << "vetoed " << figures.vetoed << ", efficiency " << figures.efficiency
              << "\nhook's vetoes " << ChargeVeto::count << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) try {
  run({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
