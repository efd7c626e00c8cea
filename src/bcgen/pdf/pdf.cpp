#include "bcgen/pdf/pdf.hpp"

#include "bcgen/error.hpp"
#include "bcgen/pdf/checksum.hpp"
#include "bcgen/pdf/formats.hpp"
#include "bcgen/pdf/location.hpp"
#include "bcgen/pdf/table.hpp"

namespace bcgen {
namespace {

/// Reads the `.info` into `metadata`, if there is one.
PdfInfo describe(const PdfLocation& set, Metadata& metadata) {
  PdfInfo info{.name = set.name};
  if (const auto file = set.info_file(); !file.empty()) {
    TableText text(file);
    metadata.read(text);
    // One member, named by its file, stands alone.
    if (set.table.empty()) info = describe_lhapdf_set(set.name, metadata);
  } else if (set.table.empty()) {
    while (is_file(set.member_file(info.members))) ++info.members;
  }
  return info;
}

void check_member(const PdfLocation& set, const PdfInfo& info, int member) {
  if (member < 0 || member >= info.members) {
    throw InputError("pdf.member",
                     info.name + " has no member " + std::to_string(member) +
                         (info.members == 1 ? "; it has only member 0."
                                            : "; choose one from 0 to " +
                                                  std::to_string(info.members - 1) + "."));
  }
  if (!is_file(set.member_file(member))) {
    throw InputError("pdf.set",
                     set.member_file(member).string() + ": member " + std::to_string(member) +
                         " of the PDF set is missing; install the whole set, which has " +
                         std::to_string(info.members) + " members.");
  }
}

}  // namespace

Pdf::Pdf(PdfInfo info, std::shared_ptr<const Coupling> coupling, Checksum of_table,
         Coverage coverage)
    : info_(std::move(info)),
      coupling_(std::move(coupling)),
      checksum_(of_table.add(*coupling_).value()),
      coverage_(coverage) {}

void Pdf::alpha_s(std::span<const double> log_q2, std::span<double> result) const {
  coupling_->alpha_s(log_q2, result);
}

std::shared_ptr<const Pdf> load_pdf(const std::string& set, int member,
                                    const std::vector<int>& flavours) {
  const PdfLocation location = locate_pdf(set);
  Metadata metadata;
  PdfInfo info = describe(location, metadata);
  check_member(location, info, member);

  const auto kept = flavours.empty() ? std::span<const int>(all_flavours) : flavours;
  TableText text(location.member_file(member));
  if (text.at_end()) text.fail_as_cut_off();
  if (is_cteq6_table(text.rest())) return read_cteq6_table(text, info, kept);
  if (is_grv98_table(text.rest())) return read_grv98_table(text, info, kept);
  if (is_mrst2001_table(text.rest())) return read_mrst2001_table(text, info, kept);
  if (!is_lhapdf_grid(text.rest())) {
    throw InputError(
        "pdf.set", text.path().string() +
                       ": this is no PDF table that bcgen reads, or its start is damaged. Set "
                       "pdf.set to an LHAPDF6 set, a CTEQ6 .tbl file, grv98lo.grid or lo2002.dat; "
                       "unpack an archive first.");
  }

  metadata.read(text);
  if (location.two_loops) metadata.set("AlphaS_OrderQCD", "2");
  if (location.info_file().empty() && !metadata.has("AlphaS_Type")) {
    info.notice = assume_coupling(info.name, metadata);
  }
  return read_lhapdf_grid(text, metadata, info, kept);
}

std::vector<std::filesystem::path> pdf_files(const std::string& set) {
  const PdfLocation location = locate_pdf(set);
  Metadata metadata;
  const int members = describe(location, metadata).members;
  std::vector<std::filesystem::path> files{location.info_file()};
  for (int member = 0; member < members; ++member) files.push_back(location.member_file(member));
  std::erase_if(files, [](const auto& file) { return !is_file(file); });
  return files;
}

}  // namespace bcgen
