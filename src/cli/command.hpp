#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace bcgen::cli {

/// One argument of a command.
struct Argument {
  std::string name;   ///< "--grid" or "-o,--output"; without a dash it is positional
  std::string value;  ///< what the help calls its value: "FILE"
  std::string help;
  bool required = false;
};

/// A subcommand's arguments and action. It gives all commands one way to read numbers and to word
/// errors, and keeps CLI11, which is slow to compile, out of their files.
/// The variables must outlive the parsing: let the action own them through a shared_ptr.
class Command {
 public:
  Command(CLI::App& program, const std::string& name, const std::string& summary);

  void text(const Argument& argument, std::string& value);
  /// A positional argument takes every word; an option takes one each time it is given.
  void texts(const Argument& argument, std::vector<std::string>& values);
  /// A whole number from `least` to `most`, which may be written as 1e6.
  void count(const Argument& argument, std::uint64_t& value, std::uint64_t least,
             std::uint64_t most);
  /// --threads; until it is given, `value` is the number of cores.
  void threads(std::uint64_t& value);
  void flag(const std::string& name, const std::string& help, bool& value);
  /// `take` gets the value if the argument is given, and may throw InputError.
  void option(const Argument& argument, const std::function<void(const std::string&)>& take);

  /// The end of the command's help.
  void footer(const std::string& text);
  /// An InputError from `action` ends the program with status 2, any other exception with 1.
  void on_run(std::function<void()> action);

  /// What it does in place of that, after `bcgen --needs`.
  void on_needs(std::function<void()> action) { needs_ = std::move(action); }

 private:
  CLI::App* app_;
  std::function<void()> needs_ = [] {};
};

/// Thrown by an action that has said all there is to say, to end with this exit status.
struct Exit {
  int status;
};

/// Parses the command line and runs the command that it names; `add_commands` declares them.
/// Returns the exit status, having printed any error.
int run_program(int argc, char** argv, const std::string& summary, const std::string& footer,
                const std::function<void(CLI::App&)>& add_commands);

/// Writes to standard output at once. Throws if that fails, as on a full disk.
void print(const std::string& text);

}  // namespace bcgen::cli
