// This takes the place of EvtGen's function of the same name, since the dynamic linker prefers a
// program's definition to a library's. bcgen checks the flavours of every tree all the same.

#include <EvtGenBase/EvtCPUtil.hh>
#include <EvtGenBase/EvtPDL.hh>
#include <EvtGenBase/EvtParticle.hh>

/// Gives a CP model the decay time and the tag of its B meson. EvtGen's version chooses the flavour
/// at birth anew, as suits a B whose origin is not in the tree. Here its mother has fixed that.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
void EvtCPUtil::OtherIncoherentB(EvtParticle* meson, double& time, EvtId& tag, double /*share*/) {
  EvtParticle& born = isB0Mixed(meson) || isBsMixed(meson) ? *meson->getParent() : *meson;
  born.setLifetime();
  time = born.getLifetime();
  tag = EvtPDL::chargeConj(born.getId());
}
