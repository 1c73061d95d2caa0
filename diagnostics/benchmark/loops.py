"""The hot loops, timed by JMH, beside statsmodels and NumPy."""
import functools
import json
import os
import time
import timeit

import numpy as np
import pandas as pd
from statsmodels.tsa.statespace.kalman_filter import KalmanFilter

from running import ROOT, SAMPLE, SCRATCH, call


@functools.cache
def _class_path():
    file = SCRATCH / "classpath"
    call("mvn", "-B", "-q", "test-compile", "dependency:build-classpath", f"-Dmdep.outputFile={file}")
    return os.pathsep.join([f"{ROOT}/target/test-classes", f"{ROOT}/target/classes", file.read_text()])


def _jmh(pattern):
    """Microseconds a call, by the benchmark's name and its parameter."""
    file = SCRATCH / "jmh.json"
    call("java", "-cp", _class_path(), "org.openjdk.jmh.Main", pattern, "-rf", "json", "-rff", file)
    return {
        " ".join([row["benchmark"].split(".")[-1], *row.get("params", {}).values()]):
        row["primaryMetric"]["score"]
        for row in json.loads(file.read_text())
    }


def kalman():
    """The system of FilterBenchmark. Both filters switch to the steady state."""
    own = _jmh("FilterBenchmark|PathBenchmark")
    for n in (1, 3):
        t, j = np.ogrid[:1000, :5]
        peer = KalmanFilter(k_endog=5, k_states=n, tolerance=1e-19)
        peer.bind(0.04 + 0.02 * np.sin(t / 40) + 0.002 * np.cos(t * (j + 1.0)))
        peer["design"] = np.exp(-0.3 * np.outer(np.arange(5), np.arange(n)))
        peer["obs_cov"], peer["state_cov"] = 4e-6 * np.eye(5), 4e-6 * np.eye(n)
        peer["transition"], peer["selection"] = np.diag(0.99 - 0.05 * np.arange(n)), np.eye(n)
        peer.initialize_known(np.zeros(n), 1e-3 * np.eye(n))
        theirs = min(timeit.repeat(peer.loglike, number=200, repeat=5)) / 200 * 1e6
        ours = own.pop(f"likelihood {n}")
        print(f"{n} states: tenor {ours:.1f} us; statsmodels {theirs:.0f} us; ratio {theirs / ours:.0f}")
    for name, micros in own.items():
        print(f"{name}: {micros:.1f} us")


def bootstrap():
    """Bauer, Rudebusch and Wu's 6,000 iterations of 50 samples, on BootstrapBenchmark's series."""
    own = _jmh("BootstrapBenchmark")["inverseBootstrap"] / 1e6
    series = pd.read_csv(SAMPLE, index_col="date").loc["1990":"2008", ["3m", "2y", "10y"]].to_numpy()
    started = time.perf_counter()
    _inverse_bootstrap(series - series.mean(axis=0), np.random.default_rng(1))
    theirs = time.perf_counter() - started
    print(f"tenor {own:.2f} s; NumPy {theirs:.1f} s; ratio {theirs / own:.1f}")


def _inverse_bootstrap(x, rng, samples=50, iterations=6000, burn_in=1000):
    """In row vectors, so the matrices are the paper's transposed."""

    def least_squares(paths):
        paths = paths - paths.mean(axis=-2, keepdims=True)
        lagged = np.swapaxes(paths[..., :-1, :], -1, -2)
        return np.linalg.solve(lagged @ paths[..., :-1, :], lagged @ paths[..., 1:, :])

    phi = target = least_squares(x)
    total = 0
    for iteration in range(iterations):
        paths = (x[1:] - x[:-1] @ phi)[rng.integers(len(x) - 1, size=(len(x), samples))]
        paths[0] = x[rng.integers(len(x), size=samples)]
        for t in range(1, len(x)):
            paths[t] += paths[t - 1] @ phi
        phi = phi + 0.5 * (target - least_squares(np.swapaxes(paths, 0, 1).copy()).mean(axis=0))
        total = total + (phi if iteration >= burn_in else 0)
    return total / (iterations - burn_in)
