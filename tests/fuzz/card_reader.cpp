#include "bcgen/stream/text_file.hpp"
#include "fuzz/fuzz.hpp"
#include "plan/plans.hpp"

namespace bcgen::fuzz {
namespace {

/// The examples have every kind of card.
std::vector<std::string> card_seeds() {
  std::vector<std::string> seeds = files_in({"examples", "tests/fuzz/seeds/card"});
  seeds.push_back(to_toml(Settings{}));
  return seeds;
}

/// What follows a form feed is an override, as after --set.
void read_card_text(std::string_view bytes) {
  std::vector<std::string> overrides;
  const std::size_t feed = bytes.find('\f');
  if (feed != bytes.npos) overrides.emplace_back(bytes.substr(feed + 1));
  const std::string text = decode_text(std::string(bytes.substr(0, feed)), "card");
  const Settings settings = plan_with(overrides, text).settings;
  try {
    require(plan_with({}, to_toml(settings)).settings == settings,
            "a card reads back as it was written");
  } catch (const InputError& error) {
    require(false, std::string("a card that we wrote can be read: ") + error.what());
  }
}

const Reader card("card", 200, card_seeds, read_card_text);

}  // namespace
}  // namespace bcgen::fuzz
