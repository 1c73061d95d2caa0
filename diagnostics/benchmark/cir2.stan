// Two independent CIR factors by Euler steps, under tenor's default prior: `--factors 2 --augment 0`.
// The path is held as its distance from each date's least-squares fit, so that it follows the
// parameters. With the factors themselves as parameters, Stan does not converge in a thousand draws.
data {
  int<lower=2> T;
  int<lower=1> M;
  real<lower=0> dt;
  vector[M] tau;
  matrix[T, M] y;
  vector[8 + M] centre;
  matrix[8 + M, 8 + M] shape;
}
parameters {
  vector[8 + M] z;
  matrix[T, 2] gap;
}
transformed parameters {
  // The logs of mu, kappa and sigma, then kappa_q, then the logs of error_sd.
  vector[8 + M] v = centre + shape * z;
}
model {
  vector[2] mu = exp(v[1:2]);
  vector[2] kappa = exp(v[3:4]);
  vector[2] sigma = exp(v[5:6]);
  vector[2] kappa_q = v[7:8];
  matrix[2, M] slope;
  row_vector[M] level = rep_row_vector(0, M);
  matrix[M, 2] fit;
  matrix[T, 2] x;
  target += normal_lpdf(v[1:2] | log(0.005), 1.2) + normal_lpdf(v[3:4] | log(0.4), 1.2);
  target += normal_lpdf(v[5:6] | log(0.08), 0.8) + normal_lpdf(kappa_q | kappa, 0.4);
  target += normal_lpdf(v[9:] | log(0.002), 1);
  for (i in 1:2) {
    real rate = square(sigma[i]);
    real g = sqrt(square(kappa_q[i]) + 2 * rate);
    for (j in 1:M) {
      real grown = expm1(g * tau[j]);
      real d = (g + kappa_q[i]) * grown + 2 * g;
      level[j] -= 2 * mu[i] / rate * (log(2 * g / d) + (g + kappa_q[i]) * tau[j] / 2) / tau[j];
      slope[i, j] = 2 * grown / d / tau[j];
    }
  }
  fit = slope' * inverse(tcrossprod(slope));
  x = y * fit - rep_matrix(level * fit, T) + 0.001 * gap;
  for (i in 1:2) {
    real rate = square(sigma[i]);
    vector[T - 1] before = sub_col(x, 1, i, T - 1);
    target += gamma_lpdf(x[1, i] | 2 * mu[i] / rate, 2 * kappa[i] / rate);
    target += normal_lpdf(sub_col(x, 2, i, T - 1) | mu[i] * dt + (1 - kappa[i] * dt) * before,
                          sigma[i] * sqrt(dt) * sqrt(before));
  }
  for (j in 1:M) target += normal_id_glm_lpdf(col(y, j) | x, level[j], col(slope, j), exp(v[8 + j]));
}
