#include <cmath>
#include <initializer_list>

#include "bcgen/error.hpp"
#include "bcgen/pdf/formats.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr std::size_t field_width = 10;
constexpr std::size_t grv_columns = 6, mrst_columns = 8;

/// Builds an axis from its regular stretches.
class Knots {
 public:
  using List = std::initializer_list<double>;

  Knots& then(List values) { return decades(values, {1}); }
  Knots& decades(List mantissas, List scales) {
    for (const double scale : scales) {
      for (const double mantissa : mantissas) knots_.push_back(mantissa * scale);
    }
    return *this;
  }
  /// From `first` to `last` thousandths.
  Knots& steps(int first, int last, int step) {
    for (int value = first; value <= last; value += step) knots_.push_back(value / 1000.0);
    return *this;
  }
  std::vector<double> values() const { return knots_; }
  std::vector<double> roots() const {
    std::vector<double> roots = knots_;
    for (double& knot : roots) knot = std::sqrt(knot);
    return roots;
  }

 private:
  std::vector<double> knots_;
};

/// x f for tbar ... dbar, g, d ... t, from one row of a file.
using Partons = std::array<double, all_flavours.size()>;

/// Reads a row for each knot, Q fastest. The last x is 1; it has no rows, since all vanishes there.
std::shared_ptr<const Pdf> read_rows(TableText& text, Table table, std::size_t columns,
                                     Partons (*partons_of)(const std::vector<double>&),
                                     std::unique_ptr<Coupling> coupling, PdfInfo info,
                                     std::span<const int> flavours) {
  for (const int flavour : all_flavours) {
    table.values[flavour].resize(table.x.size() * table.q.size());
  }
  for (std::size_t x = 0; x + 1 < table.x.size(); ++x) {
    for (std::size_t q = 0; q < table.q.size(); ++q) {
      const Partons partons = partons_of(text.fields(columns, field_width));
      for (std::size_t k = 0; k < partons.size(); ++k) {
        table.values[all_flavours[k]][q * table.x.size() + x] = partons[k];
      }
    }
  }
  text.expect_end();
  // The knots are spaced too unevenly for the slopes of the Hermite rule.
  return grid_pdf(std::move(info), std::move(coupling), {&table, 1},
                  {.interpolation = Interpolation::lagrange}, flavours);
}

Partons grv98_partons(const std::vector<double>& row) {
  const double u_valence = row[0], d_valence = row[1], s = row[4], g = row[5];
  const double ubar = (row[3] - row[2]) / 2, dbar = (row[3] + row[2]) / 2;
  return {0, 0, 0, s, ubar, dbar, g, d_valence + dbar, u_valence + ubar, s};
}

Partons mrst2001_partons(const std::vector<double>& row) {
  const double u_valence = row[0], d_valence = row[1], g = row[2], ubar = row[3];
  const double c = row[4], b = row[5], s = row[6], dbar = row[7];
  return {0, b, c, s, ubar, dbar, g, d_valence + dbar, u_valence + ubar, s, c, b};
}

}  // namespace

bool is_grv98_table(std::string_view text) { return trimmed(text).starts_with("file: grv98"); }

std::shared_ptr<const Pdf> read_grv98_table(TableText& text, PdfInfo info,
                                            std::span<const int> flavours) {
  if (!trimmed(text.line()).starts_with("file: grv98lo")) {
    if (text.at_end()) text.fail_as_cut_off();
    throw InputError("pdf.set", text.path().string() +
                                    ": of the GRV98 tables only the leading-order one can be read; "
                                    "set pdf.set to the path of grv98lo.grid.");
  }
  const auto x = Knots()
                     .decades({1, 1.8, 3.2, 5.7}, {1e-9, 1e-8, 1e-7})
                     .decades({1, 1.4, 2, 3, 4.5, 6.7}, {1e-6, 1e-5, 1e-4, 1e-3})
                     .then({0.01, 0.014, 0.02, 0.03, 0.045, 0.06, 0.08})
                     .steps(100, 400, 25)
                     .steps(450, 1000, 50);
  const auto q2 = Knots()
                      .then({0.8, 1, 1.3, 1.8, 2.7, 4, 6.4, 10, 16, 25, 40, 64})
                      .decades({1, 1.8, 3.2, 5.7}, {1e2, 1e3})
                      .decades({1, 2.2, 4.6}, {1e4, 1e5})
                      .then({1e6});
  auto coupling =
      lambda_coupling({{3, 0, 0.2041}, {4, 1.4, 0.175}, {5, 4.5, 0.132}, {6, 175, 0.0665}}, 1);
  return read_rows(text, {x.values(), q2.roots()}, grv_columns, grv98_partons, std::move(coupling),
                   std::move(info), flavours);
}

bool is_mrst2001_table(std::string_view text) {
  // The file has no title: look for the decimal points of Fortran's 8F10.5.
  text.remove_prefix(std::min(text.find_first_not_of('\n'), text.size()));
  for (std::size_t column = 0; column < mrst_columns; ++column) {
    const std::size_t point = column * field_width + 4;
    if (point >= text.size() || text[point] != '.') return false;
  }
  return true;
}

std::shared_ptr<const Pdf> read_mrst2001_table(TableText& text, PdfInfo info,
                                               std::span<const int> flavours) {
  const auto x = Knots()
                     .decades({1, 2, 4, 6, 8}, {1e-5, 1e-4, 1e-3})
                     .then({0.01, 0.014, 0.02, 0.03, 0.04, 0.06, 0.08})
                     .steps(100, 600, 25)
                     .then({0.65, 0.7, 0.75, 0.8, 0.9, 1});
  const auto q2 = Knots()
                      .then({1.25, 1.5, 2, 2.5, 3.2, 4, 5, 6.4, 8, 10, 12, 18, 26, 40, 64})
                      .then({100, 160, 240, 400, 640})
                      .decades({1, 1.8, 3.2, 5.6}, {1e3, 1e4, 1e5, 1e6})
                      .then({1e7});
  auto coupling = matched_coupling(0.220, 4, std::sqrt(2.045), std::sqrt(18.5), 1);
  return read_rows(text, {x.values(), q2.roots()}, mrst_columns, mrst2001_partons,
                   std::move(coupling), std::move(info), flavours);
}

}  // namespace bcgen
