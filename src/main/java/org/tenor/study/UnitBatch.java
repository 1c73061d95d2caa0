package org.tenor.study;

import java.io.Serializable;

/**
 * What some successive units gave.
 *
 * @param rows lines of CSV, without a header
 * @param seconds the time that they took together, which sizes later batches
 */
public record UnitBatch(int units, String rows, Costs costs, double seconds)
    implements Serializable {}
