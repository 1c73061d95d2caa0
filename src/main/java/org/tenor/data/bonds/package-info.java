/** Coupon bonds: their markets' conventions, their payments, and the files that quote them. */
package org.tenor.data.bonds;
