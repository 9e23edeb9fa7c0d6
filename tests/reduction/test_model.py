"""The stock reduction analysis against plain equations, closed forms and a known truth."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize

import resdoc
from reduction_stand_ins import FOLDER, stand_ins
from resdoc.models import age_core
from resdoc.models.reduction import schedules
from resdoc.models.reduction.model import Reduction

M, H = 0.045, 0.71
ESTIMATED = {"l5": 33, "l_full": 45, "estimated": True}


def some_point(model, r0):
    point = model.start(M)
    point += np.random.default_rng(1).normal(0, 0.2, len(point))
    point[0] = np.log(r0)
    return point


def test_the_share_dying_is_exact_to_rounding():
    totals = np.logspace(-6, 2, 200)
    assert [age_core.share_dying(z) for z in totals] == pytest.approx(-np.expm1(-totals), rel=1e-14)


def test_the_history_follows_the_equations(write):
    model = Reduction.of(resdoc.load_stock(write()))
    point = some_point(model, 150)
    numbers, rates, _ = model.history(point, M, H)
    z = M + rates @ model.fleets
    dying = numbers[:-1] * model.weight * -np.expm1(-z) / z
    assert rates * (dying @ model.fleets.T) == pytest.approx(model.catch, rel=1e-9)

    left, spawners = numbers[:-1] * np.exp(-z), numbers[:-1] @ model.fecundity
    assert numbers[1:, 1:-1] == pytest.approx(left[:, :-2])
    assert numbers[1:, -1] == pytest.approx(left[:, -2:].sum(axis=1))
    expected = 4 * H * 150 * spawners / ((1 - H) * spawners[0] + (5 * H - 1) * spawners)
    expected[1948 - 1919 : 2015 - 1919] *= np.exp(point[1:] - 0.4**2 / 2)
    assert numbers[1:, 0] == pytest.approx(expected)


@pytest.mark.parametrize(("r0", "is_capped"), [(150, False), (75, True)])
def test_the_gradient_is_exact(write, r0, is_capped):
    model = Reduction.of(resdoc.load_stock(write(survey_selectivity=ESTIMATED, max_f=0.5)))
    point = some_point(model, r0)
    assert (model.history(point, M, H)[1].max() == 0.5) == is_capped
    steps = 1e-6 * np.eye(len(point))
    rises = [
        model.objective(point + s, M, H)[0] - model.objective(point - s, M, H)[0] for s in steps
    ]
    assert model.objective(point, M, H)[1] == pytest.approx(
        np.array(rises) / 2e-6, rel=1e-4, abs=1e-3
    )


def test_msy_is_the_top_of_the_equilibrium_yield(write):
    result = resdoc.fit(resdoc.load_stock(write(at_means=True)))
    model, selected = Reduction.of(result.stock), result.arrays["fishery_selectivity"][0]

    def per_recruit(f):
        z = M + f * selected
        alive = np.exp(-np.r_[0, z[:-1].cumsum()])
        alive[-1] /= -np.expm1(-z[-1])
        return alive @ model.fecundity, alive @ (model.weight * f * selected * -np.expm1(-z) / z)

    def sustained(f):
        (spawners, caught), ratio = per_recruit(f), 4 * H / (1 - H)
        recruits = (ratio * spawners - per_recruit(0)[0]) / ((ratio - 1) * spawners)
        return result.draws("r0")[0] * recruits * np.array([caught, spawners])

    best = optimize.minimize_scalar(lambda f: -sustained(f)[0], (0.02, 0.05), tol=1e-9).x
    found = [result.draws(name)[0] for name in ("f_msy", "msy", "b_msy")]
    assert found == pytest.approx([best, *sustained(best)], rel=1e-5)


def test_draws_have_the_stated_moments_and_more_of_them_keep_the_first(write):
    stock = resdoc.load_stock(write(replicates=10_000))
    draws = schedules.draws_of(stock)
    assert draws.mean(axis=0) == pytest.approx([M, H], rel=0.006)
    assert [np.log(draws[:, 0]).std(), draws[:, 1].std()] == pytest.approx([0.2, 0.096], rel=0.03)
    assert (schedules.draws_of(stock.with_changes({"replicates": 5})) == draws[:5]).all()


def test_the_order_of_rows_changes_nothing(write):
    before = resdoc.fit(resdoc.load_stock(write())).estimates()
    for name in ("catch.csv", "indices.csv", "ages.csv"):
        file = write() / name
        pd.read_csv(file, dtype=str).sample(frac=1, random_state=1).to_csv(file, index=False)
    after = resdoc.fit(resdoc.load_stock(write())).estimates()
    pd.testing.assert_frame_equal(before, after)


def test_a_simulated_stock_gives_back_its_truth(write, tmp_path):
    series = {name: {"sd": 0.02, "measures": "numbers"} for name in ("hbll", "dogfish")}
    series |= {
        f"cpue_{years}": {"selectivity": "commercial"}
        for years in ("1986_1990", "1995_2001", "2003_2005")
    }
    folder = write(at_means=True, series=series, age_samples=None)
    pd.read_csv(folder / "ages.csv").assign(n=2000).to_csv(folder / "ages.csv", index=False)
    truth = resdoc.simulate(resdoc.load_stock(folder), tmp_path / "new", seed=3)
    found = resdoc.fit(resdoc.load_stock(tmp_path / "new"))
    true = truth[truth["quantity"] == "biomass"].set_index("year")["value"]
    for year in (1918, 1990, 2019):
        assert found.draws("biomass", year)[0] == pytest.approx(true[year], rel=0.15)


def test_the_whole_example_can_be_simulated(tmp_path):
    stock = resdoc.load_stock("yelloweye-rebuilding").with_changes({"replicates": 2})
    resdoc.simulate(stock, tmp_path / "new")
    new = resdoc.load_stock(tmp_path / "new")
    assert new.settings.simulated
    assert len(new.settings.closed_loop.procedures) == 34
    assert not new.indices["value"].equals(stock.indices["value"])


def test_the_shipped_data_are_what_their_script_writes():
    for name, table in stand_ins().items():
        shipped, made = (
            t.select_dtypes("number").astype(float) for t in (pd.read_csv(FOLDER / name), table)
        )
        assert shipped.to_numpy() == pytest.approx(made.to_numpy(), rel=1e-5, nan_ok=True), name


def test_a_stock_that_cannot_bear_its_catch_gives_no_result(write):
    """With this cap, no stock that fits the fall in the indices can yield the peak catch."""
    stock = resdoc.load_stock(write(at_means=True, max_f=0.02))
    with pytest.raises(resdoc.CheckError, match="cannot bear its catch"):
        resdoc.fit(stock)


def test_a_peel_ignores_what_the_study_asks_of_the_last_years():
    stock = resdoc.load_stock("yelloweye-rebuilding").with_changes({"at_means": True})
    analysis = resdoc.retrospective(resdoc.fit(stock), 9)
    assert [peel.failure for peel in analysis.peels] == [""] * 9
