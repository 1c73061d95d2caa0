/** Charts and HTML: pages that are one file, need no script and load nothing. */
package org.tenor.report;
