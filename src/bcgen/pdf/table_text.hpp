#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bcgen {

/// A number as C or Fortran writes it, if it is one and of a size that a PDF table may hold.
std::optional<double> parse_table_number(std::string_view word);

/// Why `knots` cannot be an axis within [least, greatest], or empty if they can.
/// Repeated knots are allowed.
std::string fault_of_knots(const std::vector<double>& knots, double least, double greatest);

/// The limits that knots must keep; far wider than any real table.
inline constexpr double least_x_knot = 1e-30, greatest_x_knot = 1.001;
inline constexpr double least_q_knot = 1e-3, greatest_q_knot = 1e20;

/// The text of a PDF file, read from front to back. Every fault is an InputError with the file
/// and the line.
class TableText {
 public:
  explicit TableText(const std::filesystem::path& path);

  const std::filesystem::path& path() const { return path_; }
  std::string_view rest() const { return std::string_view(text_).substr(position_); }

  /// Whether nothing but blank space is left.
  bool at_end() const;

  /// The next line that is not blank, without its end.
  std::string_view line();

  double number();
  std::vector<double> numbers(std::size_t count);
  std::vector<double> line_of_numbers();

  /// A line of numbers in fields of equal width, which may touch.
  std::vector<double> fields(std::size_t count, std::size_t width);

  /// Refuses `knots` that have a fault; `name` is the axis's.
  void check_knots(std::string_view name, const std::vector<double>& knots, double least,
                   double greatest) const;
  void expect_end();

  [[noreturn]] void fail(const std::string& problem) const;
  [[noreturn]] void fail(const std::string& problem, std::size_t line_number) const;
  [[noreturn]] void fail_as_cut_off() const;

 private:
  void skip_blanks();
  double parse(std::string_view word) const;

  std::filesystem::path path_;
  std::string text_;
  std::size_t position_ = 0;
};

}  // namespace bcgen
