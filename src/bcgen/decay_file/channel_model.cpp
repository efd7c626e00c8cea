#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "bcgen/decay_file/chain_steps.hpp"
#include "bcgen/decay_file/engine_rules.hpp"
#include "bcgen/decay_file/for_evtgen/writing.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen::decay_file {
namespace {

std::vector<double> numbers_for(const std::string& model, const WrittenChannel& written,
                                const Names& names) {
  std::vector<double> numbers;
  numbers.reserve(written.arguments.size());
  for (const Word& argument : written.arguments) {
    require_no_particle(argument, written.model, names);
    if (std::isalpha(static_cast<unsigned char>(argument.text.front())) != 0 &&
        !parse_number(argument.text)) {
      refuse(argument,
             fmt::format("{} stands where an argument of {} belongs, and needs a line 'Define NAME "
                         "NUMBER' above this one. EvtGen runs such a line if its own DECAY.DEC "
                         "defines the name, so copy the Define from there{}.",
                         excerpt(argument.text), model,
                         names.has_own_table() ? fmt::format(", or {}", take_evtgen) : ""));
    }
    numbers.push_back(argument.number("an argument of " + model));
  }
  return numbers;
}

}  // namespace

FileChannel channel_with_model(const WrittenChannel& written, const Names& names,
                               const DecayFileUse& use, DecayFile& chains) {
  const Word& model = written.model;
  const auto is_it = [&](const std::string& name) { return model.is(name); };
  FileChannel channel{.place = model.place(), .share = written.fraction};
  if (!written.products.empty() && std::ranges::any_of(use.as_phase_space, is_it)) {
    if (std::ranges::none_of(chains.replaced, is_it)) chains.replaced.push_back(model.text);
    channel.model = phase_space_model;
    use.rules->check_line(written, channel.model, chains);
    channel.for_evtgen =
        model_text({.products = written.products, .photos = written.photos}, channel.model, names);
    return channel;
  }
  const auto known = std::ranges::find_if(use.models, is_it);
  channel.model = known != use.models.end() ? *known : model.text;
  use.rules->check_line(written, channel.model, chains);
  // A few of EvtGen's other models take words.
  const auto is_word = [](const Word& argument) { return !parse_number(argument.text); };
  if (known != use.models.end() || std::ranges::none_of(written.arguments, is_word)) {
    channel.arguments = numbers_for(channel.model, written, names);
  }
  channel.for_evtgen = model_text(written, channel.model, names);
  return channel;
}

}  // namespace bcgen::decay_file
