package org.tenor.model;

/**
 * Parameter values and a whole path of the factors that goes with them: one posterior draw, one
 * bootstrap replicate, or a point estimate.
 *
 * @param values in the order of {@link PanelModel#parameters}
 * @param path {@code [date][factor]}, at the panel's dates
 */
public record Scenario(double[] values, double[][] path) {}
