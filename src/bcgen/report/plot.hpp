#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/histogram/uncertainty.hpp"
#include "bcgen/model/cuts.hpp"

namespace bcgen::report {

inline constexpr std::string_view ink_colour = "#1c2330";
inline constexpr std::string_view accent_colour = "#2a6fbb";
inline constexpr std::string_view warning_colour = "#c8442f";

inline constexpr std::size_t marker_count = 10;

/// Labels are formulas, as markup.hpp has them. An empty label stays out of the legend.
struct Series {
  enum class Style { steps, dashed_steps, dots, bars, band };
  struct Point {
    Range x;
    double value;
    Band spread;  ///< the error bar, the band, or a bar's own part of a stack
  };

  std::string label;
  std::string_view colour;
  Style style;
  std::vector<Point> points;
  std::optional<std::size_t> marker;  ///< its shape, below `marker_count`
};

/// A dashed line across a panel.
struct Guide {
  std::string label;
  double position;
  bool vertical = false;
};

struct Panel {
  enum class Scale { linear, from_zero, logarithmic };

  std::string label;
  Scale scale;
  double height;
  std::vector<Series> series;  ///< later ones cover earlier ones
  std::vector<Guide> guides;
};

struct Tick {
  double value;
  std::string label;  ///< empty for a minor tick
};

/// Panels above one another on a common horizontal axis.
struct Plot {
  std::string title;  ///< for those who cannot see it
  std::string x_label;
  Range x;
  std::vector<Panel> panels;
  std::vector<Tick> x_ticks;  ///< round numbers if empty
  bool logarithmic_x = false;
};

/// An <svg> element that is also a whole file: it needs no style sheet.
std::string to_svg(const Plot& plot);

}  // namespace bcgen::report
