// Two independent CIR factors by Euler steps, under tenor's default prior: `--factors 2 --augment 0`.
data {
  int<lower=2> T;
  int<lower=1> M;
  real<lower=0> dt;
  vector[M] tau;
  matrix[T, M] y;
}
parameters {
  vector<lower=0>[2] mu;
  vector<lower=0>[2] kappa;
  vector<lower=0>[2] sigma;
  ordered[2] kappa_q;  // the cross-section pins it, and its order fixes the labels
  vector<lower=0>[M] error_sd;
  matrix<lower=0>[T, 2] x;
}
model {
  matrix[2, M] slope;
  row_vector[M] level = rep_row_vector(0, M);
  mu ~ lognormal(log(0.005), 1.2);
  kappa ~ lognormal(log(0.4), 1.2);
  sigma ~ lognormal(log(0.08), 0.8);
  kappa_q ~ normal(kappa, 0.4);
  error_sd ~ lognormal(log(0.002), 1);
  for (i in 1:2) {
    real rate = square(sigma[i]);
    real g = sqrt(square(kappa_q[i]) + 2 * rate);
    vector[T - 1] before = sub_col(x, 1, i, T - 1);
    x[1, i] ~ gamma(2 * mu[i] / rate, 2 * kappa[i] / rate);
    sub_col(x, 2, i, T - 1) ~ normal(mu[i] * dt + (1 - kappa[i] * dt) * before,
                                     sigma[i] * sqrt(dt) * sqrt(before));
    for (j in 1:M) {
      real grown = expm1(g * tau[j]);
      real d = (g + kappa_q[i]) * grown + 2 * g;
      level[j] -= 2 * mu[i] / rate * (log(2 * g / d) + (g + kappa_q[i]) * tau[j] / 2) / tau[j];
      slope[i, j] = 2 * grown / d / tau[j];
    }
  }
  for (j in 1:M) target += normal_id_glm_lpdf(col(y, j) | x, level[j], col(slope, j), error_sd[j]);
}
generated quantities {
  vector[2] lambda = kappa_q - kappa;
}
