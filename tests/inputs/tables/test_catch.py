import pytest

from resdoc._errors import InputError
from resdoc.inputs import limits
from resdoc.inputs.tables import read_catch

CLEAN = [(1990, "hook", 0.3), (1991, "hook", 12.0), (1990, "trawl", 1234.5), (1991, "trawl", 28.2)]


def records(table):
    return list(table.frame[["year", "fleet", "catch_t"]].itertuples(index=False, name=None))


@pytest.mark.parametrize(
    "text",
    [
        "Année;Flottille;Prises / 1991;trawl;28,2 / 1990;trawl;1.234,5 / 1990;hook;0,3 / "
        "1991;hook;12",
        "sep=; / yr;trawl;hook / 1990.0;1 234,5;0,3 / 1991.0;28,2;12",
        'Year,trawl (kg),hook_t / 1990,"1,234,500",0.3 / 1991,28200,12',
        "Catch in kg /  / Year,trawl,hook / 1990,1234500,300 / 1991,28200,12000 / "
        "Total,1262700,12300",
        "year,trawl,hook / ,kg,kt / 1990,1234500,0.0003 / 1991,28200,0.012",
        ",Catch (kg), / year,trawl,hook / 1990,1234500,300 / 1991,28200,12000",
        "year,trawl,hook / 1990,1234500,300 / 1991,28200,12000 / All weights in kg",
        "year,trawl,hook,Total / 1990,1234.5,0.3,1235 / 1991,28.2,12,40.2 / Source: DFO, 2020",
        "year,catch,trawl,hook,TAC,notes / 1990,1234.8,1234.5,0.3,9,a / 1991,40.2,28.2,12,9,",
        "year,trawl,hook,Subtotal,Total / 1990,1234.5,0.3,1234.8,1234.8 / 1991,28.2,12,40.2,40.2",
        "Fleet,1990,1991,Total / trawl,1234.5,28.2,1262.7 / hook,0.3,12,12.3 / "
        "Total,1234.8,40.2,1275",
        "gear,unit,X1990,X1991 / trawl,t,1234.5,28.2 / hook,kg,300,12000",
        '"","Year","trawl","hook" / "1",1990,1234.5,0.3 / "2",1991,28.2,12',
        "Season trawl hook / 1990  1234.5 0.3 / 1991    28.2 12",
        "Year,2024 / year,trawl,hook / 1989,NA,- / 1990,1234.5,0.3 / year,trawl,hook / "
        "1991,28.2,12",
        "year,fleet,weight,unit / 1990,trawl,1.2345,kt / 1991,trawl,28.2,t / 1990,hook,300,kg / "
        "1991,hook,12,tonnes / 1991,Total,40.2,t",
    ],
)
def test_each_way_of_saving_gives_the_clean_table(saved, text):
    assert records(read_catch(saved(text))) == CLEAN


@pytest.mark.parametrize(
    ("heading", "tonnes"),
    [
        ("Catch (mt)", 2000),
        ("catch (t/yr)", 2000),
        ("Catch (round weight)", 2000),
        ("CatchKg", 2),
        ("landings_lbs", 0.90718474),
        ("Catch (thousands of pounds)", 907.18474),
        ("Catch ('000 t)", 2e6),
        ("catch_1000t", 2e6),
        ("Catch in tonnes (x1000)", 2e6),
        ("Prises (milliers de tonnes)", 2e6),
        ("Catch (10³ t)", 2e6),
        ("Catch (short tons)", 1814.36948),
    ],
)
def test_unit_in_heading_is_converted(saved, heading, tonnes):
    assert records(read_catch(saved(f"year,{heading} / 1990,2000"))) == [(1990, "all", tonnes)]


@pytest.mark.parametrize(
    "heading",
    [
        "catch (pieces)",
        "catch_n",
        "Catch (tons)",
        "catch ('000)",
        "catch (baskets)",
        "Trawl (Mt)",
        "Catch (M lb)",
        "catch_mil_lbs",
        "Sport (# fish)",
        "Rec numbers",
    ],
)
def test_unit_that_is_no_known_weight_is_refused(refusal, heading):
    assert "by weight" in refusal(read_catch, f"year,{heading} / 1990,2000")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('year,catch / 1990,"1,234" / 1991,800', 'row 2, column "catch": "1,234" could be 1234'),
        ('year,catch / 1990,"1,234" / 1991,0.8', "could be 1234 or 1.234"),
        ("year;catch / 1990;1.234 / 1991;987", "could be 1234 or 1.234"),
        ("year,catch / 1990,1,234", "row 2: The row has 3 cells"),
        ("year,catch,note / 1990,1,234,", "row 2: The row has 4 cells"),
        ("year,catch / 1990,5 / 1990,6", "already has a value for 1990, in row 2"),
        ("year,catch / 1990/91,5", "fishing season"),
        ("year,catch / 1990,5 / 1991*,6", '"1991*" is not a year'),
        ("year,fleet,catch / 1990,a,5 / 1991,,6", "no name"),
        ("year,a,b,total / 1990,50,60,200", "add up to 110 t"),
        ("year,Trawl,trawl / 1990,5,6", "same name"),
        ("year,a (kg),b / 1990,5,6", "has no unit"),
        ("Catch in kg / year,catch_t / 1990,5", "in doubt"),
        ("year,catch / 1990,5 / Early catch was reported in pounds", "in doubt"),
        ("year,catch / 1990,5 / year,effort / 1991,6", "second table"),
        ("year,catch,year,effort / 1990,5,1980,6", "second column of years"),
        ("year,fleet,landings,discards / 1990,a,5,6", "Several columns"),
        ('year,fleet,catch / 1990,"a,5 / 1991,a,6', "row 2: A quotation mark"),
        ("1990,1500 / 1991,1600", "row of headings"),
        ("Catch in numbers by year / year,catch / 1990,5", "by weight"),
        ("year,fleet,catch / 1990,a,5 / 1991 long line 6", "not a year"),
        ("year,catch", "no rows"),
        ("", "empty"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused(refusal, text, expected):
    assert expected in refusal(read_catch, text)


def test_all_faults_come_at_once_in_row_order(saved):
    with pytest.raises(InputError) as raised:
        read_catch(saved("year,catch / 1990,-5 / 1991,<1 / 92,4 / 1993,4 / 1993,4"))
    assert [fault.place[:5] for fault in raised.value.faults] == [f"row {n}" for n in (2, 3, 4, 6)]


def test_names_keep_their_text_and_order(saved):
    names = [
        "Pound net",
        "=A1",
        "# $ @ _ * < & {{ \\",
        '5" mesh',
        "Area T",
        "Over 100 t",
        "NA",
        "SE trawl",
    ]
    wide = saved(f"year,{','.join(names)} / 1990,{','.join('5' * len(names))}")
    assert list(read_catch(wide).names) == names


def test_spellings_of_a_name_are_joined_with_a_warning(saved):
    table = read_catch(
        saved("fleet,year,catch / Long line,1990,1 / longline,1991,2 / longline,1992,2")
    )
    assert table.names == ("longline",)
    assert '"Long line" is read as "longline"' in str(table.warnings[0])


def test_total_counts_in_years_without_fleets(saved):
    table = read_catch(saved("year,a,b,Total / 1989,,,70 / 1990,20,30,50"))
    assert records(table) == [(1989, "Total", 70), (1990, "a", 20), (1990, "b", 30)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("year,catch / 1990,28 / 1991,27000", "964-fold"),
        ("year,catch / 1990,28 / 1991,-", "No catch is given for 1991"),
        ("year,a,b,BC / 1990,1,2,3 / 1991,2,2,4 / 1992,5,1,6", "equals the sum"),
        ("year,catch / 1990,93.510 / 1991,212.444", "read as a decimal mark"),
        ("year,landings,value / 1990,28,5000", '"value" is not counted'),
        ("year,catch,effort / 1990,28,5", '"effort" is not counted'),
    ],
)
def test_warnings(saved, text, expected):
    assert expected in " ".join(map(str, read_catch(saved(text)).warnings))


def test_ten_times_the_usual_size_passes_and_the_limit_refuses(saved, refusal):
    rows = [f"{year},f{fleet},{fleet + 1}" for year in range(1020, 2020) for fleet in range(30)]
    assert len(read_catch(saved("\n".join(["year,fleet,catch", *rows]))).frame) == 30_000
    rows = [f"2000,f{fleet},1" for fleet in range(limits.MAX_FLEETS + 1)]
    assert "the limit is" in refusal(read_catch, "\n".join(["year,fleet,catch", *rows]))
