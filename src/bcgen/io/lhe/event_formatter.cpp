#include "bcgen/io/lhe/event_formatter.hpp"

#include <algorithm>

#include "bcgen/io/lhe/number_writer.hpp"

namespace bcgen {
namespace {

/// The places of an event's fixed-point numbers. The incoming partons are massless and move along
/// the beams, so they have two each, and the outgoing particles five.
enum FixedNumber : std::size_t {
  at_muf,
  at_mur,
  at_alpha_s,
  at_lifetime,
  at_incoming,
  at_outgoing = at_incoming + 2 * 2,
  fixed_per_event = at_outgoing + 3 * 5
};

void list_fixed_numbers(const Event& event, double* numbers) {
  numbers[at_muf] = event.factorization_scale;
  numbers[at_mur] = event.renormalization_scale;
  numbers[at_alpha_s] = event.alpha_s;
  numbers[at_lifetime] = event.particles[Event::meson].lifetime;
  double* next = numbers + at_incoming;
#pragma GCC unroll 5
  for (std::size_t place = 0; place < event.particles.size(); ++place) {
    const Particle& p = event.particles[place];
    if (place >= Event::meson) *next++ = p.px, *next++ = p.py;
    *next++ = p.pz, *next++ = p.energy;
    if (place >= Event::meson) *next++ = p.mass;
  }
}

}  // namespace

EventFormatter::EventFormatter(bool unit_weights, const std::vector<Variation>& variations,
                               InstructionSet set)
    : unit_weights_(unit_weights), set_(set) {
  // Five lines of 13 numbers and one of 6; what the other short ones leave free holds the tags.
  longest_event_ = (5 * 13 + 6) * NumberWriter::longest_number;
  for (const Variation& variation : variations) {
    weight_tags_.push_back("<wgt id=\"" + variation.name + "\">");
    longest_event_ += weight_tags_.back().size() + 2 * NumberWriter::longest_number;
  }
}

void EventFormatter::append(std::span<const Event> events, ByteBuffer& text) const {
  Decimals spelled;
  while (!events.empty()) {
    const std::size_t count = std::min(events.size(), Decimals::capacity / fixed_per_event);
    for (std::size_t i = 0; i < count; ++i) {
      list_fixed_numbers(events[i], &spelled.values[i * fixed_per_event]);
    }
    spell(set_, spelled, count * fixed_per_event);
    for (std::size_t i = 0; i < count; ++i) {
      char* const start = text.room(longest_event_);
      text.keep(write(events[i], spelled, i * fixed_per_event, start) - start);
    }
    events = events.subspan(count);
  }
}

// Flattened, the writer's position stays in a register.
[[gnu::flatten]] char* EventFormatter::write(const Event& event, const Decimals& spelled,
                                             std::size_t first, char* start) const {
  NumberWriter out(start);

  // NUP IDPRUP XWGTUP SCALUP AQEDUP AQCDUP
  out.text("<event>\n 5");
  out.integer(static_cast<int>(event.state) + 1);
  if (unit_weights_) {
    out.text(" 1");
  } else {
    out.exact(event.weight);
  }
  out.fixed(spelled, first + at_muf);
  out.text(" -1");
  out.fixed(spelled, first + at_alpha_s);
  out.text("\n");

  // IDUP ISTUP MOTHUP(2) ICOLUP(2) PUP(5) VTIMUP SPINUP
  const auto start_line = [&](const Particle& particle, std::string_view status_and_mothers) {
    out.integer(particle.id);
    out.text(status_and_mothers);
    out.integer(particle.colour);
    out.integer(particle.anticolour);
  };
  std::size_t next = first + at_incoming;
  for (const Event::Place place : {Event::parton1, Event::parton2}) {
    start_line(event.particles[place], " -1 0 0");
    out.text(" 0 0");
    out.fixed(spelled, next++);
    out.fixed(spelled, next++);
    out.text(" 0 0 9\n");
  }
  for (const Event::Place place : {Event::meson, Event::bottom, Event::charm}) {
    start_line(event.particles[place], " 1 1 2");
#pragma GCC unroll 5
    for (int i = 0; i < 5; ++i) out.fixed(spelled, next++);
    if (place == Event::meson) {
      out.fixed(spelled, first + at_lifetime);
    } else {
      out.text(" 0");
    }
    out.text(" 9\n");
  }

  if (event.renormalization_scale != event.factorization_scale) {
    out.text("<scales muf=\"");
    out.fixed(spelled, first + at_muf);
    out.text("\" mur=\"");
    out.fixed(spelled, first + at_mur);
    out.text("\"></scales>\n");
  }
  if (!weight_tags_.empty()) {
    const double unit = unit_weights_ ? event.weight : 1;
    out.text("<rwgt>\n");
    for (std::size_t i = 0; i < weight_tags_.size(); ++i) {
      out.text(weight_tags_[i]);
      out.exact(event.variations[i] / unit);
      out.text(" </wgt>\n");
    }
    out.text("</rwgt>\n");
  }
  out.text("</event>\n");
  return out.end();
}

}  // namespace bcgen
