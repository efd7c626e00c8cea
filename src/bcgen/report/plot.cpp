#include "bcgen/report/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ranges>
#include <set>

#include "bcgen/report/canvas.hpp"
#include "bcgen/report/markup.hpp"
#include "bcgen/report/plot_axis.hpp"

namespace bcgen::report {
namespace {

constexpr double plot_width = 560;
constexpr double frame_left = 76;
constexpr double frame_right = 544;
constexpr std::string_view frame_colour = "#7d8696";
constexpr std::string_view grid_colour = "#e9ecf1";

/// A guess, in pixels, since the browser chooses the font.
double text_width(std::string_view formula) {
  return 7.0 * std::ranges::count_if(formula, [](char c) {
           const bool continuation = (static_cast<unsigned char>(c) & 0xC0) == 0x80;
           return !continuation && std::string_view("_^{}").find(c) == std::string_view::npos;
         });
}

void draw_steps(Canvas& canvas, const Series& series, const PlotAxis& x, const PlotAxis& y) {
  double reached = -unlimited;
  for (const Series::Point& point : series.points) {
    const double level = y.pixel(point.value);
    if (point.x.low == reached) {
      canvas.line_to(x.pixel(point.x.low), level);
      canvas.line_to(x.pixel(point.x.high), level);
    } else {
      canvas.line(x.pixel(point.x.low), level, x.pixel(point.x.high), level);
    }
    reached = point.x.high;
  }
  canvas.stroke(series.colour, 1.5,
                series.style == Series::Style::dashed_steps ? R"( stroke-dasharray="4 2")" : "");
}

void draw_series(Canvas& canvas, const Series& series, const PlotAxis& x, const PlotAxis& y) {
  using enum Series::Style;
  if (series.style == steps || series.style == dashed_steps) draw_steps(canvas, series, x, y);
  for (const Series::Point& point : series.points) {
    const double left = x.pixel(point.x.low);
    const double right = x.pixel(point.x.high);
    const double middle = (left + right) / 2;
    const double bottom = y.pixel(point.spread.low);
    const double top = y.pixel(point.spread.high);
    if (series.style == band) {
      canvas.box(left, bottom, right, top);
    } else if (series.style == bars) {
      const double gap = 0.1 * (right - left);
      canvas.box(left + gap, y.start, right - gap, y.pixel(point.value));
    } else if (bottom - top > 1) {
      canvas.line(middle, bottom, middle, top);
    }
    if (series.style == dots) {
      canvas.write("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"{}\"/>\n", middle,
                   y.pixel(point.value), series.colour);
    }
  }
  if (series.style == band || series.style == bars) {
    canvas.fill(series.colour, series.style == band ? 0.35 : 0.85);
  } else {
    canvas.stroke(series.colour, 1, R"( class="errors" stroke-opacity="0.6")");
  }
}

/// A circle, a square, a triangle, a diamond and a triangle on its tip, each from its centre.
constexpr std::array marker_shapes{"m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0z",
                                   "m-3.2-3.2h6.4v6.4h-6.4z", "m0-4.8l4.4 7.8h-8.8z",
                                   "m0-5l4 5l-4 5l-4-5z", "m0 4.8l4.4-7.8h-8.8z"};
static_assert(marker_count == 2 * marker_shapes.size());  // filled, then open

/// The shapes that tell a series from the others where colour does not: a few along a line, and one
/// on the bar that adds most to a stack.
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

/// Above the frame, where it can hide no point. Returns its lower edge.
double draw_legend(Canvas& canvas, const Plot& plot) {
  double x = frame_left;
  double y = 16;
  std::set<std::string_view> shown{""};
  for (const Panel& panel : plot.panels) {
    for (const Series& series : std::views::reverse(panel.series)) {
      if (!shown.insert(series.label).second) continue;
      const double width = 23 + text_width(series.label);
      if (x + width > frame_right) {
        x = frame_left;
        y += 21;
      }
      const bool area = series.style == Series::Style::band;
      const bool bar = series.style == Series::Style::bars;
      const Series sample{"",
                          series.colour,
                          series.style,
                          {{{0, 1}, bar ? 1 : 0.5, {0, area ? 1.0 : 0}}},
                          series.marker};
      const PlotAxis across{{0, 1}, false, x, x + 18}, up{{0, 1}, false, y + 1, y - 10};
      draw_series(canvas, sample, across, up);
      draw_markers(canvas, sample, across, up);
      canvas.text(x + 23, y, "start", series.label);
      x += width + 14;
    }
  }
  return shown.size() > 1 ? y + 12 : 14;
}

void draw_guide(Canvas& canvas, const Guide& guide, const PlotAxis& x, const PlotAxis& y) {
  const double at = (guide.vertical ? x : y).pixel(guide.position);
  if (guide.vertical) {
    canvas.line(at, y.start, at, y.end);
    canvas.text(at + 6, y.end + 22, "start", guide.label);
  } else {
    canvas.line(x.start, at, x.end, at);
    if (!guide.label.empty()) canvas.text(x.end - 10, at - 6, "end", guide.label);
  }
  canvas.stroke(ink_colour, 1, R"( stroke-dasharray="4 3")");
}

void draw_panel(Canvas& canvas, const Panel& panel, const PlotAxis& x,
                const std::vector<Tick>& x_ticks, double top) {
  const double bottom = top + panel.height;
  const PlotAxis y{vertical_range(panel), panel.scale == Panel::Scale::logarithmic, bottom, top};
  const bool empty =
      std::ranges::all_of(panel.series, [](const Series& s) { return s.points.empty(); });
  const std::vector<Tick> y_ticks =
      empty ? std::vector<Tick>{} : y.ticks(panel.height < 150 || y.logarithmic ? 18 : 34);

  for (const Tick& tick : y_ticks) {
    if (tick.label.empty()) continue;
    canvas.line(x.start, y.pixel(tick.value), x.end, y.pixel(tick.value));
    canvas.text(x.start - 7, y.pixel(tick.value) + 4, "end", tick.label);
  }
  canvas.stroke(grid_colour, 1);

  for (const Series& series : panel.series) draw_series(canvas, series, x, y);
  for (const Series& series : panel.series) draw_markers(canvas, series, x, y);
  for (const Guide& guide : panel.guides) draw_guide(canvas, guide, x, y);
  if (empty) canvas.text((x.start + x.end) / 2, (top + bottom) / 2, "middle", "No events here");

  const auto length = [](const Tick& tick) { return tick.label.empty() ? 3 : 6; };
  for (const Tick& tick : y_ticks) {
    canvas.line(x.start, y.pixel(tick.value), x.start + length(tick), y.pixel(tick.value));
  }
  for (const Tick& tick : x_ticks) {
    canvas.line(x.pixel(tick.value), bottom, x.pixel(tick.value), bottom - length(tick));
  }
  canvas.box(x.start, bottom, x.end, top);
  canvas.stroke(frame_colour, 1);
  canvas.text(-(top + bottom) / 2, 17, "middle", panel.label,
              R"svg( font-size="14" transform="rotate(-90)")svg");
}

}  // namespace

std::string to_svg(const Plot& plot) {
  constexpr double panel_gap = 12;
  Canvas canvas;
  const PlotAxis x{plot.x, plot.logarithmic_x, frame_left, frame_right};
  const std::vector<Tick> x_ticks = plot.x_ticks.empty() ? x.ticks(52) : plot.x_ticks;

  double top = draw_legend(canvas, plot);
  for (const Panel& panel : plot.panels) {
    draw_panel(canvas, panel, x, x_ticks, top);
    top += panel.height + panel_gap;
  }
  for (const Tick& tick : x_ticks) {
    if (!tick.label.empty()) canvas.text(x.pixel(tick.value), top + 6, "middle", tick.label);
  }
  canvas.text((frame_left + frame_right) / 2, top + 28, "middle", plot.x_label,
              R"( font-size="14")");

  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" "
      "height=\"{1}\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" "
      "fill=\"{2}\">\n<title>{3}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n"
      "{4}</svg>",
      plot_width, top + 38, ink_colour, escaped(plot.title), canvas.svg());
}

}  // namespace bcgen::report
