#include "bcgen/decay/outline.hpp"

#include <algorithm>

namespace bcgen {
namespace {

bool has_width(const Outline::Step& step) { return step.species->line.has_value(); }

double sum_over(std::span<const Outline::Step> steps, double Outline::Step::*mass) {
  double sum = 0;
  for (const Outline::Step& step : steps) sum += step.*mass;
  return sum;
}

}  // namespace

void Outline::draw(const Species& top, double mass) {
  steps_.assign(1, {&top, mass});
  for (std::size_t step = 0; step < steps_.size(); ++step) {
    if (steps_[step].species->line || steps_[step].species->channels.empty()) continue;
    choose_channel(step);
    if (std::ranges::any_of(products_of(steps_[step]), has_width)) draw_resonances(step);
  }
}

std::span<Outline::Step> Outline::products_of(const Step& step) {
  return std::span(steps_).subspan(step.first_product, step.product_count());
}

void Outline::choose_channel(std::size_t step) {
  const std::vector<Channel>& channels = steps_[step].species->channels;
  const auto weight = [&](std::size_t i) { return near_threshold_ ? 1 : channels[i].share; };
  const Channel& channel = channels[random_.choose(channels.size(), weight)];
  steps_[step].channel = &channel;
  steps_[step].first_product = steps_.size();
  for (const std::size_t place : channel.products) {
    const Species& product = species_[place];
    steps_.push_back({.species = &product, .mass = product.mass, .least_mass = product.mass});
  }
}

void Outline::draw_resonances(std::size_t step) {
  try {
    choose_open_channels(step);
    const Step& parent = steps_[step];
    // Relaxing is exact unless a resonance's products have widths too, so those are tried longer.
    const bool nested = std::ranges::any_of(products_of(parent), [&](const Step& product) {
      return std::ranges::any_of(products_of(product), has_width);
    });
    for (int tries = nested ? 5000 : 40; tries > 0; --tries) {
      if (draw_product_masses(parent, parent.mass)) return;
    }
    relax_masses(parent);
  } catch (const NothingAccepted&) {
    steps_[step].channel->refuse();
  }
}

void Outline::choose_open_channels(std::size_t step) {
  constexpr int patience = 100000;
  const std::size_t first_free = steps_.size();
  int tries = 0;
  draw_until_accepted([&] {
    steps_.resize(first_free);
    near_threshold_ = ++tries > patience;
    return choose_resonance_channels(step) < steps_[step].mass;
  });
  near_threshold_ = false;
}

// Gibbs sampling: from any masses that fit, each resonance in turn is drawn again within the room
// that the others leave. That tends to the line shapes' product, cut off at the parent's mass.
void Outline::relax_masses(const Step& parent) {
  near_threshold_ = true;
  draw_until_accepted([&] { return draw_product_masses(parent, parent.mass); });
  near_threshold_ = false;

  const std::span<Step> products = products_of(parent);
  const auto sweeps = 6 * std::ranges::count_if(products, has_width);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (Step& product : products) {
      if (!has_width(product)) continue;
      const double ceiling = product.mass + parent.mass - sum_over(products, &Step::mass);
      fitting_ = steps_;
      if (!draw_mass(product, parent, ceiling) || !(product.mass < ceiling)) {
        std::ranges::copy(fitting_, steps_.begin());
      }
    }
  }
}

// NOLINTNEXTLINE(misc-no-recursion)
double Outline::choose_resonance_channels(std::size_t step) {
  const std::size_t first = steps_[step].first_product, count = products_of(steps_[step]).size();
  for (std::size_t product = first; product < first + count; ++product) {
    const Species& species = *steps_[product].species;
    if (!species.line) continue;
    if (!species.channels.empty()) choose_channel(product);
    const double least = std::max(species.line->limits.low, choose_resonance_channels(product));
    steps_[product].least_mass = least < species.line->limits.high ? least : unlimited;
  }
  return sum_over(products_of(steps_[step]), &Step::least_mass);
}

// NOLINTNEXTLINE(misc-no-recursion)
bool Outline::draw_product_masses(const Step& parent, double ceiling) {
  const std::span<Step> products = products_of(parent);
  double room = ceiling - sum_over(products, &Step::least_mass);
  for (Step& product : products) {
    if (!product.species->line) continue;
    if (!draw_mass(product, parent, product.least_mass + room)) return false;
    if (near_threshold_) room -= product.mass - product.least_mass;
  }
  return sum_over(products, &Step::mass) < ceiling;
}

// NOLINTNEXTLINE(misc-no-recursion)
bool Outline::draw_mass(Step& resonance, const Step& parent, double ceiling) {
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access)
  const LineShape& line = *resonance.species->line;
  ceiling = std::min(ceiling, line.limits.high);
  if (!draw_product_masses(resonance, ceiling)) return false;

  const std::span<const Step> products = products_of(resonance), sisters = products_of(parent);
  const double threshold = sum_over(products, &Step::mass);
  LineShape::Surroundings around{
      {std::max(resonance.least_mass, near_threshold_ ? threshold : 0), ceiling}};
  if (products.size() == 2) {
    around.decay = {products[0].mass, products[1].mass, resonance.channel->orbit};
  }
  if (sisters.size() == 2) {
    const Step& sister = sisters[&resonance == sisters.data() ? 1 : 0];
    around.birth = {parent.species->mass, sister.species->mass, parent.channel->orbit};
  }
  resonance.mass = line.draw(around, random_);
  return resonance.mass > threshold;
}

}  // namespace bcgen
