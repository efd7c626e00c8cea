#include "cli/card_options.hpp"

#include <algorithm>

#include "bcgen/card/card.hpp"
#include "bcgen/card/stored_masses.hpp"
#include "bcgen/card/toml_entries.hpp"
#include "bcgen/error.hpp"

namespace bcgen::cli {

void CardOptions::add_to(Command& command) {
  command.text({"CARD", "", "TOML, a BCVEGPY namelist or a totput.dat; none for the defaults"},
               card_);
  command.texts({"--set", "KEY=VALUE", "Override one key, as in beams.energy=13000; repeatable"},
                overrides_);
  add_key(command,
          {"--precision", "RELATIVE", "The error to reach for each state; integration.precision"},
          "integration.precision");
}

void CardOptions::add_key(Command& command, const Argument& argument, const std::string& key) {
  command.option(argument, [this, key](const std::string& value) {
    key_options_.push_back(key + "=" + value);
  });
}

void CardOptions::add_grid(Command& command) {
  command.text({"--grid", "FILE", "Load the trained sampler from FILE, or train and save it there"},
               grid_);
}

std::vector<std::string> CardOptions::overrides() const {
  std::vector<std::string> all = overrides_;
  all.insert(all.end(), key_options_.begin(), key_options_.end());
  return all;
}

bool CardOptions::sets(std::string_view key) const {
  return std::ranges::any_of(overrides(), [&](const std::string& assignment) {
    return std::ranges::count(card::override_entries(assignment), key, &card::Entry::key) > 0;
  });
}

ResolvedCard CardOptions::read(Progress& progress, bool with_shower) const {
  std::error_code unreadable;
  if (card_.find('=') != std::string::npos && !std::filesystem::exists(card_, unreadable)) {
    throw InputError(card_ + ": there is no such card. Put --set before each KEY=VALUE.");
  }
  std::vector<std::string> keys = overrides();
  if (with_shower) keys.emplace_back("shower.enabled=true");
  return with_masses_of_grid(grid_, read_card(card_, keys, progress), progress);
}

void CardOptions::naming_card(const std::function<void()>& work) const {
  try {
    work();
  } catch (const InputError& error) {
    throw_naming_card(error, card_);
  }
}

}  // namespace bcgen::cli
