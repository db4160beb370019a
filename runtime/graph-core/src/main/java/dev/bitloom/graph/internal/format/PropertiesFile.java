package dev.bitloom.graph.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Excerpt;
import dev.bitloom.graph.internal.job.Message;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** A Java properties file as editors and downloads leave it, with errors that name the key. */
public final class PropertiesFile {
  private static final int MAX_BYTES = 1 << 20;

  private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]{1,40}");
  private static final Pattern PADDING = Pattern.compile("[\\s\\p{Z}\\uFEFF]");

  /** The comment in which {@link Properties#store} tells when it ran, to the second. */
  private static final Pattern DATE =
      Pattern.compile("(?m)^#\\w{3} \\w{3} \\d\\d \\d\\d:\\d\\d:\\d\\d \\S+ \\d{4}$");

  private final Path path;
  private final Properties raw = new Properties();
  private final Properties values = new Properties();

  private int datedChecksum;
  private String source = "";

  private PropertiesFile(Path path) {
    this.path = path;
  }

  /** Reads a file of at most 1 MiB. */
  public static PropertiesFile read(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new FileSystemException(path.toString(), null, "not a regular file");
    }
    PropertiesFile file = new PropertiesFile(path);
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    }
    Optional<String> impostor = Impostors.describe(bytes);
    if (impostor.isPresent()) {
      throw file.error(impostor.get());
    }
    if (bytes.length > MAX_BYTES) {
      throw file.error("a properties file may have at most 1 MiB; this is something else");
    }
    if (DATE.matcher(decode(bytes)).find()) {
      CRC32C sum = new CRC32C();
      sum.update(bytes);
      file.datedChecksum = (int) sum.getValue();
    }
    Properties raw = file.raw;
    try {
      file.source = decode(bytes).replace("\uFEFF", "");
      raw.load(new StringReader(file.source));
    } catch (IllegalArgumentException e) {
      throw file.error("a \\u is not followed by four hex digits; write a backslash as \\\\");
    }
    for (String key : raw.stringPropertyNames()) {
      file.values.setProperty(trimmed(key), trimmed(raw.getProperty(key, "")));
    }
    return file;
  }

  /** Returns the file's CRC-32C if it tells when it was written, as WebGraph's do, or else 0. */
  public int datedChecksum() {
    return datedChecksum;
  }

  /** Returns the whole text. */
  String source() {
    return source;
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      int first = bytes[0] & 0xFF;
      int second = bytes[1] & 0xFF;
      if (first >= 0xFE && second >= 0xFE) {
        return new String(bytes, UTF_16);
      } else if (first == 0 || second == 0) {
        return new String(bytes, first == 0 ? UTF_16BE : UTF_16LE);
      }
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, ISO_8859_1);
    }
  }

  private static String trimmed(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && PADDING.matcher(text).region(from, from + 1).matches()) {
      from++;
    }
    while (from < to && PADDING.matcher(text).region(to - 1, to).matches()) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Returns a value, unless it is absent or blank. */
  public Optional<String> text(String key) {
    return Optional.ofNullable(values.getProperty(key)).filter(value -> !value.isEmpty());
  }

  /** Returns a value that must be there, with any blanks that it has at its ends. */
  public String untrimmed(String key) {
    return raw.getProperty(key, required(key));
  }

  /** Returns a value that must be there. */
  public String required(String key) {
    return text(key)
        .orElseThrow(() -> error("the key " + key + " is missing; the file may be incomplete"));
  }

  /** Returns a whole number of any size that must be there. */
  public BigInteger integer(String key) {
    if (!INTEGER.matcher(required(key)).matches()) {
      throw badValue(key, "it must be a whole number");
    }
    return new BigInteger(required(key));
  }

  /** Returns a number from 0 to {@code most} that must be there. */
  public long count(String key, long most) {
    BigInteger value = integer(key);
    if (value.signum() < 0 || value.compareTo(BigInteger.valueOf(most)) > 0) {
      throw badValue(key, "it must be from 0 to " + most);
    }
    return value.longValue();
  }

  /** Returns a number from 0 to {@code most}, or the default if it is absent. */
  public long count(String key, long most, long absent) {
    return text(key).isPresent() ? count(key, most) : absent;
  }

  /** Returns an exception that shows a key, its value, and what is wrong with it. */
  public MalformedDataException badValue(String key, Object... problem) {
    String value = values.getProperty(key, "");
    boolean quoted = value.matches("(?s)([\"']).*\\1");
    return error(
        key + "=" + Excerpt.of(value) + ": ",
        quoted ? "a value takes no quotes; remove them" : Message.of(problem));
  }

  /** Returns an exception that names the file. */
  public MalformedDataException error(Object... problem) {
    return Message.malformed(path.toString(), Message.of(problem));
  }
}
