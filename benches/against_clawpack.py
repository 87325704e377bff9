#!/usr/bin/env python3
"""Times shockscope and PyClaw in turn, by their CPU time on one core.

Run it with no arguments. It builds shockscope, installs clawpack from PyPI into a scratch
environment (about 4 minutes, and gfortran must be there), and starts again inside it.
"""

import argparse
import csv
import json
import logging
import os
import subprocess
import sys
import tempfile
import time
import venv
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / "target" / "debug" / "shockscope"
REPEATS = 5

# The L1 density errors to reach, and the grids on which to try.
GOALS = {"sod": [1e-3, 3e-4], "leblanc": [2e-3, 5e-4]}
GRIDS = [round(25 * 2 ** (k / 2)) for k in range(19)]
PATIENCE_SECONDS = 20.0


@dataclass(frozen=True)
class Timing:
    seconds: float
    l1_rho: float
    steps: int


def shockscope(preset: str, cells: int, every: int, scheme: str = "weno-js", cfl: float = 0.25) -> Timing:
    """One run, as a sweep makes it, because a sweep gives the CPU time."""
    command = [str(BINARY), "sweep", preset, "-N", str(cells), "-K", str(every), "--json"]
    command += ["--scheme", scheme, "--cfl", str(cfl)]
    run = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["runs"][0]
    return Timing(run["seconds"], run["l1_rho"], run["steps"])


@cache
def exact_cells(preset: str, cells: int, end: float) -> list[dict[str, float]]:
    """Exact cell averages, so that both programs start alike and meet the same measure."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "cells.csv"
        command = [str(BINARY), "run", preset, "-N", str(cells), "-K", "0"]
        subprocess.run([*command, "--time", repr(end), "--out", str(path)], check=True, capture_output=True)
        with path.open() as file:
            return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]


def pyclaw_run(preset: str, cells: int, classic: bool) -> Timing:
    from clawpack import pyclaw, riemann

    logging.disable(logging.CRITICAL)
    problem = json.loads((ROOT / "presets" / f"{preset}.json").read_text())
    numerator, _, denominator = str(problem["gamma"]).partition("/")
    gamma = float(numerator) / float(denominator or 1)

    # The Roe solver loses positivity on LeBlanc, so HLLE takes its place there.
    flux = riemann.euler_with_efix_1D if preset == "sod" else riemann.euler_hlle_1D
    if classic:
        solver = pyclaw.ClawSolver1D(flux)
        solver.limiters = pyclaw.limiters.tvd.MC
        solver.cfl_desired, solver.cfl_max = 0.9, 1.0
    else:
        solver = pyclaw.SharpClawSolver1D(flux)
        solver.weno_order, solver.time_integrator = 5, "SSP33"
        solver.cfl_desired, solver.cfl_max = 0.25, 0.3
    solver.all_bcs = pyclaw.BC.extrap
    solver.max_steps = 10**6

    left, right = problem["domain"]
    domain = pyclaw.Domain([pyclaw.Dimension(left, right, cells, name="x")])
    state = pyclaw.State(domain, 3)
    state.problem_data.update(gamma=gamma, gamma1=gamma - 1, efix=True)
    for index, row in enumerate(exact_cells(preset, cells, 1e-40)):
        rho, u = row["rho_exact"], row["u_exact"]
        state.q[:, index] = rho, rho * u, row["p_exact"] / (gamma - 1) + rho * u * u / 2
    solution = pyclaw.Solution(state, domain)
    dx = (right - left) / cells
    solver.dt_initial = solver.dt = 0.1 * dx
    solver.setup(solution)

    started = time.process_time()
    solver.evolve_to_time(solution, problem["time"])
    seconds = time.process_time() - started
    exact = exact_cells(preset, cells, problem["time"])
    error = sum(abs(rho - row["rho_exact"]) for rho, row in zip(solution.q[0], exact, strict=True))
    return Timing(seconds, error * dx, solver.status["numsteps"])


def compare_speed() -> None:
    pairs = [(shockscope("sod", 800, 0), pyclaw_run("sod", 800, classic=False)) for _ in range(REPEATS)]
    ours, theirs = (min(runs, key=lambda run: run.seconds) for runs in zip(*pairs, strict=True))
    print(f"Uncorrected Sod, N = 800, best of {REPEATS}")
    for name, run in [("shockscope", ours), ("SharpClaw", theirs)]:
        cost = 1e9 * run.seconds / (800 * run.steps)
        print(f"  {name:12}{1e3 * run.seconds:9.1f} ms{run.steps:6} steps{cost:7.1f} ns per cell per step")
    print(f"  ratio {theirs.seconds / ours.seconds:.1f}")


def coarsest_grid(goal: float, solve: Callable[[int], Timing]) -> int | None:
    for cells in GRIDS:
        run = solve(cells)
        if run.l1_rho <= goal:
            return cells
        if run.seconds > PATIENCE_SECONDS:
            break
    return None


def time_to_reach(goal: float, programs: dict[str, Callable[[int], Timing]]) -> None:
    """Times the programs in turn, each on the coarsest grid on which it reaches the goal."""
    grids = {name: cells for name, solve in programs.items() if (cells := coarsest_grid(goal, solve))}
    rounds = [{name: programs[name](cells).seconds for name, cells in grids.items()} for _ in range(REPEATS)]
    for name in programs:
        if name in grids:
            print(f"  {name:24}{1e3 * min(times[name] for times in rounds):.1f} ms (N = {grids[name]})", flush=True)
        else:
            print(f"  {name:24}not reached", flush=True)


def compare_accuracy() -> None:
    for preset, goals in GOALS.items():
        every = json.loads((ROOT / "presets" / f"{preset}.json").read_text())["every"]
        programs: dict[str, Callable[[int], Timing]] = {
            f"shockscope, K = {every}": partial(shockscope, preset, every=every),
            "shockscope, K off": partial(shockscope, preset, every=0),
            "K off, WENO-Z, CFL 0.8": partial(shockscope, preset, every=0, scheme="weno-z", cfl=0.8),
            "PyClaw Classic": partial(pyclaw_run, preset, classic=True),
            "PyClaw SharpClaw": partial(pyclaw_run, preset, classic=False),
        }
        for goal in goals:
            print(f"{preset}, time to an L1 density error of {goal:g}")
            time_to_reach(goal, programs)


def install(folder: Path) -> None:
    venv.create(folder, with_pip=True)
    environment = {**os.environ, "PATH": f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    for packages in (["numpy", "meson-python", "ninja"], ["--no-build-isolation", "clawpack==5.14.0"]):
        subprocess.run([folder / "bin" / "pip", "install", *packages], check=True, env=environment)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--env", type=Path, default=ROOT / "target" / "clawpack", help="the scratch environment")
    folder: Path = parser.parse_args().env.resolve()
    if Path(sys.prefix).resolve() != folder:
        subprocess.run(["cargo", "build"], check=True, cwd=ROOT)
        if not any(folder.glob("lib/python*/site-packages/clawpack")):
            install(folder)
        python = folder / "bin" / "python"
        os.execv(python, [str(python), str(Path(__file__).resolve()), "--env", str(folder)])
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    # PyClaw opens a log file wherever it is imported.
    os.chdir(folder)
    compare_speed()
    compare_accuracy()


if __name__ == "__main__":
    main()
