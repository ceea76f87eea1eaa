import sys

from liquida.expectations.deferring import deferring


def test_a_deferred_module_loads_on_first_use_and_not_before(tmp_path, monkeypatch):
    (tmp_path / "weighty.py").write_text("ANSWER = 42")
    (tmp_path / "eager.py").write_text("import weighty")
    monkeypatch.syspath_prepend(tmp_path)
    with deferring("weighty"):
        import eager
    assert "weighty" not in sys.modules
    assert eager.weighty.ANSWER == 42
    assert sys.modules["weighty"].__file__ == str(tmp_path / "weighty.py")
