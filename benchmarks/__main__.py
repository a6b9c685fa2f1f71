"""Print the table of benchmarks: ``python -m benchmarks [group ...]``."""

import sys
from functools import cache

from sage.all import Parallelism

from .jobs import GROUPS, Job
from .measure import Call, duration, in_child, print_table, seconds, seconds_and_megabytes

COLUMNS = {
    "job": 44,
    "1 thread": 9,
    "2 threads": 9,
    "MB": 4,
    "baseline": 42,
    "ratio": 16,
    "target": 23,
    "result": 30,
}


def ratio(speedup: float) -> str:
    return (
        f"{speedup:,.{0 if speedup >= 10 else 1}f} x faster"
        if speedup >= 1
        else f"{1 / speedup:.1f} x its time"
    )


def with_threads(count: int, call: Call) -> tuple[float, float]:
    Parallelism().set("linbox", nproc=count)
    try:
        return in_child(lambda: seconds_and_megabytes(call, 1.5))
    finally:
        Parallelism().set("linbox", nproc=1)


@cache
def baseline_seconds(call: Call) -> float:
    # Like our own time it is the best of several runs, unless one run takes very long.
    first = in_child(lambda: seconds(call, 1.5))
    return float(first if first > 30 else min(first, in_child(lambda: seconds(call, 1.5))))


def cells(job: Job) -> list[str]:
    (time, megabytes), (threaded, _) = with_threads(1, job.ours), with_threads(2, job.ours)
    baseline = baseline_seconds(job.baseline) if job.baseline else None
    # A shared machine changes its speed, so our time gets a try on each side of the baseline's two.
    time = min(time, with_threads(1, job.ours)[0])
    row = [job.name, duration(time), duration(threaded), f"{megabytes:.0f}", "", "", "", ""]
    if baseline:
        row[4:6] = f"{job.baseline_name}: {duration(baseline)}", ratio(baseline / time)
        if job.target:
            row[6] = f"{ratio(job.target)}, {'met' if baseline / time >= job.target else 'MISSED'}"
    if job.note:
        row[7] = in_child(lambda: job.note(job.ours()))
    return row


def main(groups: list[str]) -> None:
    if not set(groups) <= set(GROUPS):
        sys.exit(f"the groups are {', '.join(GROUPS)}")

    jobs = (job for group in groups or GROUPS for job in GROUPS[group]())
    print_table(COLUMNS, map(cells, jobs))


main(sys.argv[1:])
