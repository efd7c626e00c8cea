#include "bcgen/plan/physics_record.hpp"

#include <fmt/core.h>

#include <string_view>

#include "bcgen/spectrum/baryons.hpp"

// Grids and event files store this, so a key or the spelling of a value may never change. A new
// key must be left out wherever it has its default.

namespace bcgen {
namespace {

std::string spelled(double value) { return fmt::format("{}", value + 0.0); }

template <class Choice>
std::string spelled(Choice choice, std::initializer_list<std::string_view> names) {
  return std::string(names.begin()[static_cast<std::size_t>(choice)]);
}

void add_baryons(Physics& physics, const Model& model, const Spectrum& spectrum,
                 const State& state) {
  const auto key = [](const State& of, const char* name) {
    return fmt::format("model.states.{}.{}", of.info.name, name);
  };
  physics["model.strange_share"] = spelled(model.strange_share);
  const bool named_baryon = is_baryon(state.info);
  for (const State& diquark :
       named_baryon ? spectrum.diquarks_of(state.info) : std::vector{state}) {
    const StateOverrides own = model.overrides_of(diquark.info.name);
    for (const auto& [name, value] : {std::pair{"mb", own.mb}, {"mc", own.mc}, {"r0", own.r0}}) {
      if (value) physics[key(diquark, name)] = spelled(*value);
    }
  }
  std::string light_quarks;
  for (const State& baryon : baryons_among({&state, 1})) {
    light_quarks += "?dus"[QuarkContent(baryon.info).light];
    physics[key(baryon, "lifetime")] = fmt::format("{:.12g}", baryon.info.lifetime / picosecond);
    if (model.meson_mass == MesonMass::physical) {
      physics[key(baryon, "mass")] = spelled(baryon.mass);
    }
  }
  for (const State& baryon : excited_baryons_among({&state, 1})) {
    physics[key(baryon, "splitting")] =
        fmt::format("{:.9g}", baryon.mass - ground_baryon_of(baryon).mass);
  }
  if (has_baryon_feed_down({&state, 1})) physics["process.excited_baryons"] = "true";
  if (!named_baryon) physics["process.light_quarks"] = light_quarks;
}

/// What a state of the card's own is, besides its numbers.
void add_declaration(Physics& physics, const StateInfo& state) {
  if (!state.is_from_card()) return;
  physics[fmt::format("model.states.{}.like", state.name)] = state.like;
  physics[fmt::format("model.states.{}.code", state.name)] = std::to_string(state.pdg_code);
}

void add_model(Physics& physics, const Model& model, const Setup& setup) {
  physics["model.meson_mass"] = spelled(model.meson_mass, {"physical", "constituent"});
  std::string& names = physics["process.states"];
  for (const State& state : setup.process.states) {
    const StateInfo& info = state.info;
    const std::string name(info.name);
    names += (names.empty() ? "" : ", ") + name;
    if (makes_baryons(info)) {
      add_baryons(physics, model, setup.spectrum, state);
      continue;
    }
    add_declaration(physics, info);
    const StateOverrides own = model.overrides_of(name);
    // Each number stands under the key that gave it, and only if the state uses it.
    const auto add = [&](const std::string& key, const std::optional<double>& value,
                         std::optional<double> common) {
      if (value) {
        physics[fmt::format("model.states.{}.{}", name, key)] = spelled(*value);
      } else if (common && !info.own) {
        physics["model." + key] = spelled(*common);
      }
    };
    add("mb", own.mb, model.mb);
    add("mc", own.mc, model.mc);
    if (model.meson_mass == MesonMass::physical) add("mass", state.mass, std::nullopt);
    if (info.term.mixture != Mixture::none) add("mixing_angle", std::nullopt, model.mixing_angle);
    const Family family = info.term.family();
    if (family == Family::p_wave) {
      add("r0_prime", own.r0_prime, model.r0_prime);
    } else if (family == Family::octet && own.matrix_element) {
      add("matrix_element", own.matrix_element, std::nullopt);
    } else {
      add("r0", own.r0, model.r0);
      if (family == Family::octet) add("octet_delta", std::nullopt, model.octet_delta);
    }
  }
}

}  // namespace

Physics electroweak_physics_of(const Electroweak& model) {
  Physics physics;
  for (const auto& [key, member] : {std::pair{"model.z_mass", &Electroweak::z_mass},
                                    {"model.z_width", &Electroweak::z_width},
                                    {"model.fermi_constant", &Electroweak::fermi_constant},
                                    {"model.sin2_theta_w", &Electroweak::sin2_theta_w}}) {
    if (model.*member != Electroweak().*member) physics[key] = spelled(model.*member);
  }
  return physics;
}

Physics physics_of(const Settings& settings, const Setup& setup) {
  const Scale& scale = settings.scale;
  const Cuts& cuts = setup.cuts;
  Physics physics{
      {"beams.type", std::string(settings.beams.type.name)},
      {"process.initial", settings.process.initial},
      {"process.charge", spelled(settings.process.charge, {"both", "+", "-"})},
      {"scale.choice", scale_choice_names.at(static_cast<std::size_t>(scale.choice))},
      {"scale.renormalization_factor", spelled(scale.renormalization_factor)},
      {"scale.factorization_factor", spelled(scale.factorization_factor)},
      {"scale.alpha_s", scale.alpha_s ? spelled(*scale.alpha_s) : "pdf"},
      {"cuts.pt_min", spelled(cuts.pt.low)},
      {"cuts.pt_max", spelled(cuts.pt.high)},
      {"cuts.y_min", spelled(cuts.rapidity.low)},
      {"cuts.y_max", spelled(cuts.rapidity.high)},
      {"cuts.eta_min", spelled(cuts.pseudorapidity.low)},
      {"cuts.eta_max", spelled(cuts.pseudorapidity.high)},
      {"events.bias_power", spelled(settings.events.bias.power)},
  };
  if (const auto& energies = settings.beams.energies) {
    physics["beams.energies"] = spelled((*energies)[0]) + ", " + spelled((*energies)[1]);
  } else {
    physics["beams.energy"] = spelled(settings.beams.energy);
  }
  add_model(physics, settings.model, setup);
  physics.merge(electroweak_physics_of(settings.model.electroweak));
  if (setup.tuning.shape() != nullptr) physics["model.tune"] = setup.tuning.name();
  if (scale.choice == ScaleChoice::fixed) physics["scale.value"] = spelled(scale.value);
  if (settings.events.bias.power != 0) physics["events.bias_pt"] = spelled(settings.events.bias.pt);
  if (settings.process.initial != "gg" && !settings.beams.type.has_leptons()) {
    for (const int quark : settings.process.quarks) physics["process.quarks"] += "?duscb"[quark];
  }
  return physics;
}

Physics decay_physics_of(const DecayOptions& decay, std::span<const CascadeLevel> levels) {
  Physics physics;
  // Here, since a grid does not depend on it.
  if (const StateInfo* const ground = levels.empty() ? nullptr : &levels.back().state.info;
      ground != nullptr && ground->lifetime != find_state(ground->name)->lifetime) {
    physics[fmt::format("model.states.{}.lifetime", ground->name)] =
        fmt::format("{:.12g}", ground->lifetime / picosecond);
  }
  if (!decay.cascade) return physics;
  physics["decay.cascade"] = "true";
  for (const CascadeLevel& level : levels) {
    if (!level.from_hard_process) continue;
    const std::string_view name = level.state.info.name;
    add_declaration(physics, level.state.info);
    physics[mass_key(name)] = spelled(level.state.mass);
    std::map<std::string_view, double> shares;
    for (const Decay& way : level.decays) shares[way.daughter.info.name] += way.share;
    // Rounded, so that another mathematical library gives the same record.
    for (const auto& [daughter, share] : shares) {
      physics[fmt::format("model.states.{}.shares.{}", name, daughter)] =
          fmt::format("{:.8g}", share);
    }
  }
  return physics;
}

}  // namespace bcgen
