import numpy as np
import pytest
import xarray as xr

import resdoc
from resdoc.inference.result import quantiles
from stocks import CATCH, index_for, median, small_stock


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return resdoc.fit(small_stock(tmp_path_factory.mktemp("stock")))


def test_estimates_summarise_the_draws(result):
    frame = result.estimates()
    assert list(frame) == [
        "stock",
        "run",
        "quantity",
        "group",
        "year",
        "mean",
        "sd",
        "q05",
        "q50",
        "q95",
    ]
    rows, draws = frame[frame["year"] == 2010].set_index("quantity"), result.draws("biomass", 2010)
    expected = [draws.mean(), draws.std(ddof=1), *np.quantile(draws, [0.05, 0.5, 0.95])]
    assert rows.loc["biomass", "mean":].tolist() == pytest.approx(expected)
    assert rows.loc["p_above_usr", "mean"] == (draws > 0.4 * result.draws("k")).mean()
    fishing = CATCH[10] / draws / (result.draws("r") / 2)
    assert rows.loc["f_over_f_msy", "q50"] == pytest.approx(np.median(fishing))
    assert not frame.duplicated(["quantity", "group", "year"]).any()


def test_quantiles_are_numpys():
    values = np.random.default_rng(1).random((3, 17))
    assert quantiles(values, [0, 0.33, 1]) == pytest.approx(
        np.quantile(values, [0, 0.33, 1], axis=1)
    )


def test_deviations_rebuild_the_biomass(result):
    b, r, k = result.draws("biomass", 2005), result.draws("r"), result.draws("k")
    factor = np.exp(result.draws("process_deviation", 2005) - 0.05**2 / 2)
    expected = (b + r * b * (1 - b / k) - CATCH[5]) * factor
    assert result.draws("biomass", 2006) == pytest.approx(expected, rel=1e-5)


def test_unknown_quantities_and_years_are_refused(result):
    with pytest.raises(resdoc.InputError, match='Did you mean "biomass"'):
        result.draws("biomas")
    with pytest.raises(resdoc.InputError, match="no value for year 1900"):
        result.draws("biomass", 1900)


def test_netcdf_has_arviz_groups_and_a_version(result, tmp_path):
    result.to_netcdf(tmp_path / "fit.nc")
    with xr.open_datatree(tmp_path / "fit.nc", engine="h5netcdf") as tree:
        assert tree.attrs["resdoc_format"] == 1
        assert tree["posterior"]["biomass"].dims == ("chain", "draw", "year")
        assert np.array_equal(tree["posterior"]["r"][0], result.draws("r"))
        assert tree["observed_data"].sizes["observation"] == 20


def test_stocks_and_results_show_as_tables(result):
    for thing, word in (
        (result.stock, "survey"),
        (result, "b_msy"),
        (resdoc.project(result), "catch_0t"),
    ):
        assert "<table" in thing._repr_html_()
        assert word in thing._repr_html_()


def test_a_survey_in_the_year_after_the_last_catch_is_fitted(tmp_path, result):
    stock = small_stock(tmp_path, indices={"survey": index_for(CATCH) | {2020: 1.0}})
    assert median(resdoc.fit(stock), "depletion") < 0.85 * median(result, "depletion")


def test_a_simulated_stock_loads_and_its_fit_covers_the_truth(result, tmp_path):
    truth = resdoc.simulate(result.stock, tmp_path / "made", seed=3)
    stock = resdoc.load_stock(tmp_path / "made")
    assert stock.settings.simulated
    assert not np.allclose(stock.indices["value"], result.stock.indices["value"])
    low, high = np.quantile(resdoc.fit(stock).draws("biomass"), [0.01, 0.99])
    assert low < truth.query("quantity == 'biomass'")["value"].iloc[-1] < high
    with pytest.raises(resdoc.InputError, match="Nothing was written"):
        resdoc.simulate(result.stock, tmp_path / "made")


@pytest.mark.parametrize(
    ("name", "run"), [("quillback-outside", "D.1.1"), ("yelloweye-inside", "predation")]
)
def test_a_stock_with_imputed_removals_can_be_simulated(tmp_path, name, run):
    stock = resdoc.load_stock(name, run=run).with_changes({"sampling.draws": 1000})
    resdoc.simulate(stock, tmp_path / "made")
    made = resdoc.load_stock(tmp_path / "made")
    assert (made.imputed, made.series_names) == (stock.imputed, stock.series_names)
