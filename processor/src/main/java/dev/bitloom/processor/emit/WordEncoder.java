package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;
import static dev.bitloom.processor.emit.Expr.ofLong;

import com.palantir.javapoet.TypeName;
import dev.bitloom.CodecFamily;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.WidthCode;
import java.util.Arrays;

/**
 * Emits the statements that make the codeword of a value from 0 to {@link Reach#writable}. One that
 * has none gets a length past a word.
 */
final class WordEncoder {
  private final Body body;
  private final BitOrder order;

  /**
   * A codeword.
   *
   * @param bits the codeword as one field
   */
  record Encoded(Expr bits, Expr length) {}

  WordEncoder(Body body) {
    this.body = body;
    this.order = body.scope().order();
  }

  /** Returns the condition under which a value needs the checked path instead. */
  static String outOfReach(CodeDefinition code, Expr value) {
    return value + " < 0 || " + value + " > " + ofLong(Reach.writable(code));
  }

  /**
   * Tells whether, in big-endian order, a codeword is just its value plus the first size: the one
   * that ends a unary selector then stands for the start of the bucket.
   */
  static boolean marksItsStart(BucketCode code) {
    return code.selector() == PrimitiveCode.UNARY
        && code.sizes().size() == 1
        && Long.bitCount(code.size(0)) == 1
        && code.growth() == 2;
  }

  /**
   * Tells whether, in big-endian order, the length and the excess of a codeword over its value both
   * go by the logarithm of the value plus one, as in the delta, zeta and pi codes. One lookup then
   * does for the formula.
   */
  private static boolean goesByMagnitude(BucketCode code) {
    long reach = Reach.writable(code);
    boolean uniform = WordDecoder.lengthTellsBucket(code) && !marksItsStart(code) && reach >= 0;
    for (long first = 0; uniform && first <= reach; first = 2 * first + 1) {
      uniform =
          CodewordLengths.of(code, first) == CodewordLengths.of(code, Math.min(reach, 2 * first));
    }
    return uniform;
  }

  /**
   * Returns a codeword's length. If the code leaves values out, it first emits a test for those,
   * and the statements that they lead to.
   */
  Expr ifPresent(CodeDefinition code, Expr length, String... otherwise) {
    if (!Reach.leavesValuesOut(code)) {
      return length;
    }
    Expr named = body.let("length", length);
    body.open("if (", named, " > ", Reach.WRITE_BITS, ")");
    Arrays.stream(otherwise).forEach(body::add);
    body.close();
    return named;
  }

  /** Returns the length alone, which is the same in both orders. */
  Expr length(CodeDefinition code, Expr value) {
    return (code instanceof BucketCode buckets && looksUp(buckets)
            ? byMagnitude(buckets, value)
            : encode(code, value))
        .length();
  }

  private boolean looksUp(BucketCode code) {
    return body.scope().family().tables() != CodecFamily.Tables.NEVER && goesByMagnitude(code);
  }

  private Encoded byMagnitude(BucketCode code, Expr value) {
    String table = body.scope().table("MAGNITUDES", TypeName.LONG, "byMagnitude", code, "");
    Expr entry =
        body.let(
            "entry",
            Expr.longTerm(
                table + "[#Long.numberOfLeadingZeros(" + value.toLong().plus(1) + ") & 63]"));
    return new Encoded(
        value.toLong().plus(Expr.longTerm("(" + entry + " >> 6)")), entry.toInt().and(63));
  }

  Encoded encode(CodeDefinition code, Expr value) {
    return switch (CodeKind.of(code)) {
      case BUCKET -> {
        BucketCode buckets = (BucketCode) code;
        yield order == BitOrder.BIG && looksUp(buckets)
            ? byMagnitude(buckets, value)
            : buckets(buckets, value);
      }
      case TABLE -> {
        String arguments = ", " + order.constant() + ", " + (code.maxValue() + 1);
        String table = body.scope().table("ENCODE", TypeName.LONG, "encoding", code, arguments);
        yield unpack(Expr.longTerm(table + "[" + value.toInt() + "]"));
      }
      case MINIMAL_BINARY ->
          position(Bucket.fixed(body, ofLong(0), ((MinimalBinaryCode) code).bound()), value);
      case WIDTH -> widths((WidthCode) code, value);
      case SIGNED -> encode(((SignedCode) code).natural(), value);
      case PRIMITIVE -> primitive(code, value);
    };
  }

  private Encoded primitive(CodeDefinition code, Expr value) {
    if (code == PrimitiveCode.UNARY) {
      return new Encoded(order.unary(value.toInt()), value.toInt().plus(1));
    } else if (code == PrimitiveCode.UNARY_ONES) {
      return new Encoded(order.unaryOnes(value.toInt()), value.toInt().plus(1));
    }
    return unpack(PrimitiveCalls.call("encode", code, value, order));
  }

  private Encoded unpack(Expr packed) {
    Expr entry = body.let("entry", packed);
    return new Encoded(entry.shiftRight(ofInt(8)), entry.toInt().and(0xFF));
  }

  private Encoded widths(WidthCode code, Expr value) {
    String table = body.scope().table("FITTING", TypeName.INT, "widthsByMagnitude", code, "");
    Expr entry =
        body.let("entry", Expr.intTerm(table + "[#Long.numberOfLeadingZeros(" + value + ")]"));
    Encoded selector = encode(code.selector(), body.let("index", entry.shiftRight(ofInt(8))));
    Expr used = body.let("used", selector.length());
    Expr width = body.let("width", entry.and(0xFF));
    return new Encoded(order.join(selector.bits(), used, value.toLong(), width), used.plus(width));
  }

  private Encoded buckets(BucketCode code, Expr value) {
    Geometry geometry = Geometry.of(code);
    Expr index = body.let("bucket", geometry.index(body, value.toLong()));
    Encoded selector = encode(code.selector(), index);
    Bucket bucket = geometry.bucket(body, index);
    if (order == BitOrder.BIG && marksItsStart(code)) {
      return new Encoded(value.toLong().plus(code.size(0)), selector.length().plus(bucket.width()));
    }
    Encoded position = position(bucket, value);
    Expr used = body.let("used", selector.length());
    Expr rest = body.let("rest", position.length());
    return new Encoded(order.join(selector.bits(), used, position.bits(), rest), used.plus(rest));
  }

  /** Encodes a position in minimal binary, without a branch. */
  private Encoded position(Bucket bucket, Expr value) {
    Expr position = body.let("position", value.toLong().minus(bucket.start()));
    if (bucket.shortCount().isEmpty()) {
      return new Encoded(bucket.width().is(0) ? ofLong(0) : position, bucket.width());
    }
    Expr shortCount = bucket.shortCount().get();
    Expr isLong = body.let("isLong", shortCount.plus(-1).minus(position).signMask());
    Expr extra = body.let("extra", isLong.toInt().and(1));
    Expr bits = body.let("bits", position.plus(shortCount.and(isLong)));
    return new Encoded(order.splitLastBit(bits, bucket.width(), extra), bucket.width().plus(extra));
  }
}
