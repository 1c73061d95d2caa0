/** What is estimated when the user does not say: the model, its options and the maturities. */
package org.tenor.defaults;
