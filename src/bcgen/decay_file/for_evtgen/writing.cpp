#include "bcgen/decay_file/for_evtgen/writing.hpp"

#include <fmt/core.h>

#include <set>

#include "bcgen/decay_file/particle_changes.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace decay_file {
namespace {

/// EvtGen takes Fortran's 1D-3 for 1.
std::string plain_word(const Word& word) {
  const std::optional<double> number = parse_number(word.text);
  return number ? fmt::format("{}", *number) : word.text;
}

std::string statement_text(const Statement& statement, const Names& names) {
  std::string line(spelling_of(statement.keyword));
  const bool takes_answer = line.starts_with("Include");
  for (const Word& word : statement.words) {
    line += " " + (takes_answer && &word != &statement.words[0] ? lower_case(word.text)
                                                                : plain_word(word));
  }
  // EvtGen would take the next word for the width.
  if (statement.keyword.is("Particle") && statement.words.size() == 2) {
    line += fmt::format(" {}", names.at(statement.words[0]).width);
  }
  return line + "\n";
}

}  // namespace

std::string main_table_text(std::span<const Statement> statements) {
  std::string text;
  std::size_t line = 1;
  const auto write = [&](const Word& word, std::string_view spelling) {
    for (; line < word.line; ++line) text += '\n';
    text.append(spelling) += ' ';
  };
  for (const auto& [keyword, words, channels] : statements) {
    write(keyword, spelling_of(keyword));
    for (const Word& word : words) write(word, word.text);
    if (keyword.is("ModelAlias")) text += "; ";
    for (const Words& channel : channels) {
      for (const Word& word : channel) write(word, word.text);
      text += "; ";
    }
    if (keyword.is("Decay") || keyword.is("RemoveDecay")) text += "Enddecay ";
  }
  return text + "\nEnd\n";
}

std::string declarations_text(std::span<const Statement> statements, const Names& names,
                              const Names& main_names, const DecayFile& chains,
                              const DecayFileUse& use) {
  // EvtGen aborts at a name that it knows already.
  std::set<std::string> declared;
  std::string aliases, conjugates, others;
  const auto declare = [&](const Word& name) {
    if (name.text == names.at(name).name || !declared.insert(name.text).second) return;
    if (!main_names.is_alias(name.text)) {
      aliases += fmt::format("Alias {} {}\n", name.text, names.at(name).name);
    }
  };
  const auto declare_pair = [&](const Word& name) {
    if (name.text == names.at(name).name || declared.contains(name.text)) return;
    declare(name);
    const std::optional<Word> other = names.find_conjugate(name);
    if (!other || other->text == name.text) return;
    declare(*other);
    conjugates += fmt::format("ChargeConj {} {}\n", name.text, other->text);
  };
  for (const FileParticle& particle : chains.particles) declare_pair({particle.name});

  for (const Statement& statement : statements) {
    const Word& keyword = statement.keyword;
    if (changes_a_particle(statement) || keyword.is("SetLineshapePW") ||
        keyword.is("LSMANYDELTAFUNC")) {
      if (use.find_hadron(names.at(statement.words[0]).code) != nullptr) continue;
      for (const Word& word : statement.words) {
        if (names.find(word.text) != nullptr) declare_pair(word);
      }
    } else if (const std::string_view name = spelling_of(keyword);
               name.ends_with("Decay") || name.ends_with("Alias") || name == "ChargeConj") {
      continue;
    }
    others += statement_text(statement, names);
  }
  return aliases + conjugates + others;
}

std::string model_text(const WrittenChannel& written, const std::string& model,
                       const Names& names) {
  // EvtGen takes this flag only after a product.
  std::string text = (written.photos && !written.products.empty() ? "PHOTOS " : "") + model;
  for (const Word& argument : written.arguments) {
    require_no_particle(argument, written.model, names);
    // EvtGen misreads a line of over 1024 characters.
    text += "\n" + plain_word(argument);
  }
  return text;
}

std::vector<EvtGenInput::Block> blocks_for_evtgen(const DecayFile& chains, const Blocks& blocks) {
  std::vector<EvtGenInput::Block> written;
  for (const FileParticle& particle : chains.particles) {
    // An empty block takes the main table's decays away.
    if (!blocks.contains(particle.name)) continue;
    EvtGenInput::Block& block = written.emplace_back(EvtGenInput::Block{particle.name});
    for (const FileChannel& channel : particle.channels) {
      // EvtGen refuses an exponent here.
      std::string line = fmt::format("{:.15f}", channel.share);
      for (const std::size_t product : channel.products) {
        line += " " + chains.particles[product].name;
      }
      block.channels.push_back({channel.place, line + " " + channel.for_evtgen + ";\n"});
    }
  }
  return written;
}

}  // namespace decay_file

std::string EvtGenInput::decay_text() const {
  std::string text = declarations;
  for (const Block& block : blocks) {
    text += "Decay " + block.name + "\n";
    for (const Block::Channel& channel : block.channels) text += channel.line;
    text += "Enddecay\n";
  }
  return text + "End\n";
}

std::string EvtGenInput::Block::text_with(std::span<const double> fractions) const {
  std::string text = "Decay " + name + "\n";
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (fractions[i] == 0) continue;
    const std::string& line = channels[i].line;
    text += fmt::format("{:.15f}{}", fractions[i], line.substr(line.find(' ')));
  }
  return text + "Enddecay\n";
}

}  // namespace bcgen
