/** The continuous-time families: {@code cir}, {@code vasicek} and {@code affine}. */
package org.tenor.model.diffusion;
