"""Timing in units, and peak memory."""

import os
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from random import Random

import gmpy2


def power_seconds(bits=256, batch_size=1000, batches=5):
    """The time of one modular power, as the best of several batches. For 256 bits this is the unit."""
    random = Random(bits)
    g, e, n = (gmpy2.mpz(random.getrandbits(bits) | 1 << (bits - 1) | 1) for _ in range(3))

    def batch():
        start = time.perf_counter()
        for _ in range(batch_size):
            gmpy2.powmod(g, e, n)
        return (time.perf_counter() - start) / batch_size

    return min(batch() for _ in range(batches))


def in_units(work, repeats=3):
    """`work()` returns its seconds and a result. Give the best time over the best unit, and the result of that run.

    The unit is taken before and after each run. Other load can only add to a time, so the least is the truest.
    """
    runs, unit = [], power_seconds()
    for _ in range(repeats):
        runs.append(work())
        unit = min(unit, power_seconds())
    seconds, result = min(runs, key=lambda run: run[0])
    return seconds / unit, result


def in_new_process(function, *arguments):
    """What one run leaves in the caches must not speed up the next."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


@dataclass
class Finished:
    seconds: float
    megabytes: float


def command(*arguments, output=os.devnull):
    """Run the command line in a process of its own."""
    start = time.perf_counter()
    with open(output, "w") as file:  # noqa: PTH123
        process = subprocess.Popen([sys.executable, "-m", "quatpath", *map(str, arguments)], stdout=file)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"quatpath {arguments} failed")
    return Finished(time.perf_counter() - start, usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10))
