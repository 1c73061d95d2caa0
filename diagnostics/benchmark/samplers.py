"""Effective draws of the slowest parameter for a second of sampling, against Stan and NumPyro."""
import tomllib

import numpy as np
import pandas as pd

import cmdstan
from running import HERE, PEERS, SAMPLE, SCRATCH, Posterior, simulate, tenor

WEEKLY = PEERS / "cir-weekly-simulated.csv"
INDEPENDENT = "--error-dynamics independent"
ONE_FACTOR = ["mu", "kappa", "sigma", "kappa_q"]
TWO_FACTORS = (
    "--factors 2 --periods 520 --frequency weekly --maturities 3m,1y,3y,5y,10y --set"
    " mu.1=0.006,mu.2=0.03,kappa.1=0.2,kappa.2=1,sigma.1=0.05,sigma.2=0.09,"
    "lambda.1=-0.15,lambda.2=-0.2,error_sd=0.001"
)


def one_factor(latent):
    own = Posterior(WEEKLY, f"{INDEPENDENT} --augment {latent} --draws 20000")
    errors = [f"error_sd.{j + 1}" for j in range(len(own.yields()[1]))]
    data, init = _one_factor_input(own, latent)
    data.update(H=latent, E=len(errors))
    init.update(error_sd=[0.003] * len(errors))
    draws, seconds = cmdstan.sample(PEERS / "cir.stan", data, init, 2000 if latent == 0 else 500)
    _compare(own, "Stan", draws[ONE_FACTOR + errors], seconds)


def persistent_errors():
    options = "--errors common --error-dynamics ar1"
    values = "mu=0.024,kappa=0.8,sigma=0.1,lambda=-0.5,error_sd=0.003,error_rho=0.8"
    file = simulate("ar1", f"{options} --periods 150 --set {values}")
    own = Posterior(file, f"{options} --prior {HERE / 'prior-ar1.toml'} --augment 0 --draws 5000")
    data, init = _one_factor_input(own, 0)
    init.update(error_sd=0.003, error_rho=0.7)
    draws, seconds = cmdstan.sample(HERE / "cir-ar1.stan", data, init, 4000)
    _compare(own, "Stan", draws[ONE_FACTOR + ["error_sd", "error_rho"]], seconds)


def _one_factor_input(own, latent):
    y, months = own.yields()
    path = np.repeat(np.maximum(y[:, 1], 1e-3), latent + 1)[: (len(y) - 1) * (latent + 1) + 1]
    data = dict(T=len(y), M=len(months), dt=1 / 52, tau=np.array(months) / 12, y=y)
    return data, dict(mu=0.015, kappa=0.3, sigma=0.08, kappa_q=0.2, r=path)


def two_factors():
    own = Posterior(simulate("two", TWO_FACTORS), f"{INDEPENDENT} --factors 2 --augment 0 --draws 5000")
    y, months = own.yields()
    names = [f"{name}.{i}" for name in ("mu", "kappa", "sigma", "kappa_q") for i in (1, 2)]
    names += [f"error_sd.{j + 1}" for j in range(len(months))]
    logs = [name for name in names if not name.startswith("kappa_q")]
    data = dict(T=len(y), M=len(months), dt=1 / 52, tau=np.array(months) / 12, y=y)
    _race("cir2", own, names, logs, data, gap=np.zeros((len(y), 2)))


def gaussian():
    own = Posterior(SAMPLE, "--model gaussian --error-dynamics independent --risk-prior flat --from 1990 --to 2007 --draws 5000")
    y, months = own.yields()
    priors = tomllib.loads((own.folder / "prior.toml").read_text())
    names = [f"lambda_q.{i}" for i in (1, 2, 3)]
    names += [f"sigma.{i}.{j}" for i in (1, 2, 3) for j in range(1, i + 1)] + ["k_inf"]
    names += [f"phi.{i}.{j}" for i in (1, 2, 3) for j in (1, 2, 3)]
    names += ["mu.1", "mu.2", "mu.3", "error_sd"]
    logs = [name for name in names if priors[name]["family"] == "lognormal"]
    weights = np.linalg.svd(np.cov(y.T))[0][:, :3].T
    data = dict(
        T=len(y),
        M=len(months),
        months=months,
        y=y,
        W=weights * np.sign(weights[:, -1:]),
        prior_mean=[np.log(priors[n]["median"]) if n in logs else priors[n]["mean"] for n in names],
        prior_sd=[priors[n]["log_sd" if n in logs else "sd"] for n in names],
    )
    _race("gaussian", own, names, logs, data)


def _race(model, own, names, logs, data, **init):
    """Each peer is given the posterior's own mean and covariance, which is the best start it can have."""
    points = own.draws()[names]
    points[logs] = np.log(points[logs])
    data.update(centre=points.mean().to_numpy(), shape=np.linalg.cholesky(points.cov()))
    init.update(z=[0] * len(names))
    chain, seconds = cmdstan.sample(HERE / f"{model}.stan", data, init, 3000)
    peers = {"Stan": (chain.filter(regex=r"^v\.").to_numpy(), seconds)}
    import numpyro_models  # JAX is slow to load, and only these parts need it.

    peers["NumPyro"] = numpyro_models.sample(model, data, init, 1000)
    for peer, (points, seconds) in peers.items():
        draws = pd.DataFrame(points, columns=names)
        draws[logs] = np.exp(draws[logs])
        _compare(own, peer, draws, seconds)


def _summarise(draws):
    draws.to_csv(SCRATCH / "draws.csv", index=False)
    tenor("diagnose", SCRATCH / "draws.csv", "--out", SCRATCH / "diagnosed", "--force")
    return pd.read_csv(SCRATCH / "diagnosed/summary.csv", index_col="variable")


def _compare(own, peer, draws, stan_seconds):
    stan = _summarise(draws)
    ours = own.summary.loc[stan.index]
    rate, theirs = ours.ess_bulk.min() / own.seconds, stan.ess_bulk.min() / stan_seconds
    gap = (ours["mean"] - stan["mean"]).abs() / np.hypot(ours.mcse_mean, stan.mcse_mean)
    print(f"tenor {rate:,.0f} ({ours.ess_bulk.idxmin()}); {peer} {theirs:.2f} ({stan.ess_bulk.idxmin()});"
          f" ratio {rate / theirs:,.0f}")
    print(f"the means differ by at most {gap.max():.1f} Monte Carlo errors ({gap.idxmax()})")
    if gap.max() > 4:
        print("THE POSTERIORS DISAGREE, so the ratio means nothing")
