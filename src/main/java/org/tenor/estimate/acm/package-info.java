/** Adrian, Crump and Moench's three regressions. */
package org.tenor.estimate.acm;
