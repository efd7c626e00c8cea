#include "bcgen/card/keys.hpp"

#include <limits>

#include "bcgen/card/beam_keys.hpp"
#include "bcgen/card/decay_keys.hpp"
#include "bcgen/histogram/histogram_quantity.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::card {
namespace {

constexpr Number any_number{-unlimited, unlimited};
constexpr Number scale_factor{0.01, 100};
constexpr Count any_seed{0, std::numeric_limits<std::int64_t>::max()};
constexpr std::uint64_t most_events = 1'000'000'000'000'000;

/// "pdf" or a fixed value.
Key coupling_key(std::optional<double>& alpha_s) {
  static constexpr Number fixed = positive(1);
  const std::string values = "\"pdf\", or " + fixed.describe();
  return {"scale.alpha_s", values, "The PDF's running coupling, or a fixed one",
          [&alpha_s, values](const Entry& entry) {
            if (lower_case(trimmed(entry.text)) == "pdf") return alpha_s.reset();
            if (!parse_number(entry.text)) refuse(entry.label, "must be " + values + ".");
            alpha_s = fixed.read(entry);
          },
          [&alpha_s] { return alpha_s ? Number::write(*alpha_s) : Text::write("pdf"); }};
}

Keys keys_of(Cuts& cuts) {
  const auto asymmetric = [](const Range& range) {
    return [&range] { return range.low != -range.high; };
  };
  return {
      key("cuts.pt_min", cuts.pt.low, Number{0, 1e7}, "The meson's least pT, in GeV"),
      key("cuts.pt_max", cuts.pt.high, positive(unlimited), "Its greatest pT, in GeV"),
      symmetric_limit("cuts.y_max", cuts.rapidity,
                      "Its greatest rapidity; without y_min, the greatest abs(y)"),
      unset_unless(asymmetric(cuts.rapidity),
                   key("cuts.y_min", cuts.rapidity.low, any_number, "Its least rapidity, signed")),
      symmetric_limit("cuts.eta_max", cuts.pseudorapidity,
                      "Its greatest pseudorapidity; without eta_min, the greatest abs(eta)"),
      unset_unless(asymmetric(cuts.pseudorapidity),
                   key("cuts.eta_min", cuts.pseudorapidity.low, any_number,
                       "Its least pseudorapidity, signed")),
  };
}

Keys tune_keys(Tuning& tuning) {
  Name names{{std::string(Tuning().name())}};
  for (const Tune& tune : known_tunes()) names.names.emplace_back(tune.name);
  const auto read = [&tuning, names](const Entry& entry) {
    const std::size_t index = names.index(entry);
    tuning.tune = index == 0 ? nullptr : &known_tunes()[index - 1];
  };
  return {{"model.tune", names.describe(),
           R"(A scale and factors that were fitted to data; else "lhc2")", read,
           [&tuning] { return Name::write(std::string(tuning.name())); }},
          // A written 1 would override the factor of a tune that is chosen later.
          unset_unless([&tuning] { return tuning != Tuning(); },
                       key("model.k_factor", tuning.k_factor, Number{0.001, 1000},
                           "A factor on every cross section; else the tune's, or 1"))};
}

Keys operator+(Keys first, const Keys& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::vector<std::string> channel_names() {
  std::vector<std::string> names;
  for (const HardProcess* process : hard_processes()) {
    for (const HardChannel& channel : process->channels) names.emplace_back(channel.name);
  }
  names.emplace_back(all_channels);
  return names;
}

Keys process_keys(ProcessOptions& process, Model& model) {
  return {
      states_key(process.states, model),
      key("process.light_quarks", process.light_quarks, Selection(Choice<int, 1>{"d", "u", "s"}),
          "The light quarks with which a diquark makes baryons"),
      key("process.excited_baryons", process.excited_baryons, Flag{},
          "Whether diquarks of spin 1 make excited baryons too"),
      key("process.initial", process.initial, Name{channel_names()},
          "The partons that collide; else all"),
      key("process.quarks", process.quarks, Selection(Choice<int, 1>{"d", "u", "s"}),
          "The flavours that annihilate in q qbar"),
      key("process.charge", process.charge, Choice<Charge>{"both", "+", "-"},
          "\"both\" has twice the cross section of either"),

      key("model.mb", model.mb, quark_mass, "Mass of the b, in GeV"),
      key("model.mc", model.mc, quark_mass, "Mass of the c, in GeV"),
      key("model.r0", model.r0, wave_function, "R(0) of the S-waves, in GeV^3/2"),
      key("model.r0_prime", model.r0_prime, wave_function, "R'(0) of the P-waves, in GeV^5/2"),
      key("model.octet_delta", model.octet_delta, positive(10),
          "Delta: an octet has Delta R(0) in place of R(0)"),
      key("model.mixing_angle", model.mixing_angle, Number{-180, 180},
          "The angle that mixes 3P1 and 1P1 into 1P_low and 1P_high, in degrees"),
      key("model.strange_share", model.strange_share, positive(10),
          "A baryon's light quark is u, d or s as 1 : 1 : this"),
      key("model.meson_mass", model.meson_mass, Choice<MesonMass>{"physical", "constituent"},
          "The mass in the events; \"constituent\" is mb + mc"),
      key("model.z_mass", model.electroweak.z_mass, Number{50, 200},
          "For e+ e-: the Z's mass, in GeV"),
      key("model.z_width", model.electroweak.z_width, Number{0.1, 20}, "Its width, in GeV"),
      key("model.fermi_constant", model.electroweak.fermi_constant, Number{1e-6, 1e-4},
          "G_F, in 1/GeV^2"),
      key("model.sin2_theta_w", model.electroweak.sin2_theta_w, Number{0.01, 0.99},
          "The squared sine of the weak mixing angle"),
  };
}

Keys keys_of(Scale& scale) {
  return {
      key("scale.choice", scale.choice, Choice<ScaleChoice>(scale_choice_names),
          "The rule for the scale Q; else the tune's"),
      unset_unless([&scale] { return scale.choice == ScaleChoice::fixed; },
                   key("scale.value", scale.value, positive(1e7), "Q for \"fixed\", in GeV")),
      key("scale.renormalization_factor", scale.renormalization_factor, scale_factor, "mu_R / Q"),
      key("scale.factorization_factor", scale.factorization_factor, scale_factor, "mu_F / Q"),
      coupling_key(scale.alpha_s),
  };
}

Keys run_keys(IntegrationOptions& integration, EventOptions& events, OutputOptions& output,
              HistogramOptions& histograms, ShowerOptions& shower) {
  return {
      key("integration.seed", integration.seed, any_seed,
          "Seeds the training and the cross section"),
      key("integration.precision", integration.precision, Number{1e-5, 1},
          "The relative error to reach for each state"),
      key("integration.grid", integration.grid, Choice<GridUse>{"use", "refine", "train"},
          "With a stored --grid: use it, train it further, or train anew"),
      key("integration.points", integration.points, Count{1, 10'000'000},
          "Points in a training iteration, raised if too few; else automatic"),
      key("integration.iterations", integration.iterations, Count{1, 1000},
          "Training iterations; else automatic"),
      key("integration.bins", integration.bins, Count{4, 128},
          "Bins on each axis of the sampler; else automatic"),

      key("events.level", events.level, Choice<Level>(level_names),
          "How far the events are taken; else it follows from the cuts and the shower"),
      key("events.count", events.count, Count{1, most_events}, "The number of events"),
      key("events.seed", events.seed, any_seed, "Seeds the events; give each job its own"),
      key("events.luminosity", events.luminosity, positive(1e9), "In 1/fb, for yields"),
      key("events.weights", events.weights, Choice<Weights>{"unit", "weighted"},
          "Unweighted or weighted events"),
      key("events.overweights", events.overweights, Choice<Overweights>{"cap", "keep"},
          "\"keep\" lets a weight above the cap stand (IDWTUP -4)"),
      key("events.max_excess", events.max_excess, positive(0.5),
          "The share of the cross section that may lie above the cap"),
      key("events.scale_variations", events.scale_variations, Flag{},
          "Add weights for the nine scale variations"),
      key("events.pdf_variations", events.pdf_variations, Flag{},
          "Add a weight for each member of the PDF set"),
      key("events.tune_variations", events.tune_variations, Flag{},
          "Add two weights for the error of the tune's pT spectrum"),
      key("events.bias_power", events.bias.power, Number{0, 10},
          "Oversample by (1 + pT^2 / bias_pt^2)^(bias_power / 2); weights undo it"),
      key("events.bias_pt", events.bias.pt, Number{0.1, 1e4}, "Where the bias sets in, in GeV"),
      key("events.spin", events.spin, Flag{},
          "Give each event its spin density, even without a cascade"),

      key("output.compression", output.compression,
          Choice<Compression>{"none", "gzip", "xz", "zstd"}, "How the LHE file is compressed"),
      key("output.events_per_file", output.events_per_file, Count{0, most_events},
          "Split the events into files of so many; 0 for one file"),
      key("output.style", output.style, Choice<LheStyle>{"standard", "cms"},
          "The form of the LHE file's extra weights; CMSSW needs its own"),

      key("histograms.standard", histograms.standard, Flag{}, "Fill BCVEGPY's 30 histograms"),
      key("histograms.units", histograms.units, Choice<HistogramUnits>{"cross-section", "events"},
          "What the histogram files hold"),

      key("shower.enabled", shower.enabled, Flag{},
          R"(Run all of Pythia 8; the same as events.level = "full")"),
      key("shower.command_files", shower.command_files, List<Text>{}, "Pythia command files"),
      key("shower.settings", shower.settings, List<Text>{},
          "Pythia settings, read after the files"),
      key("shower.max_excess", shower.max_excess, Number{1e-4, 0.5},
          "With cuts after the shower, the share that may lie above the cap; else 0.005"),
  };
}

}  // namespace

Key unset_unless(const std::function<bool()>& applies, Key key) {
  key.write = [applies, write = key.write] { return applies() ? write() : std::nullopt; };
  return key;
}

Key symmetric_limit(const char* name, Range& range, const char* help) {
  Key limit = key(name, range.high, any_number, help);
  limit.read = [&range](const Entry& entry) {
    range.high = any_number.read(entry);
    range.low = -range.high;
  };
  return limit;
}

Keys keys_of(Settings& settings) {
  return beam_keys(settings.beams) + process_keys(settings.process, settings.model) +
         tune_keys(settings.tuning) + pdf_keys(settings.pdf, settings.second_pdf) +
         keys_of(settings.scale) + keys_of(settings.cuts) +
         Keys{key("cuts.before_shower", settings.cuts_before_shower, Flag{},
                  "Keep these cuts on the hadron of the hard process, at every level")} +
         keys_of(settings.decay) +
         run_keys(settings.integration, settings.events, settings.output, settings.histograms,
                  settings.shower);
}

Key key_named(const std::string& name, Settings& settings) {
  const std::size_t dot = name.rfind('.');
  const bool of_state = name.starts_with(state_prefix);
  const Keys keys =
      of_state ? keys_of(settings.model.states[name.substr(0, dot).substr(state_prefix.size())])
               : keys_of(settings);
  return keys.at(std::ranges::find(keys, of_state ? name.substr(dot + 1) : name, &Key::name) -
                 keys.begin());
}

Keys keys_of(HistogramDraft& histogram) {
  constexpr Number edge{-1e9, 1e9};
  HistogramDefinition& definition = histogram.definition;
  const std::vector<std::string_view> quantities = histogram_quantity_names();
  return Keys{key("name", definition.name, Text{}, "Names its files: letters, digits and _ - + ."),
              key("quantity", definition.quantity, Name{{quantities.begin(), quantities.end()}},
                  "What is counted"),
              key("bins", histogram.bins, Count{1, most_histogram_bins},
                  "The number of equal bins in the range"),
              key("range", histogram.range, List<Number>{edge}, "The lowest and the highest edge"),
              key("edges", histogram.edges, List<Number>{edge},
                  "All edges, in place of bins and range")} +
         keys_of(definition.products) +
         Keys{key("take", definition.pick, Choice<ProductPick>{"hardest", "softest", "sum"},
                  "Which of the particles, by pT; or their summed momentum")} +
         keys_of(definition.cuts) +
         Keys{unset_unless([&definition] { return definition.abs_rapidity.low >= 0; },
                           key("cuts.abs_y_min", definition.abs_rapidity.low, Number{0, 100},
                               "Its least abs(y)")),
              key("cuts.abs_y_max", definition.abs_rapidity.high, positive(unlimited),
                  "Its greatest abs(y)")};
}

}  // namespace bcgen::card
