/** What several countries share: spillovers, common components and responses abroad. */
package org.tenor.analysis.countries;
