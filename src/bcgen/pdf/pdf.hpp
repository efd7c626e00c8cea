#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace bcgen {

class Checksum;
class Coupling;

enum class PdfErrorType { none, hessian, symmetric_hessian, replicas };

struct PdfInfo {
  std::string name;   ///< without any folder
  int members = 1;    ///< in the whole set, the central one included
  int lhapdf_id = 0;  ///< of member 0; 0 if unknown
  PdfErrorType error_type = PdfErrorType::none;
  double confidence_level = 68.268949;  ///< per cent
  int parameter_members = 0;  ///< the last members, which vary alpha_s or a mass: not in the band
  std::string notice;         ///< what had to be assumed about the set, for the user; mostly empty
  std::string parameter_rules;  ///< what the set's ErrorType says of those last members: "+as"
};

/// One member of a set of proton PDFs, with its coupling. Immutable, so threads can share it.
/// Points come as ln x and ln(Q^2 / GeV^2), a batch at a time.
class Pdf {
 public:
  /// The region that the table covers; beyond it `xf` extrapolates.
  struct Coverage {
    double log_x_min;
    double log_q2_min;
    double log_q2_max;
  };

  virtual ~Pdf() = default;

  const PdfInfo& info() const { return info_; }
  Coverage coverage() const { return coverage_; }

  /// A checksum of the numbers in the table and the coupling: equal for two copies of a set.
  std::uint64_t checksum() const { return checksum_; }

  /// x f(x, Q) for one PDG code (21 is the gluon), for 0 < x <= 1. It may be negative.
  virtual void xf(int flavour, std::span<const double> log_x, std::span<const double> log_q2,
                  std::span<double> result) const = 0;

  void alpha_s(std::span<const double> log_q2, std::span<double> result) const;

 protected:
  Pdf(PdfInfo info, std::shared_ptr<const Coupling> coupling, Checksum of_table, Coverage coverage);

 private:
  PdfInfo info_;
  std::shared_ptr<const Coupling> coupling_;
  std::uint64_t checksum_;
  Coverage coverage_;
};

/// Loads a set by name or path. Only `flavours` are kept, or all if that is empty.
/// Throws InputError, naming the file and the remedy.
std::shared_ptr<const Pdf> load_pdf(const std::string& set, int member,
                                    const std::vector<int>& flavours = {});

/// The files of a set, with every member that is there. If they are copied side by side into
/// share/bcgen/pdf of a program's tree, that program finds the set under its `PdfInfo::name`.
std::vector<std::filesystem::path> pdf_files(const std::string& set);

}  // namespace bcgen
