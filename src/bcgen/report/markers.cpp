#include "bcgen/report/markers.hpp"

#include <algorithm>
#include <array>

namespace bcgen::report {
namespace {

/// A circle, a square, a triangle, a diamond and a triangle on its tip, each from its centre.
constexpr std::array marker_shapes{"m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z",
                                   "m-3.2-3.2h6.4v6.4h-6.4z", "m0-4.8l4.4 7.8h-8.8z",
                                   "m0-5l4 5l-4 5l-4-5z", "m0 4.8l4.4-7.8h-8.8z"};
static_assert(marker_count == 2 * marker_shapes.size());  // filled, then open

}  // namespace

void draw_markers(Canvas& canvas, const Series& series, const PlotAxis& x, const PlotAxis& y) {
  if (!series.marker || series.points.empty()) return;
  const std::size_t marker = *series.marker;
  std::string path;
  const auto mark = [&](const Series::Point& point) {
    path += fmt::format("M{:.1f} {:.1f}{}", (x.pixel(point.x.low) + x.pixel(point.x.high)) / 2,
                        y.pixel(point.value), marker_shapes[marker % marker_shapes.size()]);
  };
  if (series.style == Series::Style::bars) {
    mark(*std::ranges::max_element(series.points, {}, [](const Series::Point& point) {
      return point.spread.high - point.spread.low;
    }));
  } else {
    // Each series starts at another bin, so that lines which coincide keep their markers in sight.
    const std::size_t stride = 1 + series.points.size() / 10;
    for (std::size_t i = marker % stride; i < series.points.size(); i += stride) {
      mark(series.points[i]);
    }
  }
  const bool filled = marker < marker_shapes.size();
  canvas.write("<path class=\"markers\" fill=\"{}\" stroke=\"{}\" stroke-width=\"{}\" d=\"{}\"/>\n",
               filled ? series.colour : "#fff", filled ? ink_colour : series.colour,
               filled ? 0.5 : 1.5, path);
}

}  // namespace bcgen::report
