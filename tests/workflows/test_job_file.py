import dataclasses
import unicodedata
from pathlib import Path

import pytest

from lamurho.errors import InputError
from lamurho.tie.recipes import WaveletRecipe
from lamurho.workflows.job import file_tables, schema
from lamurho.workflows.job.reading import read_job

JOB = """\
[inversion]
window_ms = [1000, 1500]
[tie]
[tie.wavelet]
[[stacks]]
file = "near.sgy"
angles = [5, 15]
[[horizons]]
file = 'maps\\top.txt'
[[wells]]
name = "Sør-1"
logs = { file = "A.las", columns = { vp = 3 } }
[[zones]]
name = "gas"
x = "zp"
y = "zs"
polygon = [[0, 0], [1, 0], [1, 1]]
"""


def read(folder, text=JOB, encoding="utf-8"):
    (folder / "job.toml").write_bytes(text.encode(encoding))
    return read_job(folder / "job.toml")


def test_paths_are_relative_to_the_file_and_the_rest_has_defaults(tmp_path):
    job = read(tmp_path)
    assert Path(job.horizons[0].file) == tmp_path / "maps" / "top.txt"
    assert job.wells[0].logs.options.columns == {"vp": "3"}
    assert (job.inversion.window_ms, job.inversion.model_high_cut_hz) == ((1000, 1500), (5, 10))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_job_saved_on_windows_reads_the_same(tmp_path, encoding):
    assert read(tmp_path, JOB.replace("\n", "\r\n"), encoding) == read(tmp_path)


def test_a_job_in_a_code_page_is_refused_and_not_misread(tmp_path):
    with pytest.raises(InputError, match="Save it as UTF-8"):
        read(tmp_path, JOB.replace("Sør", "大庆"), "gbk")


@pytest.mark.parametrize(
    "name", ["地震（新）", "a\u00a0b", unicodedata.normalize("NFD", "é"), "~$x"]
)
def test_a_file_is_found_whatever_characters_its_path_holds(tmp_path, name):
    file = tmp_path / name / f"{name}.sgy"
    file.parent.mkdir()
    file.touch()
    assert file.samefile(read(tmp_path, JOB.replace("near", f"{name}/{name}")).stacks[0].file)


@pytest.mark.parametrize(
    ("after", "line", "message"),
    [
        ("", "inversoin = 1", "Unknown key 'inversoin'. Did you mean 'inversion'"),
        ("[inversion]", "qualty = 1", "'qualty' in inversion. Did you mean 'quality'"),
        ("[tie]", "strech = true", "in tie. Did you mean 'stretch'"),
        ("[tie.wavelet]", "lenght_ms = 1", "wavelet in tie. Did you mean 'length_ms'"),
        ("[[stacks]]", "inline_bite = 9", "[[stacks]] number 1. Did you mean 'inline_byte'"),
        ("[[horizons]]", "nmae = 'a'", "[[horizons]] number 1. Did you mean 'name'"),
        ("[[wells]]", "kb = 1", "[[wells]] number 1. Did you mean 'kb_m'"),
        ("[[wells]]", "tops = { file = 'a', shet = 'b' }", "number 1. Did you mean 'sheet'"),
        ("[[zones]]", "color = 'a'", "Did you mean 'colour'"),
        ("[inversion]", "quality = 'fats'", "cannot be 'fats'. Did you mean 'fast'"),
        ("[inversion]", "outputs = 'zp'", "outputs in inversion must be a list"),
        ("[inversion]", "model_high_cut_hz = [5]", "must be a list of 2 numbers"),
        ("[inversion]", "k = nan", "k in inversion must be a number"),
        ("[inversion]", f"k = {10**400}", "k in inversion must be a number"),
        ("[inversion]", "range_m = -1", "In inversion, range_m must lie from 1"),
        ("[tie]", "trace_radius = 1.0", "cannot be 1.0. Choose from: 0, 1"),
        ("[tie]", "most_shift_ms = -5", "most_shift_ms must lie from 0"),
        ("[[stacks]]", "weight = -1", "weight must lie"),
        ("[[stacks]]", "inline_byte = 9.5", "must be a whole number"),
        ("[[stacks]]", "units = 'ms'", "must be a table"),
        ("[[wells]]", "x = '5'", "x in [[wells]] number 1 must be a number, not '5'"),
        ("[[wells]]", "x = true", "must be a number"),
        ("[[wells]]", "blind = 'no'", "must be true or false"),
        ("[[wells]]", "tops = 3", "must be a path in quotes"),
        ("[[wells]]", "tops = ''", "'file' is missing in tops"),
        ("[[wells]]", "replacement_velocity = 2.1", "must lie from 300"),
        ("[[wells]]", "trace_offset = [0, 9]", "must lie from -4 to 4"),
        ("[[wells]]", r'tops = "data\tops.csv"', "Write Windows paths with /"),
        ("[[wells]]", r'tops = "C:\data"', "Write Windows paths with /"),
        ("[[wells]]", r'tops = "C:\Users"', "Write Windows paths with /"),
        ("[[wells]]", "trace_offset = [0, 1]", "needs time_depth"),
        ("[[wells]]", "x = ", "not valid TOML"),
        ("[[zones]]", "colour = 'reddish'", "written like '#ff3b30'"),
    ],
    ids=lambda value: value[:24],
)
def test_a_mistake_in_a_job_is_named_with_its_place(tmp_path, after, line, message):
    with pytest.raises(InputError, match=r"job\.toml: ") as caught:
        read(tmp_path, JOB.replace(after, f"{after}\n{line}\n", 1))
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("angles = [5, 15]", "", r"'angles' is missing in \[\[stacks\]\] number 1"),
        ("[[wells]]", "[wells]", r"must be written \[\[wells\]\]"),
        (", [1, 1]", "", "at least three"),
        (JOB, "", r"\[\[stacks\]\] is missing"),
    ],
    ids=["key", "brackets", "polygon", "empty"],
)
def test_what_a_job_lacks_is_named(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, JOB.replace(old, new))


def test_every_key_of_a_job_is_documented():
    docs = Path(__file__).parents[2] / "docs"
    pages = "job-file.md", "files.md"
    text = "".join((docs / name).read_text("utf-8") for name in pages)
    names = vars(schema) | vars(file_tables)
    kinds = [WaveletRecipe, *(v for name, v in names.items() if name.endswith("Table"))]
    keys = {field.name for kind in kinds for field in dataclasses.fields(kind)}
    assert {key for key in keys if f"`{key}`" not in text} == set()
