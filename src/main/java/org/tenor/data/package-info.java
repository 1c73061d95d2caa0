/** The yield panel, and reading it from users' files. */
package org.tenor.data;
