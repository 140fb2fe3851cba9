package org.hyfix.automaton;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns a model file into text. */
final class ModelFiles {
  private static final int MAX_MEBIBYTES = 16;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private ModelFiles() {}

  /** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Latin-1. */
  static String text(Path file) {
    byte[] bytes = bytes(file);
    String text;
    try {
      text = encoding(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, StandardCharsets.ISO_8859_1);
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
