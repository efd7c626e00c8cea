#include "bcgen/check/lhe_events.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "bcgen/check/document_checker.hpp"
#include "bcgen/lhe/line_fields.hpp"
#include "bcgen/stream/broken_file.hpp"

namespace bcgen {
namespace {

// IDUP ISTUP MOTHUP(2) ICOLUP(2) PUP(5) VTIMUP
bool read_particle_line(std::string_view line, Product& p) {
  int status = 0, mother = 0, second_mother = 0;
  const bool is_sound =
      LineFields(line).read(p.id, status, mother, second_mother, p.colour, p.anticolour, p.px, p.py,
                            p.pz, p.energy, p.mass, p.lifetime);
  p.mother = mother - 1;
  return is_sound;
}

// NUP IDPRUP XWGTUP SCALUP AQEDUP AQCDUP, and a line for each particle.
bool read_record(std::string_view text, Event& event) {
  int count = 0, process = 0;
  double alpha_em = 0;
  if (!LineFields(take_data_line(text))
           .read(count, process, event.weight, event.factorization_scale, alpha_em,
                 event.alpha_s) ||
      count < std::ssize(event.particles)) {
    return false;
  }
  event.state = process - 1;
  for (std::size_t place = 0; std::cmp_less(place, count); ++place) {
    Product particle;
    if (!read_particle_line(take_data_line(text), particle)) return false;
    if (place < event.particles.size()) {
      event[place] = static_cast<const Particle&>(particle);
    } else {
      if (particle.mother >= place) return false;
      event.products.push_back(particle);
    }
  }
  return true;
}

/// <scales> or <wgt>.
bool read_extra(const xml::Element& element, Event& event) {
  return element.name == "wgt"
             ? LineFields(element.content).read(event.variations.emplace_back())
             : LineFields(element.attribute("mur")).read(event.renormalization_scale);
}

bool has_one_scale(const Physics& physics) {
  const auto value_of = [&](const char* key) {
    return physics.contains(key) ? physics.at(key) : "";
  };
  return value_of("scale.renormalization_factor") == value_of("scale.factorization_factor");
}

}  // namespace

LheEvents::LheEvents(const std::filesystem::path& path) : reader_(path) {
  const std::string text = reader_.read_header();
  std::optional<LheHeader> header = parse_header(text, path.string());
  if (!header) throw BrokenFile("it is not from bcgen, so its particles have no known order");
  header_ = std::move(*header);
  variation_names_ = DocumentChecker(text).declarations().weights;
}

bool LheEvents::read(Event& event) {
  constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
  Event next{.x{unknown, unknown}, .xf{unknown, unknown}};
  next.renormalization_scale = unknown;
  const xml::Element* element = next_element();
  for (; element != nullptr && element->name != "event"; element = next_element()) {
    if (!read_extra(*element, next)) refuse_event();
  }
  if (element == nullptr) {
    if (const std::optional<std::string>& fault = reader_.fault()) throw BrokenFile(*fault);
    if (events_ == header_.events()) return false;
    throw BrokenFile(
        fmt::format("it has {} events, its header says {}", events_, header_.events()));
  }

  if (!read_record(element->content, next) || next.variations.size() != variation_names_.size()) {
    refuse_event();
  }
  // In CMS's style a file has no second scale.
  if (std::isnan(next.renormalization_scale) &&
      (header_.style != LheStyle::cms || has_one_scale(header_.physics))) {
    next.renormalization_scale = next.factorization_scale;
  }
  event = std::move(next);
  ++events_;
  return true;
}

const xml::Element* LheEvents::next_element() {
  while (taken_ == elements_.all.size()) {
    if (elements_.fault) refuse_event();
    if (!has_more_chunks_) return nullptr;
    chunk_.cut_to(0);
    chunk_.append("<LesHouchesEvents>");
    has_more_chunks_ = reader_.read_chunk(chunk_);
    elements_ = xml::Elements(chunk_.view(), {"scales", "wgt", "event"});
    taken_ = 0;
  }
  return &elements_.all[taken_++];
}

void LheEvents::refuse_event() const {
  throw BrokenFile(fmt::format("event {} is damaged", events_ + 1));
}

}  // namespace bcgen
