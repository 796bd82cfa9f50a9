"""What a TA would write instead of mechbot: NumPy and Matplotlib on the course shaft.

Prints the seconds that each of N warm runs takes to solve it and save a six-panel 1200 x 1000 PNG.
"""

import io
import sys
import time

import matplotlib
import numpy as np

matplotlib.use("Agg")
import matplotlib.pyplot as plt  # noqa: E402


def solve_and_plot(tight: float) -> float:
    span, places = 0.85, np.array([0.0, 0.3, 0.7, 0.85])
    torque = (tight - 50) * 0.15
    pull_a = 1.5 * torque / 0.125 * np.exp(1j * np.pi / 4)
    loads = np.array([pull_a, -(tight + 50)])
    right = -np.sum(loads * places[1:3]) / span
    forces = np.array([-loads.sum() - right, *loads, right])

    x = np.linspace(0, span, 400)
    beyond = x[:, None] - places
    shear = (beyond >= 0) @ forces
    moment = np.maximum(beyond, 0) @ forces
    twist = torque * ((x >= 0.3) & (x <= 0.7))
    diameter = float(np.cbrt(16 * np.hypot(1.5 * abs(moment), twist).max() / (np.pi * 67.5e6)))

    figure, axes = plt.subplots(3, 2, figsize=(12, 10), dpi=100)
    panels = {
        "Vertical shear (N)": shear.imag,
        "Horizontal shear (N)": shear.real,
        "Vertical moment (N m)": moment.imag,
        "Horizontal moment (N m)": moment.real,
        "Resultant moment (N m)": abs(moment),
        "Torque (N m)": twist,
    }
    for panel, (title, y) in zip(axes.flat, panels.items()):
        panel.plot(1000 * x, y)
        panel.fill_between(1000 * x, y, alpha=0.2)
        panel.set(title=title, xlabel="Position (mm)")
        panel.grid(True)
    figure.savefig(io.BytesIO(), format="png")
    plt.close(figure)
    return diameter


def main(runs: int) -> None:
    if abs(solve_and_plot(270) - 0.019893) > 5e-5:
        sys.exit("the baseline has the wrong answer")
    for run in range(runs):
        started = time.perf_counter()
        solve_and_plot(271 + run)
        print(time.perf_counter() - started)


if __name__ == "__main__":
    main(int(sys.argv[1]))
