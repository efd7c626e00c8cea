#include <array>
#include <map>

#include "bcgen/support/text.hpp"
#include "pdf/helpers.hpp"

// docs/validation.md gives the origin of the values in both files.

namespace bcgen {
namespace {

constexpr std::array reference_flavours{21, 2, -2, 1, -1, 3};

struct ReferenceRow {
  std::string text;
  int member;
  double x;
  double q;
  std::array<double, reference_flavours.size()> xf;
  double alpha_s;
};

std::vector<ReferenceRow> rows_of(const std::string& file, const std::string& set) {
  setenv("LHAPDF_DATA_PATH", shared_tables().c_str(), 1);
  const std::string csv = bytes_of("tests/reference/" + file);
  std::vector<ReferenceRow> rows;
  for (const std::string_view line : words_of(csv, "\r\n")) {
    const auto cells = split(line, ",");
    if (cells[0] != set) continue;
    const auto cell = [&](std::size_t column) { return std::stod(std::string(cells.at(column))); };
    rows.push_back({std::string(line),
                    static_cast<int>(cell(1)),
                    cell(2),
                    cell(3),
                    {cell(4), cell(5), cell(6), cell(7), cell(8), cell(9)},
                    cell(10)});
  }
  return rows;
}

struct Tolerance {
  double xf;           ///< relative
  double alpha_s;      ///< relative
  double large_x = 0;  ///< absolute, and in addition, above x = 0.4
};

void expect_rows(const std::string& file, const std::string& set, std::size_t count,
                 Tolerance tolerance) {
  const auto rows = rows_of(file, set);
  ASSERT_EQ(rows.size(), count);
  std::map<int, std::shared_ptr<const Pdf>> members;
  for (const ReferenceRow& row : rows) {
    auto& pdf = members[row.member];
    if (!pdf) pdf = load_pdf(set, row.member);
    for (std::size_t k = 0; k < reference_flavours.size(); ++k) {
      EXPECT_NEAR(xf_at(*pdf, reference_flavours[k], row.x, row.q), row.xf[k],
                  tolerance.xf * std::abs(row.xf[k]) + (row.x > 0.4 ? tolerance.large_x : 0))
          << "flavour " << reference_flavours[k] << " of " << row.text;
    }
    EXPECT_NEAR(alpha_s_at(*pdf, row.q), row.alpha_s, tolerance.alpha_s * row.alpha_s) << row.text;
  }
}

TEST(BuiltInPdf, Cteq6HoldsTheReference) {
  expect_rows("pdf_values.csv", "cteq6l1", 28, {1e-6, 1e-6});
  expect_rows("pdf_values.csv", "cteq6l", 28, {1e-6, 1e-6});
}

TEST(BuiltInPdf, InnerSetsArePythias) {
  const std::string refusal = refusal_of("cteq5l");
  if (refusal.find("built without") != std::string::npos) GTEST_SKIP() << refusal;
  for (const std::string set : {"cteq5l", "grv94l"}) {
    expect_rows("pdf_old_sets.csv", set, 20, {2e-4, 1e-6});
    expect_rows("pdf_old_sets.csv", set + "-2loop", 4, {2e-4, 1e-6});
  }
}

class SharedPdf : public testing::Test {
 protected:
  void SetUp() override {
    if (!fs::exists(shared_tables())) GTEST_SKIP() << "there is no " << shared_tables();
  }
};

TEST_F(SharedPdf, LhapdfSetsHoldTheReference) {
  expect_rows("pdf_values.csv", "CT18NNLO", 60, {1e-9, 1e-9});
  expect_rows("pdf_values.csv", "NNPDF31_nnlo_as_0118", 30, {1e-9, 1e-9});
}

TEST_F(SharedPdf, Mrst2001HoldsTheReference) {
  // The file has five decimals, which is one digit of the sea at large x.
  expect_rows("pdf_values.csv", "mrst2001lo", 24, {1e-2, 1e-6, 1e-6});
}

TEST_F(SharedPdf, Grv98HoldsTheAuthorsInterpolation) {
  expect_rows("pdf_old_sets.csv", "grv98lo", 28, {1e-2, 1e-6, 1e-6});
}

/// The grv98lo rows of pdf_values.csv come from BCVEGPY, whose bilinear interpolation takes the
/// corner (low x, high Q) in place of (high x, low Q). With that slip our knots give those rows.
TEST_F(SharedPdf, Grv98KnotsGiveTheReferenceWithBcvegpysWrongCorner) {
  const auto rows = rows_of("pdf_values.csv", "grv98lo");
  ASSERT_EQ(rows.size(), 28U);
  const auto pdf = load_pdf("grv98lo", 0);
  const std::array x_knots{3e-6, 4.5e-6, 2e-5, 3e-5, 3e-4,  4.5e-4, 6.7e-3,
                           0.01, 0.045,  0.06, 0.3,  0.325, 0.7,    0.75};
  const std::array q2_knots{6.4, 10.0, 25.0, 40.0, 180.0, 320.0, 4.6e4, 1e5};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const ReferenceRow& row = rows[i];
    const double x0 = x_knots.at(i % 7 * 2), x1 = x_knots.at(i % 7 * 2 + 1);
    const double q0 = std::sqrt(q2_knots.at(i / 7 * 2)), q1 = std::sqrt(q2_knots.at(i / 7 * 2 + 1));
    const double s = std::log(row.x / x0) / std::log(x1 / x0);
    const double t = std::log(row.q / q0) / std::log(q1 / q0);
    // GRV interpolate a combination of two flavours over x^a (1 - x)^b.
    const auto slipped = [&](int flavour, double sign, int other, double a, double b) {
      const auto at = [&](double x, double q) {
        return (xf_at(*pdf, flavour, x, q) + sign * xf_at(*pdf, other, x, q)) *
               std::pow(row.x / x, a) * std::pow((1 - row.x) / (1 - x), b);
      };
      return (1 - s) * (1 - t) * at(x0, q0) + (s + t - 2 * s * t) * at(x0, q1) + s * t * at(x1, q1);
    };
    const double sea = slipped(-1, 1, -2, -0.2, 7), asymmetry = slipped(-1, -1, -2, 0.5, 7);
    const double ubar = (sea - asymmetry) / 2, dbar = (sea + asymmetry) / 2;
    const std::array values{slipped(21, 0, 21, -0.2, 5),
                            slipped(2, -1, -2, 0.5, 3) + ubar,
                            ubar,
                            slipped(1, -1, -1, 0.5, 4) + dbar,
                            dbar,
                            slipped(3, 0, 3, -0.2, 7)};
    for (std::size_t k = 0; k < values.size(); ++k) {
      EXPECT_NEAR(values[k], row.xf[k], 1e-5 * std::abs(row.xf[k])) << k << " of " << row.text;
    }
    EXPECT_NEAR(alpha_s_at(*pdf, row.q), row.alpha_s, 1e-6 * row.alpha_s);
  }
}

TEST_F(SharedPdf, EverySetCarriesTheProtonsMomentum) {
  setenv("LHAPDF_DATA_PATH", shared_tables().c_str(), 1);
  for (const char* set : {"cteq6l1", "grv98lo", "mrst2001lo", "CT18NNLO", "NNPDF31_lo_as_0130"}) {
    const auto pdf = load_pdf(set, 0);
    const double width = 0.02, q = 1.7;
    double momentum = 0;
    for (int i = 0; i < 900; ++i) {
      const double x = std::exp(-(i + 0.5) * width);
      for (int code = -5; code <= 5; ++code) momentum += width * x * xf_at(*pdf, code, x, q);
    }
    EXPECT_NEAR(momentum, 1, 0.01) << set;
  }
}

TEST_F(SharedPdf, TheCouplingAssumedWithoutAnInfoIsCloseToTheSetsOwn) {
  const fs::path set = shared_tables() / "NNPDF31_nnlo_as_0118";
  const fs::path alone = fs::path(testing::TempDir()) / "NNPDF31_nnlo_as_0118_0000.dat";
  fs::copy_file(set / alone.filename(), alone, fs::copy_options::overwrite_existing);
  const auto own = load_pdf(set, 0), assumed = load_pdf(alone, 0);
  fs::remove(alone);
  EXPECT_NE(own->checksum(), assumed->checksum());
  for (const double q : {6.3, 30.0, 1000.0}) {
    EXPECT_NEAR(alpha_s_at(*assumed, q) / alpha_s_at(*own, q), 1, 4e-4) << q;
  }
  // NNPDF crosses the b threshold at a pole mass, the rule at an MSbar mass.
  EXPECT_NEAR(alpha_s_at(*assumed, 2) / alpha_s_at(*own, 2), 1, 6e-3);
}

}  // namespace
}  // namespace bcgen
