#include "bcgen/check/event_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

/// Only comments may follow the particles: pylhe takes any other line for one more.
void check_rest(std::string_view rest, int count) {
  while (!LineFields(rest).at_end()) {
    const std::string_view line = take_line(rest);
    if (is_comment(line)) continue;
    if (double number = 0; LineFields(line).read(number)) {
      throw BrokenFile(fmt::format(
          "syntax: there are more particle lines than the {} that the event declares: {}", count,
          excerpt(line)));
    }
    throw BrokenFile(trimmed(line).empty()
                         ? "syntax: an empty line follows the particles"
                         : "syntax: a stray line follows the particles: " + excerpt(line));
  }
}

}  // namespace

void EventChecker::check(std::string_view text) {
  const int count = read_first_line(text);
  read_particles(count, text);
  check_rest(text, count);
  const bool has_decays = find_vertices();
  if (deviations_.ours()) check_our_history();
  conservation_.check(particles_, has_decays);
  colour_.check(particles_, has_decays);
}

// NUP IDPRUP XWGTUP SCALUP AQEDUP AQCDUP
int EventChecker::read_first_line(std::string_view& text) {
  std::string_view line = take_line(text);
  if (!LineFields(line).at_end()) {
    deviations_.note("line", "syntax: <event> has no line of its own, which Pythia needs");
  }
  while (LineFields(line).at_end() && !text.empty()) line = take_line(text);

  int count = 0;
  int process = 0;
  double unused = 0;
  LineFields fields(line);
  if (!fields.read(count, process, unused, unused, unused, unused) || count < 1) {
    throw BrokenFile("syntax: the first line is not six finite numbers: " + excerpt(line));
  }
  note_deviations(fields, line);
  if (deviations_.ours() && (process < 1 || std::cmp_greater(process, processes_))) {
    throw BrokenFile(fmt::format("syntax: <init> has no process {}", process));
  }
  return count;
}

// IDUP ISTUP MOTHUP(2) ICOLUP(2) PUP(5) VTIMUP SPINUP
void EventChecker::read_particles(int count, std::string_view& text) {
  particles_.clear();
  for (ParticleLine p{.line = 1}; p.line <= count; ++p.line) {
    std::string_view line = take_line(text);
    for (; is_comment(line); line = take_line(text)) {
      deviations_.note("among",
                       "syntax: a comment stands among the particles, where Pythia takes none");
    }
    auto& [px, py, pz, energy] = p.momentum;
    double spin = 0;
    LineFields fields(line);
    if (!fields.read(p.id, p.status, p.mothers[0], p.mothers[1], p.colour, p.anticolour, px, py, pz,
                     energy, p.mass, p.lifetime, spin)) {
      throw BrokenFile(fmt::format("syntax: particle {} of {} is not 13 finite numbers: {}", p.line,
                                   count, excerpt(line)));
    }
    note_deviations(fields, line);
    if (std::ranges::min(p.mothers) < 0 || std::ranges::max(p.mothers) > count) {
      throw BrokenFile(fmt::format("syntax: a mother of particle {} does not exist", p.line));
    }
    particles_.push_back(p);
  }
}

void EventChecker::note_deviations(LineFields& fields, std::string_view line) {
  if (fields.has_fortran_numbers()) deviations_.note_fortran_number();
  if (!fields.at_end()) {
    deviations_.note("columns",
                     "syntax: a line has more than the format's columns: " + excerpt(line));
  }
}

bool EventChecker::find_vertices() {
  bool has_decays = false;
  for (ParticleLine& p : particles_) {
    const int mother = p.mothers[0];
    if (mother > 0 && particles_[mother - 1].status == ParticleLine::decayed) p.vertex = mother;
    has_decays = has_decays || p.status == ParticleLine::decayed;
  }
  return has_decays;
}

// Two partons come in. All else comes from both of them, or from a decay further up.
void EventChecker::check_our_history() const {
  for (const ParticleLine& p : particles_) {
    const bool is_parton = p.line <= 2;
    if (is_parton ? p.status != ParticleLine::incoming
                  : p.status != ParticleLine::outgoing && p.status != ParticleLine::decayed) {
      throw BrokenFile(fmt::format("history: {} cannot have status {}", p.label(), p.status));
    }
    const std::array<int, 2> expected = is_parton       ? std::array{0, 0}
                                        : p.vertex == 0 ? std::array{1, 2}
                                                        : std::array{p.vertex, p.vertex};
    // See Event::les_houches_mothers.
    const bool is_only_product =
        p.mothers == std::array{p.vertex, 0} && p.vertex > 0 &&
        std::ranges::count(particles_, p.vertex, &ParticleLine::vertex) == 1;
    if ((p.mothers != expected && !is_only_product) || p.vertex >= p.line) {
      throw BrokenFile(fmt::format("history: {} cannot have the mothers {} and {}", p.label(),
                                   p.mothers[0], p.mothers[1]));
    }
    if (p.lifetime < 0) {
      throw BrokenFile(fmt::format("history: {} has a negative lifetime", p.label()));
    }
  }
}

}  // namespace bcgen
