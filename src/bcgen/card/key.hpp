#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <ranges>
#include <string>
#include <vector>

#include "bcgen/card/entry.hpp"

namespace bcgen::card {

/// A key, bound to the variable that it sets. Reader, writer and manual all come from this.
struct Key {
  std::string name;
  std::string values;  ///< what it takes, in words
  std::string help;
  std::function<void(const Entry&)> read;
  std::function<std::optional<std::string>()> write;  ///< as TOML; empty while the key is unset
};

using Keys = std::vector<Key>;

// The types of value. Each says what it takes, reads an entry or refuses it, and writes TOML.

struct Number {
  double least;
  double most;
  bool above = false;  ///< `least` itself is excluded

  std::string describe() const;
  double read(const Entry& entry) const;
  static std::string write(double value);
};

constexpr Number positive(double most) { return {0, most, true}; }

struct Count {
  std::uint64_t least;
  std::uint64_t most;

  std::string describe() const;
  std::uint64_t read(const Entry& entry) const;
  static std::string write(std::uint64_t value) { return std::to_string(value); }
};

struct Flag {
  static std::string describe() { return "true or false"; }
  static bool read(const Entry& entry);
  static std::string write(bool value) { return value ? "true" : "false"; }
};

struct Text {
  static std::string describe() { return "text in quotes"; }
  static std::string read(const Entry& entry);
  static std::string write(const std::string& value);
};

/// One of `names`, in any letter case.
struct Name {
  std::vector<std::string> names;

  std::string describe() const;
  std::size_t index(const Entry& entry) const;
  std::string read(const Entry& entry) const { return names[index(entry)]; }
  static std::string write(const std::string& value) { return Text::write(value); }
};

/// A name that stands for its place among the names, as the values of an enum do.
template <class Value, int first = 0>
struct Choice {
  Name name;

  Choice(std::initializer_list<const char*> words) : name{{words.begin(), words.end()}} {}
  explicit Choice(const std::ranges::range auto& words) : name{{words.begin(), words.end()}} {}

  std::string describe() const { return name.describe(); }
  Value read(const Entry& entry) const { return static_cast<Value>(first + name.index(entry)); }
  std::string write(Value value) const {
    return Text::write(name.names.at(static_cast<int>(value) - first));
  }
};

/// The items of a list. A single value is a list of one, and a bare word may have commas.
Entries items_of(const Entry& entry, bool split_at_commas);

template <class Type>
struct List {
  Type item;

  std::string describe() const { return "a list; each is " + item.describe(); }

  auto read(const Entry& entry) const {
    std::vector<decltype(item.read(entry))> values;
    for (const Entry& each : items_of(entry, !std::is_same_v<Type, Text>)) {
      values.push_back(item.read(each));
    }
    return values;
  }

  std::string write(const auto& values) const {
    std::string text;
    for (const auto& value : values) text += (text.empty() ? "" : ", ") + item.write(value);
    return "[" + text + "]";
  }
};

/// A list that is not empty and has nothing twice.
template <class Type>
struct Selection : List<Type> {
  explicit Selection(Type choices) : List<Type>{std::move(choices)} {}

  auto read(const Entry& entry) const {
    auto values = List<Type>::read(entry);
    if (values.empty()) refuse(entry.label, "the list is empty. Name at least " + one_of() + ".");
    for (auto value = values.begin(); value != values.end(); ++value) {
      if (std::find(values.begin(), value, *value) != value) {
        refuse(entry.label, this->item.write(*value) + " is there twice. Name it once.");
      }
    }
    return values;
  }

  std::string one_of() const { return this->item.describe(); }
};

template <class Variable, class Type>
Key key(const char* name, Variable& variable, const Type& type, const char* help) {
  return {name, type.describe(), help,
          [&variable, type](const Entry& entry) { variable = type.read(entry); },
          [&variable, type]() -> std::optional<std::string> {
            if constexpr (requires { variable.has_value(); }) {
              return variable ? std::optional(type.write(*variable)) : std::nullopt;
            } else {
              return type.write(variable);
            }
          }};
}

}  // namespace bcgen::card
