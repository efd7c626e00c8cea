#pragma once

#include <Pythia8/Pythia.h>

#include <functional>
#include <memory>
#include <utility>

#include "bcgen/error.hpp"

/// How bcgen learns of the vetoes of Pythia and of the user's hooks.
namespace bcgen::pythia8_steps {

/// `Pythia::next` gives false both for a veto, which lowers the cross section, and for a failure.
class VetoWitness : public Pythia8::UserHooks {
 public:
  /// After `next` has given false.
  bool has_seen_veto(const Pythia8::Info& info) const {
    // Unless Check:abortIfVeto is on, Pythia has asked for another hard event.
    constexpr int hard_events_begun = 10;
    return info.getCounter(hard_events_begun) > 1 || has_seen_veto_;
  }

  void onEndEvent(Status status) override {
    has_seen_veto_ = status == PROCESSLEVEL_USERVETO || status == MERGING_FAILED ||
                     status == PARTONLEVEL_USERVETO || status == HADRONLEVEL_USERVETO ||
                     (status == PARTONLEVEL_FAILED && !infoPtr->getAbortPartonLevel());
  }

 private:
  bool has_seen_veto_ = false;
};

/// For as long as it lasts, calls `before` when Pythia is about to ask the user's hooks for a veto
/// after hadronisation, and `after` if none has vetoed.
class AroundHadronVeto {
 public:
  AroundHadronVeto(Pythia8::Pythia& pythia, std::function<void()> before,
                   std::function<void()> after) {
    Pythia8::UserHooks* const hooks = pythia.info.userHooksPtr.get();
    if (hooks == nullptr || !hooks->canVetoAfterHadronization()) return;
    all_ = dynamic_cast<Pythia8::UserHooksVector*>(hooks);
    if (all_ == nullptr) {
      throw InputError(
          "setUserHooksPtr has taken bcgen's hooks away, so it cannot follow a veto after "
          "hadronisation. Give Pythia your hook with addUserHooksPtr.");
    }
    all_->hooks.insert(all_->hooks.begin(), std::make_shared<Call>(std::move(before)));
    all_->hooks.push_back(std::make_shared<Call>(std::move(after)));
  }
  AroundHadronVeto(const AroundHadronVeto&) = delete;
  AroundHadronVeto& operator=(const AroundHadronVeto&) = delete;
  ~AroundHadronVeto() {
    if (all_ == nullptr) return;
    all_->hooks.pop_back();
    all_->hooks.erase(all_->hooks.begin());
  }

 private:
  struct Call : Pythia8::UserHooks {
    explicit Call(std::function<void()> given) : call(std::move(given)) {}
    bool canVetoAfterHadronization() override { return true; }
    bool doVetoAfterHadronization(const Pythia8::Event& /*record*/) override {
      call();
      return false;
    }
    std::function<void()> call;
  };

  Pythia8::UserHooksVector* all_ = nullptr;
};

}  // namespace bcgen::pythia8_steps
