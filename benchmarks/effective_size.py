"""Is the claimed effective size true? Compare it with the spread of results between seeds."""

import argparse

import numpy as np
import pandas as pd

import resdoc
from resdoc.advice.projections import Policy
from resdoc.inference.sampling import sample
from resdoc.models.production.derived import result_of
from resdoc.models.production.model import ProductionModel


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stock", default="quillback-outside")
    parser.add_argument("--seeds", type=int, default=100)
    options = parser.parse_args()
    stock, means, variances, claims, decisions = resdoc.load_stock(options.stock), [], [], [], []
    for seed in range(options.seeds):
        model = ProductionModel(stock.with_changes({"seed": seed}))
        result = result_of(model, sample(model, stock.settings.sampling, seed))
        draws = pd.DataFrame(
            {q: np.log(result.draws(q)) for q in ("r", "k", "biomass", "depletion")}
        )
        draws["p_above_lrp"] = result.draws("p_above_lrp")
        means.append(draws.mean())
        variances.append(draws.var())
        fit = result.diagnostics
        claims.append((fit.ess, fit.log_evidence, fit.log_evidence_se))
        decisions.append(resdoc.project(result, (Policy("catch", 90),)).decisions())
    ess, evidence, error = np.array(claims).T
    print(
        f"{stock.id}, {options.seeds} seeds. Claimed effective size: median {np.median(ess):,.0f}"
    )
    print(f"From the spread of the means (± {np.sqrt(2 / options.seeds):.0%}):")
    print((pd.DataFrame(variances).mean() / pd.DataFrame(means).var()).round(-1).to_string())
    print(f"Log evidence: claimed SE {error.mean():.4f}, spread {evidence.std(ddof=1):.4f}")
    cells = pd.concat(decisions).groupby(["year", "indicator"])
    ratios = (cells["value"].std() / cells["mc_se"].mean()).replace(np.inf, np.nan).dropna()
    print(
        f"Decisions, spread over claimed SE: median {ratios.median():.2f}, most {ratios.max():.2f}"
    )


if __name__ == "__main__":
    main()
