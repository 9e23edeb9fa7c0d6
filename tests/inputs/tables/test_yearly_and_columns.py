from functools import partial

from resdoc.inputs.tables import read_columns, read_yearly


def test_note_columns_are_ignored_and_said_to_be(saved):
    table = read_yearly(saved("year,boat_days,basis / 1991,2,guess / 1990,1.5,2"))
    assert table.frame.to_numpy().tolist() == [
        [1990, "boat_days", 1.5, 3],
        [1991, "boat_days", 2, 2],
    ]
    assert 'Ignored columns: "basis".' in table.notes


def test_long_yearly_table_takes_the_estimate_and_not_its_bounds(saved):
    table = read_yearly(saved("year,species,abundance,lower / 1990,seal,90,5 / 1990,lion,7,"))
    assert table.names == ("seal", "lion")
    assert table.frame["value"].tolist() == [7, 90]


def test_scale_of_a_yearly_table_is_not_passed_over(saved):
    assert "thousand" in str(read_yearly(saved("year,seals (thousands) / 1990,9")).warnings[0])


def test_plain_columns(saved):
    path = saved("Results / Case;Value;Source / 010;1,5;x / Ref;NA;y / From the tables")
    frame = read_columns(path, text=["case"], numbers=["value"]).frame
    assert frame.fillna(-1).to_numpy().tolist() == [["010", 1.5, 3], ["Ref", -1, 4]]


def test_plain_column_with_a_unit_is_not_taken_for_the_bare_one(refusal):
    reader = partial(read_columns, numbers=["value"])
    assert 'no column "value"' in refusal(reader, "case,value (kg) / a,1")
