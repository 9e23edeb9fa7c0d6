import contextlib
import csv
import io
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from resdoc._errors import InputError
from resdoc.inputs.tables import read_catch, read_indices, read_yearly

FLEETS = ["Chalut à panneaux", "hook & line", "=trap; 2", "seine, purse"]
catches = st.dictionaries(
    st.tuples(st.integers(1990, 1996), st.sampled_from(FLEETS)),
    st.integers(0, 10**8).map(lambda hundredths: Decimal(hundredths).scaleb(-2)),
    min_size=2,
).filter(lambda table: len({year for year, _ in table}) > 1)


@st.composite
def files(draw, table):
    separator, mark = draw(st.sampled_from([",.", ".,", " ,", "\u202f,", ("", "."), ("", ",")]))
    unit, power = draw(st.sampled_from([("", 0), (" (t)", 0), (" (kg)", 3), (" ('000 t)", -3)]))
    missing = draw(st.sampled_from(["", "NA", "-"]))

    def cell(key):
        if key not in table:
            return missing
        written = f"{table[key].scaleb(power):,.5f}"
        return written.translate({ord(","): separator, ord("."): mark})

    years, fleets = (sorted(set(part)) for part in zip(*table, strict=True))
    year = draw(st.sampled_from(["year", " YR ", "Année"]))
    layout = draw(st.sampled_from(["long", "wide", "across"]))
    if layout == "long":
        header = ["Fleet", year, f"Prises{unit}"]
        rows = [[fleet, f"{y}.0", cell((y, fleet))] for y, fleet in table]
    elif layout == "wide":
        header = [year, *(fleet + unit for fleet in fleets)]
        rows = [[y, *(cell((y, fleet)) for fleet in fleets)] for y in years]
    else:
        header = ["Fleet", *years]
        rows = [[fleet + unit, *(cell((y, fleet)) for y in years)] for fleet in fleets]
    title = draw(st.sampled_from([[], [["Table 3. Catch, by fleet"], []]]))
    footnote = draw(st.sampled_from([[], [[], ["* Preliminary"]]]))
    text = io.StringIO()
    csv.writer(
        text,
        delimiter=draw(st.sampled_from(",;\t")),
        lineterminator=draw(st.sampled_from(["\n", "\r\n", "\r"])),
        quoting=draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])),
    ).writerows([*title, header, *draw(st.permutations(rows)), *footnote])
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    return text.getvalue().replace("\u202f", "\xa0").encode(encoding)


@settings(max_examples=200)
@given(table=catches, data=st.data())
def test_every_way_of_saving_gives_exactly_the_same_floats(tmp_path_factory, table, data):
    path = tmp_path_factory.getbasetemp() / "saved.csv"
    path.write_bytes(data.draw(files(table)))
    frame = read_catch(path).frame
    found = list(zip(frame["fleet"], frame["year"], frame["catch_t"], strict=True))
    assert found == sorted((fleet, year, float(value)) for (year, fleet), value in table.items())


CELLS = 'year fleet series catch cv se total unit kg (t) 1990 1991 0 -1 2.5 1,234 5% NA " x 1e999'


@settings(max_examples=300)
@given(
    first=st.sampled_from(["", "year,", "year,fleet,", "fleet,1990,1991,"]),
    rows=st.lists(st.lists(st.sampled_from(["", *CELLS.split()]), max_size=4), max_size=5),
)
def test_any_table_is_read_soundly_or_refused(tmp_path_factory, first, rows):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    lines = [",".join([str(1990 + n)] * (n % 3 > 0) + row) for n, row in enumerate(rows)]
    path.write_text(first + "\n".join(lines), encoding="utf-8")
    for reader in (read_catch, read_indices, read_yearly):
        with contextlib.suppress(InputError):
            frame = reader(path).frame
            assert (frame.iloc[:, 2] >= 0).all()
            assert not frame.duplicated(list(frame.columns[:2])).any()
