#pragma once

#include <string>
#include <string_view>

#include "bcgen/generator/results.hpp"
#include "bcgen/histogram/uncertainty.hpp"

/// Text and numbers for HTML and SVG.
namespace bcgen::report {

/// Any text, such that it stays text in an element or a quoted attribute.
std::string escaped(std::string_view text);

/// Escaped, with _{...} lowered and ^{...} raised.
std::string html_formula(std::string_view text);
std::string svg_formula(std::string_view text);

/// With a true minus sign, and as a formula with a power of ten if very large or small.
std::string number(double value, int digits = 6);
/// With at least `digits` significant digits, final zeros included.
std::string significant(double value, int digits);
/// "1 000 000"
std::string whole_number(double value);
/// "12.3%", to `digits` significant digits.
std::string percent(double fraction, int digits = 3);
/// "251.60 ± 0.30": the error has two digits.
std::string with_error(Estimate estimate);
/// "(1.337 ± 0.008)%"
std::string percent_with_error(Estimate share);
/// "+45% −30%"
std::string relative_band(Band band, double nominal);

}  // namespace bcgen::report
