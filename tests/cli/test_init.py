import shutil

import pytest
from typer.testing import CliRunner

import ostovar
from benchmarks import yardstick
from ostovar_cli.main import app
from tests.reference import reference


def init(*arguments):
    return CliRunner().invoke(app, ["init", *map(str, arguments)], catch_exceptions=False)


@pytest.fixture
def model(tmp_path):
    path = tmp_path / "دبستان #1.e2k"
    path.write_text(yardstick.to_e2k(yardstick.SIZES["small"]), encoding="utf-8")
    return path


def test_the_file_can_be_checked_as_it_is_and_asks_for_the_site(model):
    init(model)
    project = ostovar.load(model.with_suffix(".yaml"))
    assert (project.settings.system.x, project.settings.site.city) == (None, None)
    report = ostovar.check(project)
    assert report.verdict != "pass"
    assert any((block.missing_field or "").startswith("site") for block in report.findings)


@pytest.mark.parametrize("language", ["en", "fa"])
def test_every_commented_field_can_be_used(model, tmp_path, language):
    out = tmp_path / "elsewhere/school.yaml"
    init(model, "--out", out, "--city", "مشهد", "--soil", "III", "--lang", language)
    text = out.read_text(encoding="utf-8")
    assert ("لازم است" in text) == (language == "fa")
    for field in ("name", "province", "snow_zone", "wind", "system", "infill", "designed_to"):
        text = text.replace(f"# {field}:", f"{field}:")
    out.write_text(text, encoding="utf-8")
    settings = ostovar.load(out).settings
    assert (settings.site.city, settings.site.snow_zone, settings.designed_to) == ("مشهد", 4, "ir-1388")
    assert (settings.system.x, settings.system.y) == ("rc-moment-intermediate",) * 2


def test_it_names_the_sections_that_the_model_leaves_open(tmp_path):
    model = shutil.copy(reference("models/steel-braced-5st-v9.e2k"), tmp_path / "a.e2k")
    init(model)
    text = model.with_suffix(".yaml").read_text(encoding="utf-8")
    assert "# sections:\n#   " in text
    assert "#   ASB:" in text
    assert "steel-braced-ordinary" in text


def test_it_keeps_a_file_that_exists_and_refuses_a_wrong_value(model):
    model.with_suffix(".yaml").write_text("mine")
    with pytest.raises(ostovar.InputError, match="exists already"):
        init(model)
    with pytest.raises(ostovar.InputError, match="Did you mean 'rc-moment-special'"):
        init(model, "--force", "--system", "rc-moment-specail")
    assert model.with_suffix(".yaml").read_text() == "mine"
