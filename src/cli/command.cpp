#include "cli/command.hpp"

#include <CLI/CLI.hpp>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "bcgen/card/key.hpp"
#include "bcgen/error.hpp"
#include "bcgen/support/nearest_name.hpp"
#include "bcgen/support/parallel.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::cli {
namespace {

enum Status { done = 0, failed = 1, bad_input = 2 };

int complain(Status status, const std::string& message) {
  std::fprintf(stderr, "bcgen: error: %s\n", message.c_str());
  return status;
}

CLI::Option* described(CLI::Option* option, const Argument& argument) {
  return option->type_name(argument.value)->required(argument.required);
}

/// What is wrong with the first word that CLI11 found no place for.
std::string stray_word(const CLI::App& program, const CLI::App& command) {
  const std::string word = program.remaining(true).front();
  std::vector<std::string> names;
  if (word.starts_with('-')) {
    for (const CLI::Option* option : command.get_options()) {
      for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
    }
    if (program.remaining_size() > 0 && &command != &program) {
      return excerpt(word) + " stands before the command. Put options after it.";
    }
    return "there is no option " + excerpt(word) + "; the nearest is " +
           nearest_name(split(word, "=").front(), names) + ".";
  }
  if (&command != &program) {
    return "did not expect " + excerpt(word) +
           (word.find('=') != word.npos ? ". Put --set before each KEY=VALUE." : ".");
  }
  for (const CLI::App* each : program.get_subcommands({})) names.push_back(each->get_name());
  if (word.find_first_of("./") != word.npos) {
    return "a command must come first, as in: bcgen run " + word + ".";
  }
  return "there is no command " + excerpt(word) + "; the nearest is " + nearest_name(word, names) +
         ".";
}

std::string usage_error(const CLI::App& program, const CLI::ParseError& error) {
  const std::vector<CLI::App*> chosen = program.get_subcommands();
  const CLI::App& command = chosen.empty() ? program : *chosen.front();
  std::string problem = std::string(error.what()) + ".";
  if (chosen.empty()) problem = "no command is given. Try 'bcgen run' or 'bcgen xsec'.";
  if (program.remaining_size(true) > 0) problem = stray_word(program, command);
  return problem + " See 'bcgen " + (chosen.empty() ? "" : command.get_name() + " ") + "--help'.";
}

}  // namespace

Command::Command(CLI::App& program, const std::string& name, const std::string& summary)
    : app_(program.add_subcommand(name, summary)->group("Commands")->footer("")) {}

void Command::option(const Argument& argument,
                     const std::function<void(const std::string&)>& take) {
  const auto take_last = [take](const CLI::results_t& words) {
    take(words.back());
    return true;
  };
  CLI::Option* option =
      described(app_->add_option(argument.name, take_last, argument.help), argument);
  // Scripts append options to a fixed set, so the last one given holds.
  if (option->nonpositional()) option->take_last();
}

void Command::text(const Argument& argument, std::string& value) {
  option(argument, [&value, name = argument.name](const std::string& word) {
    // Most likely an unset shell variable, which must not pass for the default.
    if (word.empty()) throw InputError(name + ": is empty. Give a value, or leave it out.");
    value = word;
  });
}

void Command::texts(const Argument& argument, std::vector<std::string>& values) {
  const auto take_all = [&values](const CLI::results_t& words) {
    values = words;
    return true;
  };
  CLI::Option* option =
      described(app_->add_option(argument.name, take_all, argument.help), argument);
  option->take_all();
  if (!option->nonpositional()) option->expected(1, -1)->allow_extra_args();
}

void Command::count(const Argument& argument, std::uint64_t& value, std::uint64_t least,
                    std::uint64_t most) {
  option(argument, [&value, least, most, name = argument.name](const std::string& word) {
    value = card::Count{least, most}.read({.label = name, .text = word});
  });
}

void Command::threads(std::uint64_t& value) {
  constexpr std::uint64_t most_threads = 4096;
  value = available_threads();
  count({"--threads", "T", "Threads; by default all cores. Results do not depend on it"}, value, 1,
        most_threads);
}

void Command::flag(const std::string& name, const std::string& help, bool& value) {
  app_->add_flag(name, value, help);
}

void Command::footer(const std::string& text) { app_->footer(text); }

void Command::on_run(std::function<void()> action) {
  app_->callback([program = app_->get_parent(), needs = needs_, action = std::move(action)] {
    (program->count("--needs") > 0 ? needs : action)();
  });
}

int run_program(int argc, char** argv, const std::string& summary, const std::string& footer,
                const std::function<void(CLI::App&)>& add_commands) {
  CLI::App program(summary, "bcgen");
  try {
    program.get_formatter()->label("SUBCOMMAND", "COMMAND");
    program.get_formatter()->label("Positionals", "Arguments");
    program.set_version_flag("--version", "bcgen " BCGEN_VERSION, "Print the version and exit");
    program.add_flag("--needs")->description(
        "Before a command: only print which of pythia8 and evtgen its card needs");
    add_commands(program);
    program.require_subcommand(1)->footer(footer);
    if (argc < 2) {
      std::fputs(program.help().c_str(), stderr);
      return bad_input;
    }
    program.parse(argc, argv);
    return done;
  } catch (const CLI::Success& request) {  // for the help or the version
    return program.exit(request);
  } catch (const CLI::ParseError& error) {
    return complain(bad_input, usage_error(program, error));
  } catch (const Exit& exit) {
    return exit.status;
  } catch (const InputError& error) {
    return complain(bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return complain(failed,
                    "the memory ran out. Allow the job more, or use fewer --threads, histogram "
                    "bins or PDF members.");
  } catch (const std::exception& error) {
    return complain(failed, error.what());
  }
}

void print(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "standard output: writing failed");
  }
}

}  // namespace bcgen::cli
