// print_pdf SET MEMBER: for each line "FLAVOUR X Q" of the input, prints x f and alpha_s.
// tests/end_to_end/test_lhapdf.py compares them with LHAPDF's.
#include <cmath>
#include <iostream>
#include <string>

#include "bcgen/pdf/pdf.hpp"

int main(int count, char** arguments) try {
  if (count != 3) return 2;
  const auto pdf = bcgen::load_pdf(arguments[1], std::stoi(arguments[2]));
  std::cout.precision(17);
  int flavour = 0;
  for (double x = 0, q = 0; std::cin >> flavour >> x >> q;) {
    const double log_x = std::log(x), log_q2 = 2 * std::log(q);
    double xf = 0, alpha_s = 0;
    pdf->xf(flavour, {&log_x, 1}, {&log_q2, 1}, {&xf, 1});
    pdf->alpha_s({&log_q2, 1}, {&alpha_s, 1});
    std::cout << xf << ' ' << alpha_s << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
