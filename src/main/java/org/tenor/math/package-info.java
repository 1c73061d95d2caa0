/** The few numerics that our libraries lack or are too slow at. */
package org.tenor.math;
