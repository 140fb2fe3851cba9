package org.hyfix.automaton;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hyfix.core.syntax.internal.SyntaxError;

/** Finds model files and turns them into text. */
final class ModelFiles {
  private static final int MAX_MEBIBYTES = 16;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private ModelFiles() {}

  /** Runs a step that reads one file, and adds the name of that file to its errors. */
  static <T> T locate(Path file, Supplier<T> step) {
    try {
      return step.get();
    } catch (SyntaxError e) {
      throw new ModelException(file.toString(), e.line(), e.column(), e.reason());
    }
  }

  static boolean isXml(String text) {
    return text.stripLeading().startsWith("<");
  }

  /** Returns the configuration with the name of a SpaceEx model, or the only one beside it. */
  static Path configuration(Path model) {
    String name = String.valueOf(model.getFileName()).replaceFirst("\\.[^.]*$", "") + ".cfg";
    if (Files.exists(model.resolveSibling(name))) {
      return model.resolveSibling(name);
    }
    String found;
    try (Stream<Path> files = Files.list(model.toAbsolutePath().resolveSibling(""))) {
      List<String> names =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(file -> file.endsWith(".cfg"))
              .sorted()
              .toList();
      // A configuration with the name of another model belongs to that model.
      if (names.size() == 1
          && !Files.exists(model.resolveSibling(names.get(0).replaceFirst("cfg$", "xml")))) {
        return model.resolveSibling(names.get(0));
      }
      found = names.isEmpty() ? "" : " (beside it: " + Declarations.listed(names) + ")";
    } catch (IOException | UncheckedIOException e) {
      found = "";
    }
    throw new ModelException(
        model.toString(),
        0,
        0,
        "a SpaceEx model needs a configuration, but there is no "
            + name
            + found
            + ": name one with --config");
  }

  /**
   * Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252,
   * which has all printable characters of Latin-1.
   */
  static String text(Path file) {
    byte[] bytes = bytes(file);
    String text;
    try {
      text = encoding(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
  }

  /** A model starts with an ASCII character, so UTF-16 shows as a mark or as a zero byte. */
  private static Charset encoding(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    } else if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    } else if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private static byte[] bytes(Path file) {
    int limit = MAX_MEBIBYTES << 20;
    String reason;
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(limit + 1);
      if (bytes.length <= limit) {
        return bytes;
      }
      reason = "the file is larger than " + MAX_MEBIBYTES + " MiB";
    } catch (NoSuchFileException e) {
      reason = "no such file";
    } catch (AccessDeniedException e) {
      reason = "permission denied";
    } catch (IOException e) {
      reason = Files.isDirectory(file) ? "this is a folder, not a model file" : e.toString();
    }
    throw new ModelException(file.toString(), 0, 0, reason);
  }
}
