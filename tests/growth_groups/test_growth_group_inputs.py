import pandas as pd
import pytest

import resdoc
from resdoc import figures, tables, values

LOOP = {
    "surveys": {"survey": None},
    "procedures": {"fixed": {"family": "constant", "tac_t": 500}},
    "metrics": {"catch": {"quantity": "catch"}},
}
NOTES = {"file": "notes.csv", "caption": "Notes.", "text": {"year": "Year", "kind": "Kind"}}


def cell(table, column, value, row=0):
    def edit(written):
        written[table] = written[table].astype({column: object})
        written[table].loc[row, column] = value

    return edit


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"gears": {"trawl": None, "line": {"allocation": 1}}}, 'fleet "trawl", which has no gear'),
        ({"gears": {"line": {"allocation": 70}}}, "allocations sum to 70.3"),
        ({"gears": {"line": {"f_multiplier": 1}}}, "multipliers of F are incomplete"),
        ({"gears": {"line": {"selectivity": {"l50": 460, "l95": 560}}}}, "in centimetres"),
        ({"gears": {"line": {"selectivity": {"l95": 40}}}}, "l95 is above l50"),
        ({"gears": {"line": {"release": {"mortality": 30}}}}, "mortality"),
        (
            {"gears": {"line": {"indices": ["survey"]}, "trawl": {"indices": ["survey"]}}},
            "line and trawl",
        ),
        ({"gears": {"line": {"indices": ["surveys"]}}}, 'Did you mean "survey"'),
        ({"gears": {"trawl": {"release": None}}}, '"trawl" releases nothing'),
        ({"size_limit_cm": 450}, "in centimetres"),
        ({"biology": {"max_age": 20}}, "samples stop at age 10"),
        ({"biology": {"weight_a": 0.01}}, "weight_a"),
        ({"biology": {"maturity_age_95": 3}}, "Swap them"),
        ({"first_fitted_age": 9}, "Too few ages"),
        ({"priors": {"b0": 20}}, "both are in tonnes"),
        (
            {"priors": {"steepness": {"dist": "normal", "mean": 0.7, "sd": 0.1}}},
            "between 0.2 and 1",
        ),
        ({"recruitment": {"deviations": {1992: 0.1}}}, "disagree in 1993-2008"),
        ({"index_timing": "middle"}, "start of the year"),
        ({"closed_loop": LOOP, "highlights": {"trends": "S9"}}, 'no operating model "S9"'),
        ({"closed_loop": LOOP, "highlights": {"procedure": "fixed"}}, "procedure with a survey"),
    ],
)
def test_bad_settings_are_refused_at_their_place(made_up, changes, message):
    with pytest.raises(resdoc.InputError, match=message) as error:
        made_up(**changes)
    assert all(fault.place and fault.cure for fault in error.value.faults)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (cell("releases", "released_t", -5), "row 2, column released_t.*negative"),
        (cell("releases", "released_t", 0), "row 2, column released_t.*logarithm"),
        (cell("releases", "fitted", 2), "row 2, column fitted"),
        (cell("releases", "fleet", "trawls"), 'row 2.*Did you mean "trawl"'),
        (cell("releases", "year", 2004), "already has a row"),
        (cell("releases", "year", 2015), "catch does not cover 2015"),
        (cell("releases", "year", 1992), "landed nothing in 1992"),
        (cell("ages", "series", "lines", slice(0, 9)), 'Did you mean "line"'),
    ],
)
def test_bad_tables_are_refused_at_their_row(made_up, edit, message):
    with pytest.raises(resdoc.InputError, match=rf"(?s)\.csv.*{message}"):
        made_up(edit)


def test_the_order_of_rows_changes_nothing(made_up):
    def shuffle(written):
        written |= {name: table.sample(frac=1, random_state=1) for name, table in written.items()}

    assert made_up(shuffle).fingerprint() == made_up().fingerprint()


def test_a_background_table_is_set_across_in_the_language_in_force(made_up):
    def notes(written):
        rows = [(2001.0, "b", 1.5), (2000, "a", 2.25), (2000, "b", 3.0)]
        written["notes"] = pd.DataFrame(rows, columns=["year", "kind", "value"])

    one = NOTES | {"across": "kind", "numbers": {"value": ""}, "labels": {"a": "First"}}
    resdoc.configure(language="fr")
    table = tables.growth_groups.background(made_up(notes, background={"notes": one}), "notes")
    assert table.header == ("Year", "First", "b")
    assert table.rows == (("2000", "2,25", "3,0"), ("2001", "–", "1,5"))


@pytest.mark.parametrize(
    ("file", "draws"),
    [
        ("ages.csv", lambda fit: figures.ages.fits(fit, "line")),
        ("releases.csv", lambda fit: figures.growth_groups.release_fits([fit])),
        ("releases.csv", lambda fit: figures.growth_groups.releases(fit.stock)),
        ("indices.csv", lambda fit: figures.growth_groups.index_fits([fit])),
        ("catch.csv", lambda fit: figures.growth_groups.harvest_rates([fit])),
        ("catch.csv", lambda fit: figures.growth_groups.phase([fit])),
    ],
)
def test_confidential_files_are_not_drawn(made_up, file, draws):
    figure = draws(resdoc.fit(made_up(confidential=[file])))
    assert figure.data.empty
    assert "withheld" in figure.caption


def test_confidential_releases_are_not_tabled_or_quoted(made_up):
    result = resdoc.fit(made_up(confidential=["releases.csv"]))
    assert "withheld" in tables.growth_groups.releases(result.stock).caption
    assert "withheld" in str(values.growth_groups.model(result)["model"]["releases"]["mean"])
