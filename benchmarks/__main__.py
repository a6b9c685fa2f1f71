"""Print the tables of benchmarks: ``python -m benchmarks [group ...]``."""

import sys

from sage.all import Parallelism

from .jobs import GROUPS, Job
from .measure import Call, duration, in_child, print_table, ratio, seconds, seconds_and_megabytes

COLUMNS = {
    "job": 44,
    "time": 8,
    "2 threads": 9,
    "MB": 4,
    "baseline": 24,
    "its time": 8,
    "ratio": 16,
    "target": 24,
}
ROUNDS, ROUND_SECONDS = 3, 0.7
# No further round starts once the job and its baseline have taken this long.
JOB_SECONDS = 20


def with_threads(count: int, call: Call) -> tuple[float, float]:
    Parallelism().set("linbox", nproc=count)
    try:
        return in_child(lambda: seconds_and_megabytes(call, ROUND_SECONDS))
    finally:
        Parallelism().set("linbox", nproc=1)


def cells(job: Job, known: dict[Call, float]) -> list[str]:
    """A shared machine changes its speed, so the runs take turns. A shared baseline is timed once."""
    ours: list[tuple[float, float]] = []
    threaded: list[float] = []
    theirs: list[float] = []
    while len(ours) < ROUNDS and sum(time for time, _ in ours) + sum(theirs) < JOB_SECONDS:
        ours.append(with_threads(1, job.ours))
        if job.tries_threads:
            threaded.append(with_threads(2, job.ours)[0])
        if job.baseline and job.baseline not in known:
            theirs.append(in_child(lambda: seconds(job.baseline, ROUND_SECONDS)))
    time, megabytes = min(ours)
    row = [job.name, duration(time), duration(min(threaded)) if threaded else "", f"{megabytes:.0f}"]
    unit = known.setdefault(job.baseline, min(theirs, default=0)) if job.baseline else 1
    row += [job.baseline_name, duration(unit), ratio(time / unit)] if job.baseline else [""] * 3
    if job.target:
        aim = ratio(job.target) if job.baseline else duration(job.target)
        row.append(f"{aim}, {'met' if time <= job.target * unit else 'MISSED'}")
    return row


def main(groups: list[str]) -> None:
    if not set(groups) <= set(GROUPS):
        sys.exit(f"the groups are {', '.join(GROUPS)}")
    known: dict[Call, float] = {}
    for group in groups or GROUPS:
        print(f"\n{group}")
        print_table(COLUMNS, (cells(job, known) for job in GROUPS[group]()))


main(sys.argv[1:])
