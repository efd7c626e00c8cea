#include "bcgen/lhe/event_formatter.hpp"

#include <gtest/gtest.h>

#include <array>
#include <climits>
#include <cmath>
#include <cstdio>
#include <numbers>

#include "bcgen/lhe/number_writer.hpp"
#include "bcgen/lhe/xml.hpp"

namespace bcgen {
namespace {

template <class Number>
std::string written(void (NumberWriter::*write)(Number), Number value) {
  std::array<char, NumberWriter::longest_number> room{};
  NumberWriter writer(room.data());
  (writer.*write)(value);
  return {room.data(), writer.end()};
}

std::string fixed(double value, InstructionSet set = default_instruction_set()) {
  static Decimals spelled;
  constexpr std::size_t index = 9;
  spelled.values[index] = value;
  spell(set, spelled, index + 1);
  std::array<char, NumberWriter::longest_number> room{};
  NumberWriter writer(room.data());
  writer.fixed(spelled, index);
  return {room.data(), writer.end()};
}

std::string by_printf(double value) {
  std::array<char, 64> room{};
  std::snprintf(room.data(), room.size(), " %.10f", value);
  return room.data();
}

/// Spreads evenly over these decades, and never repeats.
double scattered(int index, double lowest, double highest) {
  return std::pow(10, std::lerp(lowest, highest, std::fmod(index * std::numbers::phi, 1)));
}

TEST(NumberWriter, FixedIsPrintfAtEverySize) {
  for (int i = 0; i < 50'000; ++i) {
    const double value = (i % 2 == 0 ? 1 : -1) * scattered(i, -12, 14.9);
    for (const InstructionSet set : available_instruction_sets()) {
      ASSERT_EQ(fixed(value, set), by_printf(value));
    }
  }
}

TEST(NumberWriter, FixedCarriesAndBreaksTiesAsPrintfDoes) {
  for (const double value : {0.99999999996,
                             -9.99999999996,
                             9999.99999999996,
                             10000.0,
                             1000.0,
                             100.0,
                             10.0,
                             1.0 / 2048,
                             3.0 / 2048,
                             6.27447,
                             -1e-11,
                             3.0,
                             4.0,
                             0.5,
                             1e-300,
                             99999.0,
                             -99999.99999999996,
                             1e5,
                             0.01,
                             0.0099999999,
                             0.00001}) {
    for (const InstructionSet set : available_instruction_sets()) {
      EXPECT_EQ(fixed(value, set), by_printf(value));
    }
  }
  EXPECT_EQ(fixed(-0.0), " 0");
  EXPECT_EQ(fixed(1e300), " 1e+300");
}

TEST(NumberWriter, IntegerIsPrintf) {
  for (const int value :
       {0, 9, 10, -99, 100, 999, 1000, -9999, 10000, -9950543, INT_MIN, INT_MAX}) {
    EXPECT_EQ(written(&NumberWriter::integer, value).substr(1), std::to_string(value));
  }
}

TEST(NumberWriter, ExactLosesNoDigit) {
  for (int i = 0; i < 10'000; ++i) {
    const double value = -scattered(i, -300, 300);
    ASSERT_EQ(std::stod(written(&NumberWriter::exact, value)), value);
  }
}

TEST(NumberWriter, ExactLosesNoDigitOfAUsualWeight) {
  std::vector<double> values{999.9999999999999, 0.1, 0.5};
  for (int i = 0; i < 100'000; ++i) values.push_back(std::abs(scattered(i, -2, 4)));
  for (int power = -6; power <= 10; ++power) {
    const double two = std::ldexp(1, power);
    values.insert(values.end(), {std::nextafter(two, 0), two, std::nextafter(two, 1e9)});
  }
  for (const double value : values) {
    ASSERT_EQ(std::stod(written(&NumberWriter::exact, value)), value);
    ASSERT_EQ(std::stod(written(&NumberWriter::exact, -value)), -value);
  }
  EXPECT_EQ(written(&NumberWriter::exact, 1.0), " 1");
}

TEST(NumberWriter, RefusesWhatIsNotFinite) {
  EXPECT_THROW(fixed(NAN), std::runtime_error);
  EXPECT_THROW(fixed(-INFINITY), std::runtime_error);
  EXPECT_THROW(written<double>(&NumberWriter::exact, INFINITY), std::runtime_error);
}

std::string formatted(bool unit_weights) {
  Event event{.state = 1,
              .weight = 250.5,
              .factorization_scale = 8,
              .renormalization_scale = 16,
              .alpha_s = 0.2,
              .variations = {501}};
  event.particles[Event::parton1] = {.id = 21, .colour = 501, .anticolour = 502, .pz = 30};
  event.particles[Event::meson] = {-541, 0, 0, 1.5, -2.25, 3, 7.5, 6.27447, 0.125};
  ByteBuffer text;
  EventFormatter(unit_weights, {{Variation::Kind::scale, "UP"}}).append({&event, 1}, text);
  return std::string(text.view());
}

TEST(EventFormatter, WritesTheLesHouchesRecord) {
  EXPECT_EQ(formatted(true), R"(<event>
 5 2 1 8.0000000000 -1 0.2000000000
 21 -1 0 0 501 502 0 0 30.0000000000 0 0 0 9
 0 -1 0 0 0 0 0 0 0 0 0 0 9
 -541 1 1 2 0 0 1.5000000000 -2.2500000000 3.0000000000 7.5000000000 6.2744700000 0.1250000000 9
 0 1 1 2 0 0 0 0 0 0 0 0 9
 0 1 1 2 0 0 0 0 0 0 0 0 9
<scales muf=" 8.0000000000" mur=" 16.0000000000"></scales>
<rwgt>
<wgt id="UP"> 2 </wgt>
</rwgt>
</event>
)");
}

TEST(EventFormatter, WritesWeightsInPicobarnUnlessTheyAreUnit) {
  const std::string text = formatted(false);
  EXPECT_TRUE(text.starts_with("<event>\n 5 2 250.5 "));
  EXPECT_EQ(xml::Elements(text, {"wgt"}).first("wgt").content, " 501 ");
}

TEST(EventFormatter, WritesAnyNumberOfProducts) {
  Event event;
  std::string lines;
  for (int i = 1; i <= 100; ++i) {
    event.products.push_back({{.id = 22, .px = 1.0 * i}, Event::bound_state});
    lines += " 22 1 3 3 0 0" + by_printf(i) + " 0 0 0 0 0 9\n";
  }
  ByteBuffer text;
  EventFormatter(true, {}).append(std::vector(2, event), text);
  EXPECT_TRUE(text.view().ends_with(lines + "</event>\n"));
  EXPECT_EQ(text.view().substr(0, text.view().size() / 2),
            text.view().substr(text.view().size() / 2));
}

TEST(Xml, FindsElementsUpToTheFirstFault) {
  const std::string_view text = "<r><!-- <a/> --><a k='&lt;'>x&amp;<b/></a ><a/></q><a/>";
  const xml::Elements elements(text, {"a"});
  ASSERT_EQ(elements.all.size(), 2U);
  EXPECT_EQ(elements.all[0].attribute("k"), "<");
  EXPECT_EQ(elements.all[0].content, "x&amp;<b/>");
  EXPECT_EQ(elements.all[1].content, "");
  EXPECT_EQ(text.substr(elements.all[1].end), "</q><a/>");
  EXPECT_TRUE(elements.fault);
}

TEST(Xml, EscapesAnyBytesIntoAscii) {
  EXPECT_EQ(xml::escaped("<a>&]]>\n"), "&lt;a&gt;&amp;]]&gt;\n");
  EXPECT_EQ(xml::escaped("\xC3\xA9\xF0\x9F\x98\x80"), "&#233;&#128512;");
  EXPECT_EQ(xml::escaped("\x01\xE9x\xED\xA0\x80\xC3"), "&#65533;&#65533;x&#65533;&#65533;");
}

}  // namespace
}  // namespace bcgen
