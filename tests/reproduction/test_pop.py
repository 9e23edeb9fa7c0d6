"""Pacific Ocean Perch in areas 3CD and 5ABC, on the authors' inputs.

The exact values come from an independent implementation, and the rest from the assessments.
"""

import numpy as np
import pandas as pd
import pytest

import resdoc
from resdoc.models.catch_at_age import layout, outputs
from resdoc.models.catch_at_age.model import CatchAtAgeModel
from resdoc.models.catch_at_age.search import best_mode
from resdoc.workflow.new_project import from_awatea

pytestmark = pytest.mark.xdist_group("catch-at-age")
# For medians. A tail has twice as much.
RELATIVE = {
    "b0": 0.04, "v0": 0.04, "biomass": 0.08, "depletion": 0.07, "f": 0.09, "f_max": 0.04,
    "b_msy": 0.06, "b_over_b_msy": 0.09, "msy": 0.05, "f_msy": 0.08, "f_over_f_msy": 0.12,
}  # fmt: skip
ABSOLUTE = {
    "steepness": 0.03, "natural_mortality": 0.0015, "p_above_lrp": 0.02, "p_above_usr": 0.04
}  # fmt: skip


@pytest.fixture(scope="module")
def stock(external):
    return resdoc.load_stock("pop-3cd", data=external)


@pytest.fixture(scope="module")
def result(stock):
    return resdoc.fit(stock)


def test_the_population_and_the_objective_at_the_start(stock):
    model = CatchAtAgeModel(stock)
    theta = model.free.theta.copy()
    theta[layout.R0] = 6000
    theta[[model.names.index(("log_q", name)) for name in stock.series_names]] = -1.5
    past = outputs.histories(model, theta[None])
    best = outputs.msy(model, theta[None], past.spawning[:, 0])
    found = [*past.spawning[0, [0, -1]], past.vulnerable[0, 0], *best.msy, *best.spawning]
    assert found == pytest.approx([24_024.15, 13_662.15, 45_610.63, 1165.55, 6826.64], abs=0.01)
    assert [past.rate[0, 1966 - 1940], *best.rate] == pytest.approx([0.2587, 0.081], abs=1e-4)
    terms = {
        ("index", "wcvi_synoptic"): 32.223,
        ("index", "nmfs_triennial"): 13.297,
        ("index", "gb_reed"): 19.635,
        ("ages", "wcvi_synoptic"): -498.119,
        ("ages", "trawl"): -1996.552,
        ("priors", ""): 4.030,
        ("deviations", ""): 0,
        ("cap", ""): 0,
    }
    assert model.terms(theta[model.free.places]) == pytest.approx(terms, abs=0.001)


def mode_of(result):
    """Each pass's objective, and the last one's R0, steepness, B0 and depletion."""
    values = result.tables["mode"].set_index("quantity")["value"]
    objectives = result.tables["passes"].groupby("pass")["value"].sum().tolist()
    return objectives, values[["r0", "steepness", "b0", "depletion"]].tolist()


def test_the_modes_and_the_weights(result):
    objectives, values = mode_of(result)
    assert objectives == pytest.approx([-2499.25, -2490.33], abs=0.02)
    assert values == pytest.approx([5030, 0.600, 21_623, 0.347], rel=0.005)
    weights = {"wcvi_synoptic": 1.060, "trawl": 1.704}
    assert result.tuned["age_weights"] == pytest.approx(weights, rel=0.005)


def test_the_first_mode(stock):
    model = CatchAtAgeModel(stock)
    (spawning,) = outputs.histories(model, model.thetas(best_mode(model).values)[None]).spawning
    assert [spawning[0], spawning[-1] / spawning[0]] == pytest.approx([21_999, 0.544], rel=0.005)


def test_each_cv_on_its_own_index_gives_a_larger_stock(stock):
    own = resdoc.fit(stock.with_run("cvs-on-own-index"))
    objectives, values = mode_of(own)
    assert objectives[-1] == pytest.approx(-2489.45, abs=0.02)
    assert values == pytest.approx([5350, 0.680, 22_220, 0.511], rel=0.005)
    assert np.median(own.draws("depletion")) == pytest.approx(0.518, rel=0.07)


def test_the_published_posterior(result):
    keys = ["quantity", "group", "year"]
    ours = result.estimates().fillna({"year": 0}).set_index(keys)
    theirs = result.stock.published["estimates"].fillna({"year": 0})
    theirs = theirs[theirs["quantity"].isin([*RELATIVE, *ABSOLUTE])]
    missed = []
    for row in theirs.itertuples():
        allowed = ABSOLUTE.get(row.quantity) or RELATIVE[row.quantity] * row.value
        found = ours.loc[(row.quantity, row.group, row.year), row.statistic]
        if abs(found - row.value) > allowed * (2 if row.statistic in ("q05", "q95") else 1):
            missed.append((row.quantity, row.statistic, row.value, found))
    assert len(theirs) == 44
    assert missed == []


def test_the_history_of_exploitation(result):
    assert np.mean(result.draws("f_over_f_msy", 2012) < 1) == pytest.approx(0.89, abs=0.04)
    ratios, rates = (result.yearly(name)["q50"] for name in ("f_over_f_msy", "f"))
    above = ratios.index[ratios > 1]
    assert [len(above), above[-1]] == pytest.approx([18, 1995], abs=2)
    assert rates.loc[1997:2012].mean() == pytest.approx(0.039, abs=0.003)


def test_the_seven_decision_tables(result):
    theirs = result.stock.published["decisions"]
    both = theirs.merge(resdoc.project(result).yearly, on=["policy", "year", "indicator"])
    gaps = (both["value_x"] - both["value_y"]).abs().groupby(both["indicator"])
    assert (len(both), gaps.ngroups) == (836, 7)
    assert gaps.max().max() <= 0.07
    assert gaps.mean().max() <= 0.035


def imported(folder, file):
    from_awatea(folder / "pop", file)
    return resdoc.load_stock(folder / "pop/data/pop")


@pytest.mark.parametrize(
    ("number", "run"), [(20, "cvs-on-own-index"), (21, "no-gb-reed"), (22, "higher-catch")]
)
def test_the_authors_files_are_our_runs(external, stock, tmp_path, number, run):
    file = external / f"pop-3cd/awatea/pop-3CD-{number}.txt"
    theirs, ours = CatchAtAgeModel(imported(tmp_path, file)), CatchAtAgeModel(stock.with_run(run))
    assert theirs.data.catch == pytest.approx(ours.data.catch, rel=1e-4)
    terms = [
        sorted(model.terms(model.free.theta[model.free.places]).values())
        for model in (theirs, ours)
    ]
    assert terms[0] == pytest.approx(terms[1], rel=1e-3)


def fit_of_5abc(external, folder, number):
    """A draft: the chains cross between modes so seldom that converging takes many minutes."""
    stock = imported(folder, external / f"pop-5abc/awatea/POP-5ABC-{number}.txt")
    resdoc.configure(draft=True)
    return resdoc.fit(stock.with_changes({"starts": 1, "sampling.max_iterations": 1000}))


@pytest.mark.filterwarnings("ignore:.*has not converged")
def test_5abc_with_m_estimated(external, tmp_path):
    result = fit_of_5abc(external, tmp_path, 23)
    lower, median, upper = np.quantile(result.draws("depletion", 2011), [0.05, 0.5, 0.95])
    assert median == pytest.approx(0.26, rel=0.1)
    assert [lower, upper] == pytest.approx([0.12, 0.43], rel=0.2)
    rates = np.quantile(result.draws("f", 2010), [0.05, 0.95])
    assert rates == pytest.approx([0.041, 0.152], rel=0.15)
    assert np.mean(result.draws("b_over_b_msy", 2011) > 0.4) == pytest.approx(0.96, abs=0.03)
    assert np.mean(result.draws("b_over_b_msy", 2011) > 0.8) == pytest.approx(0.68, abs=0.08)
    mortality = result.array("natural_mortality").mean("draw").to_numpy()
    assert mortality == pytest.approx([0.0668, 0.0727], abs=0.001)
    full_age = result.array("full_age").median("draw").to_series()
    (synoptic,) = full_age.filter(like="synop")
    assert [full_age.iloc[0], synoptic] == pytest.approx([10.5, 13.3], abs=0.3)


@pytest.mark.filterwarnings("ignore:.*has not converged")
def test_5abc_with_m_fixed(external, tmp_path):
    result = fit_of_5abc(external, tmp_path, 16)
    lower, median, upper = np.quantile(result.draws("depletion", 2011), [0.05, 0.5, 0.95])
    assert median == pytest.approx(0.14, rel=0.1)
    assert [lower, upper] == pytest.approx([0.08, 0.24], rel=0.2)
    assert np.mean(result.draws("b_over_b_msy", 2011) > 0.4) == pytest.approx(0.82, abs=0.06)
    assert np.mean(result.draws("b_over_b_msy", 2011) > 0.8) == pytest.approx(0.24, abs=0.08)


def test_the_5abc_tables_are_those_of_another_extraction(external, tmp_path):
    stock = imported(tmp_path, external / "pop-5abc/awatea/POP-5ABC-23.txt")
    for name, columns in (("indices", ["year", "value", "cv"]), ("catch", ["year", "catch_t"])):
        theirs, ours = pd.read_csv(external / f"pop-5abc/{name}.csv"), getattr(stock, name)
        np.testing.assert_allclose(*(one[columns].sort_values(columns) for one in (ours, theirs)))
    assert len(stock.tables["ages"].groupby(["series", "year"])) == 29 + 8
