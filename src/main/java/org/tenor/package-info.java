/** The entry class {@link org.tenor.Tenor}: each command's workflow as a library call. */
package org.tenor;
