/** Zero curves from coupon bonds, one date at a time. */
package org.tenor.data.curves;
