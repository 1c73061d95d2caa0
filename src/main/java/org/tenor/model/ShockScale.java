package org.tenor.model;

import java.util.Optional;
import org.tenor.math.StudentLaw;

/**
 * A random scale that a step's shocks share.
 *
 * @param shocks how many of them, from the first, share it
 * @param tails their law with the scale integrated out; if empty, the next state is its logarithm
 */
public record ShockScale(int shocks, Optional<StudentLaw> tails) {}
