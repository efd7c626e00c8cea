#include "bcgen/pdf/metadata.hpp"

#include <fmt/core.h>
#include <utf8.h>
#include <yaml.h>

#include <memory>
#include <new>
#include <span>

#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// All of a set's .info, and the lines of a member up to "---".
std::string_view take_header(TableText& text) {
  const std::string_view all = text.rest();
  while (text.path().extension() != ".info" && !text.at_end()) {
    const std::string_view line = text.line();
    if (trimmed(line) == "---") return all.substr(0, line.data() - all.data());
  }
  return all;
}

std::string scalar_of(const yaml_node_t& node) {
  if (node.type != YAML_SCALAR_NODE) return "...";
  return {reinterpret_cast<const char*>(node.data.scalar.value), node.data.scalar.length};
}

/// A list becomes "[1, 2]", which LHAPDF also takes as text in quotes.
std::string text_of(yaml_document_t& document, int index) {
  const yaml_node_t& node = *yaml_document_get_node(&document, index);
  if (node.type != YAML_SEQUENCE_NODE) return scalar_of(node);
  std::vector<std::string> items;
  for (const int item : std::span(node.data.sequence.items.start, node.data.sequence.items.top)) {
    items.push_back(scalar_of(*yaml_document_get_node(&document, item)));
  }
  return "[" + joined(items) + "]";
}

}  // namespace

void Metadata::read(TableText& text) {
  if (first_file_.empty()) first_file_ = text.path();
  // The names of authors may be in Latin-1.
  const std::string header = utf8::replace_invalid(take_header(text));
  yaml_parser_t parser;
  if (yaml_parser_initialize(&parser) == 0) throw std::bad_alloc();
  const std::unique_ptr<yaml_parser_t, void (*)(yaml_parser_t*)> open(&parser, yaml_parser_delete);
  yaml_parser_set_input_string(&parser, reinterpret_cast<const unsigned char*>(header.data()),
                               header.size());
  yaml_document_t document;
  if (yaml_parser_load(&parser, &document) == 0) {
    text.fail(fmt::format("the YAML cannot be read ({})", parser.problem),
              parser.problem_mark.line + 1);
  }
  const std::unique_ptr<yaml_document_t, void (*)(yaml_document_t*)> loaded(&document,
                                                                            yaml_document_delete);
  const yaml_node_t* root = yaml_document_get_root_node(&document);
  if (root == nullptr) return;
  if (root->type != YAML_MAPPING_NODE) {
    text.fail("the line is not of the form \"Key: value\"", root->start_mark.line + 1);
  }
  for (const auto [key, value] :
       std::span(root->data.mapping.pairs.start, root->data.mapping.pairs.top)) {
    entries_[text_of(document, key)] = {text_of(document, value), text.path()};
  }
}

void Metadata::set(const std::string& key, const std::string& value) {
  entries_[key] = {value, first_file_};
}

bool Metadata::has(const std::string& key) const {
  const auto entry = entries_.find(key);
  if (entry == entries_.end()) return false;
  const std::string text = lower_case(trimmed(entry->second.value));
  return !text.empty() && text != "~" && text != "null";
}

std::string_view Metadata::value(const std::string& key) const {
  if (!has(key)) fail(key, "is missing");
  return trimmed(entries_.at(key).value);
}

std::string Metadata::word(const std::string& key, std::string_view if_absent) const {
  return lower_case(has(key) ? value(key) : if_absent);
}

double Metadata::number(const std::string& key, double least, double greatest) const {
  const auto parsed = parse_table_number(value(key));
  if (parsed && *parsed >= least && *parsed <= greatest) return *parsed;
  fail(key, fmt::format("must be a number from {:g} to {:g}", least, greatest));
}

double Metadata::number(const std::string& key, double least, double greatest,
                        double if_absent) const {
  return has(key) ? number(key, least, greatest) : if_absent;
}

std::vector<double> Metadata::list(const std::string& key) const {
  std::vector<double> numbers;
  for (const std::string_view item : words_of(value(key), "[], \t")) {
    const auto parsed = parse_table_number(item);
    if (!parsed) fail(key, "must be a list of numbers");
    numbers.push_back(*parsed);
  }
  return numbers;
}

void Metadata::fail(const std::string& key, const std::string& problem) const {
  const auto& file = entries_.contains(key) ? entries_.at(key).file : first_file_;
  throw InputError("pdf.set", file.string() + ": " + key + " " + problem +
                                  ". Correct it, or replace the PDF set with a fresh copy.");
}

}  // namespace bcgen
