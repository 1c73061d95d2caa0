package org.tenor.data.bonds;

import java.util.List;

/**
 * Bonds, and what their reader has to say about them.
 *
 * @param notices what was understood, and what was left out
 * @param warnings guesses, and values that look wrong
 */
public record BondReading(BondPanel bonds, List<String> notices, List<String> warnings) {}
