package dev.bitloom.graph.labels;

import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.model.BuiltInCodes;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.SignedCode;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** WebGraph's three labelspecs, and Bitloom's one for any code. */
final class StandardCodecs {
  static final String PACKAGE = "it.unimi.dsi.webgraph.labelling.";

  private static final String CODED = "dev.bitloom.graph.labels.CodedLabel";
  private static final int MAX_WIDTH = 31;
  private static final Pattern WEBGRAPH =
      Pattern.compile(
          "(it\\.unimi\\.dsi\\.(?:big\\.)?webgraph\\.labelling\\.)"
              + "(GammaCodedInt|FixedWidthInt|FixedWidthIntList)Label\\s*\\((.*)\\)");

  private StandardCodecs() {}

  static Optional<LabelCodec> parse(String spec) {
    if (spec.startsWith(CODED + "(") && spec.endsWith(")")) {
      String[] parts = spec.substring(CODED.length() + 1, spec.length() - 1).split(",", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException("it needs a key and a code");
      }
      return Optional.of(new Coded(parts[0].strip(), CodeDefinition.parse(parts[1])));
    }
    Matcher match = WEBGRAPH.matcher(spec);
    if (!match.matches()) {
      return Optional.empty();
    }
    String[] parts = match.group(3).split(",", -1);
    if (match.group(2).equals("GammaCodedInt")) {
      return Optional.of(new Gamma(match.group(1), parts[0].strip()));
    } else if (parts.length < 2 || !parts[1].strip().matches("[0-9]{1,9}")) {
      throw new IllegalArgumentException("it needs a key and a width");
    }
    int width = Integer.parseInt(parts[1].strip());
    return Optional.of(
        new Fixed(match.group(1), parts[0].strip(), width, match.group(2).endsWith("List")));
  }

  static void checkKey(String key) {
    if (key.isBlank() || key.indexOf(',') >= 0) {
      throw new IllegalArgumentException("a label's key must not be blank or hold a comma");
    }
  }

  private static long checkInt(long value) {
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("the label " + value + " is not from 0 to 2^31 - 1");
    }
    return value;
  }

  record Gamma(String prefix, String key) implements LabelCodec {
    Gamma {
      checkKey(key);
    }

    @Override
    public String spec() {
      return prefix + "GammaCodedIntLabel(" + key + ")";
    }

    @Override
    public long read(StandardBigEndianReader in) {
      return checkInt(in.readGamma());
    }

    @Override
    public void read(StandardBigEndianReader in, long[] values, int from, int count) {
      in.readGamma(values, from, count);
      long all = 0;
      for (int i = from; i < from + count; i++) {
        all |= values[i];
      }
      for (int i = from; all > Integer.MAX_VALUE; i++) {
        checkInt(values[i]);
      }
    }

    @Override
    public void write(StandardBigEndianWriter out, long value) {
      out.writeGamma(checkInt(value));
    }

    @Override
    public LabelCodec widenedTo(long value) {
      return value > Integer.MAX_VALUE ? new Coded(key, BuiltInCodes.GAMMA) : this;
    }
  }

  record Fixed(String prefix, String key, int width, boolean isList) implements LabelCodec {
    Fixed {
      checkKey(key);
      if (width < 0 || width > MAX_WIDTH) {
        throw new IllegalArgumentException("the width must be from 0 to 31, not " + width);
      }
    }

    @Override
    public String spec() {
      return prefix + "FixedWidthInt" + (isList ? "List" : "") + "Label(" + key + "," + width + ")";
    }

    @Override
    public long read(StandardBigEndianReader in) {
      return in.readBits(width);
    }

    @Override
    public void read(StandardBigEndianReader in, long[] values, int from, int count) {
      in.readBits(values, from, count, width);
    }

    @Override
    public void write(StandardBigEndianWriter out, long value) {
      out.writeBits(value, width);
    }

    @Override
    public LabelCodec widenedTo(long value) {
      int needed = Long.SIZE - Long.numberOfLeadingZeros(value);
      if (isList || needed <= width) {
        return this;
      }
      return needed > MAX_WIDTH
          ? new Coded(key, BuiltInCodes.GAMMA)
          : new Fixed(prefix, key, needed, false);
    }
  }

  static final class Coded implements LabelCodec {
    private final String key;
    private final RuntimeCode code;

    Coded(String key, CodeDefinition code) {
      checkKey(key);
      if (code instanceof SignedCode || code.minValue() < 0) {
        throw new IllegalArgumentException(
            "the code of a label takes no sign, and cannot be uint64");
      }
      this.key = key;
      this.code = RuntimeCode.of(code);
    }

    @Override
    public String spec() {
      return CODED + "(" + key + "," + code + ")";
    }

    @Override
    public String key() {
      return key;
    }

    @Override
    public long read(StandardBigEndianReader in) {
      return in.read(code);
    }

    @Override
    public void read(StandardBigEndianReader in, long[] values, int from, int count) {
      in.read(code, values, from, count);
    }

    @Override
    public void write(StandardBigEndianWriter out, long value) {
      out.write(code, value);
    }
  }
}
