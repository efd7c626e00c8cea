#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "bcgen/pdf/table_text.hpp"

namespace bcgen {

/// The keys of an LHAPDF set or member. They are YAML, of which scalars and flat lists are used.
/// A value that is missing or unusable is an InputError that names its file and key.
class Metadata {
 public:
  /// Reads keys up to a line "---" or the end. They replace those read before.
  void read(TableText& text);
  void set(const std::string& key, const std::string& value);

  /// A key without a value, which is YAML's null, counts as absent.
  bool has(const std::string& key) const;

  /// In lower case.
  std::string word(const std::string& key, std::string_view if_absent) const;
  double number(const std::string& key, double least, double greatest) const;
  double number(const std::string& key, double least, double greatest, double if_absent) const;
  std::vector<double> list(const std::string& key) const;

  [[noreturn]] void fail(const std::string& key, const std::string& problem) const;

 private:
  struct Entry {
    std::string value;
    std::filesystem::path file;
  };
  std::string_view value(const std::string& key) const;

  std::map<std::string, Entry> entries_;
  std::filesystem::path first_file_;
};

}  // namespace bcgen
