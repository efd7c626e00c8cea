#include <gmock/gmock.h>

#include <cmath>
#include <limits>

#include "bcgen/decay/evtgen/rest_frame_tree.hpp"

namespace bcgen {
namespace {

using evtgen_protocol::Node;

const std::vector<EvtGenEntry> toy_entries{
    {"B_c+", 541, 3, 5, 0, true, true}, {"pi+", 211, 3, 3, 0, false},
    {"gamma", 22, 0, 0, 0, false},      {"pi0", 111, 0, 0, 0, true},
    {"B_c-", -541, -3, 5, 0, true},     {"B0", 511, 0, 0, 0, false},
    {"anti-B0", -511, 0, 0, 0, false}};

/// 5 GeV -> 3 GeV and a photon.
std::vector<Node> toy_decay() {
  return {{{5, 0, 0, 0}, 0.1, 0.5, 0, 7, 0, 0, 541},
          {{3.4, 0, 0, 1.6}, 0, 1, 1, -1, 0, 0, 211},
          {{1.6, 0, 0, -1.6}, 0, 1, 2, -1, 0, 1}};
}

RestFrameTree as_received(const std::vector<Node>& nodes, const std::string& printed = "") {
  std::string bytes(evtgen_protocol::bytes_of(evtgen_protocol::TreeHead{
      static_cast<std::uint32_t>(nodes.size()), static_cast<std::uint32_t>(printed.size())}));
  for (const Node& node : nodes) bytes += evtgen_protocol::bytes_of(node);
  bytes += printed;
  RestFrameTree tree(toy_entries);
  std::string_view rest = bytes;
  tree.take_from(rest);
  return tree;
}

TEST(RestFrameTree, BalancesWhatIsSlightlyOff) {
  std::vector<Node> nodes = toy_decay();
  nodes[1].momentum = {3.4004, 3e-4, 0, 1.6002};
  RestFrameTree drawn = as_received(nodes);
  ASSERT_FALSE(drawn.settle());
  DecayTree tree;
  tree.plant({.id = 541, .mass = 5});
  drawn.graft(tree, DecayTree::root);
  const Momentum sum = tree[1].momentum + tree[2].momentum;
  EXPECT_NEAR(std::hypot(sum.x, sum.y, sum.z) + std::abs(sum.t - 5), 0, 1e-11);
  EXPECT_NEAR(dot(tree[1].momentum, tree[1].momentum), 9, 1e-11);
  EXPECT_EQ(tree[0].lifetime, 0.1);
  EXPECT_EQ(tree[1].origin, Product::Origin::named);
  EXPECT_EQ(tree[2].origin, Product::Origin::photos);
}

TEST(RestFrameTree, FindsEachKindOfFault) {
  constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
  const auto problem_after = [](auto change, const std::string& printed = "") {
    std::vector<Node> nodes = toy_decay();
    change(nodes);
    return as_received(nodes, printed).settle().value_or(RestFrameTree::Fault()).problem;
  };
  using testing::HasSubstr;
  EXPECT_EQ(problem_after([](auto&) {}, "prob > probmax"), "");
  EXPECT_THAT(problem_after([](auto&) {}, "and rejected all the times!"), HasSubstr("none of its"));
  EXPECT_THAT(problem_after([](auto&) {}, "Not implemented parent"), HasSubstr("does not cover"));
  EXPECT_THAT(problem_after([](auto& n) { n[1].momentum[1] = 0.01; }), HasSubstr("momentum"));
  EXPECT_THAT(problem_after([](auto& n) { n[2].momentum[0] = not_a_number; }),
              HasSubstr("momentum"));
  EXPECT_THAT(problem_after([](auto& n) { n[0].probability = not_a_number; }),
              HasSubstr("not a number"));
  EXPECT_THAT(problem_after([](auto& n) { n[2].entry = 1; }), HasSubstr("charge"));
  const auto b_listed_as = [](int code) {
    return [code](auto& n) {
      n[2].entry = 6;
      n[2].listed_code = code;
    };
  };
  EXPECT_EQ(problem_after(b_listed_as(-511)), "");
  EXPECT_THAT(problem_after(b_listed_as(511)), HasSubstr("opposite flavour"));
  EXPECT_THAT(problem_after([](auto& n) { n[0].entry = 4; }), HasSubstr("antiparticle"));
  EXPECT_THAT(problem_after([](auto& n) { n[2].entry = 3; }), HasSubstr("undecayed"));
  EXPECT_THAT(problem_after([](auto& n) { n[2].entry = -1; }), HasSubstr("table lacks"));
}

}  // namespace
}  // namespace bcgen
