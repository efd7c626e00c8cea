#pragma once

#include "bcgen/report/canvas.hpp"
#include "bcgen/report/plot_axis.hpp"

namespace bcgen::report {

/// The shapes that tell a series from the others where colour does not: a few along a line, and one
/// on the bar that adds most to a stack.
void draw_markers(Canvas& canvas, const Series& series, const PlotAxis& x, const PlotAxis& y);

}  // namespace bcgen::report
