/** The discrete-time Gaussian model, in the form of Joslin, Singleton and Zhu (2011). */
package org.tenor.model.gaussian;
