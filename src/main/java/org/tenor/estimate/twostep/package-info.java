/**
 * What the Gaussian estimators share: observed factors, their autoregression, and its bootstrap.
 */
package org.tenor.estimate.twostep;
