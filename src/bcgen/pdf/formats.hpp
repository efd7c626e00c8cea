#pragma once

#include <limits>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "bcgen/pdf/axis.hpp"
#include "bcgen/pdf/coupling.hpp"
#include "bcgen/pdf/metadata.hpp"
#include "bcgen/pdf/pdf.hpp"
#include "bcgen/pdf/table.hpp"
#include "bcgen/pdf/table_text.hpp"

/// The formats of PDF files. Each has a test that knows its text, and a reader.
namespace bcgen {

/// How to get x f from a table of it. The defaults are LHAPDF's.
struct GridRules {
  Interpolation interpolation = Interpolation::hermite;
  bool logarithmic = true;  ///< interpolate in ln x and ln Q^2, else in x and Q^2
  bool continued = true;    ///< extrapolate, else take the nearest point of the grid
  double least_value = -std::numeric_limits<double>::infinity();
};

/// A PDF from tables of x f that adjoin in Q, lowest first.
std::shared_ptr<const Pdf> grid_pdf(PdfInfo info, std::unique_ptr<Coupling> coupling,
                                    std::span<const Table> tables, const GridRules& rules,
                                    std::span<const int> flavours);

inline constexpr int cteq6l1_lhapdf_id = 10042;

bool is_cteq6_table(std::string_view text);

/// Reads a CTEQ6 `.tbl` file, to be interpolated by the collaboration's own rule.
std::shared_ptr<const Pdf> read_cteq6_table(TableText& text, PdfInfo info,
                                            std::span<const int> flavours);

// The files of GRV98 LO and MRST2001 LO are bare rows of values: the knots and the coupling are
// known only from the sets' publications.

bool is_grv98_table(std::string_view text);
std::shared_ptr<const Pdf> read_grv98_table(TableText& text, PdfInfo info,
                                            std::span<const int> flavours);

bool is_mrst2001_table(std::string_view text);
std::shared_ptr<const Pdf> read_mrst2001_table(TableText& text, PdfInfo info,
                                               std::span<const int> flavours);

bool is_lhapdf_grid(std::string_view text);

/// What the keys of an `.info` file say about the whole set.
PdfInfo describe_lhapdf_set(const std::string& name, const Metadata& metadata);

/// Reads the subgrids of a member in the format `lhagrid1`, after its keys have been read.
std::shared_ptr<const Pdf> read_lhapdf_grid(TableText& text, const Metadata& metadata, PdfInfo info,
                                            std::span<const int> flavours);

/// The coupling that the AlphaS_ keys of a set describe, read as LHAPDF reads them.
std::unique_ptr<Coupling> coupling_of(const Metadata& metadata);

/// Supplies those keys for a grid that has no `.info`, going by its name.
/// Returns a sentence that tells the user what was assumed.
std::string assume_coupling(const std::string& name, Metadata& metadata);

}  // namespace bcgen
