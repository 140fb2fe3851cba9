package org.hyfix.cli.plot.internal;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The bundled font, with which a plot is the same on every machine, even one without fonts. */
final class Typeface {
  private static final String RESOURCE = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";
  private static final String CONFIGURATION = "sun.awt.fontconfig";

  private Typeface() {}

  /** Loads the font, and proves that Java can measure text with it. */
  static Font load() throws IOException {
    if (System.getProperty("java.awt.headless") == null) {
      System.setProperty("java.awt.headless", "true");
    }
    try {
      try {
        return read();
      } catch (IOException | InternalError noSystemFonts) {
        return readWithoutSystemFonts();
      }
    } catch (IOException | FontFormatException | LinkageError | InternalError failure) {
      throw new IOException(
          "this Java cannot draw text (" + failure + "); it may lack the FreeType library",
          failure);
    }
  }

  /** Java loads no font unless it has a configuration of the system's, so it gets an empty one. */
  private static Font readWithoutSystemFonts() throws IOException, FontFormatException {
    Path empty = Files.createTempFile("hyfix-fonts", ".properties");
    try {
      Files.writeString(empty, "version=1\nsequence.allfonts=default\n");
      System.setProperty(CONFIGURATION, empty.toString());
      return read();
    } finally {
      System.clearProperty(CONFIGURATION);
      Files.delete(empty);
    }
  }

  private static Font read() throws IOException, FontFormatException {
    try (InputStream file = Objects.requireNonNull(Typeface.class.getResourceAsStream(RESOURCE))) {
      Font font = Font.createFont(Font.TRUETYPE_FONT, file);
      if (font.getStringBounds("0", new FontRenderContext(null, true, true)).isEmpty()) {
        throw new IOException("text has no extent");
      }
      return font;
    }
  }
}
