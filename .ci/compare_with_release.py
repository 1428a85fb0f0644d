"""Compares every built-in scenario with a release's results, at a tight tolerance.

Usage: python .ci/compare_with_release.py COMMIT [SCENARIO ...]

It builds the release from the history, and keeps that build and its results under output/releases.
For each scenario it prints the largest difference as a share of a signal's range, and the events that have moved.
"""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOLERANCE = "1e-8"
LIMIT = 1e-4

# A signal that hardly moves is held to this share of its size instead, and one that stays near zero to this number.
LEAST_RANGE = 1e-6


def build(checkout: Path) -> list[str]:
    """The command that starts a checkout's tool."""
    project = checkout / "src/VmdMvr.Dynamics.Cli"
    subprocess.run(["dotnet", "build", project, "-c", "Release"], check=True, stdout=subprocess.DEVNULL)
    return ["dotnet", str(project / "bin/Release/net10.0/vmdmvr.dll")]


def run(tool: list[str], scenario: str, out: Path) -> None:
    flags = ["--out", str(out), "--tolerance", TOLERANCE, "--no-plots", "--host", "direct"]
    subprocess.run([*tool, "run", scenario, *flags], check=True, capture_output=True)


def columns(results: Path) -> dict[str, list[float]]:
    with open(results / "timeseries.csv", newline="") as file:
        return {header: [float(cell) for cell in cells] for header, *cells in zip(*csv.reader(file), strict=True)}


def events(results: Path) -> list[list[str]]:
    """Each event's time, source and kind. Its detail holds readings, which may differ in the last digit."""
    with open(results / "events.csv", newline="") as file:
        return [row[:3] for row in csv.reader(file)]


def difference(old: list[float], new: list[float]) -> float:
    span = max(max(old) - min(old), LEAST_RANGE * max(map(abs, old)), LEAST_RANGE)
    return max(abs(a - b) for a, b in zip(old, new, strict=False)) / span


def compare(scenario: str, released: Path, present: Path) -> bool:
    old, new = columns(released), columns(present)
    worst, header = max((difference(old[header], new[header]), header) for header in old)
    old_events, new_events = events(released), events(present)
    print(f"{scenario:32} {worst:8.1e} in {header}", flush=True)
    if list(old) != [header for header in new if header in old]:
        print("  the columns are in another order")
    for word, some, others in (("was", old_events, new_events), ("is", new_events, old_events)):
        for event in [event for event in some if event not in others][:5]:
            print(f"  {word} at {event[0]} s: {event[1]} {event[2]}")
    return worst <= LIMIT and len(old[header]) == len(new[header])


def main(commit: str, *chosen: str) -> int:
    kept = ROOT / "output/releases" / commit
    checkout = Path(tempfile.gettempdir()) / f"vmdmvr-{commit}"
    if not checkout.exists():
        checkout.mkdir()
        archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True)
        subprocess.run(["tar", "-x", "-C", checkout], input=archive.stdout, check=True)
    scenarios = chosen or sorted(path.stem for path in (checkout / "scenarios").glob("*.yaml"))
    if missing := [scenario for scenario in scenarios if not (kept / scenario / "summary.json").exists()]:
        released_tool = build(checkout)
        for scenario in missing:
            run(released_tool, scenario, kept / scenario)

    tool = build(ROOT)
    agree = []
    for scenario in scenarios:
        with tempfile.TemporaryDirectory() as out:
            run(tool, scenario, Path(out))
            agree.append(compare(scenario, kept / scenario, Path(out)))
    print(f"{sum(agree)} of {len(agree)} agree to {LIMIT:g} of each signal's range")
    return 0 if all(agree) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) > 1 else __doc__)
