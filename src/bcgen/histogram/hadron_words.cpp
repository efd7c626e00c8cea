#include "bcgen/histogram/hadron_words.hpp"

#include <algorithm>

#include "bcgen/spectrum/baryons.hpp"

namespace bcgen {

std::string_view hadron_word(std::span<const State> states) {
  const auto is_meson = [](const State& state) { return !makes_baryons(state.info); };
  if (std::ranges::all_of(states, is_meson)) return "meson";
  return std::ranges::any_of(states, is_meson) ? "hadron" : "baryon";
}

std::string worded_for(std::string_view hadron, std::string_view words) {
  std::string text(words);
  if (hadron == "meson") return text;
  const auto replace = [&](std::string_view word, std::string_view other) {
    if (const std::size_t at = text.find(word); at != text.npos) {
      text.replace(at, word.size(), other);
    }
  };
  replace("meson", hadron);
  replace("B_{c}", hadron);
  // The partners of a Xi_cc are two cbar, and those of a Xi_bb two bbar.
  replace("b quark", "first heavy quark");
  replace("c quark", "second heavy quark");
  return text;
}

}  // namespace bcgen
