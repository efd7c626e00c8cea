#include "bcgen/support/text.hpp"

#include <gtest/gtest.h>

#include "bcgen/error.hpp"
#include "bcgen/stream/text_file.hpp"
#include "bcgen/support/nearest_name.hpp"

namespace bcgen {
namespace {

using namespace std::string_literals;

TEST(Text, NumbersMayBeFortran) {
  EXPECT_EQ(parse_number("1.96D+3"), 1960);
  EXPECT_EQ(parse_number("+.5"), 0.5);
  for (const char* word : {"", "1,5", "1.5x", "+-1", "1e", "1e999", "0x10"}) {
    EXPECT_FALSE(parse_number(word)) << word;
  }
}

TEST(Text, CountsAreExact) {
  EXPECT_EQ(parse_count("2.5e6"), 2'500'000U);
  EXPECT_EQ(parse_count("9007199254740993"), 9'007'199'254'740'993U);
  for (const char* word : {"-1", "1.5", "nan", "inf", "9007199254740993.0"}) {
    EXPECT_FALSE(parse_count(word)) << word;
  }
}

TEST(Text, LosesItsMarkAndHasOneKindOfLineEnd) {
  EXPECT_EQ(decode_text("\xEF\xBB\xBFé𝜎\r\nx\ry\n", "f"), "é𝜎\nx\ny\n");
}

TEST(Text, WideEncodingsAreRefused) {
  for (const std::string& bytes :
       {"\xFF\xFEx\0\r\0\n\0"s, "\0x\0\r\0y"s, "\0\0\xFE\xFF\0\0\0x"s, "xy\0z"s}) {
    EXPECT_THROW(decode_text(bytes, "f"), InputError);
  }
}

TEST(Text, AnExcerptIsOneShortLineOfUtf8) {
  EXPECT_EQ(excerpt("é\n\xE9x"), "'é ?x'");
  EXPECT_EQ(excerpt(std::string(79, 'x') + "é"), "'" + std::string(79, 'x') + "?...'");
}

TEST(Text, ASwapIsOneEdit) { EXPECT_EQ(nearest_name("SEDE", {"sea", "seed"}), "seed"); }

}  // namespace
}  // namespace bcgen
