package org.tenor.posterior;

/** tenor's own ways of sampling one posterior, as a task takes them. */
public enum Sampler {
  /** Parameters and path move together; where the model is Gaussian, the path is integrated out. */
  JOINT,
  /** Gibbs, with the path in blocks: Sanford and Martin's section 7. */
  MULTI_MOVE,
  /** Gibbs, with the path site by site: Sanford and Martin's section 4. */
  SINGLE_MOVE,
  /** The No-U-Turn sampler on parameters and path together, for any model. */
  NUTS
}
