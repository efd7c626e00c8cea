#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <optional>

#include "bcgen/decay_file/for_evtgen/preparation.hpp"
#include "bcgen/spectrum/particle_codes.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::decay_file {
namespace {

/// A channel of the model PYTHIA.
struct PythiaChannel {
  Word* number;
  int code;
  int partons = 0, charged_leptons = 0, neutrinos = 0;

  bool has(int least, int most) const { return least <= code && code <= most; }

  /// Pythia 8's meMode for this as an MDME code of Pythia 6; none if it cannot be one.
  std::optional<int> converted() const {
    if (has(0, 1)) return code;
    if (has(50, 53) || has(101, 102) || code == 33) return 0;  // phase space
    if (code == 2) return 11;                                  // Dalitz decay
    if (code == 3) return 2;                                   // vector to two pseudoscalars
    if (code == 41) return 21;                                 // tau to hadrons
    if (has(42, 44)) return 22;                                // V - A
    if (code == 48) return 23;
    if (partons == 0) return std::nullopt;
    if (code == 4) return 92;                                // onium to g g g or g g gamma
    if (code == 32) return 91;                               // two jets
    if (has(11, 12) || code == 31 || code == 84) return 42;  // at least two hadrons
    if (has(13, 15)) return code + 30;                       // at least three to five
    if (has(22, 30)) return code + 40;                       // exactly two to ten
    return std::nullopt;
  }

  /// Whether Pythia 8 has this meMode for such products.
  bool fits_pythia8() const {
    if (has(2, 7)) return partons == 0 && charged_leptons == 0;
    if (has(11, 13)) return charged_leptons >= 2;
    // The hadrons of these take no account of a lepton and its neutrino.
    if (has(42, 50)) return partons > 0 && neutrinos == 0;
    if (has(52, 60) || has(62, 70) || has(72, 80) || has(91, 94)) return partons > 0;
    return has(0, 1) || has(21, 23) || code == 31 || code >= 100;
  }

  bool is_plainly_old() const { return converted() && !fits_pythia8(); }
  bool is_plainly_new() const { return !converted() && fits_pythia8(); }
};

/// It writes out each ModelAlias of PYTHIA, so that every channel has a number of its own.
std::vector<PythiaChannel> pythia_channels_in(std::vector<Statement>& statements,
                                              const Names& names) {
  std::map<std::string, std::string> defined, aliased;
  std::vector<PythiaChannel> found;
  for (auto& [keyword, words, channels] : statements) {
    if (keyword.is("Define")) defined[words[0].text] = words[1].text;
    if (keyword.is("ModelAlias") && words.size() == 3 && words[1].is("PYTHIA")) {
      aliased[words[0].text] = words[2].text;
    }
    for (Words& line : channels) {
      if (const auto alias = aliased.find(line.back().text); alias != aliased.end()) {
        line.back().text = "PYTHIA";
        line.push_back({alias->second, keyword.file, line.back().line});
      }
      const auto model = std::ranges::find_if(line, [](const Word& w) { return w.is("PYTHIA"); });
      // Without products, Pythia takes its own channels.
      if (line.end() - model < 2 || model - line.begin() < 2) continue;
      const auto value = defined.find(model[1].text);
      const auto code = parse_count(value != defined.end() ? value->second : model[1].text);
      if (!code) continue;
      PythiaChannel& channel =
          found.emplace_back(PythiaChannel{&model[1], static_cast<int>(*code)});
      for (const Word& word : std::span(line.begin() + 1, model)) {
        const ParticleData* const product = names.find(word.text);
        if (product == nullptr) continue;
        const int kind = std::abs(product->code);
        channel.partons += is_parton(kind) ? 1 : 0;
        channel.neutrinos += is_neutrino(kind) ? 1 : 0;
        channel.charged_leptons += is_neutrino(kind + 1) ? 1 : 0;
      }
    }
  }
  return found;
}

}  // namespace

void settle_pythia_codes(std::vector<Statement>& statements, const Names& names, bool may_convert) {
  const std::vector<PythiaChannel> channels = pythia_channels_in(statements, names);
  const bool is_old_file = std::ranges::count_if(channels, &PythiaChannel::is_plainly_old) >=
                           std::ranges::count_if(channels, &PythiaChannel::is_plainly_new);
  for (const PythiaChannel& channel : channels) {
    const std::optional<int> converted = channel.converted();
    if (!converted) continue;
    if (!may_convert && channel.is_plainly_old()) {
      refuse(*channel.number,
             fmt::format("PYTHIA {} is a code of Pythia 6, and in Pythia 8 it does not fit these "
                         "products. Set decay.pythia6_codes = true to convert all such codes, or "
                         "write PYTHIA {}.",
                         channel.code, *converted));
    }
    if (may_convert && (is_old_file || channel.is_plainly_old())) {
      channel.number->text = std::to_string(*converted);
    }
  }
}

}  // namespace bcgen::decay_file
