import pytest
from scipy import stats

from resdoc.inputs.tables import read_indices

CLEAN = "year,series,value,cv / 1990,Acoustic,200,0.25 / 1991,Acoustic,400,0.1 / 1991,Trawl,50,0.2"


@pytest.mark.parametrize(
    "text",
    [
        "Année;Relevé;Indice;CV (%) / 1991;Trawl;50;20 / 1990;Acoustic;200;25 / "
        "1991;Acoustic;400;10",
        "Year,Acoustic,cv,Trawl,cv / 1990,200,25%,NA,NA / 1991,400,10%,50,20%",
        "Year,Acoustic,Trawl,cv_trawl,Acoustic CV / 1990,200,,,0.25 / 1991,400,50,0.2,0.1",
        "Year,Acoustic,Acoustic_se,Trawl,SE,Trawl lower / 1990,200,50,-,-,- / 1991,400,40,50,10,3",
        ",Acoustic,,Trawl, / Year,Index,CV,Index,CV / 1990,200,0.25,, / 1991,400,0.1,50,0.2",
        "Year,Acoustic,,Trawl, / ,Index,CV,Index,CV / 1990,200,0.25,, / 1991,400,0.1,50,0.2",
        "Series,1990,1991 / Acoustic,200,400 / cv,0.25,0.1 / Trawl,,50 / Trawl cv,,0.2",
        "survey,year,biomass,lowerci,cv,sets / Acoustic,1990,200,1,0.25,9 / "
        "Acoustic,1991,400,1,0.1,9 / Trawl,1991,50,1,0.2,9",
    ],
)
def test_each_way_of_saving_gives_the_clean_table(saved, text):
    found, clean = (read_indices(saved(t)).frame.drop(columns="row") for t in (text, CLEAN))
    assert found.to_dict("list") == clean.to_dict("list")


@pytest.mark.parametrize(
    "text",
    [
        "Year,CPUE1,CPUE2,CV1,CV2 / 1990,500,700,0.2,0.3",
        "Year,CPUE1,cv,CPUE2,cv.1 / 1990,500,0.2,700,0.3",
        "Year,A survey,B survey,A SE,B SE / 1990,500,700,100,210",
    ],
)
def test_uncertainty_finds_its_series(saved, text):
    assert read_indices(saved(text)).frame["cv"].tolist() == [0.2, 0.3]


def test_log_error_becomes_the_cv_of_a_lognormal(saved):
    table = read_indices(saved("year,cpue,se_log / 1990,1.5,0.4"))
    assert table.frame["cv"][0] == pytest.approx(
        stats.lognorm(0.4).std() / stats.lognorm(0.4).mean()
    )


def test_wide_series_may_be_named_like_other_columns(saved):
    table = read_indices(
        saved("year,Survey,SE Alaska,Upper Bay,catch / 1990,12,3,4,5 / 1991,15,3,4,5")
    )
    assert table.names == ("Survey", "SE Alaska", "Upper Bay")
    assert table.frame["cv"].isna().all()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("year,cpue / 1990,0", "true zero"),
        ("year,cpue / 1990,-99", "leave the cell empty"),
        ("year,cpue,cv / 1990,2,-1", 'row 2, column "cv"'),
        ("year,biomass,se / 1990,85000,0.2", "se_log"),
        ("year,a,b,cv / 1990,1,2,0.2", "could belong to any"),
        ("year,series,log_index / 1990,a,2", "logarithms"),
        ("year,series,value,unit / 1990,a,2,kg / 1991,a,2,t", "one unit"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused(refusal, text, expected):
    assert expected in refusal(read_indices, text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("year,cpue,cv / 1990,2,25", "looks like a percentage"),
        ("year,cpue,se / 1990,1.2,0.2", "could be those of the log index"),
        ("year,cpue / 1990,50 / 1991,9999 / 1992,60", "code for a missing value"),
    ],
)
def test_warnings(saved, text, expected):
    assert expected in " ".join(map(str, read_indices(saved(text)).warnings))
