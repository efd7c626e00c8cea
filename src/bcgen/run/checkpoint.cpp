#include "bcgen/run/checkpoint.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "bcgen/card/stored_masses.hpp"
#include "bcgen/math/instruction_set.hpp"
#include "bcgen/run/checkpoint_format.hpp"
#include "bcgen/stream/checksum.hpp"
#include "bcgen/stream/draft_file.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {
namespace {

// The file: one of these lines, a CRC-32 of the rest in four bytes, then the fields.
constexpr std::string_view checkpoint_title = "bcgen checkpoint 2\n";
constexpr std::string_view title_of_format_1 = "bcgen checkpoint 1\n";

std::string crc_bytes(std::uint32_t crc) {
  return {reinterpret_cast<const char*>(&crc), sizeof crc};
}

void require_same_instruction_set(const std::filesystem::path& path, const Checkpoint& checkpoint) {
  const std::string& earlier = checkpoint.instruction_set;
  const std::string present(name_of(default_instruction_set()));
  if (earlier == present) return;
  const bool available = std::ranges::any_of(
      available_instruction_sets(), [&](InstructionSet set) { return name_of(set) == earlier; });
  // Another release does not promise the same bytes, so it need not give up work for their sake.
  if (!available && checkpoint.record.version != BCGEN_VERSION) return;
  refuse_to_resume(path, "it used the instruction set " + earlier + ", not " + present,
                   available ? "Set BCGEN_SIMD=" + earlier + " in the environment"
                             : "Resume it on a processor that has that set");
}

}  // namespace

CannotResume::CannotResume(const std::filesystem::path& work, std::string why,
                           const std::string& remedy)
    : InputError(work.string() + ": holds an unfinished run that cannot be resumed: " + why + ". " +
                 (remedy.empty() ? "Choose" : remedy + ", choose") +
                 " another --output, or give --overwrite to discard it and start from the first "
                 "event."),
      reason_(std::make_shared<std::string>(std::move(why))) {}

void save_checkpoint(const std::filesystem::path& path, const Checkpoint& checkpoint) {
  const std::string fields = fields_of(checkpoint);
  const std::uint32_t crc = crc_of("\n", crc_of(checkpoint.histograms, crc_of(fields)));

  DraftFile draft(path);
  OutputFile file(draft.path(), Compression::none);
  file.write_piece(std::string(checkpoint_title) + crc_bytes(crc) + fields);
  file.write_piece(checkpoint.histograms);
  file.write_piece("\n");
  draft.publish();
}

Checkpoint read_checkpoint(const std::filesystem::path& path) {
  std::ostringstream content;
  content << std::ifstream(path, std::ios::binary).rdbuf();
  const std::string_view bytes = content.view();
  const bool current = bytes.starts_with(checkpoint_title);
  if (!current && !bytes.starts_with(title_of_format_1)) {
    refuse_to_resume(path, "its checkpoint is damaged, or was written by a later release");
  }
  const std::string_view crc = bytes.substr(checkpoint_title.size(), sizeof(std::uint32_t));
  const std::string_view fields = bytes.substr(checkpoint_title.size() + crc.size());
  std::optional<Checkpoint> checkpoint;
  if (crc == crc_bytes(crc_of(fields))) {
    checkpoint = current ? read_format_2(fields) : read_format_1(fields);
  }
  if (!checkpoint) refuse_to_resume(path, "its checkpoint is damaged");
  if (RunRecord& record = checkpoint->record; record.physics.empty()) {
    record = partial_record(record.version, record.card, checkpoint->former_evtgen);
  }
  return std::move(*checkpoint);
}

void require_same_run(const std::filesystem::path& path, const Checkpoint& checkpoint,
                      const RunRecord& run, const std::vector<std::string>& command_texts) {
  RunRecord earlier = checkpoint.record;
  // An earlier release may have had fewer keys.
  earlier.card = to_stored_toml(parse_stored_card(earlier.card, path));
  std::optional<std::string> difference = run_difference(earlier, run);
  if (!difference && !earlier.is_whole &&
      checkpoint.former_command_files != joined(command_texts, "")) {
    difference = "one of shower.command_files has changed";
  }
  if (difference) {
    refuse_to_resume(path, *difference, "Use the card, the files and the options that it had");
  }
  require_same_instruction_set(path, checkpoint);
}

void refuse_to_resume(const std::filesystem::path& path, const std::string& reason,
                      const std::string& remedy) {
  throw CannotResume(path.parent_path(), reason, remedy);
}

}  // namespace bcgen
