"""The claimed effective size against the spread between seeds, for outside Quillback."""

import numpy as np
import pandas as pd
from measuring import Row

import resdoc
from resdoc.advice.projections import Policy
from resdoc.inference.sampling import sample
from resdoc.models.production.derived import result_of
from resdoc.models.production.model import ProductionModel


def measure(quick: bool) -> list[Row]:
    stock, seeds = resdoc.load_stock("quillback-outside"), 5 if quick else 100
    means, variances, claims, decisions = [], [], [], []
    for seed in range(seeds):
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
    implied = pd.DataFrame(variances).mean() / pd.DataFrame(means).var()
    cells = pd.concat(decisions).groupby(["year", "indicator"])
    ratios = (cells["value"].std() / cells["mc_se"].mean()).replace(np.inf, np.nan).dropna()
    note = f"± {np.sqrt(2 / seeds):.0%}; for r, K, biomass, depletion and P(above the LRP)"
    return [
        Row("Claimed effective size", ess),
        Row("Effective size implied by the spread of the means", implied, note=note),
        Row("Log evidence: spread over claimed error", evidence.std(ddof=1) / error.mean()),
        Row("Decision indicators: spread over claimed error", ratios),
    ]
