import io

from lamurho_app.cli import main


def test_a_console_without_greek_still_gets_the_answer(tmp_path, monkeypatch):
    file, console = tmp_path / "λρ.txt", io.TextIOWrapper(io.BytesIO(), "cp1252")
    file.write_text("MD TWT\n1000 900\n2000 1600\n")
    monkeypatch.setattr("sys.stdout", console)
    assert main(["inspect", str(file), "--as", "checkshots"]) == 0
    assert rb"\u03bb\u03c1.txt: checkshots" in console.buffer.getvalue()


def test_a_windowed_program_has_no_streams_and_still_gives_its_status(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdout", None)
    monkeypatch.setattr("sys.stderr", None)
    file = tmp_path / "shots.txt"
    file.write_text("MD TWT\n1000 900\n2000 1600\n")
    assert main(["inspect", str(file), "--as", "checkshots"]) == 0
    assert main(["inspect", str(tmp_path / "absent.las")]) == 2
