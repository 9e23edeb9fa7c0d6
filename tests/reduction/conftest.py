import shutil

import pytest
import yaml

from reduction_stand_ins import FOLDER

_OF_THE_STUDY = ("stand_ins", "with_files", "runs", "closed_loop")


@pytest.fixture
def write(tmp_path):
    """Writes the example's simulated stock, without its runs and study, and with changed keys."""

    def written(**changes):
        folder = tmp_path / "fish"
        if not folder.exists():
            shutil.copytree(FOLDER, folder, ignore=shutil.ignore_patterns("published"))
        settings = yaml.safe_load((FOLDER / "stock.yml").read_text("utf-8"))
        settings = {key: value for key, value in settings.items() if key not in _OF_THE_STUDY}
        settings |= {"replicates": 4, "survey_selectivity": {"l5": 30.5, "l_full": 46.3}} | changes
        kept = {key: value for key, value in settings.items() if value is not None}
        (folder / "stock.yml").write_text(yaml.safe_dump(kept, sort_keys=False), "utf-8")
        return folder

    return written
