"""Calls phase-screen from Python, with the standard library alone."""
import csv
import io
import json
import subprocess


def phase_screen(command, *args, stdin=None, **flags):
    """Runs a command and returns its JSON. mu_outer=0.1 is --mu-outer 0.1, and a list is joined by commas."""
    line = ["phase-screen", command, *args, "--format=json"]
    for name, value in flags.items():
        text = ",".join(map(str, value)) if isinstance(value, (list, tuple)) else value
        line.append(f"--{name.replace('_', '-')}" + ("" if value is True else f"={text}"))
    done = subprocess.run(line, input=stdin, stdout=subprocess.PIPE, encoding="utf-8")
    # Status 1 still has its results: look at "converged", or at "problem" in a row.
    if done.returncode not in (0, 1) or not done.stdout:
        raise ValueError(f"{' '.join(line)} ended with status {done.returncode}")
    return json.loads(done.stdout)


def batch(screens):
    """Solves a list of dicts in one call, which is far faster than a call for each."""
    table = io.StringIO()
    writer = csv.DictWriter(table, list(dict.fromkeys(name for screen in screens for name in screen)))
    writer.writeheader()
    writer.writerows(screens)
    return phase_screen("batch", "-", stdin=table.getvalue())


if __name__ == "__main__":
    print(f"S4 = {phase_screen('s4', U=1000, p=3)['s4']:.3f}")
    for row in phase_screen("spectrum", U=1, p=2.5, mu=[0.1, 1, 10]):
        print(f"I({row['mu']}) = {row['spectrum']:.3g}")
    for row in batch([{"U": 1000, "p": 2.5}, {"U": 1000, "p1": 2, "p2": 3.5, "mu0": 0.1}]):
        print(f"S4 = {row['s4']:.3f}")
