/** All that is known of run folders of earlier formats. */
package org.tenor.run.migrate;
