#include "pdf/helpers.hpp"

namespace bcgen {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using PdfLoading = PdfFiles;

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

TEST_F(PdfLoading, FindsASetByNameOrAnyOfItsPaths) {
  const auto checksum = load_toy(toy_info())->checksum();
  const std::string path = folder / "Toy";
  fs::copy(path, folder / "re named");
  setenv("LHAPDF_DATA_PATH", ("/nowhere::" + folder.string() + "/").c_str(), 1);
  for (const std::string& set :
       {std::string("Toy"), path, path + "/", path + "/Toy.info", path + "/Toy_0000.dat",
        fs::relative(path).string(), (folder / "re named").string()}) {
    const auto pdf = load_pdf(set, 0);
    EXPECT_EQ(pdf->checksum(), checksum) << set;
    EXPECT_EQ(pdf->info().name, "Toy") << set;
  }
}

TEST_F(PdfLoading, AMemberNamedByItsFileStandsAlone) {
  write_toy();
  const auto pdf = load_pdf(write("Toy/Toy_0002.dat", toy_member("ForcePositive: 1\n")), 0);
  EXPECT_EQ(pdf->checksum(), load_pdf("Toy", 2)->checksum());
  EXPECT_EQ(pdf->info().members, 1);
}

TEST_F(PdfLoading, ABuiltInNameIgnoresCaseAndOtherCopies) {
  write("cteq6l1.tbl", "not this one");
  const auto pdf = load_pdf("CTEQ6L1", 0);
  EXPECT_EQ(pdf->info().name, "cteq6l1");
  EXPECT_EQ(pdf->info().lhapdf_id, 10042);
  EXPECT_NE(pdf->checksum(), load_pdf("cteq6l", 0)->checksum());
}

TEST_F(PdfLoading, DescribesTheSet) {
  const PdfInfo info = load_toy(toy_info())->info();
  EXPECT_EQ(info.members, 3);
  EXPECT_EQ(info.lhapdf_id, 12300);
  EXPECT_EQ(info.error_type, PdfErrorType::hessian);
  EXPECT_EQ(info.confidence_level, 90);
  EXPECT_EQ(info.parameter_members, 0);

  const PdfInfo other =
      load_toy(toy_info() + "ErrorType: replicas+as\nErrorConfLevel: -1\nParticle: 211\n")->info();
  EXPECT_EQ(other.error_type, PdfErrorType::replicas);
  EXPECT_NEAR(other.confidence_level, 68.27, 0.01);
  EXPECT_EQ(other.parameter_members, 2);
  EXPECT_THAT(other.notice, HasSubstr("not of the proton"));
}

TEST_F(PdfLoading, ItsFilesSideBySideAreTheSameSet) {
  write_toy();
  write("Toy/Toy_0002.dat", toy_member());
  write("tables/mine.txt", bytes_of(pdf_files("cteq6l").at(0)));
  EXPECT_EQ(pdf_files(folder / "Toy").size(), 3U);
  fs::create_directory(folder / "pack");
  setenv("LHAPDF_DATA_PATH", (folder / "pack").c_str(), 1);
  for (const fs::path& set : {folder / "Toy", folder / "tables/mine.txt"}) {
    for (const fs::path& file : pdf_files(set)) fs::copy(file, folder / "pack");
    const auto pdf = load_pdf(set, 0);
    EXPECT_EQ(load_pdf(pdf->info().name, 0)->checksum(), pdf->checksum());
  }
}

TEST_F(PdfLoading, ReadsFilesAsEditorsSaveThem) {
  const auto checksum = load_toy(toy_info())->checksum();
  const std::string cteq = bytes_of(pdf_files("cteq6l1").at(0));
  const std::vector<std::function<std::string(std::string)>> variants{
      [](const std::string& text) { return "\xEF\xBB\xBF" + replaced(text, "\n", "\r\n"); },
      [](const std::string& text) { return replaced(text, "\n", " \n\n "); },
      [](const std::string& text) { return replaced(text, " ", "\t"); },
      [](const std::string& text) { return replaced(replaced(text, "E-", "D-"), "e-", "d-"); },
      [](const std::string& text) { return text.substr(0, text.find_last_not_of("\r\n") + 1); }};
  for (const auto& variant : variants) {
    EXPECT_EQ(load_toy(variant("\n" + toy_info()), variant("\n" + toy_member()))->checksum(),
              checksum);
    const std::size_t title = cteq.find('\n');
    const std::string saved = variant(cteq).starts_with("\xEF")
                                  ? variant(cteq)
                                  : cteq.substr(0, title) + variant(cteq.substr(title));
    EXPECT_EQ(load_pdf(write("copy", saved), 0)->checksum(), load_pdf("cteq6l1", 0)->checksum());
  }
}

TEST_F(PdfLoading, ReadsTheYamlOfRealSets) {
  const std::string info = R"(---
# a comment
SetDesc: "A set with a long text, # and no comment,
NumMembers: 7 is still that text"
Authors: O'Neill, and
  8 others
Note: >
  Folded: text
NumMembers: 3   # members
ErrorType: 'symmhessian'
AlphaS_Type: "ipol"
AlphaS_Qs: [1.5, 4.5,
  4.5, 100,   # more
  1e4, ]
AlphaS_Vals:
  - 0.35
  - +0.22
  - 0.21
  - .12
  - 7.0E-002
)";
  const auto pdf = load_toy(info);
  EXPECT_EQ(pdf->info().members, 3);
  EXPECT_EQ(pdf->info().error_type, PdfErrorType::symmetric_hessian);
  EXPECT_EQ(pdf->checksum(), load_toy(toy_info())->checksum());
  EXPECT_EQ(pdf->checksum(), load_toy(toy_info() + "Authors: M\xFCller\n")->checksum());
}

TEST_F(PdfLoading, RefusesWhatIsNoYaml) {
  for (const auto& [info, fault] :
       {std::pair{"Authors: O'Neill, and\n  NumMembers: 8 others\n", "Toy.info, line 2: the YAML"},
        {"NumMembers: 1\nAlphaS_Qs: [1.5, 4", "Toy.info, line 3: the YAML"},
        {"\nsome words\n", "Toy.info, line 2: the line is not of the form"}}) {
    write_toy(info);
    EXPECT_THAT(refusal_of("Toy"), HasSubstr(fault));
  }
}

TEST_F(PdfLoading, ReadsTheQuirksOfRealGrids) {
  // A repeated first knot, numbers that underflow or touch, and no last separator.
  const std::string grid =
      replaced(subgrid_text({1e-3, 1e-3, 0.01, 0.1, 1}, {1, 3, 1e4}, toy_gluon), "\n2 1 ",
               "\n2.0e+001.0e+00 ");
  ASSERT_THAT(grid, HasSubstr("e+001."));
  const auto pdf = load_toy(
      toy_info(),
      toy_member("", replaced(replaced(grid, " 0.5\n---\n", " 1.0-310\n"), " 0.5\n", " 1e-999\n")));
  EXPECT_NEAR(xf_at(*pdf, 21, 0.002, 2), toy_gluon(0.002, 2), 1e-12);
  EXPECT_GT(xf_at(*pdf, 21, 1e-4, 2), toy_gluon(1e-3, 2));
}

TEST_F(PdfLoading, NamesWhatIsMissing) {
  write_toy();
  EXPECT_THAT(refusal_of("cteq61l1"), HasSubstr("nearest name is \"cteq6l1\""));
  EXPECT_THAT(refusal_of("toy"), AllOf(HasSubstr("\"Toy\""), HasSubstr("LHAPDF_DATA_PATH")));
  EXPECT_THAT(refusal_of(""), HasSubstr("no PDF set"));
  EXPECT_THAT(refusal_of(folder / "absent.tbl"), HasSubstr("absent.tbl"));
  EXPECT_THAT(refusal_of(folder), HasSubstr("no PDF table or set"));
  EXPECT_THAT(refusal_of("grv98lo"), AllOf(HasSubstr("grv98lo.grid"), HasSubstr("your copy")));
  EXPECT_THAT(refusal_of("Toy", 3), AllOf(HasSubstr("pdf.member"), HasSubstr("from 0 to 2")));
  EXPECT_THAT(refusal_of("Toy", -1), HasSubstr("from 0 to 2"));
  EXPECT_THAT(refusal_of("Toy", 1), AllOf(HasSubstr("Toy_0001.dat"), HasSubstr("missing")));
  EXPECT_THAT(refusal_of("cteq6l1", 1), HasSubstr("only member 0"));
}

TEST_F(PdfLoading, NamesTheFaultOfAFile) {
  const auto refusal = [&](const std::string& more_info, const std::string& member) {
    write_toy(toy_info() + more_info, member);
    return refusal_of("Toy");
  };
  const std::string member = toy_member();
  EXPECT_THAT(refusal("", ""), AllOf(HasSubstr("Toy_0000.dat"), HasSubstr("cut off")));
  EXPECT_THAT(refusal("", member.substr(0, 700)), HasSubstr("cut off"));
  EXPECT_THAT(refusal("", member.substr(0, member.find("---", 100) + 4)), HasSubstr("cut off"));
  EXPECT_THAT(refusal("", replaced(member, " 0.5\n", " nan\n")), HasSubstr("line 7: 'nan'"));
  EXPECT_THAT(refusal("", replaced(member, "1.5 2 3", "1.5 3 2")), HasSubstr("Q do not ascend"));
  EXPECT_THAT(refusal("", replaced(member, "1.5 2 3", "1.5 3")), HasSubstr("more values"));
  EXPECT_THAT(refusal("", "<html>404</html>"), HasSubstr("no PDF table"));
  for (const std::string key : {"AlphaS_Type", "AlphaS_Qs", "AlphaS_Vals", "NumMembers",
                                "Interpolator", "Extrapolator", "ForcePositive"}) {
    EXPECT_THAT(refusal(key + ": [1]\n", member), HasSubstr("Toy.info: " + key));
  }
  EXPECT_THAT(refusal("AlphaS_Type: ode\n", member), HasSubstr("AlphaS_MZ is missing"));
}

}  // namespace
}  // namespace bcgen
