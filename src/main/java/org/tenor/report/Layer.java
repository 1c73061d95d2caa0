package org.tenor.report;

import java.awt.BasicStroke;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * One series of a chart. A line has the same array for {@code low} and {@code high}, and a NaN in
 * it lifts the pen.
 */
record Layer(String name, Colour colour, Style style, double[] x, double[] low, double[] high) {
  private static final float AREA_OPACITY = 0.22f;

  /** How a series is drawn, and the width of its pen in pixels. */
  enum Style {
    LINE(1.5f),
    THIN(0.8f),
    DASHED(1.3f),
    DOTS(7),
    AREA(0);

    private final float width;

    Style(float width) {
      this.width = width;
    }
  }

  /**
   * The series with about two points for each of so many columns, and all its peaks and troughs.
   */
  Layer thinned(int columns) {
    int run = Math.floorDiv(x.length + columns - 1, columns);
    if (run <= 2 || style == Style.DOTS) {
      return this;
    }
    int[] kept =
        IntStream.iterate(0, from -> from < x.length, from -> from + run)
            .flatMap(from -> extremes(from, Math.min(x.length, from + run)))
            .toArray();
    return at(kept);
  }

  /** Adds the series to a plot, under the given number. */
  void addTo(XYPlot plot, int index) {
    if (style == Style.AREA) {
      Layer whole =
          at(IntStream.range(0, x.length).filter(i -> Double.isFinite(low[i] + high[i])).toArray());
      DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
      data.addSeries(
          name, new double[][] {whole.x, whole.x, whole.x, whole.low, whole.low, whole.high});
      DeviationRenderer renderer = new DeviationRenderer(false, false);
      renderer.setSeriesFillPaint(0, colour.paint());
      renderer.setAlpha(AREA_OPACITY);
      plot.setDataset(index, data);
      plot.setRenderer(index, renderer);
      return;
    }
    DefaultXYDataset data = new DefaultXYDataset();
    double[] y = Arrays.stream(low).map(v -> Double.isFinite(v) ? v : Double.NaN).toArray();
    data.addSeries(name, new double[][] {x, y});
    float[] dashes = style == Style.DASHED ? new float[] {5, 4} : null;
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesPaint(0, colour.paint());
    renderer.setSeriesStroke(
        0,
        new BasicStroke(style.width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    plot.setDataset(index, data);
    plot.setRenderer(index, renderer);
  }

  private IntStream extremes(int from, int to) {
    int lowest = from;
    int highest = from;
    for (int i = from; i < to; i++) {
      lowest = low[i] < low[lowest] || Double.isNaN(low[lowest]) ? i : lowest;
      highest = high[i] > high[highest] || Double.isNaN(high[highest]) ? i : highest;
    }
    int first = Math.min(lowest, highest);
    int second = Math.max(lowest, highest);
    return from == 0 || to == x.length
        ? IntStream.of(from, first, second, to - 1)
        : IntStream.of(first, second);
  }

  private Layer at(int[] points) {
    return new Layer(name, colour, style, pick(x, points), pick(low, points), pick(high, points));
  }

  private static double[] pick(double[] values, int[] points) {
    double[] picked = new double[points.length];
    Arrays.setAll(picked, i -> values[points[i]]);
    return picked;
  }
}
