#include "bcgen/card/card.hpp"

#include <memory>
#include <utility>

#include "bcgen/api/access.hpp"

namespace bcgen {

std::string version() { return BCGEN_VERSION; }

Card::Card(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Card Card::from_keys(const std::vector<std::string>& keys) { return from_file({}, keys); }

Card Card::from_file(const std::filesystem::path& path, const std::vector<std::string>& keys) {
  return Card(std::make_shared<Data>(read_card(path, keys)));
}

Card Card::from_text(std::string_view text, const std::vector<std::string>& keys) {
  return Card(std::make_shared<Data>(parse_card(text, "card", keys)));
}

std::string Card::toml() const { return to_toml(data_->plan.settings); }
std::vector<std::string> Card::states() const { return data_->plan.settings.process.states; }
std::uint64_t Card::event_count() const { return data_->plan.settings.events.count; }
std::uint64_t Card::seed() const { return data_->plan.settings.events.seed; }
std::vector<std::string> Card::notices() const {
  std::vector<std::string> messages(data_->plan.notices.size());
  std::ranges::transform(data_->plan.notices, messages.begin(), &Notice::message);
  return messages;
}

}  // namespace bcgen
