"""A plugin adds fields to a project's site with a file of its own."""

import sys

import pytest
from pydantic import ValidationError

from ostovar.model.plugin_fields import with_site_fields

FIELDS = """
[flood]
meaning = "The depth of the design flood, as a share of the ground storey."
above = 0
most = 1

[bank]
meaning = "The river's bank."
choices = ["left", "right"]
"""


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)

    def made(name, fields):
        (tmp_path / name).mkdir()
        (tmp_path / name / "__init__.py").write_text("")
        (tmp_path / name / "site.toml").write_text(fields)
        return name

    return made


def test_the_fields_are_read_as_typed_without_importing_the_plugin(package):
    record = with_site_fields([package("floods", FIELDS)])
    site = record(flood="۰٫۵", bank="LEFT")
    assert (site.flood, site.bank, record().flood) == (0.5, "left", None)
    assert "floods" not in sys.modules


@pytest.mark.parametrize("typed", [{"flood": 2}, {"flood": 0}, {"bank": "middle"}, {"flod": 1}])
def test_a_wrong_value_is_refused(package, typed):
    with pytest.raises(ValidationError):
        with_site_fields([package("floods", FIELDS)])(**typed)


def test_a_broken_file_costs_only_its_own_fields(package):
    record = with_site_fields([package("broken", "[depth"), "not_installed", package("floods", FIELDS)])
    assert list(record.model_fields) == ["flood", "bank"]
