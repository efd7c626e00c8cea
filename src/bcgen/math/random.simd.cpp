#include "bcgen/math/random.hpp"

#include <utility>

#include "bcgen/math/lanes.hpp"

// Threefry-4x64 with 20 rounds, of Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy
// as 1, 2, 3" (SC11). Each lane enciphers one counter. A test holds it to their library, Random123.

namespace bcgen {
namespace {

using Words [[gnu::vector_size(register_bytes)]] = std::uint64_t;
using CipherBlock = std::array<Words, 4>;
using KeySchedule = std::array<std::uint64_t, 5>;

constexpr std::uint64_t key_parity = 0x1BD11BDAA9FC1A22;
constexpr std::array<std::array<int, 2>, 8> rotations{
    {{14, 16}, {52, 57}, {23, 40}, {5, 37}, {25, 33}, {46, 12}, {58, 22}, {32, 32}}};

template <int bits>
void mix(Words& a, Words& b) {
  a += b;
  b = (b << bits | b >> (64 - bits)) ^ a;
}

void add_subkey(CipherBlock& x, const KeySchedule& keys, std::size_t number) {
  x[0] += keys[number % 5];
  x[1] += keys[(number + 1) % 5];
  x[2] += keys[(number + 2) % 5];
  x[3] += keys[(number + 3) % 5] + number;
}

/// Words 1 and 3 change partners in each round, and a subkey follows every fourth.
template <std::size_t round>
void cipher_round(CipherBlock& x, const KeySchedule& keys) {
  mix<rotations[round % 8][0]>(x[0], x[round % 2 == 0 ? 1 : 3]);
  mix<rotations[round % 8][1]>(x[2], x[round % 2 == 0 ? 3 : 1]);
  if (round % 4 == 3) add_subkey(x, keys, round / 4 + 1);
}

template <std::size_t... round>
void encipher(CipherBlock& x, const KeySchedule& keys, std::index_sequence<round...> /*rounds*/) {
  add_subkey(x, keys, 0);
  (cipher_round<round>(x, keys), ...);
}

}  // namespace

/// Word w of the counter (i, number, 0, 0) is entry i of the page's quarter w.
template <InstructionSet set>
[[gnu::flatten]] void fill_random_page(Simd<set> /*simd*/, const RandomKey& key,
                                       std::uint64_t number, RandomPage& page) {
  constexpr std::size_t quarter = std::tuple_size_v<RandomPage> / 4, width = lane_count<Words>;
  const KeySchedule keys{key[0], key[1], key[2], key[3],
                         key_parity ^ key[0] ^ key[1] ^ key[2] ^ key[3]};
  Words lanes{};
  for (std::size_t lane = 0; lane < width; ++lane) lanes[lane] = lane;
  for (std::size_t i = 0; i < quarter; i += width) {
    CipherBlock x{lanes + i, Words{} + number, Words{}, Words{}};
    encipher(x, keys, std::make_index_sequence<20>());
    store(&page[i], x[0]);
    store(&page[i + quarter], x[1]);
    store(&page[i + 2 * quarter], x[2]);
    store(&page[i + 3 * quarter], x[3]);
  }
}

template void fill_random_page(Simd<this_set>, const RandomKey&, std::uint64_t, RandomPage&);

}  // namespace bcgen
