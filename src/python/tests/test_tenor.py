"""The installed package, as users meet it."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tenor

PROJECT = Path(__file__).resolve().parents[3]
SAMPLE = PROJECT / "examples/data/us-treasury-zero.csv"
JAR = Path(tenor.__file__).with_name("tenor.jar")
CIR = {"model": "cir", "error_dynamics": "independent"}
SHORT = {**CIR, "from_": 2000, "to": 2005, "warmup": 100, "draws": 100, "seed": 7, "quiet": True}

pytestmark = pytest.mark.filterwarnings("ignore::tenor.TenorWarning")


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def yields():
    return pd.read_csv(SAMPLE, index_col="date", parse_dates=True)


@pytest.fixture(scope="module")
def run(yields, tmp_path_factory):
    with pytest.warns(tenor.TenorWarning, match="not converged"):
        return tenor.sample(yields, out=tmp_path_factory.mktemp("runs") / "taux d'été", **SHORT)


def test_every_command_is_a_function_with_its_options_in_its_help():
    for command in tenor.describe()["commands"]:
        text = getattr(tenor, command["name"]).__doc__
        for option in command["options"]:
            if option["name"] not in ("events", "print-to") and command["name"] != "describe":
                assert option["name"].replace("-", "_") in text


def test_a_frame_gives_the_draws_of_the_command_line(run):
    options = "--model=cir --from=2000 --to=2005 --warmup=100 --draws=100 --seed=7 --out=direct"
    options += " --error-dynamics=independent"
    subprocess.run(["java", "-jar", JAR, "sample", SAMPLE, *options.split()], check=True)
    pd.testing.assert_frame_equal(run.draws, tenor.open("direct").draws, check_exact=True)
    assert run.summary.loc["kappa", "mean"] == pytest.approx(run.draws["kappa"].mean())
    assert not run.converged
    assert run.warnings


def test_analyses_return_frames(run):
    premia = run.premia(maturities=["2y", "10y"], since=pd.Timestamp("2005-06-30"))
    assert set(premia["maturity"]) == {"2y", "10y"}
    assert premia["date"].max().year == 2005
    assert run.table("changes")["from"][0] == pd.Timestamp("2005-06-30")
    scenario = run.forecast(given={"3m@1y": 2.5}, horizons="1y", maturities="3m")
    assert scenario["mean"][0] == pytest.approx(2.5, abs=1e-6)


def test_arviz_gets_each_chain(run):
    posterior = run.to_arviz().posterior
    assert posterior["kappa"].shape == (4, 100)
    assert posterior["kappa"][1, 0] == run.draws.loc[(2, 1), "kappa"]


def test_the_workbook_has_real_dates_and_numbers(run):
    book = openpyxl.load_workbook(run.export(format="xlsx") / "tables.xlsx")
    assert book["data"]["A2"].value.year == 2000
    assert book["data"]["B2"].value == run.table("data")["3m"][0]


def test_a_report_cannot_leave_its_frame(run):
    assert run._repr_html_().count("<") == 2


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"factors": 9}, "--factors 9"),
        ({"fators": 2}, "did you mean factors"),
        ({"model": "cir; touch made"}, "expected one of"),
    ],
)
def test_bad_input_is_an_input_error(options, words):
    with pytest.raises(tenor.InputError, match=words):
        tenor.fit(SAMPLE, **options)
    assert not Path("made").exists()


def test_what_the_jvm_prints_is_no_part_of_a_result(run, yields, monkeypatch):
    def results():
        verdict = tenor.diagnose(run).attrs["verdict"]
        return tenor.data(yields, quiet=True).to_csv(), tenor.prior(model="cir"), verdict

    plain = results()
    monkeypatch.setenv("JAVA_OPTS", "-XX:+UseLargePages -Xlog:gc,gc+heap+exit")
    assert results() == plain


def test_java_options_keep_their_backslashes_and_spaces(monkeypatch):
    monkeypatch.setenv("JAVA_OPTS", r'-Xmx256m "-Xlog:gc:file=a b.log" -Xlog:gc:file=c\d#.log')
    tenor.completion()
    assert Path("a b.log").exists()
    assert os.name == "nt" or Path(r"c\d#.log").exists()


def test_numpys_dates_are_dates(yields):
    span = {"from_": yields.index.to_numpy()[100], "to": np.datetime64("1991-06")}
    found = tenor.data(yields, quiet=True, **span)
    assert (found.index[0], found.index[-1].month) == (yields.index[100], 6)


@pytest.mark.parametrize(
    "reshape",
    [
        lambda wide: wide.stack(),
        lambda wide: wide.rename_axis(index=None).stack().swaplevel(),
        lambda wide: wide.rename_axis(columns="maturity").stack().to_frame("yield"),
        lambda wide: wide.to_period("M").stack(),
        lambda wide: wide.stack().to_frame("rate").unstack(),
        lambda wide: wide.tz_localize("Asia/Tokyo"),
    ],
)
def test_a_frame_of_any_shape_is_the_same_panel(yields, reshape):
    wide = yields["2000":"2001"]
    found = tenor.data(reshape(wide), quiet=True)
    pd.testing.assert_frame_equal(found.to_period("M"), wide.to_period("M"))


def test_a_run_that_chose_its_length_and_did_not_converge_is_raised(yields):
    stuck = {**CIR, "sampler": "single-move", "warmup": 0, "seed": 1, "quiet": True}
    with pytest.raises(tenor.NotConverged, match="converge") as raised:
        tenor.sample(yields["2000":"2001"], **stuck)
    kept = tenor.open(raised.value.folder)
    assert not kept.converged

    for refused in (kept.premia, kept.forecast, kept.export, lambda: tenor.resume(kept)):
        with pytest.raises(tenor.NotConverged) as again:
            refused()
        assert again.value.folder == kept.folder
    with pytest.warns(tenor.TenorWarning, match="not converged"):
        assert len(kept.premia(maturities="10y", unconverged=True)) == 24


def test_what_model_fit_found_is_a_warning_of_every_command(yields):
    with pytest.warns(tenor.TenorWarning) as heard:
        made = tenor.fit(yields["1990":"2007"], quiet=True, **CIR)
    finding = made.model_fit["finding"][0]
    assert any(finding in str(warning.message) for warning in heard)
    with pytest.warns(tenor.TenorWarning, match="Model fit"):
        made.forecast(horizons="1m")


def test_a_missing_java_is_one_line(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(tenor.TenorError, match=r"^tenor needs Java 17[^\n]*$"):
        tenor.prior()


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
def test_ctrl_c_leaves_a_run_that_resumes():
    options = {**SHORT, "draws": 4000}
    script = f"import tenor; tenor.sample({str(SAMPLE)!r}, out='stopped', **{options})"
    reset = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
    python = subprocess.Popen([sys.executable, "-c", reset + script], stderr=subprocess.PIPE)
    while not Path("stopped/checkpoint/modes.json").exists() and python.poll() is None:
        time.sleep(0.02)
    python.send_signal(signal.SIGINT)
    assert b"tenor.resume" in python.communicate()[1]
    whole = tenor.sample(SAMPLE, **options)
    pd.testing.assert_frame_equal(tenor.resume("stopped").draws, whole.draws, check_exact=True)


@pytest.mark.parametrize("page", ["README.md", "docs/python-and-r.md"])
def test_the_manuals_python_runs(page):
    Path("examples").symlink_to(PROJECT / "examples")
    blocks = re.findall(r"```python\n(.*?)```", (PROJECT / page).read_text("utf-8"), re.DOTALL)
    names = {}
    exec("\n".join(blocks), names)
    assert names["run"].converged


def test_announcements_keep_their_sum(yields):
    daily = yields["2005":"2005"].resample("B").last().interpolate().dropna()
    made = tenor.fit(daily, model="vasicek", maturities="1y,5y", quiet=True)
    made.premia(on=pd.to_datetime(["2005-03-22", "2005-05-03"]), maturities="5y")
    assert list(made.table("announcements")["date"].unique()) == ["2005-03-22", "2005-05-03", "all"]


def test_a_brief_is_written(yields):
    made = tenor.brief(yields["1995":"2006"], warmup=100, draws=100, seed=1, quiet=True)
    assert "What not to trust" in made.brief.path.read_text("utf-8")
    assert "ACM" in set(made.table("robustness")["variant"])


def test_a_frame_of_bonds_gives_the_curves_of_their_file():
    file = PROJECT / "examples/data/us-treasury-bonds.csv"
    options = {"from_": 2007, "maturities": ["2y", "5y"], "quiet": True}
    from_frame = tenor.curve(pd.read_csv(file, parse_dates=["date", "maturity"]), **options)
    assert list(from_frame.summary.columns) == ["date", "2y", "5y"]
    pd.testing.assert_frame_equal(from_frame.summary, tenor.curve(file, **options).summary)
    assert len(from_frame.table("bonds")) == len(tenor.data(file, from_=2007))


def test_frames_of_two_countries_give_spillovers_and_a_foreign_scenario(yields):
    frames = {"us": yields["2000":"2004"], "xx": yields.shift(60)["2000":"2004"]}
    short = {"factors": 2, "chains": 2, "warmup": 50, "draws": 50, "seed": 1, "quiet": True}
    run = tenor.countries(frames, long_run_rate={"us": "4:0.5"}, **short)
    shares = run.table("spillovers").groupby(["to", "maturity", "part", "horizon"])["share"].sum()
    assert np.allclose(shares, 1)
    assert run.draws["us.long_run_rate"].mean() == pytest.approx(0.04, abs=0.01)
    scenario = tenor.open(run).forecast(given={"us.10y@1y": 6}, quiet=True)
    held = scenario.query("country == 'us' and maturity == '10y' and horizon == '1y'")
    assert held["mean"].item() == pytest.approx(6)
    later = run.update({"us": yields["2005":"2005"]}, quiet=True).table("premia")
    assert later.groupby("country")["date"].max().dt.year.to_dict() == {"us": 2005, "xx": 2004}
