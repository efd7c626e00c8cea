#include "stored_events.hpp"

#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <utility>

#include "arrays.hpp"
#include "bcgen/error.hpp"
#include "bcgen/stream/broken_file.hpp"
#include "interruptible.hpp"

namespace bcgen::python {

auto StoredEvents::naming_file(auto work) const {
  try {
    return work();
  } catch (const BrokenFile& fault) {
    throw InputError(paths_[opened_ - 1].string() + ": " + fault.what() +
                     ". Give the file as bcgen wrote it, or make the run again.");
  }
}

StoredEvents::StoredEvents(std::vector<std::filesystem::path> paths) : paths_(std::move(paths)) {
  naming_file([&] { open_next(); });
}

void StoredEvents::open_next() {
  const std::filesystem::path& path = paths_.at(opened_++);
  if (has_name_of_table(paths_.front())) {
    table_ = std::make_shared<SignalReader>(path);
  } else {
    lhe_ = std::make_shared<LheEvents>(path);
  }
  const auto& names = table_ ? table_->variation_names() : lhe_->variation_names();
  if (opened_ == 1) variation_names_ = names;
  if (names != variation_names_) throw BrokenFile("it has other weights than the file before it");
}

nanobind::dict StoredEvents::facts() const {
  nanobind::dict facts;
  facts["variation_names"] = variation_names_;
  facts["is_table"] = table_ != nullptr;
  if (!lhe_) return facts;
  const LheHeader& header = lhe_->header();
  const Estimate total = header.total_cross_section();
  facts["cross_section"] = std::pair(total.value, total.error);
  facts["unit_weights"] = header.unit_weights;
  facts["events"] = header.events();
  facts["states"] =
      header.physics.contains("process.states") ? header.physics.at("process.states") : "";
  facts["has_evtgen"] = header.physics.contains("decay.engine");
  return facts;
}

bool StoredEvents::read(SignalEvent& stored) {
  while (!(table_ ? table_->read(stored) : lhe_->read(stored.event))) {
    if (opened_ == paths_.size()) return false;
    open_next();
  }
  if (table_) seeds_.insert(stored.seed);
  return true;
}

nanobind::dict StoredEvents::take(std::size_t count) {
  EventColumns columns(count, variation_names_.size());
  StopFlag stop;
  run_interruptibly(stop, [&] {
    naming_file([&] {
      SignalEvent stored;
      for (std::size_t done = 0; done < count && read(stored); ++done) {
        stop.check();
        columns.append(stored.event, stored.vertices);
      }
    });
  });
  return std::move(columns).to_arrays();
}

}  // namespace bcgen::python
