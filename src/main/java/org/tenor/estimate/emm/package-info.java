/** {@code --method emm}: the efficient method of moments, with an SNP auxiliary model. */
package org.tenor.estimate.emm;
