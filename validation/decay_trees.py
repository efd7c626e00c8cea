"""The hard hadron's decay as a tree: as bcgen drew it, and as each kind of full event holds it."""

import json
import xml.etree.ElementTree as xml
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pyhepmc
from numpy.typing import NDArray

from validation.full_events import lhe_reader

STABLE = {11, 12, 13, 14, 16, 22, 130, 211, 321, 2112, 2212}
INCOMING = 21


@dataclass
class Node:
    code: int
    mass: float
    momentum: NDArray[np.float64]  # px, py, pz and E
    status: int  # HepMC's
    origin: NDArray[np.float64] = field(default_factory=lambda: np.zeros(4))  # in mm
    tau: float | None = None  # the proper decay length that the record states
    products: list["Node"] = field(default_factory=list)

    def nodes(self) -> Iterator["Node"]:
        yield self
        for product in self.products:
            yield from product.nodes()

    def find(self, code: int) -> "Node | None":
        """The first particle or antiparticle with this code."""
        return next((node for node in self.nodes() if abs(node.code) == code), None)

    def flight(self) -> float:
        """The proper decay length, from the vertices."""
        return float((self.products[0].origin - self.origin)[3] * self.mass / self.momentum[3])

    def seen_from(self, frame: "Node") -> NDArray[np.float64]:
        """The momentum at the rest of `frame`, in the axes that follow it: x is along its pT."""
        px, py, pz, energy = frame.momentum
        pt = np.hypot(px, py)
        mt = np.hypot(pt, frame.mass)
        x, y, z, t = self.momentum
        along, across = (x * px + y * py) / pt, (y * px - x * py) / pt
        t, z = (energy * t - pz * z) / mt, (energy * z - pz * t) / mt
        return np.array([(mt * along - pt * t) / frame.mass, across, z])


def drawn_tree(rows: Sequence[Sequence[float]]) -> Node:
    """From a Les Houches record: code, first mother, px, py, pz, E, mass and lifetime."""
    nodes = [Node(int(row[0]), row[6], np.array(row[2:6]), 1, tau=row[7]) for row in rows]
    for node, row in zip(nodes, rows, strict=True):
        if row[1] > 2:
            mother = nodes[int(row[1]) - 1]
            mother.status = 2
            mother.products.append(node)
    return nodes[2]


def lhe_trees(folder: Path) -> list[Node]:
    trees = []
    for event in xml.parse(folder / "events.lhe").iter("event"):
        head, *lines = (event.text or "").strip().splitlines()
        rows = np.array([line.split() for line in lines[: int(head.split()[0])]], float)
        trees.append(drawn_tree(rows[:, [0, 2, 6, 7, 8, 9, 10, 11]].tolist()))
    return trees


def _hepmc_tree(particle: Any) -> Node:
    while copies := [child for child in particle.children if child.pid == particle.pid]:
        particle = copies[0]
    origin = np.array(list(particle.production_vertex.position))
    momentum = np.array(list(particle.momentum))
    node = Node(particle.pid, particle.generated_mass, momentum, particle.status, origin)
    if particle.status == 2:
        node.products = [_hepmc_tree(child) for child in particle.children]
    return node


def hard_hadron_and_tree(event: Any) -> tuple[Any, Node]:
    """The hadron of the hard process in a HepMC3 event, and its tree after the shower."""
    parton = event.particles[np.flatnonzero(event.numpy.particles.status == INCOMING)[0]]
    hadron = next(x for x in parton.children if abs(x.pid) > 100)
    return hadron, _hepmc_tree(hadron)


def hepmc_trees(folder: Path) -> list[Node]:
    with pyhepmc.open(folder / "events.hepmc") as file:
        return [hard_hadron_and_tree(event)[1] for event in file]


def _pythia_tree(event: Any, place: int) -> Node:
    particle = event[event[place].iBotCopyId()]
    p, v = particle.p(), particle.vProd()
    momentum, origin = (np.array([x.px(), x.py(), x.pz(), x.e()]) for x in (p, v))
    node = Node(particle.id(), particle.m(), momentum, particle.statusHepMC(), origin)
    if particle.colType() == 0:
        node.products = [_pythia_tree(event, product) for product in particle.daughterList()]
    return node


def stock_pythia_trees(folder: Path, settings: Sequence[str]) -> list[Node | None]:
    """What the wheel's Pythia makes of a run's LHE file; None where it fails."""
    pythia = lhe_reader(folder, settings)
    events = json.loads((folder / "summary.json").read_text())["events"]
    return [_pythia_tree(pythia.event, 5) if pythia.next() else None for _ in range(events)]


def printed_trees(text: str) -> list[tuple[Node, Node]]:
    """The drawn and the full tree of each event that the test program print_decays has made."""

    def tree(fields: dict[str, Any]) -> Node:
        vectors = {key: np.array(fields[key]) for key in ("momentum", "origin")}
        return Node(**{**fields, **vectors, "products": [tree(x) for x in fields["products"]]})

    events = [json.loads(line) for line in text.splitlines() if line.startswith("{")]
    return [(drawn_tree(event["drawn"]), tree(event["full"])) for event in events]


def _own_faults(node: Node) -> Iterator[str]:
    """What a decayed particle of a full event must obey, whatever was drawn."""
    step = node.products[0].origin - node.origin
    along = step[3] * node.momentum / node.momentum[3]
    if not np.allclose(step, along, rtol=1e-6, atol=1e-9 * (1 + abs(node.origin[3]))):
        yield f"{node.code} does not decay on its line of flight"
    if any(not np.array_equal(x.origin, node.products[0].origin) for x in node.products):
        yield f"the products of {node.code} start at different places"


def differences(drawn: Node, full: Node, *, as_resonances: bool = False) -> list[str]:
    """How the full event's tree differs from the drawn one.

    `as_resonances` is for a Pythia that read the decay from a Les Houches record. It then adds
    photons, which move the products, gives its own statuses, and redraws the lifetimes of the
    particles that it decays itself.
    """

    def compare(ours: Node, theirs: Node) -> Iterator[str]:
        name = ours.code
        if theirs.code != name:
            yield f"{name} has become {theirs.code}"
            return
        # Pythia gives the leptons that it reads its own masses.
        if abs(theirs.mass - ours.mass) > (1e-3 if as_resonances and abs(name) < 20 else 1e-8):
            yield f"{name} has the mass {theirs.mass}, not {ours.mass}"
        if not as_resonances:
            if not np.allclose(theirs.seen_from(full), ours.seen_from(drawn), rtol=0, atol=1e-5):
                yield f"{name} has another momentum in the hadron's rest frame"
            if theirs.products and theirs.status != 2 and abs(name) < 9_900_000 and abs(name) > 100:
                yield f"{name} has decayed, and has the status {theirs.status}"
            if ours.tau and theirs.tau is not None and abs(theirs.tau / ours.tau - 1) > 1e-9:
                yield f"{name} has tau() = {theirs.tau}, not {ours.tau}"
        if not theirs.products:
            if ours.products or abs(name) not in STABLE:
                yield f"{name} has not decayed"
            return
        if ours.products or (ours.tau and not as_resonances):
            tolerance = 1e-9 + 1e-6 * (ours.tau or 0) + 1e-12 * abs(theirs.origin[3])
            if abs(theirs.flight() - (ours.tau or 0)) > tolerance:
                yield f"{name} flies {theirs.flight()} mm, not {ours.tau}"
            if not as_resonances:
                yield from _own_faults(theirs)
        if not ours.products:
            return
        if [x.code for x in theirs.products] != [x.code for x in ours.products]:
            yield f"{name} has the products {[x.code for x in theirs.products]}"
            return
        for pair in zip(ours.products, theirs.products, strict=True):
            yield from compare(*pair)

    return list(compare(drawn, full))


def unsoundness(full: Node, drawn_decays: set[int]) -> list[str]:
    """For an event whose drawn tree is not known: what holds for any tree of these decays."""
    if abs(full.code) not in drawn_decays:
        return []
    if full.status != 2:
        return [f"{full.code} has the status {full.status}"]
    faults = list(_own_faults(full))
    total = sum(x.momentum for x in full.products)
    if not np.allclose(total, full.momentum, rtol=0, atol=1e-7 * full.momentum[3]):
        faults.append(f"the products of {full.code} do not add up to it")
    return faults + [fault for x in full.products for fault in unsoundness(x, drawn_decays)]
