package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;
import static dev.bitloom.processor.emit.Expr.ofLong;

import com.palantir.javapoet.TypeName;
import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.PrimitiveCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import dev.bitloom.processor.model.NamedCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Emits the statements that take one codeword from the front of a word. */
final class WordDecoder {
  private static final int MAX_TABLE_BITS = 12;
  private static final int SHORTCUT_BITS = 10;

  private final Body body;
  private final BitOrder order;

  /**
   * A decoded codeword. A length of at most {@link Reach#READ_BITS} is exact, and the value is then
   * right. A greater one says that the codeword is longer or invalid, and the value is garbage.
   * Lengths are never negative, and stay below 2^30.
   *
   * @param value an {@code int} only if it is small and not negative, even as garbage
   */
  record Decoded(Expr value, Expr length) {}

  WordDecoder(Body body) {
    this.body = body;
    this.order = body.scope().order();
  }

  Decoded decode(CodeDefinition code, Expr word) {
    if (code instanceof TableCode || !TablePolicy.reads(body.scope().family().tables(), code)) {
      return compute(code, word);
    }
    Decoded entry = lookUp(code, word, SHORTCUT_BITS);
    String value = body.fresh("found");
    String length = body.fresh("foundLength");
    body.add("long ", value, " = ", entry.value()).add("int ", length, " = ", entry.length());
    body.open("if (", length, " == #LookupTables.MISSING)");
    Decoded computed = compute(code, word);
    body.add(value, " = ", computed.value()).add(length, " = ", computed.length()).close();
    return new Decoded(Expr.longTerm(value), Expr.intTerm(length));
  }

  /**
   * Decodes a short codeword of whole bytes by branches, so that its length does not wait for the
   * data, and any other as usual.
   */
  Decoded guess(NamedCode code, Expr word) {
    if (!PrimitiveCalls.isOfBytes(code)) {
      return decode(code.natural(), word);
    }
    String value = body.fresh("guessed");
    String length = body.fresh("guessedLength");
    body.add("long ", value).add("int ", length);
    List<Expr> groups = new ArrayList<>();
    for (int count = 1; count <= PrimitiveCalls.GUESSED_BYTES; count++) {
      groups.add(order.field(order.skip(word, ofInt(8L * (count - 1))), ofInt(8)).and(0x7F));
      long flag = 1L << (order == BitOrder.BIG ? 71 - 8 * count : 8 * count - 1);
      String ends = "(" + word.and(ofLong(flag)) + ") == 0";
      (count == 1 ? body.open("if (", ends, ")") : body.orElseIf(ends))
          .add(value, " = ", PrimitiveCalls.ofGroups(code.natural(), groups))
          .add(length, " = ", Byte.SIZE * count);
    }
    body.orElse();
    Decoded computed = compute(code.natural(), word);
    body.add(value, " = ", computed.value()).add(length, " = ", computed.length()).close();
    return new Decoded(Expr.longTerm(value), Expr.intTerm(length));
  }

  private Decoded compute(CodeDefinition code, Expr word) {
    return switch (CodeKind.of(code)) {
      case BUCKET -> buckets((BucketCode) code, word);
      case TABLE ->
          lookUp(
              code, word, Math.min(MAX_TABLE_BITS, Collections.max(((TableCode) code).lengths())));
      case MINIMAL_BINARY ->
          position(
              Bucket.fixed(body, ofLong(0), ((MinimalBinaryCode) code).bound()), word, ofInt(0));
      case WIDTH -> widths((WidthCode) code, word);
      case SIGNED -> compute(((SignedCode) code).natural(), word);
      case PRIMITIVE -> primitive(code, word);
    };
  }

  private Decoded primitive(CodeDefinition code, Expr word) {
    if (code == PrimitiveCode.UNARY || code == PrimitiveCode.UNARY_ONES) {
      Expr zeros = body.let("zeros", order.zeros(code == PrimitiveCode.UNARY ? word : word.not()));
      return new Decoded(zeros, zeros.plus(1));
    }
    return unpack(body.let("packed", PrimitiveCalls.call("decode", code, word, order)));
  }

  private Decoded lookUp(CodeDefinition code, Expr word, int bits) {
    String arguments = ", " + order.constant() + ", " + bits;
    String table =
        body.scope().table("DECODE" + bits + "BITS", TypeName.INT, "decoding", code, arguments);
    Expr pattern = order.field(word, ofInt(bits)).toInt();
    return unpack(body.let("entry", Expr.intTerm(table + "[" + pattern + "]")));
  }

  private Decoded unpack(Expr packed) {
    return new Decoded(packed.shiftRight(ofInt(8)), body.let("length", packed.toInt().and(0xFF)));
  }

  private Decoded widths(WidthCode code, Expr word) {
    Decoded selector = compute(code.selector(), word);
    Expr index = Geometry.clamped(body, selector.value(), code.count());
    String widths = body.scope().table("FIELDS", TypeName.INT, "widths", code, "");
    Expr width = body.let("width", Expr.intTerm(widths + "[" + index + "]"));
    Expr used = body.let("used", selector.length());
    Bucket field = new Bucket(ofLong(0), width, Optional.empty(), code.width(0) == 0);
    return position(field, body.let("rest", order.skip(word, used)), used);
  }

  private Decoded buckets(BucketCode code, Expr word) {
    Geometry geometry = Geometry.of(code);
    Decoded selector = compute(code.selector(), word);
    long reach = Reach.largestWithin(code.selector(), Reach.READ_BITS);
    Expr index = body.let("bucket", narrowed(selector.value(), reach, code));
    Bucket bucket = geometry.bucket(body, index);
    if (order == BitOrder.BIG && WordEncoder.marksItsStart(code)) {
      Expr length = body.let("length", selector.length().plus(bucket.width()));
      return new Decoded(order.field(word, length).plus(-code.size(0)), length);
    }
    if (order == BitOrder.BIG && lengthTellsBucket(code)) {
      Expr length = body.let("length", length(code, word, selector, index, bucket));
      String excesses = body.scope().table("EXCESS", TypeName.LONG, "excessByLength", code, "");
      Expr excess = Expr.longTerm(excesses + "[" + length.and(63) + "]");
      return new Decoded(order.field(word, length).minus(excess), length);
    }
    Expr used = body.let("used", selector.length());
    Decoded decoded = position(bucket, body.let("rest", order.skip(word, used)), used);
    if (geometry.widens() || reach <= code.lastBucket()) {
      return decoded;
    }
    // A bucket past the last makes the length too great, so that the checked path reports it.
    Expr penalty = ofLong(code.lastBucket()).minus(index).signMask().toInt().and(Long.SIZE);
    return new Decoded(decoded.value(), body.let("length", decoded.length().plus(penalty)));
  }

  /**
   * Tells whether each bucket's codewords are longer than those of the one before, and their length
   * is quick to find. A big-endian value is then its codeword less a number that goes by the
   * length.
   */
  static boolean lengthTellsBucket(BucketCode code) {
    boolean simple = code.selector() == PrimitiveCode.UNARY || Long.bitCount(code.size(0)) == 1;
    return simple
        && Geometry.of(code) instanceof Geometry.Geometric
        && code.size(0) < 1L << Reach.READ_BITS
        && neverShortens(code.selector());
  }

  private static boolean neverShortens(CodeDefinition code) {
    return code == PrimitiveCode.UNARY
        || (code instanceof BucketCode buckets
            && buckets.sizes().size() == 1
            && Long.bitCount(buckets.size(0)) == 1
            && Long.bitCount(buckets.growth()) == 1
            && neverShortens(buckets.selector()));
  }

  private static Expr length(
      BucketCode code, Expr word, Decoded selector, Expr index, Bucket bucket) {
    if (bucket.shortCount().isEmpty()) {
      return selector.length().plus(bucket.width());
    }
    // In every bucket, the same few bits after the unary selector say whether a position is long.
    // With the selector's one on top, both sides are negative, so their difference cannot overflow.
    int width = MinimalBinaryCode.width(code.size(0));
    long firstLong = Long.MIN_VALUE | MinimalBinaryCode.shortCount(code.size(0)) << (63 - width);
    Expr isShort = word.shiftLeft(index).minus(ofLong(firstLong)).signMask().toInt();
    return index.times(MinimalBinaryCode.width(code.growth()) + 1L).plus(width + 2L).plus(isShort);
  }

  /** Masks a selector's value down to an {@code int}, where that loses no valid value. */
  private static Expr narrowed(Expr value, long reach, BucketCode code) {
    long mask = -1L >>> Long.numberOfLeadingZeros(Math.max(1, reach));
    long step = Math.max(1, MinimalBinaryCode.width(code.growth()));
    // At most two stacked codes add such a width to a length, which so stays below 2^30.
    boolean small = mask < (1 << 29) / step && BucketCode.depth(code) <= 2;
    return value.wide() && small ? value.toInt().and(mask) : value;
  }

  /** Decodes a position in minimal binary, without a branch. */
  private Decoded position(Bucket bucket, Expr word, Expr used) {
    Expr width = bucket.width();
    Expr field = bucket.mayBeEmpty() ? order.fieldOrNothing(word, width) : order.field(word, width);
    if (bucket.shortCount().isEmpty()) {
      return new Decoded(bucket.start().plus(field), body.let("length", used.plus(width)));
    }
    Expr shortCount = bucket.shortCount().get();
    Expr high = body.let("high", field);
    Expr isLong = body.let("isLong", shortCount.plus(-1).minus(high).signMask());
    Expr excess = order.fieldAndBit(word, width, high).minus(high).minus(shortCount);
    return new Decoded(
        bucket.start().plus(high).plus(excess.and(isLong)),
        body.let("length", used.plus(width).minus(isLong.toInt())));
  }
}
