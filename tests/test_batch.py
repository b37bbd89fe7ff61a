import itertools
import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import psutil
import pytest
from distributed import LocalCluster

import quatpath as qp


@pytest.fixture
def instances(cli, tmp_path):
    path = tmp_path / "instances.jsonl"
    lines = cli("random", "--bits", 64, "--count", 30, "--seed", 1, "--powersmooth", 200).out.splitlines()
    path.write_text("\n".join([*lines[:4], "{damaged", '{"id": "bad", "p": 4}', *lines[4:]]) + "\n")
    return path


def feed_until_there_is_output(run, lines, output):
    """The input stays open, so the run cannot end before the test interferes."""
    run.stdin.write("".join(lines))
    run.stdin.flush()
    while run.poll() is None and not (output.exists() and output.read_text().count("\n")):
        time.sleep(0.02)


def test_results_do_not_depend_on_the_workers(cli, instances):
    alone = cli("solve", instances, "--json")
    assert len(alone.records) == 32
    assert cli("solve", instances, "--json", "--jobs", 3) == alone
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        assert cli("solve", instances, "--json", "--scheduler", cluster.scheduler_address).out == alone.out


def test_a_dask_worker_may_die(cli, tmp_path):
    source, output = tmp_path / "instances.jsonl", tmp_path / "results.jsonl"
    source.write_text(cli("random", "--bits", 64, "--count", 60, "--seed", 1).out)
    lines = source.read_text().splitlines(keepends=True)
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        command = [sys.executable, "-m", "quatpath", "solve", "-", "--scheduler", cluster.scheduler_address]
        with subprocess.Popen([*command, "--json", "-o", output], stdin=subprocess.PIPE, text=True) as run:
            feed_until_there_is_output(run, lines[:40], output)
            psutil.Process(cluster.workers[0].pid).kill()
            run.communicate("".join(lines[40:]), timeout=120)
    assert (run.returncode, output.read_text()) == (0, cli("solve", source, "--json").out)


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_the_library_call_streams_in_order(pool):
    order = qp.SpecialOrder(2**61 - 1)
    endless = (order.random_ideal(seed=seed) if seed != 2 else "no ideal" for seed in itertools.count())
    with pool(2) as executor:
        found = list(itertools.islice(qp.solve_many(endless, executor=executor, ell=3), 20))
    assert isinstance(found.pop(2), qp.InvalidInputError)
    assert found == [qp.solve(order.random_ideal(seed=seed), ell=3) for seed in range(20) if seed != 2]


def test_an_existing_file_is_never_lost(cli, instances, tmp_path):
    output = tmp_path / "results.jsonl"
    output.write_text("precious")
    for arguments in (
        ["solve", instances],
        ["solve", instances, "--resume"],
        ["random", "--bits", 32],
        ["solve", "-", "--force"],
    ):
        assert cli(*arguments, "-o", output).status == 2
        assert output.read_text() == "precious"
    assert cli("solve", instances, "-o", instances, "--force").status == 2
    assert "checked" in cli("solve", instances, "-o", output, "--force").out
    assert output.read_text() == cli("solve", instances, "--json").out


@pytest.mark.parametrize("share", [0, 0.001, 0.5, "all but the last newline", 1])
def test_resume_does_only_the_rest(cli, instances, tmp_path, share):
    whole, output = cli("solve", instances, "--json").out, tmp_path / "results.jsonl"
    kept = whole[:-1] if isinstance(share, str) else whole[: int(share * len(whole))]
    output.write_text(kept)
    run = cli("solve", instances, "-o", output, "--resume")
    assert (run.status, output.read_text()) == (1, whole)
    assert run.out.count("\n  time") <= 32 - kept.count("\n")


@pytest.mark.parametrize("change", [["--seed", 5], ["--ell", 3]])
def test_resume_refuses_the_results_of_another_run(cli, instances, tmp_path, change):
    output = tmp_path / "results.jsonl"
    saved = cli("solve", instances, "--json", *change).out[:9000]
    output.write_text(saved)
    assert cli("solve", instances, "-o", output, "--resume").status == 2
    assert output.read_text() == saved


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize(("victim", "status"), [("interrupt", 130), ("parent", -9), ("worker", 1)])
def test_a_run_that_is_cut_off_can_be_resumed(cli, tmp_path, victim, status):
    source, output = tmp_path / "instances.jsonl", tmp_path / "results.jsonl"
    text = cli("random", "--bits", 64, "--count", 60, "--seed", 1).out
    source.write_text(text)
    command = [sys.executable, "-m", "quatpath", "solve", "-", "--jobs", "2", "--json", "-o", output]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as run:
        lines = text.splitlines(keepends=True)
        feed_until_there_is_output(run, lines[:40], output)
        workers = psutil.Process(run.pid).children(recursive=True)
        if victim == "interrupt":
            os.killpg(run.pid, signal.SIGINT)
        else:
            (run if victim == "parent" else workers[-1]).kill()
        _, errors = run.communicate("".join(lines[40:]), timeout=60)  # This also waits for the workers to end.
    assert (run.returncode, "Traceback" in errors) == (status, False)
    assert 0 < len([json.loads(line) for line in output.read_text().splitlines()]) < 60
    assert cli("solve", source, "-o", output, "--resume").status == 0
    assert output.read_text() == cli("solve", source, "--json").out


def test_a_malformed_scheduler_address_is_refused(cli, instances):
    run = cli("solve", instances, "--scheduler", "nonsense://nowhere")
    assert (run.status, "no Dask scheduler" in run.err) == (2, True)
