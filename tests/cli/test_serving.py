"""What a host relies on: where `moiff app` listens, whom it calls, and the limits."""

import io
import tomllib
import zipfile
from pathlib import Path
from unittest.mock import Mock

import pytest
from streamlit import config, net_util
from streamlit.testing.v1 import AppTest
from streamlit.web import bootstrap, cli
from streamlit.web.server.server_util import is_url_from_allowed_origins

from moiff import limits
from moiff.cli import app
from moiff.files.fronts import count_objectives
from moiff.studies.folder import StudyFolder
from moiff.ui.state.link import from_query
from moiff.ui.state.setup import Setup

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
STREAMLITS_OWN = net_util.get_external_ip  # before any page has replaced it


@pytest.fixture
def start(monkeypatch):
    """Call `moiff app` with no socket and no server, and give the flags that Streamlit gets."""
    monkeypatch.setattr(cli, "main", Mock())
    monkeypatch.setattr(app, "_check_free", Mock())
    monkeypatch.setattr("gc.freeze", Mock())
    monkeypatch.setattr("moiff.workers.shared_pool", Mock())
    monkeypatch.setattr(net_util, "get_external_ip", net_util.get_external_ip)  # to put it back

    def flags(**options):
        app.command(**options)
        _, _, *rest = cli.main.call_args.args[0]
        return dict(zip(rest[::2], rest[1::2], strict=True))

    return flags


def test_it_listens_on_this_computer_unless_told_otherwise(start):
    assert start()["--server.address"] == "127.0.0.1"
    assert start(host="0.0.0.0")["--server.address"] == "0.0.0.0"
    with pytest.raises(ValueError, match="host must be an address"):
        start(host="")


def test_streamlit_run_is_as_private_and_as_bounded():
    options = tomllib.loads((ROOT / ".streamlit/config.toml").read_text(encoding="utf-8"))
    assert options["server"]["address"] == "127.0.0.1"
    assert options["browser"]["gatherUsageStats"] is False
    assert options["server"]["maxUploadSize"] == limits.MAX_UPLOAD_MB


def test_streamlits_upload_limit_follows_ours(start, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOAD_MB", 7)
    assert start()["--server.maxUploadSize"] == "7"


def test_it_does_not_start_if_it_cannot_keep_the_address_private(start, monkeypatch):
    monkeypatch.delattr(net_util, "get_external_ip")
    with pytest.raises(ValueError, match="might ask a site on the internet"):
        start()


@pytest.mark.parametrize(
    "occasion",
    [lambda: bootstrap._print_url(False), lambda: is_url_from_allowed_origins("http://a.invalid")],
    ids=["printing the address", "a request from another origin"],
)
def test_nobody_is_asked_for_the_external_address(start, monkeypatch, occasion):
    options = {"server.address": "0.0.0.0", "server.headless": True}
    real_option, request = config.get_option, Mock(return_value=None)
    monkeypatch.setattr(config, "get_option", lambda key: options.get(key, real_option(key)))
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: None)
    monkeypatch.setattr(net_util, "_make_blocking_http_get", request)
    monkeypatch.setattr(net_util, "get_external_ip", STREAMLITS_OWN)
    forget_answer = STREAMLITS_OWN.cache_clear

    def asks():
        request.reset_mock()
        forget_answer()
        occasion()
        return request.called

    assert asks(), "Streamlit no longer asks in this way: see whether it does in another."
    start(host="0.0.0.0", browser=False)
    assert not asks()


def test_a_host_changes_a_limit(monkeypatch):
    monkeypatch.setenv("MOIFF_MAX_OBJECTIVES", "30")
    assert limits.limit("MAX_OBJECTIVES", 20) == 30


@pytest.mark.parametrize("text", ["", "0", "-1", "1.5", "many"])
def test_a_bad_limit_is_refused_by_name(monkeypatch, text):
    monkeypatch.setenv("MOIFF_MAX_OBJECTIVES", text)
    with pytest.raises(ValueError, match="MOIFF_MAX_OBJECTIVES must be a whole number"):
        limits.limit("MAX_OBJECTIVES", 20)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("m", limits.MAX_OBJECTIVES + 1),
        ("n_var", limits.MAX_VARIABLES + 1),
        ("pop", limits.MAX_POPULATION + 1),
        ("evals", limits.MAX_EVALS + 1),
        *((key, DATA / "problem-v1.toml") for key in ("problem", "formulas", "algorithm", "file")),
    ],
)
def test_a_link_passes_no_limit_and_opens_no_file(key, value):
    setup, ignored = from_query({key: str(value)})
    assert setup == Setup()
    assert [line.split("=")[0] for line in ignored] == [key]


def test_a_study_past_the_upload_limit_is_not_stored(monkeypatch, tmp_path):
    monkeypatch.setenv("MOIFF_STUDY_FOLDER", str(tmp_path))
    monkeypatch.setattr(limits, "MAX_UPLOAD_MB", 1)
    with pytest.raises(ValueError, match="1 MB"):
        StudyFolder().adopt((DATA / "study-v1.db").read_bytes() + bytes(2**20))
    assert not list(tmp_path.iterdir())


def test_a_small_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_MB", 1)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(2**20 + 1))
    with pytest.raises(ValueError, match=r"unpacked.* 1 MB"):
        count_objectives(packed.getvalue())


def test_an_own_problem_is_offered_to_its_author_alone():
    def page():
        import streamlit as st

        from moiff.problems.formulas.build import build_problem
        from moiff.ui.own_problem import drafts

        if st.session_state["author"]:
            drafts.keep(build_problem(drafts.EXAMPLE))
        st.text(len(drafts.own_problems()))

    def problems_of(author):
        tab = AppTest.from_function(page, default_timeout=120)
        tab.session_state["author"] = author
        return tab.run().text[0].value

    assert [problems_of(author=True), problems_of(author=False)] == ["1", "0"]
