#include "bcgen/math/instruction_set.hpp"

#include <string>

#include "bcgen/error.hpp"
#include "bcgen/support/text.hpp"

namespace bcgen {

std::string_view name_of(InstructionSet set) {
  if (set == InstructionSet::avx512) return "avx512";
  if (set == InstructionSet::avx2) return "avx2";
#ifdef __x86_64__
  return "sse2";
#else
  return "neon";
#endif
}

std::vector<InstructionSet> available_instruction_sets() {
  std::vector sets{InstructionSet::baseline};
#ifdef __x86_64__
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return sets;
  sets.push_back(InstructionSet::avx2);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl")) {
    sets.push_back(InstructionSet::avx512);
  }
#endif
  return sets;
}

namespace {

InstructionSet choose_instruction_set() {
  const std::vector<InstructionSet> sets = available_instruction_sets();
  const std::string_view wanted = environment_variable("BCGEN_SIMD");
  if (wanted.empty()) return sets.back();

  std::vector<std::string> names;
  for (const InstructionSet set : sets) {
    if (name_of(set) == wanted) return set;
    names.emplace_back(name_of(set));
  }
  throw InputError("BCGEN_SIMD: this processor has no instruction set '" + std::string(wanted) +
                   "'. Unset it, or choose one of " + joined(names) + ".");
}

}  // namespace

InstructionSet default_instruction_set() {
  static const InstructionSet chosen = choose_instruction_set();
  return chosen;
}

}  // namespace bcgen
