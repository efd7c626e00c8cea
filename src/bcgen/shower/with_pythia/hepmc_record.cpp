#include "bcgen/shower/with_pythia/hepmc_record.hpp"

#include <Pythia8/Event.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "bcgen/lhe/number_writer.hpp"

namespace bcgen {
namespace {

constexpr int no_vertex = -1;

struct Vertex {
  std::vector<int> incoming;  ///< places in Pythia's record
  std::vector<int> outgoing;
  std::array<double, 4> position{};  ///< x, y, z and t in mm; all 0 for "as the vertex before"
};

/// Pythia lists each particle's mothers, and HepMC3 wants vertices. Particles with the same first
/// mother share one.
struct VertexGraph {
  std::vector<Vertex> vertices;
  std::vector<int> origin;  ///< of each particle
  std::vector<int> end;

  explicit VertexGraph(const Pythia8::Event& event)
      : origin(event.size(), no_vertex), end(event.size(), no_vertex) {
    for (int place = 1; place < event.size(); ++place) {
      const Pythia8::Particle& particle = event[place];
      std::vector<int> mothers = particle.motherList();
      std::erase(mothers, 0);
      if (mothers.empty()) continue;
      const int first = std::ranges::min(mothers);
      if (end[first] == no_vertex) add_vertex(std::move(mothers));
      origin[place] = end[first];
      Vertex& vertex = vertices[end[first]];
      vertex.outgoing.push_back(place);
      if (vertex.position == std::array<double, 4>{}) {
        vertex.position = {particle.xProd(), particle.yProd(), particle.zProd(), particle.tProd()};
      }
    }
  }

  /// A particle can end at one vertex only, so it leaves any that had it before.
  void add_vertex(std::vector<int> mothers) {
    std::ranges::sort(mothers);
    mothers.erase(std::ranges::unique(mothers).begin(), mothers.end());
    for (const int mother : mothers) {
      if (end[mother] != no_vertex) std::erase(vertices[end[mother]].incoming, mother);
      end[mother] = static_cast<int>(vertices.size());
    }
    vertices.push_back({std::move(mothers)});
  }
};

/// Pythia marks as decayed only what it takes for a hadron, a muon or a tau. That leaves out such
/// products of a decay file as the X(3872).
int hepmc_status(const Pythia8::Event& event, const Pythia8::Particle& particle) {
  constexpr int decayed = 2, decay_product = 91;
  const int status = particle.statusHepMC();
  return status == decay_product && event[particle.daughter1()].statusAbs() == decay_product
             ? decayed
             : status;
}

/// Numbers the particles and vertices as it writes them. A reader must have met a vertex's incoming
/// particles before the vertex, and in Pythia's record the initial-state shower runs backwards.
class RecordWriter {
 public:
  explicit RecordWriter(const Pythia8::Event& event)
      : event_(event),
        graph_(event),
        numbers_(event.size()),
        beams_(event.size()),
        written_(graph_.vertices.size()) {
    lines_.reserve(std::size_t{130} * event.size());
  }

  RecordText text() && {
    for (int place = 1; place < event_.size(); ++place) {
      if (graph_.origin[place] == no_vertex) due_.push_back(graph_.end[place]);
    }
    // The list grows as it is read: generation by generation, from the beams on.
    for (std::size_t next = 0; next < due_.size();) write_vertex(due_[next++]);
    for (int place = 1; place < event_.size(); ++place) write_ancestry(place);
    if (has_loop_) attributes_.insert(0, "A 0 cycles 1\n");
    return {vertices_, particles_, attributes_ + lines_};
  }

 private:
  /// `write` gives a NumberWriter at most nine numbers.
  static void put(std::string& text, auto write) {
    std::array<char, 9 * NumberWriter::longest_number> line;  // NOLINT(*-member-init)
    NumberWriter out(line.data());
    write(out);
    text.append(line.data(), out.end() - line.data());
  }

  /// A NaN is passed on, as by HepMC3's own writer: one odd vertex must not end a long run.
  static void write_reals(NumberWriter& out, std::span<const double> numbers) {
    for (const double number : numbers) {
      if (std::isfinite(number)) {
        out.exact(number);
      } else {
        out.text(" " + std::to_string(number));
      }
    }
  }

  void write_ancestry(int place) {
    write_vertex(graph_.origin[place]);
    if (numbers_[place] > 0) return;
    write_particle(place, 0);
    beams_[place] = place <= 2 ? place : 0;
  }

  void write_vertex(int index) {
    if (index == no_vertex || written_[index]) return;
    written_[index] = true;
    const Vertex& vertex = graph_.vertices[index];
    if (vertex.incoming.empty()) return;
    std::for_each(vertex.incoming.rbegin(), vertex.incoming.rend(),
                  [&](int place) { write_vertex(graph_.origin[place]); });
    int beams = 0;
    for (const int place : vertex.incoming) {
      write_ancestry(place);
      has_loop_ = has_loop_ || (beams & beams_[place]) != 0;
      beams |= beams_[place];
    }
    const int mother = write_vertex_line(vertex);
    for (const int place : vertex.outgoing) {
      write_particle(place, mother);
      beams_[place] = beams;
      due_.push_back(graph_.end[place]);
    }
  }

  /// Returns the number by which its products name it. That of its one incoming particle will do
  /// for a vertex with no position, which then has no line.
  int write_vertex_line(const Vertex& vertex) {
    const int number = -static_cast<int>(++vertices_);
    const bool placed = vertex.position != std::array<double, 4>{};
    if (vertex.incoming.size() == 1 && !placed) return numbers_[vertex.incoming.front()];
    put(lines_ += 'V', [&](NumberWriter& out) { out.integer(number); });
    lines_ += " 0 [";
    for (const int place : vertex.incoming) lines_ += std::to_string(numbers_[place]) + ',';
    lines_.back() = ']';
    if (placed) put(lines_ += " @", [&](NumberWriter& out) { write_reals(out, vertex.position); });
    lines_ += '\n';
    return number;
  }

  void write_particle(int place, int mother) {
    const Pythia8::Particle& particle = event_[place];
    const int number = numbers_[place] = static_cast<int>(++particles_);
    put(lines_ += 'P', [&](NumberWriter& out) {
      for (const int code : {number, mother, particle.id()}) out.integer(code);
      write_reals(
          out, std::array{particle.px(), particle.py(), particle.pz(), particle.e(), particle.m()});
      out.integer(hepmc_status(event_, particle));
    });
    lines_ += '\n';

    const int colour = particle.colType();
    if (colour != 1 && colour != -1 && colour != 2) return;
    write_flow(number, " flow1", colour == -1 ? 0 : particle.col());
    write_flow(number, " flow2", colour == 1 ? 0 : particle.acol());
  }

  void write_flow(int number, std::string_view name, int line) {
    put(attributes_ += 'A', [&](NumberWriter& out) {
      out.integer(number);
      out.text(name);
      out.integer(line);
    });
    attributes_ += '\n';
  }

  const Pythia8::Event& event_;
  const VertexGraph graph_;
  std::vector<int> numbers_;  ///< of each particle, from 1, once it is written
  std::vector<int> beams_;    ///< one bit for each beam from which the particle descends
  std::vector<bool> written_;
  std::vector<int> due_;
  bool has_loop_ = false;  ///< two lines from one beam meet again, which HepMC3 calls a cycle
  std::size_t vertices_ = 0;
  std::size_t particles_ = 0;
  std::string attributes_;
  std::string lines_;
};

}  // namespace

RecordText record_text(const Pythia8::Event& event) { return RecordWriter(event).text(); }

}  // namespace bcgen
