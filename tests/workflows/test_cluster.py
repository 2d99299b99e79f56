"""Blocks on a real Dask cluster, which these tests start on the loopback interface."""

import logging
import socket
import sys

import pytest

import lamurho
from lamurho.errors import InputError
from lamurho.inversion.engine import Engine
from lamurho.progress import Progress
from lamurho.project import Project, volumes
from lamurho.workflows import Invert, cluster, invert, on_cluster, run_job
from lamurho_app.cli import main
from workflows.jobs import VOLUMES, saved, tables

distributed = pytest.importorskip("distributed")


def local_cluster(**settings):
    return distributed.LocalCluster(
        host="127.0.0.1",
        protocol="tcp://",
        threads_per_worker=1,
        dashboard_address=None,
        # Even without a dashboard, the scheduler serves its health on some port.
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
        **settings,
    )


@pytest.fixture(scope="module")
def client():
    with local_cluster(n_workers=2) as started, distributed.Client(started) as connected:
        yield connected


@pytest.fixture
def project(worked):
    with Project.open(worked) as opened:
        yield opened


def test_a_job_on_a_cluster_that_loses_a_worker_equals_the_local_one(
    client, field, tmp_path, monkeypatch
):
    def die_in_second_block(witness):
        import pathlib

        import psutil

        from lamurho.project import StoredVolume

        write, blocks = StoredVolume.write, []

        def dying(volume, *block):
            blocks.extend([block] if volume.folder.name == "1" else [])
            if len(blocks) == 2:
                pathlib.Path(witness).touch()
                psutil.Process().kill()
            write(volume, *block)

        StoredVolume.write = dying

    monkeypatch.setattr(volumes, "_TRACES_IN_A_BRICK", 16)
    job, witness = saved(tables(field), tmp_path), tmp_path / "died"
    run_job(job, tmp_path / "here")
    client.run(lambda: __import__("lamurho.workflows") and None)  # so that both start together
    client.run(die_in_second_block, str(witness), workers=list(client.nthreads())[:1])
    tiles, original = [], Engine.invert
    monkeypatch.setattr(Engine, "invert", lambda e, *t: tiles.append(t) or original(e, *t))
    arguments = ["--out", str(tmp_path / "there"), "--scheduler", client.scheduler.address]
    assert main(["run", str(job), *arguments]) == 0
    assert witness.exists() and len(tiles) < 10  # the report inverts at the wells
    for name in (f"{name}.sgy" for name in VOLUMES):
        assert (tmp_path / "there" / name).read_bytes() == (tmp_path / "here" / name).read_bytes()
    assert client.scheduler.address.encode() not in b"".join(
        (tmp_path / "there" / name).read_bytes()
        for name in ("report.json", "project.lamurho/catalogue.sqlite")
    )


def test_workers_of_another_version_are_refused(client, project, monkeypatch):
    monkeypatch.setattr(lamurho, "__version__", "0.0.1")
    with on_cluster(client.scheduler.address), pytest.raises(InputError, match=r"worker .* runs"):
        invert(project, Invert())


def test_workers_that_lack_the_folder_say_so(client, tmp_path):
    with cluster.connected(client.scheduler.address, Progress()) as workers:
        counts = workers.run(print, [(slice(0, 1), slice(0, 1))], tmp_path / "absent" / "a" / "b")
        with pytest.raises(InputError, match=r"cannot read and write .*absent"):
            list(counts)


def test_a_scheduler_without_workers_or_that_goes_away_is_reported(project, monkeypatch):
    with local_cluster(n_workers=0) as started, on_cluster(started.scheduler_address):
        with monkeypatch.context() as patch, pytest.raises(InputError, match="has no workers"):
            patch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 0)
            invert(project, Invert())
        closing = Progress(lambda _, message: message.startswith("Waiting") and started.close())
        with pytest.raises(InputError, match="was lost"):
            invert(project, Invert(), closing)


def test_a_scheduler_that_cannot_be_reached_is_reported_first(field, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot be reached"):
            run_job(field, tmp_path / "out", scheduler=f"127.0.0.1:{deaf.getsockname()[1]}")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("address", "message"),
    [("no port", "not the address"), ("127.0.0.1:8786", r"lamurho\[cluster\]")],
)
def test_a_bad_address_and_a_missing_dask_are_explained(project, monkeypatch, address, message):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with on_cluster(address), pytest.raises(InputError, match=message):
        invert(project, Invert())
