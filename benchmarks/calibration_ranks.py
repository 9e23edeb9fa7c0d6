"""Simulation-based calibration of a sampler: are the truths' ranks among the draws uniform?"""

import argparse
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy import stats

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from calibration import ranks_of_truth


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sampler", choices=["importance", "nuts"])
    parser.add_argument("--stocks", type=int, default=200)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        ranks = ranks_of_truth(Path(folder), options.sampler, range(options.stocks))
    print(f"{options.sampler}: {ranks['converged'].sum()} of {len(ranks)} converged; all count")
    for quantity in ("r", "k", "depletion"):
        p = stats.kstest(ranks[quantity], "uniform").pvalue
        inside = ranks[quantity].between(0.05, 0.95).mean()
        fifths = np.histogram(ranks[quantity], 5, (0, 1))[0]
        print(f"{quantity}: KS p {p:.2f}, {inside:.1%} inside the 90% interval, by fifths {fifths}")


if __name__ == "__main__":
    main()
