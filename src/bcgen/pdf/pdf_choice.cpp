#include "bcgen/pdf/pdf_choice.hpp"

#include <fmt/core.h>

#include <fstream>

#include "bcgen/pdf/formats.hpp"
#include "bcgen/pdf/location.hpp"
#include "bcgen/pdf/search_path.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

std::optional<int> digits_as_number(std::string_view text) {
  const bool digits = text.size() < 10 && text.find_first_not_of("0123456789") == text.npos;
  return digits && !text.empty() ? std::optional(std::stoi(std::string(text))) : std::nullopt;
}

/// LHAPDF's pdfsets.index gives the number of each set's member 0, installed or not.
std::optional<PdfChoice> listed_in_index(int number) {
  std::optional<PdfChoice> nearest;
  for (const std::filesystem::path& folder : pdf_search_path()) {
    std::ifstream lines(folder / "pdfsets.index");
    for (std::string line; std::getline(lines, line);) {
      const std::vector<std::string_view> words = words_of(trimmed(line));
      const std::optional<int> first = words.size() > 1 ? digits_as_number(words[0]) : std::nullopt;
      if (first && *first <= number && (!nearest || number - *first < nearest->member)) {
        nearest = {std::string(words[1]), number - *first};
      }
    }
  }
  return nearest;
}

/// By the SetIndex and NumMembers of the installed sets.
std::optional<PdfChoice> installed_with_number(int number) {
  for (const PdfLocation& set : installed_pdf_sets()) {
    try {
      TableText text(set.info_file());
      Metadata metadata;
      metadata.read(text);
      const PdfInfo info = describe_lhapdf_set(set.name, metadata);
      const int member = number - info.lhapdf_id;
      if (info.lhapdf_id > 0 && member >= 0 && member < info.members) {
        return PdfChoice{std::filesystem::absolute(set.stem).lexically_normal(), member};
      }
    } catch (const InputError&) {
      continue;  // a damaged set is no reason to refuse another
    }
  }
  return std::nullopt;
}

PdfChoice with_number(int number) {
  if (number == cteq6l1_lhapdf_id) return {"cteq6l1", 0};
  // The index comes first, since a site may have a thousand sets on a network disk.
  const std::optional<PdfChoice> listed = listed_in_index(number);
  if (listed && is_pdf_set(listed->set) &&
      is_file(locate_pdf(listed->set).member_file(listed->member))) {
    return *listed;
  }
  if (const std::optional<PdfChoice> installed = installed_with_number(number)) return *installed;
  throw InputError(
      "pdf.set",
      fmt::format("no installed PDF set has the LHAPDF number {}{}. Install the set, and add the "
                  "folder that holds it to LHAPDF_DATA_PATH.",
                  number,
                  listed ? fmt::format("; by pdfsets.index it would be member {} of {}",
                                       listed->member, listed->set)
                         : ""));
}

PdfChoice read_pdf_name(std::string_view name) {
  constexpr std::string_view pythia_prefix = "lhapdf6:";
  if (lower_case(name).starts_with(pythia_prefix)) name.remove_prefix(pythia_prefix.size());
  if (const std::optional<int> number = digits_as_number(name)) return with_number(*number);
  const std::size_t slash = name.rfind('/');
  if (slash != name.npos && slash > 0) {
    if (const std::optional<int> member = digits_as_number(name.substr(slash + 1))) {
      return {std::string(name.substr(0, slash)), *member};
    }
  }
  return {std::string(name), 0};
}

}  // namespace

std::optional<PdfChoice> SecondPdfOptions::beside(const PdfChoice& first) const {
  if (!set && !member) return std::nullopt;
  return PdfChoice{set ? *set : spelled_out(first).set, member.value_or(0)};
}

InputError about_second_set(const InputError& error) {
  const auto renamed = [](std::string text) {
    for (const std::string_view key : {"pdf.set", "pdf.member"}) {
      for (std::size_t at = 0; (at = text.find(key, at)) != text.npos; at += key.size()) {
        text.insert(at + key.find('.') + 1, "second_");
      }
    }
    return text;
  };
  if (error.key().empty()) return InputError(renamed(error.what()));
  return {renamed(error.key()), renamed(error.problem())};
}

PdfChoice spelled_out(const PdfChoice& choice) {
  if (is_pdf_set(choice.set)) return choice;
  PdfChoice named = read_pdf_name(choice.set);
  if (named.member == 0) return {named.set, choice.member};
  if (choice.member != 0 && choice.member != named.member) {
    throw InputError(
        "pdf.member",
        fmt::format("is {}, but the set's name {} already means member {}. Keep one of the two.",
                    choice.member, excerpt(choice.set), named.member));
  }
  return named;
}

}  // namespace bcgen
