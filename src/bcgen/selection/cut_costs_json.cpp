#include "bcgen/selection/pilot_json.hpp"

namespace bcgen {
namespace {

using nlohmann::json;

json json_of_curve(const std::vector<CutCosts::Bin>& curve) {
  json bins = json::array();
  for (const auto& [range, efficiency] : curve) {
    bins.push_back({{"low", range.low}, {"high", range.high}, {"efficiency", json_of(efficiency)}});
  }
  return bins;
}

std::vector<CutCosts::Bin> curve_in(const json& bins) {
  std::vector<CutCosts::Bin> curve;
  for (const json& bin : bins) {
    curve.push_back({{bin.at("low"), bin.at("high")}, estimate_in(bin.at("efficiency"))});
  }
  return curve;
}

}  // namespace

json json_of(const CutCosts& costs) {
  json object{{"hadrons", costs.hadrons},
              {"together", json_of(costs.together)},
              {"by_pt", json_of_curve(costs.by_pt)},
              {"by_rapidity", json_of_curve(costs.by_rapidity)}};
  for (const auto& [key, cost] : costs.cuts) {
    object["cuts"][key] = {{"alone", json_of(cost.alone)}, {"last", json_of(cost.last)}};
  }
  return object;
}

std::optional<CutCosts> cut_costs_in(const json& object, std::span<const ProductCut> cuts) {
  CutCosts costs{.together = estimate_in(object.at("together")),
                 .by_pt = curve_in(object.at("by_pt")),
                 .by_rapidity = curve_in(object.at("by_rapidity")),
                 .hadrons = object.at("hadrons")};
  for (const ProductCut& cut : cuts) {
    const std::string key = CutCosts::key_of(cut);
    if (!object.at("cuts").contains(key)) return std::nullopt;
    const json& cost = object.at("cuts").at(key);
    costs.cuts[key] = {estimate_in(cost.at("alone")), estimate_in(cost.at("last"))};
  }
  return costs;
}

}  // namespace bcgen
