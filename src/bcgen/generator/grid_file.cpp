#include "bcgen/generator/grid_file.hpp"

#include <fmt/core.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "bcgen/error.hpp"

namespace bcgen {

// The names of these members are the file's keys: to rename one is to change the format.
// NOLINTBEGIN
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Estimate, value, error)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TrainingStep, points, integral, error, efficiency)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Integral, points, total, states, outside_pdf_grid, negative_pdf,
                                   mean_weight, cap, mean_capped_weight, share_with_weight)

static void to_json(nlohmann::json& json, const PerComponent& values) {
  json = std::vector(values.begin(), values.end());
}

static void from_json(const nlohmann::json& json, PerComponent& values) {
  for (std::size_t k = 0; k < component_count; ++k) json.at(k).get_to(values[k]);
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(GridAxis, knots, heights)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ChannelGrid, shares, axes)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TrainedGrid, grid, steps)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(GridFile::Entry, trained, integral)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(GridFile, physics, integration_seed, max_excess, subprocesses)
// NOLINTEND

namespace {

constexpr std::string_view grid_format = "bcgen grid";
constexpr int grid_version = 1;

}  // namespace

std::uint64_t checksum_of_json(const nlohmann::json& content) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const std::uint8_t byte : nlohmann::json::to_cbor(content)) {
    hash = (hash ^ byte) * 0x100000001b3;
  }
  return hash;
}

std::uint64_t checksum_of(const GridFile& file) { return checksum_of_json(file); }

std::string to_text(const GridFile& file) {
  const nlohmann::json content = file;
  return fmt::format(
      "{{\"format\": \"{}\", \"version\": {}, \"checksum\": \"{:016x}\",\n\"content\": {}{}}}\n",
      grid_format, grid_version, checksum_of_json(content), content.dump(),
      file.acceptance.empty() ? "" : ",\n\"acceptance\": " + file.acceptance);
}

GridFile read_grid_file(const std::filesystem::path& path) {
  const auto refusal = [&](std::string_view problem, std::string_view remedy) {
    return InputError(fmt::format("{}: {}. {}.", path.string(), problem, remedy));
  };
  constexpr std::string_view start_anew =
      "Delete it or give --grid another name, and a new grid is trained";
  std::ifstream stream(path);
  if (!std::filesystem::is_regular_file(path) || !stream) {
    throw refusal("this grid is not a file that can be read", "Check its name and permissions");
  }
  try {
    const auto json = nlohmann::json::parse(stream);
    if (json.at("format") != grid_format) throw refusal("this is not a bcgen grid", start_anew);
    if (json.at("version") != grid_version) {
      throw refusal(fmt::format("this grid has format version {}, and this bcgen reads version {}",
                                json.at("version").dump(), grid_version),
                    "Use a newer bcgen, or give --grid another name");
    }
    if (json.at("checksum") != fmt::format("{:016x}", checksum_of_json(json.at("content")))) {
      throw refusal("this grid was changed after it was written", start_anew);
    }
    auto file = json.at("content").get<GridFile>();
    if (json.contains("acceptance")) file.acceptance = json.at("acceptance").dump();
    return file;
  } catch (const nlohmann::json::exception&) {
    throw refusal("this is not a bcgen grid, or it is cut off", start_anew);
  }
}

}  // namespace bcgen
