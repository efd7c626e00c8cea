#pragma once

#include <Pythia8/Pythia.h>

#include <cstddef>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace bcgen::pythia8_steps {

/// What Pythia's `info` points to when it reads an LHE file with named weights.
class NamedWeights {
 public:
  /// `declarations` is the content of that file's <initrwgt>.
  NamedWeights(std::vector<std::string> names, const std::string& declarations)
      : names_(std::move(names)) {
    const std::unique_ptr<Pythia8::XMLTag> tag(
        Pythia8::XMLTag::findXMLTags("<initrwgt>" + declarations + "</initrwgt>").at(0));
    declared_ = Pythia8::LHAinitrwgt(*tag);
    of_event_.wgtsKeys = names_;
  }

  void announce(Pythia8::Info& info) {
    constexpr int version = 3;
    info.setLHEF3InitInfo(version, &declared_, &generators_, &declared_.weightgroups,
                          &declared_.weights, "");
  }

  /// The `values` are in the order of the names.
  void hand_over(const std::vector<double>& values, double nominal, Pythia8::Info& info) {
    for (std::size_t i = 0; i < names_.size(); ++i) {
      Pythia8::LHAwgt& weight = of_event_.wgts[names_[i]];
      weight.id = names_[i];
      weight.contents = by_name_[names_[i]] = values[i];
    }
    attributes_.clear();
    info.setLHEF3EventInfo(&attributes_, &by_name_, &compressed_.weights, &scales_, &compressed_,
                           &of_event_, values, names_, "", nominal);
  }

 private:
  std::vector<std::string> names_;
  Pythia8::LHAinitrwgt declared_;
  Pythia8::LHArwgt of_event_;
  std::map<std::string, double> by_name_;

  // bcgen's events have none of these.
  std::vector<Pythia8::LHAgenerator> generators_;
  std::map<std::string, std::string> attributes_;
  Pythia8::LHAweights compressed_;
  Pythia8::LHAscales scales_;
};

}  // namespace bcgen::pythia8_steps
