"""The benchmark. It prints Markdown tables; docs/benchmarks.md explains them.

python benchmarks/run.py                 # every section but the slow ones
python benchmarks/run.py main effort     # just these
"""

import argparse
import json
import math
import tempfile
import time
from fractions import Fraction
from itertools import count
from pathlib import Path
from statistics import fmean, quantiles

from measure import command, in_new_process, in_units, power_seconds

P6983 = 73743043621499797449074820543863456997944695372324032511999999999999999999999
FOLDER = Path()
# A run of the main job takes under a second, and few of those are left alone on a shared machine.
MAIN_REPEATS = 20

# quatpath is imported where it is used: a child process starts with the peak memory of its parent.


def table(*columns):
    print("\n| " + " | ".join(columns) + " |\n|" + " --- |" * len(columns))


def row(*cells):
    print(
        "| " + " | ".join(f"{cell:,.0f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True
    )


def instances(p, number, *options):
    path = FOLDER / f"instances-{time.monotonic_ns()}.jsonl"
    command("random", "--prime", p, "--count", number, "--seed", 1, *options, output=path)
    return path


def prime_with(bits, q):
    import quatpath as qp

    return next(p for seed in count() if qp.SpecialOrder(p := qp.random_prime(bits, seed=seed)).q == q)


def solved(path, effort=0, powers=0):
    """For each instance of a special order: the seconds, the length, and the unit from `powers` modular powers."""
    from quatpath import SpecialOrder, solve

    results = []
    for record in map(json.loads, path.read_text().splitlines()):
        ideal = SpecialOrder(int(record["p"])).left_ideal([map(Fraction, row) for row in record["ideal"]])
        start = time.perf_counter()
        length = solve(ideal, ell=record["ell"], effort=effort).length
        results.append((time.perf_counter() - start, length, powers and power_seconds(256, powers, 1)))
    return results


def in_library(path, repeats, effort=0):
    """The mean cost, the mean length, and the 99th percentile of the time over its mean."""

    def work():
        times, lengths, _ = zip(*in_new_process(solved, path, effort), strict=True)
        return fmean(times), (fmean(lengths), quantiles(times, n=100, method="inclusive")[98] / fmean(times))

    cost, (length, tail) = in_units(work, repeats)
    return cost, length, tail


def side_by_side(path):
    """The mean time over the mean time of powers taken in turn with it, so that other load slows both alike."""
    times, _, units = zip(*in_new_process(solved, path, 0, 30), strict=True)
    return fmean(times) / fmean(units)


def on_command_line(name, path, *options, repeats=3):
    """The mean cost with reading, checking and writing, but without start-up; the records; the peak memory."""
    results, trivial = FOLDER / "results.jsonl", FOLDER / "trivial.jsonl"
    trivial.write_text('{"p": 3, "generators": [1]}')
    start_ups = [command(name, trivial, "--json").seconds for _ in range(2)]

    def work():
        start_ups.append(command(name, trivial, "--json").seconds)
        finished = command(name, path, "--json", *options, output=results)
        return finished.seconds, finished

    cost, finished = in_units(work, repeats)
    records = [json.loads(line) for line in results.read_text().splitlines()]
    return cost * (1 - min(start_ups) / finished.seconds) / len(records), records, finished.megabytes


def solving_row(title, path, *options, repeats=3):
    cost, records, megabytes = on_command_line("solve", path, *options, repeats=repeats)
    length = fmean(math.log(int(record["result"]["norm"]), int(record["p"])) for record in records)
    row(title, cost, f"{length:.3f}", megabytes)
    return cost


def main_job(options):
    path = options.instances or instances(P6983, 400)
    table("Work at 256 bits", "Units", "Length", "Peak MB")
    solving_row("p6983, command line", path, repeats=MAIN_REPEATS)
    solving_row("p6983, any order, command line", instances(P6983, 100, "--any-order"))
    solving_row("p6983, `--method paper`, command line", path, "--method", "paper", repeats=1)
    for q in 2, 3, 7:
        for ell in 2, 3:
            solving_row(f"q = {q}, ℓ = {ell}, command line", instances(prime_with(256, q), 200, "--ell", ell))
    cost, length, tail = in_library(path, MAIN_REPEATS)
    row("p6983, library", cost, f"{length:.3f}", "")
    print(f"\nAgainst modular powers timed between the instances, the library takes {side_by_side(path):.0f} units.")
    print(f"The 99th percentile of the time is {tail:.1f} times the mean.")
    print(f"`quatpath --help` takes {min(command('--help').seconds for _ in range(5)):.2f} s.")


def effort(options):
    path, points = options.instances or instances(P6983, 200), []
    table("Effort", "Units", "Length", "99th percentile / mean")
    for level in range(9):
        points.append(in_library(path, repeats=1, effort=level))
        row(level, points[-1][0], f"{points[-1][1]:.3f}", f"{points[-1][2]:.1f}")
    if options.plot:
        from matplotlib.figure import Figure

        figure = Figure(figsize=(6.4, 3.8), layout="constrained")
        axes = figure.subplots()
        axes.plot([point[0] for point in points], [point[1] for point in points], "o-", color="#d1495b")
        for level, (cost, length, _) in enumerate(points):
            axes.annotate(
                f"effort {level}" if level == 0 else str(level), (cost, length), (5, 5), textcoords="offset points"
            )
        axes.axhline(3, color="0.5", linestyle="--", linewidth=1)
        axes.set(xscale="log", xlabel="mean time, in 256-bit modular powers", ylabel="mean length, in log p")
        axes.set(title="Length against time at 256 bits")
        axes.margins(0.08)
        figure.savefig(options.plot, dpi=100)


def growth(options):
    table("Bits of p", "Units", "Length", "Peak MB", "Units of the expected modular powers", "Ratio")
    for bits, number in (64, 400), (128, 400), (256, 200), (512, 100), (1024, 60), (1536, 30), (2560, 16):
        path = instances(prime_with(bits, 1), number)
        cost, records, megabytes = on_command_line("solve", path, repeats=1 + (bits <= 512))
        # Without a sieve, γ and μ would take a power for each candidate. With one up to 4096, one in 15 is left.
        powers = (
            sum(size * math.log(2) / 15 * power_seconds(size, 4) for size in (bits, bits * 3 // 2)) / power_seconds()
        )
        length = fmean(math.log(int(record["result"]["norm"]), int(record["p"])) for record in records)
        row(bits, cost, f"{length:.3f}", megabytes, powers, f"{cost / powers:.1f}")


def curves(options):
    table("Order to curve", "Units", "Peak MB")
    for q in 1, 2, 3, 7:  # One order for each prime, so that all of the set-up is counted.
        cost, _, megabytes = on_command_line("curve", instances(prime_with(64, q), 1, "--any-order"))
        row(f"64 bits, q = {q}", cost, megabytes)
    cost, _, megabytes = on_command_line("curve", instances(2**127 - 1, 1, "--any-order"), repeats=1)
    row("2^127 − 1", cost, megabytes)
    table("2-isogeny path between two orders", "Units", "Peak MB")
    for title, p in ("2^61 − 1", 2**61 - 1), ("64 bits, q = 2", prime_with(64, 2)):
        cost, _, megabytes = on_command_line("curve-path", instances(p, 1, "--any-order"), repeats=1)
        row(title, cost, megabytes)


def large_curve(options):
    table("Order to curve", "Units", "Peak MB")
    cost, _, megabytes = on_command_line("curve", instances(P6983, 1, "--any-order"), repeats=1)
    row("p6983", cost, megabytes)


def others(options):
    table("Command", "Seconds, the slowest of 5", "Peak MB")
    digest, primes = FOLDER / "digest", [prime_with(32, q) for q in (1, 2, 3, 7, 1)]
    command("cgl", "hash", "a message of more than thirty-two bytes", output=digest)
    runs = {
        "`solve --shortest`, 32 bits": lambda n: ("solve", "--random", "--prime", primes[n], "--shortest", "--seed", n),
        "`cgl hash`, 251 bits": lambda n: ("cgl", "hash", str(n) * 100),
        "`cgl preimage`, 251 bits": lambda n: ("cgl", "preimage", digest.read_text().strip(), "--seed", n),
        "`cgl collision`, 256 bits": lambda n: ("cgl", "collision", "--bits", 256, "--seed", n),
    }
    for title, arguments in runs.items():
        finished = [command(*arguments(n)) for n in range(5)]
        row(title, f"{max(each.seconds for each in finished):.1f}", max(each.megabytes for each in finished))


def batches(options):
    def repeated(path, times):
        longer, text = path.with_suffix(f".{times}"), path.read_text()
        with longer.open("w") as file:
            file.writelines(text for _ in range(times))
        return longer

    path = repeated(instances(P6983, 500), 8)
    one, two = (min(command("solve", path, "--json", "--jobs", jobs).seconds for _ in range(2)) for jobs in (1, 2))
    print(
        f"\n4,000 instances at p6983: {one:.1f} s with one job and {two:.1f} s with two, a factor of {one / two:.2f}."
    )
    path = instances(1009, 1000)
    for times in 10, 100:
        megabytes = command("solve", repeated(path, times), "--json", "--jobs", 2).megabytes
        print(f"{1000 * times:,} instances at p = 1009, two jobs: {megabytes:.0f} MB in the largest process.")


SECTIONS = {"main": main_job, "growth": growth, "curves": curves, "others": others}
SLOW_SECTIONS = {"effort": effort, "batches": batches, "large-curve": large_curve}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", nargs="*", help=", ".join([*SECTIONS, *SLOW_SECTIONS]))
    parser.add_argument("--instances", type=Path, help="JSON lines to use in place of random ideals at p6983")
    parser.add_argument("--plot", type=Path, help="where the section 'effort' saves its plot")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - {*SECTIONS, *SLOW_SECTIONS}:
        parser.error(f"there is no section {unknown.pop()!r}")
    print(f"One unit is {1e6 * power_seconds():.1f} µs now.")
    with tempfile.TemporaryDirectory() as folder:
        FOLDER = Path(folder)
        for name in arguments.sections or SECTIONS:
            (SECTIONS | SLOW_SECTIONS)[name](arguments)
