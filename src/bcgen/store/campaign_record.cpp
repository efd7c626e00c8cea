#include "bcgen/store/run_record.hpp"

#include <fstream>
#include <nlohmann/json.hpp>

#include "bcgen/card/card.hpp"
#include "bcgen/error.hpp"
#include "bcgen/pdf/location.hpp"
#include "bcgen/store/migration/migration.hpp"
#include "bcgen/stream/atomic_file.hpp"
#include "bcgen/stream/text_file.hpp"

namespace bcgen {
namespace {

constexpr const char* physics_name = "physics.json";
constexpr int physics_format = 1;

}  // namespace

void write_campaign_physics(const std::filesystem::path& folder, const Physics& physics) {
  const nlohmann::json file{
      {"format", physics_format}, {"version", BCGEN_VERSION}, {"physics", physics}};
  write_whole_file(folder / physics_name,
                   file.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
}

RunRecord read_campaign_record(const std::filesystem::path& folder) {
  const std::string card = read_text_file(folder / "card.toml", card_size_limit);
  const std::filesystem::path path = folder / physics_name;
  if (!is_file(path)) return migration::record_of_campaign(folder, card);
  try {
    const auto file = nlohmann::json::parse(std::ifstream(path));
    if (file.at("format") == physics_format) return {file.at("version"), card, file.at("physics")};
  } catch (const nlohmann::json::exception&) {  // NOLINT(bugprone-empty-catch): refused below
  }
  throw InputError(path.string() +
                   ": is damaged, or was written by a later release. Submit with the release that "
                   "began this campaign, or give --output a new folder.");
}

}  // namespace bcgen
