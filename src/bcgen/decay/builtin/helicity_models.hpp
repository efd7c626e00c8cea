#pragma once

#include "bcgen/decay/builtin/models.hpp"
#include "bcgen/decay/two_body.hpp"

/// EvtGen's two-body models, each as its helicity amplitudes H(first, second).
namespace bcgen {

// SVS, VSS, STS and TSS have only H(0, 0).
TwoBodyDecay scalar_to_vector_scalar(const ModelRequest& request);
TwoBodyDecay vector_to_scalars(const ModelRequest& request);
TwoBodyDecay scalar_to_tensor_scalar(const ModelRequest& request);
TwoBodyDecay tensor_to_scalars(const ModelRequest& request);

/// VLL, a vector current: H = 1 for opposite helicities, and sqrt(2) m / M for equal ones.
TwoBodyDecay vector_to_leptons(const ModelRequest& request);

/// VSP_PWAVE, a magnetic dipole: H(0, +-1) = +-1.
TwoBodyDecay vector_to_scalar_photon(const ModelRequest& request);

/// VVS_PWAVE, with the amplitudes S, P = 0 and D: H(+-1, 0) = S + D/3, H(0, 0) = S - 2D/3.
TwoBodyDecay vector_to_vector_scalar(const ModelRequest& request);

// SVV_HELAMP and SVP_HELAMP are HELAMP for these spins.
TwoBodyDecay scalar_to_vectors(const ModelRequest& request);
TwoBodyDecay scalar_to_vector_photon(const ModelRequest& request);

/// HELAMP: a size and a phase for each H that the spins allow. The first helicity falls slowly,
/// the second fast.
TwoBodyDecay by_helicities(const ModelRequest& request);

/// PARTWAVE: a size and a phase for each amplitude M_LS, by rising L and then rising S.
///   H = sum sqrt(2L + 1) <L 0; S lambda | J lambda> <s1 first; s2 -second | S lambda> M_LS
TwoBodyDecay by_partial_waves(const ModelRequest& request);

}  // namespace bcgen
