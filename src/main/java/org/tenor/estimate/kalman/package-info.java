/** {@code --method kalman}: exact or quasi-maximum likelihood by the Kalman filter. */
package org.tenor.estimate.kalman;
