#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "bcgen/histogram/histogram.hpp"

/// The report's spectra are filled finely, then shown in bins that suit the number of events.
namespace bcgen::report {

/// Which of a histogram's edges stay, by their places in rising order.
using KeptEdges = std::vector<std::size_t>;

/// The first bin that has events, and the one after the last; all bins if none has any.
std::pair<std::size_t, std::size_t> filled_bins(const Histogram& histogram);

KeptEdges all_edges(const Histogram& histogram);

/// Bins of one width, over the range that has events.
KeptEdges even_edges(const Histogram& histogram);

/// Bins that widen as a spectrum falls, and begin and end where its events do.
KeptEdges widening_edges(const Histogram& histogram);

/// Fewer of the edges `kept`, for a state that has only this `share` of the events.
KeptEdges thinned(const KeptEdges& kept, double share);

/// What lies outside the edges that are kept joins the underflow or the overflow.
Histogram rebinned(const Histogram& histogram, const KeptEdges& kept);

}  // namespace bcgen::report
