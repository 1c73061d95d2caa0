"""Wall time of whole commands, and how an iteration's cost grows with the job."""
import statistics
import time

from running import ROOT, SAMPLE, SCRATCH, Posterior, call, simulate, tenor


def commands():
    tenor("--version")
    first = ["sample", SAMPLE, "--out", SCRATCH / "first", "--force", "--seed"]
    for name, words in ("--help", lambda seed: ["--help"]), ("sample", lambda seed: first + [seed]):
        seconds = []
        for seed in range(1, 8):
            started = time.perf_counter()
            tenor(*words(seed))
            seconds.append(time.perf_counter() - started)
        print(f"{name}: median {statistics.median(seconds):.2f} s, {min(seconds):.2f} to {max(seconds):.2f}")


def scaling():
    """Each job is ten times the first in one respect. No path nears zero, where sites cost more."""
    five, fifty = "3m,1y,3y,5y,10y", ",".join(f"{3 * k}m" for k in range(1, 51))
    jobs = {"usual": (1000, five, 3), "dates": (10000, five, 3),
            "maturities": (1000, fifty, 3), "latent points": (1000, five, 39)}
    usual = None
    for name, (dates, maturities, latent) in jobs.items():
        panel = simulate("scaled", f"--periods {dates} --frequency weekly --maturities {maturities}"
                         " --set mu=0.048,kappa=0.8,sigma=0.05,lambda=-0.5,error_sd=0.005")
        options = f"--maturities {maturities} --errors common --error-dynamics independent --augment {latent} --chains 1 --warmup 2000 --draws 3000"
        run = Posterior(panel, options)
        micros = run.seconds / 3000 * 1e6
        usual = usual or micros
        print(f"{name}: {micros:,.0f} us an iteration, {micros / usual:.1f} times the usual;"
              f" {_resident_megabytes(panel, options):.0f} MB resident")


def _resident_megabytes(panel, options):
    """The whole process, with a collector that grows the heap only when it must."""
    done = call("env", "JAVA_OPTS=-XX:+UseSerialGC -Xms16m -Xmn8m", "time", "-f", "%M", ROOT / "tenor",
                "sample", panel, *options.split(), "--seed", 1, "--out", SCRATCH / "sized", "--force")
    return int(done.stderr.split()[-1]) / 1024
