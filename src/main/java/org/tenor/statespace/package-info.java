/** Kalman filter, smoother and simulation smoother. */
package org.tenor.statespace;
