import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from ostovar.errors import InputError
from ostovar.readers import yaml_text
from ostovar.readers.yaml_text import read_document
from tests.readers.projects import refusal

LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 9)
)
ALIAS_TOWER = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 50))


def load_yaml(data, file):
    return read_document(data, file).data


@pytest.fixture(autouse=True, params=["CSafeLoader", "SafeLoader"])
def either_parser(request, monkeypatch):
    monkeypatch.setattr(yaml_text, "_LOADER", getattr(yaml, request.param, yaml.SafeLoader))


def test_every_value_but_null_stays_as_it_was_typed():
    text = b"[010, 1e3, no, '5', 1:30, 2024-01-02, 1_000, .nan, !!str 7, 12, -0.30, 2.1e6, true, ~, {1: x}]"
    labels = ["010", "1e3", "no", "5", "1:30", "2024-01-02", "1_000", ".nan", "7"]
    assert load_yaml(text, "f") == [*labels, "12", "-0.30", "2.1e6", "true", None, {"1": "x"}]


def test_a_document_keeps_text_and_lines():
    document = read_document(b"# title\na:\n  - {b: 1.10}\n  - c: true\n", "f.yaml")
    assert document.data == {"a": [{"b": "1.10"}, {"c": "true"}]}
    assert str(document.error("wrong.", "a", 1, "c")) == "f.yaml, line 4, a[2].c: wrong."


def test_anchors_and_merges_work():
    loaded = load_yaml(b"a: &a {x: 1, y: 2}\nb: {y: 3, <<: *a}\n---\n", "f")
    assert loaded == {"a": {"x": "1", "y": "2"}, "b": {"x": "1", "y": "3"}}


def test_invisible_marks_and_old_line_ends_are_harmless():
    text = "\u200fsite:\t\r\u00a0\u00a0city: \u202bمشهد\u202c\r\t\r\x1a"
    assert load_yaml(text.encode(), "f") == {"site": {"city": "مشهد"}}


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a: 1\nb: 2\na: 3", 3, "already given on line 1"),
        ("a:\n\tb: 2", 2, "tab"),
        ("a: 1\nb: {c: 2\nd: 3\n", 2, "Close each bracket"),
        ("a: 1\nb:2\nc: 3", 2, "space after the colon"),
        ("a: 1\n  b: 2", 2, "indentation"),
        ('a: 1\nmodel: "C:\\Users\\x.e2k"', 2, "single quotes"),
        ("a: !!python/object/apply:os.getcwd []", 1, "not allowed"),
        ("a: 1\n---\nb: 2", 2, "second document"),
        ("a: &a [*a]", 1, "refers to nothing"),
        ("a: 1\nb: \x07", 2, "control character"),
        ("{[a]: 1}", 1, "plain text"),
        pytest.param("[" * 100_000, 1, "levels deep", id="brackets"),
        pytest.param(ALIAS_TOWER, 32, "levels deep", id="tower"),
        pytest.param(LAUGHS, 6, "aliases written out", id="laughs"),
    ],
)
def test_faults_are_explained_with_their_line(text, line, cause):
    message = refusal(load_yaml, text.encode(), "f.yaml")
    assert message.startswith(f"f.yaml, line {line}: ")
    assert cause in message


def test_size_is_limited():
    assert "5 MB" in refusal(load_yaml, b"#" * 5_000_001, "f")


def test_any_text_is_read_or_refused_in_one_line():
    @given(st.text("ab1:-[]{},&*!<'\"\\|>#? \t\n%", max_size=30))
    def read(text):
        try:
            outcome = repr(load_yaml(text.encode(), "f"))
        except InputError as error:
            outcome = str(error)
        assert "\n" not in outcome

    read()
