/** Prior families and prior files. */
package org.tenor.prior;
