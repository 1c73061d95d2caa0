package org.tenor.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.tenor.base.InputException;
import org.tenor.base.Text;
import org.tenor.report.Scale.Tick;

/** A chart on its own, at a size that suits a slide. */
public final class Picture {
  private static final int WIDTH = 800;
  private static final int HEIGHT = 450;
  private static final Rectangle2D AREA = new Rectangle2D.Double(64, 64, 706, 300);
  private static final Color RULE = new Color(0xe1e5e9);
  private static final Color SOFT = new Color(0x5f6873);
  private static final int ZOOM = 4;

  private final String title;
  private final String unit;
  private final String xLabel;
  private final List<Layer> layers;
  private final Scale x;
  private final Scale y;
  private final List<Tick> places;
  private final List<Tick> levels;

  /** A piece of text, of which the share {@code anchor} lies left of its place. */
  private record Label(String text, double x, double y, double anchor, int size, Color colour) {}

  Picture(
      String title,
      String unit,
      String xLabel,
      List<Layer> layers,
      Scale x,
      Scale y,
      List<Tick> places,
      List<Tick> levels) {
    this.title = title;
    this.unit = unit;
    this.xLabel = xLabel;
    this.layers = layers;
    this.x = x;
    this.y = y;
    this.places = places;
    this.levels = levels;
  }

  /** Its title. */
  public String title() {
    return title;
  }

  /** An SVG document, whose text stays text. */
  public String svg() {
    StringBuilder out =
        new StringBuilder(
            Text.format(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\" font-family=\"Helvetica, Arial, sans-serif\""
                    + " stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<rect width=\"%1$d\" height=\"%2$d\" fill=\"#fff\"/>\n<g transform=\"scale(%3$s)\">",
                WIDTH, HEIGHT, 1.0 / ZOOM));
    List<Label> labels = frame(new SvgGraphics(out, ZOOM));
    out.append(
        Text.format(
            "\n<svg x=\"%1$.0f\" y=\"%2$.0f\" width=\"%3$.0f\" height=\"%4$.0f\" viewBox=\"%1$.0f %2$.0f %3$.0f %4$.0f\">",
            ZOOM * AREA.getX(),
            ZOOM * AREA.getY(),
            ZOOM * AREA.getWidth(),
            ZOOM * AREA.getHeight()));
    plot(new SvgGraphics(out, ZOOM), AREA);
    out.append("</svg></g>\n");
    for (Label label : labels) {
      out.append(
          Text.format(
              "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%d\" fill=\"%s\" text-anchor=\"%s\">%s</text>\n",
              label.x,
              label.y,
              label.size,
              Colour.css(label.colour.getRGB()),
              label.anchor == 0 ? "start" : label.anchor == 1 ? "end" : "middle",
              Html.escape(Text.oneLine(label.text))));
    }
    return out.append("</svg>\n").toString();
  }

  /** Writes a PNG image, at two pixels to a unit. It needs one of the system's fonts. */
  public void writePng(OutputStream out) throws IOException {
    BufferedImage image = new BufferedImage(2 * WIDTH, 2 * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(2, 2);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, WIDTH, HEIGHT);
    for (Label label : frame(graphics)) {
      graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, label.size));
      graphics.setColor(label.colour);
      double width = graphics.getFontMetrics().stringWidth(label.text);
      graphics.drawString(label.text, (float) (label.x - label.anchor * width), (float) label.y);
    }
    plot(graphics, AREA);
    graphics.dispose();
    // Given a plain stream, ImageIO would go through a temporary file.
    try (ImageOutputStream buffered = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", buffered);
    }
  }

  /** Draws the series alone. */
  void plot(Graphics2D graphics, Rectangle2D area) {
    XYPlot plot = new XYPlot(null, x.axis(), y.axis(), null);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    for (int k = 0; k < layers.size(); k++) {
      layers.get(k).addTo(plot, k);
    }
    plot.draw(graphics, (Rectangle2D) area.clone(), null, null, null);
  }

  /** Draws the rules and the legend's keys, and returns the text that goes with them. */
  private List<Label> frame(Graphics2D graphics) {
    List<Label> labels =
        new ArrayList<>(
            List.of(
                new Label(title, 20, 28, 0, 18, Colour.INK.paint()),
                new Label(unit, 20, 48, 0, 13, SOFT),
                new Label(xLabel, AREA.getCenterX(), AREA.getMaxY() + 40, 0.5, 13, SOFT)));
    for (Tick tick : levels) {
      double at = AREA.getMaxY() - AREA.getHeight() * y.share(tick.value());
      line(
          graphics,
          tick.value() == 0 ? Colour.GREY.paint() : RULE,
          1,
          new Line2D.Double(AREA.getX(), at, AREA.getMaxX(), at));
      labels.add(new Label(tick.label(), AREA.getX() - 6, at + 4, 1, 12, SOFT));
    }
    line(
        graphics,
        SOFT,
        1,
        new Line2D.Double(AREA.getX(), AREA.getMaxY(), AREA.getMaxX(), AREA.getMaxY()));
    for (Tick tick : places) {
      double at = AREA.getX() + AREA.getWidth() * x.share(tick.value());
      line(graphics, SOFT, 1, new Line2D.Double(at, AREA.getMaxY(), at, AREA.getMaxY() + 4));
      labels.add(new Label(tick.label(), at, AREA.getMaxY() + 19, 0.5, 12, SOFT));
    }
    double left = AREA.getX();
    for (Layer layer : layers.stream().filter(named -> !named.name().isEmpty()).toList()) {
      boolean area = layer.style() == Layer.Style.AREA;
      boolean dots = layer.style() == Layer.Style.DOTS;
      line(
          graphics,
          area ? layer.colour().pale() : layer.colour().paint(),
          area || dots ? 8 : 2,
          new Line2D.Double(left + (dots ? 12 : 0), HEIGHT - 24, left + 12.1, HEIGHT - 24));
      labels.add(new Label(layer.name(), left + 22, HEIGHT - 20, 0, 13, SOFT));
      left += 44 + 7 * layer.name().length();
    }
    return labels.stream().filter(label -> !label.text.isEmpty()).toList();
  }

  private static void line(Graphics2D graphics, Color colour, float width, Line2D line) {
    graphics.setColor(colour);
    graphics.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    graphics.draw(line);
  }

  /** Refuses PNG images on a system where Java finds no font. */
  public static void requireFont() {
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
          .createGraphics()
          .getFontMetrics()
          .stringWidth("0");
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new InputException(
          "PNG images need a font, and Java finds none: install fontconfig and a font, or use --format xlsx,svg");
    }
  }
}
