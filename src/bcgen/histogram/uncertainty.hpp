#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "bcgen/event/variation.hpp"
#include "bcgen/generator/results.hpp"
#include "bcgen/pdf/pdf.hpp"

namespace bcgen {

/// One standard deviation, in per cent. Every PDF band is brought to this level.
inline constexpr double band_confidence_level = 68.268949;

/// Turns the values of one result under each Variation into bands.
class Uncertainty {
 public:
  /// With no variations, and so no bands.
  Uncertainty() = default;
  /// `pdf` and `second_pdf` describe the sets whose members are among `variations`, if any are.
  Uncertainty(std::vector<Variation> variations, const PdfInfo& pdf,
              const PdfInfo& second_pdf = {});

  const std::vector<Variation>& variations() const { return variations_; }
  bool has_scale_band() const { return !scales_.empty(); }
  bool has_pdf_band() const { return !sets_.empty(); }

  /// The envelope of all scale choices. `values` has one entry for each variation.
  std::optional<Band> scale_band(std::span<const double> values) const;

  /// By each set's own rule; two sets are taken as independent. `nominal` stands in for member 0 if
  /// that is not a variation.
  std::optional<Band> pdf_band(double nominal, std::span<const double> values) const;

 private:
  /// The places of one set's members among the variations.
  struct ErrorSet {
    PdfErrorType rule;
    double sigmas;  ///< the set's confidence level in standard deviations
    std::optional<std::size_t> central;
    std::vector<std::size_t> members;

    double centre(double nominal, std::span<const double> values) const;
    /// Downwards and upwards.
    std::array<double, 2> variances(double centre, std::span<const double> values) const;
  };

  void add_set(Variation::Kind kind, const PdfInfo& pdf);

  std::vector<Variation> variations_;
  std::vector<std::size_t> scales_;
  std::vector<ErrorSet> sets_;
};

}  // namespace bcgen
