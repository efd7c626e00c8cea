#include <algorithm>
#include <cmath>

#include "bcgen/pdf/checksum.hpp"
#include "bcgen/pdf/formats.hpp"
#include "bcgen/pdf/interpolator.hpp"

namespace bcgen {
namespace {

/// The outermost knot of an axis and its neighbour, as logarithms.
struct Edge {
  double knot;
  double neighbour;

  /// The straight line through f at the two, or through ln f if both values are large enough.
  double extrapolate(double at, const auto& f) const {
    constexpr double large_enough = 1e-3;
    const double outer = f(knot), inner = f(neighbour);
    const double share = (at - knot) / (neighbour - knot);
    return std::min(outer, inner) > large_enough ? outer * std::pow(inner / outer, share)
                                                 : outer + share * (inner - outer);
  }
};

/// The edge at which `knot` starts; `power` is 1 for x and 2 for Q.
Edge edge_at(const auto& knot, const auto& end, double power) {
  return {power * std::log(*knot),
          power * std::log(*(std::adjacent_find(knot, end, std::not_equal_to()) + 1))};
}

Axis axis_of(std::vector<double> knots, double power, bool logarithmic, Interpolation rule) {
  for (double& knot : knots) knot = logarithmic ? power * std::log(knot) : std::pow(knot, power);
  return {knots, rule};
}

Checksum checksum_of(std::span<const Table> tables, const GridRules& rules) {
  Checksum checksum;
  for (const Table& table : tables) checksum.add(table);
  return checksum.add(std::array{1.0 * static_cast<int>(rules.interpolation),
                                 1.0 * rules.logarithmic, 1.0 * rules.continued,
                                 rules.least_value});
}

class GridPdf final : public Pdf {
 public:
  GridPdf(PdfInfo info, std::unique_ptr<Coupling> coupling, std::span<const Table> tables,
          const GridRules& rules, std::span<const int> flavours)
      : Pdf(std::move(info), std::move(coupling), checksum_of(tables, rules),
            {std::log(tables[0].x[0]), 2 * std::log(tables[0].q[0]),
             2 * std::log(tables.back().q.back())}),
        rules_(rules),
        least_x_(edge_at(tables[0].x.begin(), tables[0].x.end(), 1)),
        greatest_q2_(edge_at(tables.back().q.rbegin(), tables.back().q.rend(), 2)),
        log_x_max_(std::log(tables[0].x.back())),
        log_q2_min_(coverage().log_q2_min) {
    for (const Table& table : tables) {
      // LHAPDF takes a table with two knots in Q as linear in x too.
      const auto rule = table.q.size() == 2 ? Interpolation::linear : rules.interpolation;
      interpolator_.add(axis_of(table.x, 1, rules.logarithmic, rule),
                        axis_of(table.q, 2, rules.logarithmic, rule), table, flavours);
    }
  }

  void xf(int flavour, std::span<const double> log_x, std::span<const double> log_q2,
          std::span<double> result) const override {
    if (rules_.logarithmic) {
      interpolator_(flavour, log_x, log_q2, result);
    } else {
      for (std::size_t i = 0; i < result.size(); ++i) {
        result[i] = inside(flavour, log_x[i], log_q2[i]);
      }
    }
    for (std::size_t i = 0; i < result.size(); ++i) {
      const double x = log_x[i], q2 = log_q2[i];
      const bool covered =
          x >= least_x_.knot && x <= log_x_max_ && q2 >= log_q2_min_ && q2 <= greatest_q2_.knot;
      const double value = covered ? result[i] : outside(flavour, x, q2);
      result[i] = value < rules_.least_value ? rules_.least_value : value;
    }
  }

 private:
  double inside(int flavour, double log_x, double log_q2) const {
    return rules_.logarithmic ? interpolator_(flavour, log_x, log_q2)
                              : interpolator_(flavour, std::exp(log_x), std::exp(log_q2));
  }

  [[gnu::cold]] double outside(int flavour, double log_x, double log_q2) const {
    if (!rules_.continued) {
      return inside(flavour, std::clamp(log_x, least_x_.knot, log_x_max_),
                    std::clamp(log_q2, log_q2_min_, greatest_q2_.knot));
    }
    if (log_x > log_x_max_) return 0;
    if (log_q2 >= log_q2_min_) return continued_in_x(flavour, log_x, log_q2);

    // f = f0 r^(g r + 1 - r) with r = Q^2 / Q0^2 goes from the grid's own power g to f ~ Q^2.
    const double at_edge = continued_in_x(flavour, log_x, log_q2_min_);
    const double further_in = continued_in_x(flavour, log_x, log_q2_min_ + std::log(1.01));
    const double power =
        std::abs(at_edge) < 1e-5 ? 1 : std::max(-2.5, (further_in - at_edge) / (0.01 * at_edge));
    const double ratio = std::exp(log_q2 - log_q2_min_);
    return at_edge * std::pow(ratio, power * ratio + 1 - ratio);
  }

  double continued_in_x(int flavour, double log_x, double log_q2) const {
    const auto at_x = [&](double x) { return continued_in_q(flavour, x, log_q2); };
    return log_x < least_x_.knot ? least_x_.extrapolate(log_x, at_x) : at_x(log_x);
  }

  double continued_in_q(int flavour, double log_x, double log_q2) const {
    const auto at_q2 = [&](double q2) { return inside(flavour, log_x, q2); };
    return log_q2 > greatest_q2_.knot ? greatest_q2_.extrapolate(log_q2, at_q2) : at_q2(log_q2);
  }

  GridRules rules_;
  Interpolator interpolator_;
  Edge least_x_;
  Edge greatest_q2_;
  double log_x_max_;
  double log_q2_min_;
};

}  // namespace

std::shared_ptr<const Pdf> grid_pdf(PdfInfo info, std::unique_ptr<Coupling> coupling,
                                    std::span<const Table> tables, const GridRules& rules,
                                    std::span<const int> flavours) {
  return std::make_shared<GridPdf>(std::move(info), std::move(coupling), tables, rules, flavours);
}

}  // namespace bcgen
