"""Inside Yelloweye on its real data, against Res. Doc. 2021/008.

Values that the paper does not print are those of an independent implementation.
"""

import numpy as np
import pandas as pd
import pytest

import resdoc
from resdoc.advice.published_performance import against_published
from resdoc.models.reduction import schedules

pytestmark = pytest.mark.xdist_group("yelloweye-rebuilding")

ISLOPE = ["Islope_5_lambda04", "Islope_10_lambda04", "Islope_10_lambda08"]
SATISFICED = ["CC_10t", "CC_15t", *ISLOPE]
PRODUCTION = ["SP_8040_5u", "SP_8040_10u", "SP_4010_5u", "SP_4010_10u"]
FIRST_TACS = {
    "CC_5t": 5, "CC_10t": 10, "CC_15t": 15, "NFref": 0.01, "Iratio_23": 3.860, "Iratio_55": 7.849,
    "GB_slope_lambda1": 6.225, "GB_slope_lambda05": 6.932, "GB_slope_yrs10": 7.366,
    "Islope_5_lambda04": 7.073, "Islope_10_lambda04": 7.530, "Islope_10_lambda08": 7.421,
    "IDX": 9.548, "IDX_yrs5": 7.756, "IDX_smooth": 8.594, "IDX_smooth_yrs5": 7.697,
    "SP_8040": 0.5, "SP_4010": 0.5,
}  # fmt: skip


@pytest.fixture(scope="module")
def stock(external):
    return resdoc.load_stock("yelloweye-rebuilding", data=external)


@pytest.fixture(scope="module")
def fits(stock):
    runs = ("base", "low_catch", "estimate_hbll_selectivity", "low_m")
    return {run: resdoc.fit(stock.with_run(run)) for run in runs}


def part(stock, procedures, reading=None, metrics=None, **changes):
    """The study, with only these procedures and metrics."""
    own = stock.settings.closed_loop
    kept = {"procedures": procedures, "readings": [reading]}
    kept |= dict.fromkeys(("metrics", "satisficing"), metrics or own.metrics)
    for key, names in kept.items():
        changes[key] = {name: None for name in getattr(own, key) if name not in names}
    return resdoc.evaluate(stock.with_changes({"closed_loop": changes}), reading=reading)


@pytest.fixture(scope="module")
def as_published(stock):
    """The reference set, without the slow procedures that fit a model."""
    quick = [name for name in stock.settings.closed_loop.procedures if name not in PRODUCTION]
    return part(stock, quick, "as_published", robustness_set=[])


@pytest.fixture(scope="module")
def finalists(stock):
    return part(stock, SATISFICED)


def test_the_schedules_are_the_authors(stock, external):
    theirs, own = pd.read_csv(external / "yelloweye-rebuilding/at_age.csv"), stock.settings
    ages = theirs["age"].to_numpy()
    weights = schedules.weight_at(own, schedules.length_at(own, ages))
    assert weights == pytest.approx(theirs["weight_kg"], rel=1e-6)
    assert schedules.maturity_at(own, ages) == pytest.approx(theirs["maturity"], abs=1e-6)
    for name, fleet in own.fleets.items():
        assert schedules.ogive(fleet.selectivity, ages) == pytest.approx(
            theirs[f"sel_{name}"], abs=1e-6
        )


def test_the_survey_selectivity_of_the_initial_fit(stock, fits):
    lengths = np.array([fits["base"].draws(f"survey_{name}")[0] for name in ("l5", "l_full")])
    assert schedules.age_at(stock.settings, lengths) == pytest.approx([6.8, 22], abs=0.2)


@pytest.mark.parametrize(
    ("run", "tolerances"),
    [
        ("base", (0.01, 0.01)),
        ("low_catch", (0.02, 0.02)),
        ("estimate_hbll_selectivity", (0.05, 0.08)),  # it has two optima
        ("low_m", (0.01, 0.01)),
    ],
)
def test_table_2(stock, fits, run, tolerances):
    theirs = (
        stock.published["estimates"]
        .query("run == @run")
        .set_index(["quantity", "statistic"])["value"]
    )
    for quantity, tolerance in zip(("b_msy", "msy"), tolerances, strict=True):
        assert fits[run].draws(quantity).mean() == pytest.approx(
            theirs[quantity, "mean"], rel=tolerance
        )
    assert round(fits[run].draws("f_msy").mean(), 2) == theirs["f_msy", "mean"]
    for quantity in ("b_msy", "msy", "f_msy"):
        draws = fits[run].draws(quantity)
        assert draws.std(ddof=1) / draws.mean() == pytest.approx(theirs[quantity, "cv"], abs=0.02)


@pytest.mark.parametrize(
    ("run", "expected"),
    [
        ("base", (1.11, 0.31, 0.98, 0.71, 0.43, 0.87, 0.98)),
        ("low_catch", (1.01, 0.28, 0.93, 0.61, 0.53, 0.86, 0.97)),
        ("estimate_hbll_selectivity", (0.65, 0.20, 0.93, 0.37, 0.82, 0.94, 0.99)),
        ("low_m", (0.36, 0.11, 0.44, 0.04, 0.99, 1.00, 1.00)),
    ],
)
def test_status_and_decline(fits, finalists, run, expected):
    medians = [np.median(fits[run].draws(name)) for name in ("b_over_b_msy", "depletion")]
    shares = [fits[run].draws(name).mean() for name in ("p_above_lrp", "p_above_usr")]
    declines = finalists.decline().query("run == @run")["value"]
    assert [*medians, *shares, *declines] == pytest.approx(expected, abs=0.011)


@pytest.mark.parametrize(
    ("run", "expected"),
    [
        ("initial", (149.8, 4824, 2027, 1425)),
        ("base", (134.2, 4319, 1401, 1276)),
        ("free_selectivity", (119.1, 3834, 744, 1133)),
        ("dogfish_down", (158.8, 5111, 2375, 1511)),
        ("no_2019_dogfish", (118.6, 3819, 720, 1129)),
        ("ages_down", (133.8, 4306, 1362, 1273)),
        ("no_ages", (110.0, 3542, 142, 1046)),
    ],
)
def test_single_fits(stock, run, expected):
    result = resdoc.fit(stock.with_run(run).with_changes({"at_means": True}))
    found = [result.draws(name)[0] for name in ("r0", "b0", "biomass", "b_msy")]
    assert found == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(("run", "rho"), [("initial", -0.24), ("base", 0.065)])
def test_mohns_rho(stock, run, rho):
    analysis = resdoc.retrospective(
        resdoc.fit(stock.with_run(run).with_changes({"at_means": True}))
    )
    assert (len(analysis.peels), len(analysis.failed)) == (11, 0)
    assert analysis.mohns_rho() == pytest.approx(rho, abs=0.005)


def test_the_surplus_production_comparison(finalists):
    fit = finalists.production_comparison()
    assert [fit.b_msy, fit.msy] == pytest.approx([1844, 62], rel=0.02)
    assert round(fit.f_msy, 2) == 0.03
    assert fit.biomass[-2] / fit.b_msy == pytest.approx(0.12, abs=0.01)


def test_the_first_tac_of_every_procedure(stock, fits, as_published):
    tacs = resdoc.quota(stock).set_index("procedure")["tac_t"]
    assert len(tacs) == 34
    for name, tac in tacs.drop(["FMSYref", "FMSYref75"]).items():
        assert tac == pytest.approx(
            FIRST_TACS[name.removesuffix("_5u").removesuffix("_10u")], abs=1e-3
        )
        if name not in PRODUCTION:
            in_the_loop = as_published.trajectory("base", name, "tac")[:, 0].to_numpy()
            assert in_the_loop == pytest.approx(tac, rel=1e-6)
    base, own = fits["base"], stock.settings
    weight = schedules.weight_at(own, schedules.length_at(own, schedules.ages_of(own)))
    selected = (base.arrays["last_numbers"][:, 1] * base.arrays["fishery_selectivity"]) @ weight
    available = np.exp(-base.draws("natural_mortality") / 2) * selected
    for name, share in (("FMSYref", 1), ("FMSYref75", 0.75)):
        expected = available * -np.expm1(-share * base.draws("f_msy"))
        assert as_published.trajectory("base", name, "tac")[:, 0].to_numpy() == pytest.approx(
            expected, rel=1e-5
        )


def test_the_same_five_are_satisficed(stock, as_published, finalists):
    assert set(as_published.satisficed()) == set(finalists.satisficed()) == set(SATISFICED)
    others = [name for name in stock.settings.closed_loop.procedures if name not in SATISFICED]
    assert part(stock, others, metrics=["st_c10"], years=10, robustness_set=[]).satisficed() == []


def test_islope_as_the_text_describes_it_lets_three_more_pass(stock):
    names = [*ISLOPE, *(f"{name}_5u" for name in ISLOPE)]
    study = part(stock, names, "islope_as_described", reference_set=["base"], robustness_set=[])
    assert set(study.satisficed()) == set(names)


def test_figures_22_and_23(stock, as_published):
    rows = against_published(stock, as_published.performance())
    assert len(rows) == 2 * (30 * 7 - 3)  # the paper leaves three cells of NFref blank
    rows = rows.set_index(["run", "metric", "procedure"])["gap"].sort_index()
    assert rows["reference_average", "usr_1_5gt", "FMSYref"] < 0.06
    gaps = rows.drop(("reference_average", "usr_1_5gt", "FMSYref")).groupby(["run", "metric"]).max()
    allowed = {
        "reference_average": {"st_aadc": 0.06, "lt_c20": 0.08, "others": 0.03},
        "reference_minimum": {"st_aadc": 0.12, "usr_1_5gt": 0.12, "others": 0.05},
    }
    for (run, metric), gap in gaps.items():
        assert gap <= allowed[run].get(metric, allowed[run]["others"]), (run, metric)
    two_years = as_published.table().loc[ISLOPE, "st_aadc"]
    assert list(two_years) == pytest.approx([0.34, 0.84, 0.69], abs=0.05)


def test_the_robustness_set(finalists):
    low_m = finalists.table("low_m")["lrp_1_5gt"]
    assert [low_m["CC_15t"], low_m.max()] == pytest.approx([0.75, 0.90], abs=0.05)
    assert low_m.idxmin() == "CC_15t"
    assert finalists.table("high_hbll_cv").loc[ISLOPE[0], "st_c10"] == pytest.approx(0.79, abs=0.04)
    sd, _ = finalists.scenarios["high_hbll_cv"].survey_error("hbll")
    assert [sd.mean(), sd.min(), sd.max()] == pytest.approx([0.41, 0.38, 0.44], abs=0.01)
    stays = finalists.persistence().query("run == 'low_m' and procedure == 'CC_15t'")["value"]
    assert list(stays) == pytest.approx([0.93, 0.90], abs=0.02)


def test_the_production_procedures_against_the_authors_table(stock, external):
    stock = stock.with_changes({"closed_loop.metrics.lt_c20.years": 56})
    base = {"reference_set": ["base"], "robustness_set": []}
    ours = part(stock, PRODUCTION, metrics=["st_c10", "lt_c20"], years=56, **base).table()
    theirs = pd.read_csv(external / "yelloweye-rebuilding/authors_runs/performance_by_om.csv")
    theirs = theirs[theirs["om"] == "base"].set_index("procedure").loc[ours.index, ours.columns]
    assert ours.to_numpy() == pytest.approx(theirs.to_numpy(), abs=0.04)
