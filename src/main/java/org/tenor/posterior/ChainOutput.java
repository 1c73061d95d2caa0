package org.tenor.posterior;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.tenor.model.Scenario;

/**
 * What one chain has given so far.
 *
 * @param rows a row of {@link Provenance#columns} for each draw
 * @param paths the kept paths, by the number of their draw from zero
 * @param inherited how many of the first draws were made by the kernels of another release
 * @param acceptance each move's acceptance rate, by its name
 */
public record ChainOutput(
    List<double[]> rows,
    SortedMap<Integer, Scenario> paths,
    int inherited,
    Map<String, Double> acceptance,
    double warmupSeconds,
    double samplingSeconds) {}
