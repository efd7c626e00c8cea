#pragma once

#include <Pythia8/Pythia.h>

#include <functional>
#include <memory>
#include <utility>

namespace bcgen::pythia8_steps {

/// For as long as it lasts, calls `before` when Pythia is about to ask the user's hooks for a veto
/// after hadronisation, and `after` if none has vetoed.
class AroundHadronVeto {
 public:
  AroundHadronVeto(Pythia8::Pythia& pythia, std::function<void()> before,
                   std::function<void()> after) {
    Pythia8::UserHooks* const hooks = pythia.info.userHooksPtr.get();
    if (hooks == nullptr || !hooks->canVetoAfterHadronization()) return;
    // They are several, since the driver has one too.
    all_ = &dynamic_cast<Pythia8::UserHooksVector&>(*hooks);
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
