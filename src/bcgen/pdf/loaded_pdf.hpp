#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "bcgen/pdf/checksum.hpp"
#include "bcgen/pdf/coupling.hpp"
#include "bcgen/pdf/pdf.hpp"

namespace bcgen {

/// What all formats share. They differ in `xf` alone.
class LoadedPdf : public Pdf {
 public:
  const PdfInfo& info() const final { return info_; }
  std::uint64_t checksum() const final { return checksum_; }
  Coverage coverage() const final { return coverage_; }
  void alpha_s(std::span<const double> log_q2, std::span<double> result) const final {
    coupling_->alpha_s(log_q2, result);
  }

 protected:
  LoadedPdf(PdfInfo info, std::unique_ptr<Coupling> coupling, Checksum of_table, Coverage coverage)
      : info_(std::move(info)),
        coupling_(std::move(coupling)),
        checksum_(of_table.add(*coupling_).value()),
        coverage_(coverage) {}

 private:
  PdfInfo info_;
  std::unique_ptr<Coupling> coupling_;
  std::uint64_t checksum_;
  Coverage coverage_;
};

}  // namespace bcgen
