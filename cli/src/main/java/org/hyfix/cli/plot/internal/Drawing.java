package org.hyfix.cli.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hyfix.cli.plot.internal.Figure.Layer;
import org.hyfix.core.interval.Interval;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;

/** Paints a figure with JFreeChart: a heading, a grid of charts and one legend. */
final class Drawing {
  private static final int WIDTH = 800;
  private static final int MARGIN = 12;
  private static final int MAX_ENTRIES = 16;
  private static final int LAST_ENTRIES = 3;
  private static final int MAX_NAME = 48;
  private static final int MAX_LINE = 200;
  private static final Color TEXT = new Color(0x222222);
  private static final Color FAINT = new Color(0x666666);
  private static final Color GRID = new Color(0xe6e6e6);

  private final Figure figure;
  private final String title;
  private final Font font;
  private final int columns;
  private final int rows;

  Drawing(Figure figure, String title, Font font) {
    this.figure = figure;
    this.title = title;
    this.font = font;
    int panels = figure.panels().size();
    columns = (int) Math.ceil(Math.sqrt(panels));
    rows = (panels + columns - 1) / columns;
  }

  Dimension size() {
    return new Dimension(WIDTH, rows < 3 ? 520 : 700);
  }

  void paint(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setFont(font);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, WIDTH, size().height);
    double top = MARGIN;
    if (!title.isEmpty()) {
      top += place(heading(title, 17, TEXT), graphics, top, true);
    }
    for (String remark : figure.remarks()) {
      top += place(heading(remark, 12, FAINT), graphics, top, true);
    }
    double bottom = size().height - MARGIN / 2.0;
    bottom -= place(legend(), graphics, bottom, false);
    double width = (WIDTH - MARGIN / 2.0) / columns;
    double height = (bottom - top) / rows;
    for (int i = 0; i < figure.panels().size(); i++) {
      int row = i / columns;
      Rectangle2D cell =
          new Rectangle2D.Double(i % columns * width, top + row * height, width, height);
      chart(figure.panels().get(i)).draw(graphics, cell);
    }
  }

  /** Draws a block below or above a level, and returns its height. */
  private static double place(Title block, Graphics2D graphics, double level, boolean isBelow) {
    double width = WIDTH - 2 * MARGIN;
    RectangleConstraint room = new RectangleConstraint(new Range(0, width), new Range(0, WIDTH));
    Size2D size = block.arrange(graphics, room);
    double left = isBelow ? MARGIN : (WIDTH - size.width) / 2;
    double top = isBelow ? level : level - size.height;
    block.draw(graphics, new Rectangle2D.Double(left, top, size.width, size.height));
    return size.height;
  }

  private TextTitle heading(String text, float size, Color colour) {
    TextTitle heading = new TextTitle(plain(text, MAX_LINE), font.deriveFont(size));
    heading.setPaint(colour);
    heading.setTextAlignment(HorizontalAlignment.LEFT);
    return heading;
  }

  private JFreeChart chart(Figure.Panel panel) {
    NumberAxis across = axis(figure.axes().horizontal(), figure.view().x());
    NumberAxis up = axis(figure.axes().vertical(), figure.view().y());
    XYPlot plot = new XYPlot(null, across, up, new XYLineAndShapeRenderer());
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(FAINT);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(0.7f));
    plot.setRangeGridlineStroke(new BasicStroke(0.7f));
    plot.setInsets(new RectangleInsets(6, 8, 2, 14));
    panel.layers().forEach(layer -> plot.addAnnotation(new Marks(layer)));
    JFreeChart chart = new JFreeChart(null, font, plot, false);
    chart.setBackgroundPaint(null);
    chart.setTextAntiAlias(true);
    if (!panel.caption().isEmpty()) {
      chart.setTitle(heading(panel.caption(), 14, TEXT));
    }
    return chart;
  }

  private NumberAxis axis(String name, Interval range) {
    NumberAxis axis = new NumberAxis(plain(Axes.label(name), MAX_NAME));
    axis.setRange(range.lo(), range.hi());
    axis.setLabelFont(font.deriveFont(columns == 1 ? 14f : 11f));
    axis.setLabelPaint(TEXT);
    axis.setLabelInsets(new RectangleInsets(1, 1, 1, 1));
    axis.setTickLabelFont(font.deriveFont(columns == 1 ? 11f : 9f));
    axis.setTickLabelPaint(FAINT);
    axis.setTickLabelInsets(new RectangleInsets(4, 4, 4, 4));
    axis.setAxisLineVisible(false);
    boolean isOrdinary = range.magnitude() < 1e7 && range.magnitude() > 1e-4;
    DecimalFormat format =
        new DecimalFormat(
            isOrdinary ? "0.#" : "0.#E0", DecimalFormatSymbols.getInstance(Locale.ROOT));
    double unit = isOrdinary ? 1 : range.magnitude();
    format.setMaximumFractionDigits(Math.max(0, 3 - (int) Math.log10(range.width() / unit)));
    axis.setNumberFormatOverride(format);
    axis.setAutoTickUnitSelection(false);
    axis.setTickUnit(new NumberTickUnit(tick(range, columns == 1 ? 10 : 5)));
    return axis;
  }

  /** Returns the least of 1, 2 and 5 times a power of ten that gives at most so many ticks. */
  private static double tick(Interval range, int most) {
    double least = range.width() / (range.width() < range.magnitude() / 1e4 ? most / 2.0 : most);
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }

  private LegendTitle legend() {
    Map<List<Object>, Layer> distinct = new LinkedHashMap<>();
    for (Figure.Panel panel : figure.panels()) {
      panel.layers().forEach(each -> distinct.put(List.of(each.label(), each.colour()), each));
    }
    LegendItemCollection items = new LegendItemCollection();
    int index = 0;
    for (Layer layer : distinct.values()) {
      // Modes that do not fit are counted. The last entries may be no modes, and stay.
      int after = distinct.size() - ++index;
      if (index < MAX_ENTRIES || after < LAST_ENTRIES) {
        items.add(item(layer));
      } else if (index == MAX_ENTRIES) {
        items.add(new LegendItem((after + 1 - LAST_ENTRIES) + " more", new Color(0, true)));
      }
    }
    LegendTitle legend = new LegendTitle(() -> items);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setItemFont(font.deriveFont(12f));
    legend.setItemPaint(TEXT);
    legend.setItemLabelPadding(new RectangleInsets(2, 2, 2, 14));
    return legend;
  }

  private static LegendItem item(Layer layer) {
    String label = plain(layer.label(), MAX_NAME);
    if (layer instanceof Figure.Curve) {
      return new LegendItem(
          label, null, null, null, new Line2D.Double(-9, 0, 9, 0), Marks.SOLID, layer.colour());
    }
    Rectangle2D square = new Rectangle2D.Double(-6, -6, 12, 12);
    return new LegendItem(label, null, null, null, square, layer.colour());
  }

  /** Shortens a text, and replaces the characters that XML forbids or that steer the layout. */
  private static String plain(String text, int most) {
    String clean = text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}]", "\uFFFD");
    return clean.codePointCount(0, clean.length()) <= most
        ? clean
        : clean.substring(0, clean.offsetByCodePoints(0, most - 1)) + "…";
  }
}
