"""Replay the Sablefish authors' saved runs, and check every row of their Table 8.

    python tests/sablefish_replay.py FOLDER

Exits with 1 if a check fails. FOLDER holds sablefish/ages.csv (see data/sablefish/SOURCES.md) and,
in sablefish/authors_runs/, these values from the same repository:

    parameters.csv              scenario, parameter, fleet, value: b0_kt, steepness,
                                natural_mortality, and sel_l50_up to sel_l95_down
    equilibrium.csv             scenario, quantity, fleet, value: f_multiplier
    recruitment_deviations.csv  scenario, year, log_deviation
    realised_catch.csv          year, fraction: the catch in mseRtemp/assessPMOD.dat over the real
"""

import shutil
import sys
import tempfile
from pathlib import Path

import pandas as pd
import yaml

import resdoc

SHIPPED = Path(__file__).parents[1] / "data" / "sablefish"
# How far two studies with their own 100 replicates may differ. That of the AAV is relative.
TOLERANCES = {
    "avg_catch_kt": 0.12, "catch_2011_kt": 0.15, "min_catch_kt": 0.25, "max_catch_kt": 0.25,
    "aav_percent": 0.20, "p_healthy": 0.15, "p_above_bmsy": 0.15, "p_decline": 0.15,
    "depletion_2011": 0.015,
}  # fmt: skip
FEWEST_AGREEING = {"objective_1": 56, "objective_2": 48, "objective_3": 48}


def replayed(external, folder):
    """The stock with every parameter given, and the catch that the authors' model removed."""
    saved = external / "sablefish" / "authors_runs"
    shutil.copytree(SHIPPED, folder)
    catch = pd.read_csv(folder / "catch.csv")
    fractions = pd.read_csv(saved / "realised_catch.csv", index_col="year")["fraction"]
    catch["catch_t"] *= catch["year"].map(fractions)
    catch.to_csv(folder / "catch.csv", index=False)
    shutil.copy(external / "sablefish" / "ages.csv", folder)

    settings = yaml.safe_load((folder / "stock.yml").read_text("utf-8"))
    del settings["with_files"], settings["background"], settings["published"]["data_digest"]
    settings |= {"ages": "ages.csv", "first_fitted_age": 3}
    settings["runs"] = {name: run for name, run in settings["runs"].items() if "needs" not in run}
    parameters = pd.read_csv(saved / "parameters.csv")
    equilibrium = pd.read_csv(saved / "equilibrium.csv").rename(columns={"quantity": "parameter"})
    rows = pd.concat([parameters, equilibrium]).fillna({"fleet": ""})
    deviations = pd.read_csv(saved / "recruitment_deviations.csv").query("year > 1965")
    for name, run in settings["runs"].items():
        own = rows[rows["scenario"] == name].set_index(["parameter", "fleet"])["value"].to_dict()
        yearly = deviations[deviations["scenario"] == name].set_index("year")["log_deviation"]
        run["recruitment"] = {"deviations": yearly.to_dict()}
        run["priors"] = {key: own[key, ""] for key in ("steepness", "natural_mortality")}
        run["priors"]["b0"] = 1000 * own["b0_kt", ""]
        run["gears"] = {gear: _gear(own, gear) for gear in settings["gears"]}
    (folder / "stock.yml").write_text(yaml.safe_dump(settings, sort_keys=False), "utf-8")
    return resdoc.load_stock(folder)


def _gear(own, gear):
    def curve(limb):
        return {at: own[f"sel_{at}_{limb}", gear] for at in ("l50", "l95")}

    dome = {"descending": curve("down")} if ("sel_l50_down", gear) in own else {}
    return {"selectivity": curve("up") | dome, "f_multiplier": own["f_multiplier", gear]}


def differences(study):
    """Each published statistic of the study's runs, with ours and whether that is near enough."""
    published = study.stock.published["performance"].rename(columns={"value": "published"})
    rows = study.performance().merge(published)
    rows["gap"] = (rows["value"] - rows["published"]).abs()
    rows.loc[rows["metric"] == "aav_percent", "gap"] /= rows["published"]
    return rows.assign(within=rows["gap"] <= rows["metric"].map(TOLERANCES))


def verdicts(study):
    """For each objective, the number of combinations with the published pass or fail."""
    ours = study.objectives().assign(metric=lambda rows: rows["objective"] + "_met")
    rows = ours.drop(columns="value").merge(study.stock.published["performance"])
    return (rows["met"] == (rows["value"] == 1)).groupby(rows["objective"]).sum()


def main(external):
    with tempfile.TemporaryDirectory() as scratch:
        study = resdoc.evaluate(replayed(external, Path(scratch, "sablefish")))
        rows, agreeing = differences(study), verdicts(study)
    passed = rows.groupby(["run", "procedure"])["within"].all()
    summary = rows.groupby("metric").agg(
        cells=("gap", "size"), within=("within", "sum"), largest=("gap", "max")
    )
    print(summary.assign(tolerance=pd.Series(TOLERANCES)).round(3).to_string(), end="\n\n")
    for objective, fewest in FEWEST_AGREEING.items():
        print(f"{objective}: the published verdict in {agreeing[objective]} (needs {fewest})")
    print(f"{passed.sum()} of {len(passed)} rows are within every tolerance.")
    if not passed.all():
        shown = ["run", "procedure", "metric", "value", "mc_se", "published"]
        print(rows.loc[~rows["within"], shown].round(3).to_string(index=False))
    return passed.all() and all(agreeing[name] >= n for name, n in FEWEST_AGREEING.items())


if __name__ == "__main__":
    if len(sys.argv) != 2 or not Path(sys.argv[1], "sablefish", "authors_runs").is_dir():
        sys.exit(__doc__)
    sys.exit(0 if main(Path(sys.argv[1])) else 1)
