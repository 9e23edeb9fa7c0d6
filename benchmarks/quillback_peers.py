"""Outside Quillback against JAGS and NumPyro."""

from functools import partial

from measuring import Row
from peers import compared, jags, nuts

import resdoc


def measure(quick: bool) -> list[Row]:
    scale = 10 if quick else 1
    by_jags = partial(jags.run, states="process errors", iterations=4000 // scale)
    by_nuts = partial(nuts.run, states="log biomass", warm_up=1000, iterations=5000 // scale)
    peers = [(by_jags, 30_000), (by_nuts, 100)]
    return compared(resdoc.load_stock("quillback-outside"), peers, quick)
