package org.hyfix.cli.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hyfix.core.interval.Interval;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.event.AnnotationChangeListener;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Paints one layer into a chart. Boxes are rounded outward, and widened until they can be seen. */
record Marks(Figure.Layer layer) implements XYAnnotation {
  static final Stroke SOLID = new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

  private static final Stroke DOTTED =
      new BasicStroke(
          1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {1, 4}, 0);

  private static final double THINNEST = 1.5;
  private static final double GRAIN = 0.25;
  private static final double DOT = 4;

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis across,
      ValueAxis up,
      int rendererIndex,
      PlotRenderingInfo info) {
    graphics.setPaint(layer.colour());
    if (layer instanceof Figure.Area union) {
      Set<Rectangle2D> rectangles = new LinkedHashSet<>();
      for (Figure.Box box : union.boxes()) {
        Interval x = place(box.x(), across, area, RectangleEdge.BOTTOM);
        Interval y = place(box.y(), up, area, RectangleEdge.LEFT);
        rectangles.add(new Rectangle2D.Double(x.lo(), y.lo(), x.width(), y.width()));
      }
      // One path, so that overlaps are no darker and neighbours leave no seam.
      Path2D all = new Path2D.Double(Path2D.WIND_NON_ZERO);
      rectangles.forEach(rectangle -> all.append(rectangle, false));
      graphics.fill(all);
    } else if (layer instanceof Figure.Curve curve && !curve.points().isEmpty()) {
      draw(curve.points(), graphics, area, across, up);
    }
  }

  private void draw(
      List<Figure.Point> points,
      Graphics2D graphics,
      Rectangle2D area,
      ValueAxis across,
      ValueAxis up) {
    List<Point2D> places =
        points.stream()
            .<Point2D>map(
                point ->
                    new Point2D.Double(
                        place(point.x(), across, area, RectangleEdge.BOTTOM),
                        place(point.y(), up, area, RectangleEdge.LEFT)))
            .toList();
    Path2D flows = new Path2D.Double();
    Path2D jumps = new Path2D.Double();
    for (int i = 1; i < places.size(); i++) {
      Line2D line = new Line2D.Double(places.get(i - 1), places.get(i));
      boolean isJump = points.get(i).isJump();
      (isJump ? jumps : flows).append(line, !isJump && !points.get(i - 1).isJump());
    }
    graphics.setStroke(DOTTED);
    graphics.draw(jumps);
    graphics.setStroke(SOLID);
    graphics.draw(flows);
    // An end may lie on the frame.
    Shape frame = graphics.getClip();
    graphics.setClip(null);
    graphics.setPaint(Color.WHITE);
    graphics.fill(dot(places.get(0)));
    graphics.setPaint(layer.colour());
    graphics.draw(dot(places.get(0)));
    graphics.fill(dot(places.get(places.size() - 1)));
    graphics.setClip(frame);
  }

  private static Shape dot(Point2D centre) {
    return new Ellipse2D.Double(centre.getX() - DOT, centre.getY() - DOT, 2 * DOT, 2 * DOT);
  }

  private static Interval place(
      Interval side, ValueAxis axis, Rectangle2D area, RectangleEdge edge) {
    double first = place(side.lo(), axis, area, edge);
    double second = place(side.hi(), axis, area, edge);
    double radius = Math.max(Math.abs(second - first), THINNEST) / 2;
    double middle = (first + second) / 2;
    return Interval.of(
        GRAIN * Math.floor((middle - radius) / GRAIN),
        GRAIN * Math.ceil((middle + radius) / GRAIN));
  }

  private static double place(double value, ValueAxis axis, Rectangle2D area, RectangleEdge edge) {
    return axis.valueToJava2D(axis.getRange().constrain(value), area, edge);
  }

  /** A layer never changes, so there is nothing to tell. */
  @Override
  public void addChangeListener(AnnotationChangeListener listener) {}

  @Override
  public void removeChangeListener(AnnotationChangeListener listener) {}
}
