package org.hyfix.cli.plot.internal;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.text.TextUtils;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A place that is known to take a plot, which is then written whole or not at all. */
public final class PlotFile {
  /** The pixels of a PNG for one unit of the drawing. */
  private static final int SCALE = 2;

  private final Path file;
  private final boolean isSvg;
  private final Font font;

  private PlotFile(Path file, boolean isSvg, Font font) {
    this.file = file;
    this.isSvg = isSvg;
    this.font = font;
  }

  /**
   * Checks all that can be checked before there is anything to draw.
   *
   * @throws IllegalArgumentException for a bad extension, or a place that takes no file
   * @throws UncheckedIOException if the folder refuses a file, or Java cannot draw
   */
  public static PlotFile at(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".svg") && !name.endsWith(".png")) {
      throw new IllegalArgumentException(refusal(file, "the name must end in .svg or .png"));
    } else if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IllegalArgumentException(refusal(file, "it is not a regular file"));
    } else if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
      throw new IllegalArgumentException(refusal(file, "there is no such folder"));
    }
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      if (!Files.exists(target) && !Files.isSymbolicLink(target)) {
        Files.delete(Files.createFile(target));
      } else if (!Files.isWritable(target)) {
        throw new IllegalArgumentException(refusal(file, "it is not writable"));
      }
      Files.delete(Files.createFile(draft(target)));
      return new PlotFile(target, name.endsWith(".svg"), Typeface.load());
    } catch (IOException failure) {
      throw unchecked(file, failure);
    }
  }

  /** Draws a figure in memory, and puts it in the place of the file in one step. */
  public void write(Figure figure, String title) {
    Drawing drawing = new Drawing(figure, title, font);
    Path draft = draft(file);
    try {
      try {
        Files.write(draft, isSvg ? svg(drawing) : png(drawing));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException failure) {
      throw unchecked(file, failure);
    }
  }

  private static Path draft(Path file) {
    return file.resolveSibling(".hyfix-" + UUID.randomUUID());
  }

  private static String refusal(Path file, String cause) {
    return "cannot write the plot " + file + ": " + cause;
  }

  private static UncheckedIOException unchecked(Path file, IOException failure) {
    String cause =
        failure instanceof FileSystemException refused
            ? Objects.requireNonNullElse(refused.getReason(), "the folder takes no new file")
            : String.valueOf(failure.getMessage());
    return new UncheckedIOException(refusal(file, cause), failure);
  }

  private static byte[] png(Drawing drawing) throws IOException {
    Dimension size = drawing.size();
    BufferedImage image =
        new BufferedImage(SCALE * size.width, SCALE * size.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(SCALE, SCALE);
    drawing.paint(graphics);
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // The default cache is a file with a shutdown hook, which cannot be added after Ctrl-C.
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    }
    return bytes.toByteArray();
  }

  /** Names become text nodes of a document, so that no character in them is markup. */
  private static byte[] svg(Drawing drawing) throws IOException {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(2);
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      // With the workaround, rotated labels would be outlines and not text.
      TextUtils.setUseDrawRotatedStringWorkaround(false);
      Dimension size = drawing.size();
      graphics.setSVGCanvasSize(size);
      drawing.paint(graphics);
      Element root = graphics.getRoot();
      root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
      root.setAttribute("font-family", "'DejaVu Sans', Verdana, sans-serif");
      root.removeAttribute(XMLConstants.XMLNS_ATTRIBUTE);
      NodeList all = root.getElementsByTagName("*");
      for (int i = 0, count = all.getLength(); i < count; i++) {
        ((Element) all.item(i)).removeAttribute("font-family");
      }
      StringWriter text = new StringWriter();
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.METHOD, "xml");
      writer.transform(new DOMSource(root), new StreamResult(text));
      return text.append('\n').toString().getBytes(StandardCharsets.UTF_8);
    } catch (ParserConfigurationException | TransformerException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }
}
