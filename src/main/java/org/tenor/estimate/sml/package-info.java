/** {@code --method sml}: Brandt and He's importance-sampled likelihood. */
package org.tenor.estimate.sml;
