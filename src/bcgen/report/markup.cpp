#include "bcgen/report/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bcgen::report {
namespace {

/// Joins `piece(level, text)` for each stretch of a formula: -1 if lowered, 1 if raised, else 0.
std::string by_level(std::string_view text, auto piece) {
  std::string result;
  while (!text.empty()) {
    const std::size_t open = std::min(text.find("_{"), text.find("^{"));
    const std::size_t close = text.find('}', open);
    if (close == std::string_view::npos) return result + piece(0, escaped(text));
    if (open > 0) result += piece(0, escaped(text.substr(0, open)));
    result += piece(text[open] == '^' ? 1 : -1, escaped(text.substr(open + 2, close - open - 2)));
    text.remove_prefix(close + 1);
  }
  return result;
}

/// The decimals that show `digits` significant digits of `value`.
int decimals_for(double value, int digits) {
  if (!std::isnormal(value)) return 0;
  return std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value)))));
}

std::string_view minus_if(bool negative) { return negative ? "−" : ""; }

}  // namespace

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t') {
      result += "\uFFFD";
    } else {
      result += c;
    }
  }
  return result;
}

std::string html_formula(std::string_view text) {
  return by_level(text, [](int level, const std::string& piece) {
    return level == 0 ? piece : fmt::format("<{0}>{1}</{0}>", level > 0 ? "sup" : "sub", piece);
  });
}

std::string svg_formula(std::string_view text) {
  // Firefox has no baseline-shift, so each piece moves on from the one before.
  int previous = 0;
  return by_level(text, [&](int level, const std::string& piece) {
    const int drop = level > 0 ? -5 : -3 * level;
    const int step = drop - previous;
    previous = drop;
    if (step == 0 && level == 0) return piece;
    return fmt::format(R"(<tspan dy="{}"{}>{}</tspan>)", step,
                       level == 0 ? "" : R"( font-size="75%")", piece);
  });
}

std::string number(double value, int digits) {
  std::string text = fmt::format("{:.{}g}", std::abs(value), digits);
  if (const std::size_t e = text.find('e'); e != std::string::npos) {
    const int power = std::stoi(text.substr(e + 1));
    const std::string factor = text.substr(0, e);
    if (power > 0 && power < 6) return number(std::copysign(std::stod(text), value));
    text = fmt::format("{}10^{{{}{}}}", factor == "1" ? "" : factor + "×", minus_if(power < 0),
                       std::abs(power));
  }
  return fmt::format("{}{}", minus_if(value < 0), text);
}

std::string significant(double value, int digits) {
  return fmt::format("{}{:.{}f}", minus_if(value < 0), std::abs(value),
                     decimals_for(value, digits));
}

std::string whole_number(double value) {
  std::string text = fmt::format("{:.0f}", value);
  if (text.size() <= 4) return text;
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, "\u202F");
  return text;
}

std::string percent(double fraction, int digits) {
  const double value = 100 * std::abs(fraction);
  if (value > 0 && value < 1e-4) return number(100 * fraction, 1) + "%";
  return significant(100 * fraction, digits) + "%";
}

std::string with_error(Estimate estimate) {
  const int decimals =
      estimate.error > 0 ? decimals_for(estimate.error, 2) : decimals_for(estimate.value, 4);
  return fmt::format("{:.{}f} ± {:.{}f}", estimate.value, decimals, estimate.error, decimals);
}

std::string percent_with_error(Estimate share) {
  share *= 100;
  return fmt::format("({})%", with_error(share));
}

std::string relative_band(Band band, double nominal) {
  const auto shift = [&](double end) {
    const double fraction = std::round(1e4 * (end / nominal - 1)) / 1e4;
    return fmt::format("{}{}", fraction < 0 ? "" : "+", percent(fraction, 2));
  };
  return fmt::format("{} {}", shift(band.high), shift(band.low));
}

}  // namespace bcgen::report
