/** What every layer shares: refusals, typed options, tables, random streams and threads. */
package org.tenor.base;
