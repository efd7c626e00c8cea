#include <algorithm>
#include <cmath>

#include "bcgen/math/array_math.hpp"
#include "bcgen/pdf/checksum.hpp"
#include "bcgen/pdf/formats.hpp"
#include "bcgen/pdf/interpolator.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr std::string_view title_start = "Parton Distribution Table";

/// The interpolation is of f, in x^0.3 and ln ln(Q^2 / Lambda^2).
Interpolator interpolator_of(const Table& table, double lambda, Interpolation x_rule,
                             std::span<const int> flavours) {
  std::vector<double> u = table.x, v = table.q;
  for (double& x : u) x = std::pow(x, 0.3);
  for (double& q : v) q = std::log(2 * std::log(q / lambda));
  Interpolator interpolator;
  interpolator.add(Axis(u, x_rule), Axis(v, Interpolation::cteq), table, flavours);
  return interpolator;
}

/// x^2 f on the first four knots in x. Unlike f it is finite at the first, x = 0.
Table small_x_part(const Table& table) {
  Table part{{table.x.begin(), table.x.begin() + 4}, table.q};
  for (const int flavour : all_flavours) {
    const auto& f = table.values[flavour];
    for (std::size_t row = 0; row < f.size(); row += table.x.size()) {
      for (std::size_t i = 0; i < 4; ++i) {
        part.values[flavour].push_back(table.x[i] * table.x[i] * f[row + i]);
      }
    }
  }
  return part;
}

class Cteq6Pdf final : public Pdf {
 public:
  Cteq6Pdf(PdfInfo info, std::unique_ptr<Coupling> coupling, const Table& table, double lambda,
           std::span<const int> flavours)
      : Pdf(std::move(info), std::move(coupling), Checksum().add(table).add({&lambda, 1}),
            {std::log(table.x[1]), 2 * std::log(table.q[0]), 2 * std::log(table.q.back())}),
        bulk_(interpolator_of(table, lambda, Interpolation::cteq, flavours)),
        small_x_(interpolator_of(small_x_part(table), lambda, Interpolation::lagrange, flavours)),
        small_x_end_(table.x[2]),
        log_lambda2_(2 * std::log(lambda)) {}

  void xf(int flavour, std::span<const double> log_x, std::span<const double> log_q2,
          std::span<double> result) const override {
    for (std::size_t done = 0; done < result.size(); done += chunk_size) {
      xf_of_chunk(flavour, log_x.subspan(done), log_q2.subspan(done),
                  result.subspan(done, std::min(chunk_size, result.size() - done)));
    }
  }

 private:
  void xf_of_chunk(int flavour, std::span<const double> log_x, std::span<const double> log_q2,
                   std::span<double> result) const {
    const std::size_t size = result.size();
    std::array<double, 3 * chunk_size> storage;
    const std::span x(storage.data(), size), u(&storage[size], size), v(&storage[2 * size], size);
    for (std::size_t i = 0; i < size; ++i) {
      u[i] = 0.1 * log_x[i];
      v[i] = std::max(log_q2[i], least_log_q2) - log_lambda2_;
    }
    exp_each(u, u);
    log_each(v, v);
    for (std::size_t i = 0; i < size; ++i) {
      const double tenth_root = u[i], cube = tenth_root * tenth_root * tenth_root;
      u[i] = cube;
      x[i] = cube * cube * cube * tenth_root;
    }
    bulk_(flavour, u, v, result);
    for (std::size_t i = 0; i < size; ++i) {
      double value = x[i] * result[i];
      if (x[i] < small_x_end_) [[unlikely]] {
        value = small_x_(flavour, u[i], v[i]) / x[i];
      }
      result[i] = std::max(value, 0.0);
    }
  }

  static constexpr std::size_t chunk_size = 256;
  static constexpr double least_log_q2 = 0;  ///< the cubic in v diverges towards Lambda

  Interpolator bulk_;
  Interpolator small_x_;
  double small_x_end_;
  double log_lambda2_;
};

/// The second and third lines of the file.
struct Evolution {
  double loops;
  double flavours;  ///< for which Lambda is given
  double lambda;
  double charm_mass;
  double bottom_mass;
};

Evolution read_evolution(TableText& text) {
  text.line();
  const auto numbers = text.numbers(9);
  const Evolution read{numbers[0], numbers[1], numbers[2], numbers[6], numbers[7]};
  if ((read.loops != 1 && read.loops != 2) || (read.flavours != 4 && read.flavours != 5) ||
      read.lambda < 0.01 || read.lambda > 0.5 || read.charm_mass < 1 ||
      read.bottom_mass <= read.charm_mass || read.bottom_mass > 10) {
    text.fail("the order, Lambda or quark masses are impossible");
  }
  return read;
}

/// A heading, `limits` numbers that repeat the range, and the knots.
std::vector<double> read_knots(TableText& text, std::string_view name, std::size_t limits,
                               std::size_t count, double least, double greatest) {
  text.line();
  text.numbers(limits);
  auto knots = text.numbers(count);
  text.check_knots(name, knots, least, greatest);
  if (std::ranges::adjacent_find(knots) != knots.end()) text.fail("a knot is repeated");
  return knots;
}

Table read_values(TableText& text) {
  text.line();
  const auto count = [&](double least, double greatest) {
    const double value = text.number();
    if (value < least || value > greatest || value != std::floor(value)) {
      text.fail("NX, NT or NfMx is impossible");
    }
    return static_cast<int>(value);
  };
  const int x_count = count(3, 1e4) + 1, q_count = count(3, 1e4) + 1, quarks = count(3, 6);

  Table table;
  table.q = read_knots(text, "Q", 2, q_count, 1, greatest_q_knot);
  table.x = read_knots(text, "x", 1, x_count, 0, greatest_x_knot);
  if (table.x[0] != 0 || table.x[1] < least_x_knot) {
    text.fail("the first knot in x is not 0, or the second is too small");
  }

  // CTEQ counts u as 1 and d as 2. The heavier quarks equal their antiquarks.
  text.line();
  for (int cteq = -quarks; cteq <= 2; ++cteq) {
    const int code = std::abs(cteq) == 1 ? 2 * cteq : std::abs(cteq) == 2 ? cteq / 2 : cteq;
    table.values[code] = text.numbers(x_count * q_count);
    if (code <= -3) table.values[-code] = table.values[code];
  }
  text.expect_end();
  return table;
}

}  // namespace

bool is_cteq6_table(std::string_view text) { return trimmed(text).starts_with(title_start); }

std::shared_ptr<const Pdf> read_cteq6_table(TableText& text, PdfInfo info,
                                            std::span<const int> flavours) {
  const std::string_view title = text.line();
  const std::string set = lower_case(trimmed(title.substr(title.rfind(':') + 1)));
  const Evolution evolution = read_evolution(text);
  const Table table = read_values(text);

  if (set == "cteq6l1") info.lhapdf_id = cteq6l1_lhapdf_id;
  // CTEQ6L was fitted with two loops, but BCVEGPY gives it the coupling of CTEQ6L1.
  auto coupling =
      set == "cteq6l1" || set == "cteq6l"
          ? lambda_coupling({{3, 0, 0.247}, {4, 1.3, 0.215}, {5, 4.5, 0.165}, {6, 180, 0.0847}}, 1)
          : matched_coupling(evolution.lambda, evolution.flavours, evolution.charm_mass,
                             evolution.bottom_mass, evolution.loops);
  return std::make_shared<Cteq6Pdf>(std::move(info), std::move(coupling), table, evolution.lambda,
                                    flavours);
}

}  // namespace bcgen
