package org.tenor.report;

import java.awt.geom.Rectangle2D;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tenor.base.Text;
import org.tenor.report.Layer.Style;
import org.tenor.report.Scale.Tick;

/**
 * A chart, built up from series that are drawn in the order given. A series with a name gets an
 * entry in the legend. The plot stretches to the page's width, while its text keeps its size.
 */
public final class Chart {
  /** The plot's own units, which are finer than pixels. */
  private static final int WIDTH = 2000;

  private static final int HEIGHT = 500;
  private static final double LETTER_WIDTH = 6.6;

  /** The room that a chart is made for. */
  public enum Size {
    /** The page's width. */
    WIDE(230, 450, 10, 6),
    /** The page's width, and low: one of a stack. */
    STRIP(120, 450, 10, 4),
    /** One of {@link Html#pairs}. */
    HALF(190, 250, 7, 6),
    /** One of {@link Html#panels}. */
    PANEL(110, 100, 4, 4);

    private final int height;
    private final int columns;
    private final int xTicks;
    private final int yTicks;

    Size(int height, int columns, int xTicks, int yTicks) {
      this.height = height;
      this.columns = columns;
      this.xTicks = xTicks;
      this.yTicks = yTicks;
    }
  }

  private record Rule(String name, Colour colour, boolean upright, double at) {}

  private final String title;
  private final String unit;
  private final Size size;
  private final List<Layer> layers = new ArrayList<>();
  private final List<Rule> rules = new ArrayList<>();
  private String xLabel = "";
  private boolean dates;
  private boolean hasYAxis = true;
  private @Nullable Scale xRange;
  private @Nullable Scale yRange;
  private @Nullable List<Tick> xNames;

  /** Starts a chart. The unit, such as "percent a year", is that of the vertical axis. */
  public Chart(String title, String unit, Size size) {
    this.title = title;
    this.unit = unit;
    this.size = size;
  }

  /** Dates as places on an axis that is {@link #overTime}. */
  public static double[] years(List<LocalDate> dates) {
    return dates.stream().mapToDouble(Scale::years).toArray();
  }

  /** Labels the horizontal axis with dates. */
  public Chart overTime() {
    dates = true;
    return this;
  }

  /** Says what the horizontal axis is. */
  public Chart along(String label) {
    xLabel = label;
    return this;
  }

  /** Names the places 0, 1, … of the horizontal axis. */
  public Chart categories(List<String> names) {
    int stride = 1 + names.size() / (2 * size.xTicks);
    xNames =
        IntStream.iterate(0, i -> i < names.size(), i -> i + stride)
            .mapToObj(i -> new Tick(i, names.get(i)))
            .toList();
    return xRange(-0.5, names.size() - 0.5);
  }

  /** Leaves out the vertical axis, as for a density. */
  public Chart withoutYAxis() {
    hasYAxis = false;
    return this;
  }

  /** Sets the horizontal range, which otherwise holds everything. */
  public Chart xRange(double low, double high) {
    xRange = Scale.around(low, high, 0);
    return this;
  }

  /** Sets the vertical range, which otherwise holds everything. */
  public Chart yRange(double low, double high) {
    yRange = Scale.around(low, high, 0);
    return this;
  }

  /** Adds a line through ascending x, broken where y is NaN. */
  public Chart line(String name, Colour colour, double[] x, double[] y) {
    return add(name, colour, Style.LINE, x, y, y);
  }

  /** Adds a thin line. */
  public Chart thinLine(String name, Colour colour, double[] x, double[] y) {
    return add(name, colour, Style.THIN, x, y, y);
  }

  /** Adds a shaded band; bands that overlap are darker. */
  public Chart band(String name, Colour colour, double[] x, double[] low, double[] high) {
    return add(name, colour, Style.AREA, x, low, high);
  }

  /** Adds dots. */
  public Chart dots(String name, Colour colour, double[] x, double[] y) {
    // A dot is a line of no length with a round end, which stays round when the plot stretches.
    double[] xs = new double[3 * x.length];
    double[] ys = new double[xs.length];
    Arrays.setAll(xs, i -> x[i / 3]);
    Arrays.setAll(ys, i -> i % 3 == 2 ? Double.NaN : y[i / 3]);
    return add(name, colour, Style.DOTS, xs, ys, ys);
  }

  /** Adds a bar from zero at each x. */
  public Chart bars(String name, Colour colour, double[] x, double[] heights, double width) {
    double[] xs = new double[4 * x.length];
    double[] ys = new double[xs.length];
    Arrays.setAll(xs, i -> x[i / 4] + (i % 4 < 2 ? -width : width) / 2);
    Arrays.setAll(ys, i -> i % 4 == 0 || i % 4 == 3 ? 0 : heights[i / 4]);
    return band(name, colour, xs, new double[xs.length], ys).thinLine("", colour, xs, ys);
  }

  /** Adds a histogram. */
  public Chart histogram(String name, Colour colour, Histogram histogram) {
    double[] x = histogram.outlineX();
    double[] y = histogram.outlineY();
    return band(name, colour, x, new double[x.length], y).thinLine("", colour, x, y);
  }

  /** Marks a place on the horizontal axis with a dashed line. */
  public Chart markX(String name, Colour colour, double x) {
    rules.add(new Rule(name, colour, true, x));
    return this;
  }

  /** Marks a level with a dashed line. */
  public Chart markY(String name, Colour colour, double y) {
    rules.add(new Rule(name, colour, false, y));
    return this;
  }

  /** Draws the chart. */
  public Html draw() {
    Scale x = xRange != null ? xRange : extent(true, dates ? 0 : 0.02);
    Scale y = yRange != null ? yRange : extent(false, 0.05);
    List<Layer> all = new ArrayList<>(layers);
    for (Rule rule : rules) {
      double[] at = {rule.at, rule.at};
      double[] xs = rule.upright ? at : new double[] {x.low(), x.high()};
      double[] ys = rule.upright ? new double[] {y.low(), y.high()} : at;
      if (Double.isFinite(rule.at)) {
        all.add(new Layer(rule.name, rule.colour, Style.DASHED, xs, ys, ys));
      }
    }
    List<Tick> levels = hasYAxis ? y.numbers(size.yTicks) : List.of();
    int letters = levels.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    long gutter = Math.max(size == Size.PANEL ? 14 : 42, Math.round(8 + LETTER_WIDTH * letters));
    StringBuilder out = new StringBuilder("<figure><figcaption>").append(Html.escape(title));
    out.append(" <span>").append(Html.escape(unit)).append("</span></figcaption>");
    out.append("<div class=\"plot\" style=\"padding-left:").append(gutter).append("px\">");
    out.append("<svg role=\"img\" aria-label=\"").append(Html.escape(title));
    out.append("\" height=\"").append(size.height).append("\">");
    writeLevels(y, levels, out);
    List<Tick> places =
        xNames != null ? xNames : dates ? x.dates(size.xTicks) : x.numbers(size.xTicks);
    writePlaces(x, places, out);
    Picture picture = new Picture(title, unit, xLabel, all, x, y, places, levels);
    out.append("<svg viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\" preserveAspectRatio=\"none\">");
    picture.plot(new SvgGraphics(out, 1), new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
    out.append("</svg>");
    out.append("</svg></div>");
    if (!xLabel.isEmpty()) {
      out.append("<div class=\"axis\">").append(Html.escape(xLabel)).append("</div>");
    }
    writeLegend(all, out);
    return new Html(out.append("</figure>\n").toString(), List.of(picture));
  }

  private Chart add(
      String name, Colour colour, Style style, double[] x, double[] low, double[] high) {
    if (IntStream.range(0, x.length).anyMatch(i -> Double.isFinite(low[i] + high[i]))) {
      layers.add(new Layer(name, colour, style, x, low, high).thinned(size.columns));
    }
    return this;
  }

  private Scale extent(boolean across, double spare) {
    List<double[]> series = new ArrayList<>();
    layers.forEach(l -> series.addAll(across ? List.of(l.x()) : List.of(l.low(), l.high())));
    rules.stream().filter(r -> r.upright == across).forEach(r -> series.add(new double[] {r.at}));
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double[] values : series) {
      for (double value : values) {
        least = Double.isFinite(value) && value < least ? value : least;
        most = Double.isFinite(value) && value > most ? value : most;
      }
    }
    return Scale.around(least, most, spare);
  }

  private void writeLevels(Scale y, List<Tick> levels, StringBuilder out) {
    out.append("<g class=\"y\">");
    for (Tick tick : levels) {
      long at = Math.round(size.height * (1 - y.share(tick.value())));
      out.append("<line x2=\"100%\" y1=\"").append(at).append("\" y2=\"").append(at);
      out.append(tick.value() == 0 ? "\" style=\"stroke:#b8bfc7\"/>" : "\"/>");
      out.append("<text x=\"-6\" y=\"").append(at + 4).append("\">");
      out.append(tick.label()).append("</text>");
    }
    out.append("</g>");
  }

  private void writePlaces(Scale x, List<Tick> ticks, StringBuilder out) {
    int letters = ticks.stream().mapToInt(tick -> tick.label().length() + 1).sum();
    int stride = size == Size.PANEL && letters > 22 && ticks.size() > 2 ? 2 : 1;
    out.append("<g class=\"x\" transform=\"translate(0 ").append(size.height).append(")\">");
    out.append("<line x2=\"100%\"/>");
    for (int i = 0; i < ticks.size(); i += stride) {
      String at = Math.round(1000 * x.share(ticks.get(i).value())) / 10.0 + "%";
      out.append("<line x1=\"").append(at).append("\" x2=\"").append(at).append("\" y2=\"4\"/>");
      out.append(letters > 36 && i % 2 == 1 ? "<text class=\"minor\"" : "<text");
      out.append(" x=\"").append(at).append("\" y=\"17\">");
      out.append(Html.escape(ticks.get(i).label())).append("</text>");
    }
    out.append("</g>");
  }

  private static void writeLegend(List<Layer> all, StringBuilder out) {
    out.append("<div class=\"legend\">");
    for (Layer layer : all) {
      if (!layer.name().isEmpty()) {
        out.append("<span><i class=\"").append(Text.word(layer.style()));
        out.append("\" style=\"color:").append(layer.colour().css()).append("\"></i>");
        out.append(Html.escape(layer.name())).append("</span>");
      }
    }
    out.append("</div>");
  }
}
