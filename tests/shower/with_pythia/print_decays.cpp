// Drives a Pythia of its own through the public headers. For each event it prints a line of JSON
// with the decay that bcgen drew, and with the one in Pythia's record.
//
//   print_decays connect|select CARD GRID [PYTHIA_SETTING]...
//
// In place of a setting, "hook:idle", "hook:steps" and "hook:set" give Pythia a hook of the user's,
// and "hook:ours" that of an earlier selection.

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

void print(const bcgen::Event& drawn, const Pythia8::Event& record) {
  Json rows = Json::array();
  for (std::size_t place = 0; place < drawn.size(); ++place) {
    const bcgen::Particle& p = drawn[place];
    const std::size_t hard = drawn.particles.size();
    const int mother = place < hard ? 0 : drawn.les_houches_mothers(place - hard)[0];
    rows.push_back({p.id, mother, p.px, p.py, p.pz, p.energy, p.mass, p.lifetime});
  }
  int hadron = 0;
  while (record[hadron].id() != drawn[bcgen::Event::bound_state].id) ++hadron;
  std::cout << Json{{"drawn", rows}, {"full", tree_of(record, hadron)}} << '\n';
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

void apply_setting(const std::string& setting, Pythia8::Pythia& pythia) {
  const auto hook = std::make_shared<UsersHook>(setting == "hook:steps");
  if (setting == "hook:set") {
    pythia.setUserHooksPtr(hook);
  } else if (setting == "hook:ours") {
    pythia.addUserHooksPtr(std::make_shared<bcgen::pythia8_steps::StagedVeto>());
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
      if (next()) print(drawn(), pythia.event);
    }
  };
  if (arguments.at(0) == "connect") {
    const auto source = bcgen::connect(pythia, bcgen::EventGenerator(card, options), card.seed());
    generate([&] { return pythia.next(); }, [&] { return source->event(); });
  } else {
    bcgen::Pythia8Selection selection(pythia, card, card.seed(), options);
    generate([&] { return selection.next(); }, [&] { return selection.event(); });
    const bcgen::SelectionFigures figures = selection.figures();
    std::cerr << "begun " << figures.showered << ", completed " << figures.completed << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) try {
  run({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
