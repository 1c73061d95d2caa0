/** The sequential regression approach of Andreasen and Meldrum (2014, section 3). */
package org.tenor.estimate.sr;
