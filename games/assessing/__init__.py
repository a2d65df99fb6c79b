"""An assessment: what it must prove, its questions, its par and its verdict."""

from games.assessing.paper import RULE, Paper
from games.assessing.proofs import Proof, proofs_of

__all__ = ["RULE", "Paper", "Proof", "proofs_of"]
