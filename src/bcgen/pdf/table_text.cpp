#include "bcgen/pdf/table_text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "bcgen/error.hpp"
#include "bcgen/stream/text_file.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

constexpr std::size_t table_size_limit = std::size_t{256} << 20;
constexpr double greatest_number = 1e30;
constexpr std::string_view blanks = " \t\n";

bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\t'; }

/// Respells what only Fortran writes: a plus sign, 1.0D-3, and 1.0-100 for 1.0e-100.
std::string in_c_spelling(std::string_view word) {
  std::string spelt = lower_case(word.substr(word.starts_with('+') ? 1 : 0));
  std::ranges::replace(spelt, 'd', 'e');
  if (spelt.size() > 5 && spelt[spelt.size() - 4] == '-' && spelt.find('e') == std::string::npos) {
    spelt.insert(spelt.size() - 4, 1, 'e');
  }
  return spelt;
}

}  // namespace

std::optional<double> parse_table_number(std::string_view word) {
  const std::string spelt = in_c_spelling(word);
  const char* const last = spelt.data() + spelt.size();
  double value = 0;
  const auto [end, error] = std::from_chars(spelt.data(), last, value);
  const bool underflow =
      error == std::errc::result_out_of_range && spelt.find("e-") != std::string::npos;
  if (end != last || (error != std::errc{} && !underflow)) return std::nullopt;
  return std::abs(value) <= greatest_number ? std::optional(value) : std::nullopt;
}

std::string fault_of_knots(const std::vector<double>& knots, double least, double greatest) {
  if (knots.size() < 2 || knots.front() == knots.back()) return "are fewer than two";
  if (!std::ranges::is_sorted(knots)) return "do not ascend";
  if (knots.front() < least || knots.back() > greatest) return "are out of range";
  const auto too_close = [](double a, double b) { return a != b && b - a < 1e-13 * b; };
  if (std::ranges::adjacent_find(knots, too_close) != knots.end()) return "are too close";
  return {};
}

TableText::TableText(const std::filesystem::path& path) : path_(path) {
  try {
    text_ = read_text_file(path, table_size_limit);
  } catch (const InputError& error) {
    throw InputError("pdf.set", error.what());
  }
}

bool TableText::at_end() const { return rest().find_first_not_of(blanks) == std::string::npos; }

void TableText::skip_blanks() {
  const auto first = std::find_if_not(text_.begin() + position_, text_.end(), is_blank);
  if (first == text_.end()) fail_as_cut_off();
  position_ = first - text_.begin();
}

std::string_view TableText::line() {
  const std::size_t before = position_;
  skip_blanks();
  const std::size_t start = std::max(before, text_.rfind('\n', position_) + 1);
  position_ = std::min(text_.find('\n', position_), text_.size());
  return std::string_view(text_).substr(start, position_ - start);
}

double TableText::parse(std::string_view word) const {
  if (const auto value = parse_table_number(word)) return *value;
  if (position_ == text_.size()) fail_as_cut_off();
  fail(excerpt(word) + " is not a number");
}

double TableText::number() {
  skip_blanks();
  const char* const start = text_.data() + position_;
  const char* const last = text_.data() + text_.size();
  // Nearly every number is plain, and a set with all its members has millions.
  double value = 0;
  const auto [end, error] = std::from_chars(start, last, value);
  if (error == std::errc{} && is_blank(*end) && std::abs(value) <= greatest_number) {
    position_ += end - start;
    return value;
  }
  std::string_view word(start, std::find_if(start, last, is_blank));
  // Two numbers may touch, as in Pythia's CT14qed grid: the first ends with its exponent.
  const std::size_t exponent = word.find_first_of("eE");
  if (word.find('.', exponent) != std::string::npos) word = word.substr(0, exponent + 4);
  position_ += word.size();
  return parse(word);
}

std::vector<double> TableText::numbers(std::size_t count) {
  std::vector<double> values;
  values.reserve(std::min(count, rest().size() / 2));  // a corrupt count must not exhaust memory
  while (values.size() < count) values.push_back(number());
  return values;
}

std::vector<double> TableText::line_of_numbers() {
  std::vector<double> values;
  for (const std::string_view word : words_of(line())) values.push_back(parse(word));
  if (at_end()) fail_as_cut_off();
  return values;
}

std::vector<double> TableText::fields(std::size_t count, std::size_t width) {
  const std::string_view row = line();
  if (row.find_last_not_of(blanks) + 1 != count * width) {
    if (at_end() && row.size() < count * width) fail_as_cut_off();
    fail("the line is not " + std::to_string(count) + " numbers of " + std::to_string(width) +
         " characters each");
  }
  std::vector<double> values(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = parse(trimmed(row.substr(i * width, width)));
  return values;
}

void TableText::check_knots(std::string_view name, const std::vector<double>& knots, double least,
                            double greatest) const {
  const std::string fault = fault_of_knots(knots, least, greatest);
  if (!fault.empty()) fail("the knots in " + std::string(name) + " " + fault);
}

void TableText::expect_end() {
  if (!at_end()) fail("the table should have ended before " + excerpt(trimmed(line())));
}

void TableText::fail(const std::string& problem) const {
  fail(problem, 1 + std::count(text_.begin(), text_.begin() + position_, '\n'));
}

void TableText::fail(const std::string& problem, std::size_t line_number) const {
  throw InputError("pdf.set", path_.string() + ", line " + std::to_string(line_number) + ": " +
                                  problem +
                                  ". The PDF file is damaged; replace it with a fresh copy.");
}

void TableText::fail_as_cut_off() const {
  throw InputError("pdf.set",
                   path_.string() + ": the PDF file is cut off; replace it with a whole copy.");
}

}  // namespace bcgen
