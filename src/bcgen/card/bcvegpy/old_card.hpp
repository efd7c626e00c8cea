#pragma once

#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/card/entry.hpp"
#include "bcgen/support/progress.hpp"

namespace bcgen::card {

/// The parameters of a BCVEGPY card, and the entries that they are being translated into.
/// An entry keeps its parameter's label, so that a message names what the user wrote.
class OldCard {
 public:
  OldCard(std::string file, Progress& progress);

  /// `spelling` is the name as the card has it. Refuses a value that is not a number.
  void add(const std::string& name, std::string_view spelling, std::string_view value,
           std::size_t line);

  /// The value that holds unless the card has another.
  void assume(const std::string& name, const std::string& value);

  /// Whether the card itself has it.
  bool says(const std::string& name) const { return has(name) && !parameters_.at(name).assumed; }
  bool has(const std::string& name) const { return parameters_.contains(name); }
  const std::string& label(const std::string& name) const { return parameters_.at(name).label; }
  double number(const std::string& name) const;

  /// A whole number from `least` to `most`. Any other is refused with the nearest of these, and
  /// with what they mean.
  int option(const std::string& name, int least, int most, std::string_view meanings) const;
  bool is_on(const std::string& name) const { return option(name, 0, 1, "0 is off, 1 is on") == 1; }

  /// Gives `key` the parameter's value, if the card has it.
  void copy(const std::string& name, const std::string& key);
  void set(const std::string& key, const std::string& value);
  void set_list(const std::string& key, const std::vector<std::string>& values);

  void notice(const std::string& name, const std::string& text) const;
  /// Names those of the parameters that the card says as having no effect.
  void idle(std::initializer_list<const char*> names, const std::string& reason,
            const std::string& on_what = "") const;

  const Entries& entries() const { return entries_; }

 private:
  struct Parameter {
    std::string spelling;
    std::string label;
    std::string value;
    bool assumed = false;
  };

  std::string file_;
  Progress* progress_;
  std::map<std::string, Parameter> parameters_;
  Entries entries_;
};

/// The lines of an old card without their comments, which start with ! or #.
std::vector<std::string> uncommented_lines(std::string_view text);

// What the old formats have in common. Each takes the names of the parameters concerned.

/// The state that BCVEGPY numbers from 1 to 10.
std::string numbered_state(const OldCard& card, const std::string& name);

/// The mixtures that BCVEGPY numbers from 1 to 4. The first is all states.
std::vector<std::string> numbered_mixture(const OldCard& card, const std::string& name,
                                          bool has_2s_states);

void translate_cuts(OldCard& card, const std::string& pt, const std::string& rapidity);

/// BCVEGPY's ways with VEGAS, in the order of igenmode.
enum class VegasMode { new_grid = 1, refine, stored_grid, none };

void translate_vegas_mode(OldCard& card, VegasMode mode, const std::string& name);
void translate_vegas_effort(OldCard& card, const std::string& points,
                            const std::string& iterations);

// The parameters of BCVEGPY 2.0, which a totput.dat and LHCb's commands both set. The card holds
// them under their Fortran names, in capitals.

/// From IBCSTATE and IOCTET.
std::string single_state(const OldCard& card);

/// Refuses a PMBC that is not PMB + PMC.
void require_constituent_mass(const OldCard& card);

void translate_partons(OldCard& card);

/// The beams, the scale and the PDF. `translate_pythias_pdf` is called if IOUTPDF is 0.
void translate_collision(OldCard& card, void (*translate_pythias_pdf)(OldCard&));

void translate_training(OldCard& card);
void translate_weights(OldCard& card, const std::string& name);

}  // namespace bcgen::card
