package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.CodecFamily;
import dev.bitloom.model.BucketCode;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import dev.bitloom.processor.model.NamedCode;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;

/**
 * Emits a reader's method for a run of values in one code. It keeps the position in a local, and
 * takes several codewords from each load. How many goes by the mean length of the last stretch of
 * them.
 */
final class BulkReadEmitter {
  /**
   * The mean lengths up to which the table of runs pays, and a word nearly always holds one
   * codeword.
   */
  private static final int FOR_TABLE = 24;

  private static final int FOR_ONE = 160;

  /** The bits that a table of lengths looks at. */
  private static final int LENGTH_BITS = 12;

  private static final int TABLE_BITS = 11;
  private static final int LOOKUPS = 2;
  private static final int PER_ENTRY = 4;
  private static final int VALUE_BITS = 12;

  /**
   * The bytes that the loop for whole bytes looks at, and how many single reads follow where it
   * stops.
   */
  private static final int BLOCK = 64;

  private static final int SINGLES = 8;

  /** The bits from one load to the next: the most whole bytes that a load is sure to give. */
  private static final int APART = 56;

  private static final Expr INDEX = Expr.intTerm("i");

  /** A codeword's length, and a word that starts with what follows it. */
  private record Taken(Expr length, Expr rest) {}

  private final ClassScope scope;
  private final BitOrder order;
  private final NamedCode code;

  BulkReadEmitter(ClassScope scope, NamedCode code) {
    this.scope = scope;
    this.order = scope.order();
    this.code = code;
  }

  void addTo(TypeSpec.Builder type) {
    boolean tabled = scope.family().tables() != CodecFamily.Tables.NEVER;
    type.addMethod(entry())
        .addMethod(many(tabled))
        .addMethod(wide())
        .addMethod(several(2))
        .addMethod(several(4));
    if (tabled) {
      type.addMethod(dense()).addType(holder());
    }
    if (PrimitiveCalls.isOfBytes(code)) {
      type.addMethod(bytes());
    }
  }

  /** It is small enough for its caller to take in, so a short run costs no call. */
  private MethodSpec entry() {
    Body body = scope.body().open(ChunkEmitter.IF_FEW);
    body.open(ChunkEmitter.EACH_OF_FEW)
        .add("into[from + i] = read", code.upperName(), "()")
        .close();
    body.orElse()
        .add("#Objects.checkFromIndexSize(from, count, into.length)")
        .add("takeMany", code.upperName(), "(into, from, from + count)")
        .close();
    return Call.READ_LONGS.implement(code, body);
  }

  private MethodSpec many(boolean tabled) {
    String name = code.upperName();
    Body body = scope.body();
    if (PrimitiveCalls.isOfBytes(code)) {
      body.open("if ((cursor & 7) == 0)")
          .open("while ((i = takeBytes", name, "(into, i, end)) < end)");
      body.open("for (int stop = i + #Math.min(end - i, ", SINGLES, "); i < stop; i++)")
          .add("into[i] = read", name, "()")
          .close()
          .close()
          .close();
    }
    SortedMap<Integer, String> loops = new TreeMap<>();
    String call = name + "(into, i, stop)";
    if (tabled) {
      loops.put(FOR_TABLE, "takeShort" + call);
    }
    loops.put(BulkPace.FOR_FOUR, "take4" + call);
    loops.put(BulkPace.FOR_TWO, "take2" + call);
    loops.put(FOR_ONE, "takeWide" + call);
    BulkPace.emit(body, "position()", loops, "into[i++] = read" + name + "()");
    return MethodSpec.methodBuilder("takeMany" + name)
        .addModifiers(Modifier.PRIVATE)
        .addParameter(ClassScope.LONGS, "into")
        .addParameter(TypeName.INT, "i")
        .addParameter(TypeName.INT, "end")
        .addCode(body.build())
        .build();
  }

  /** Stores the value that a natural stands for, some places past {@code i}. */
  private void store(Body body, int place, Expr natural) {
    body.add("into[", INDEX.plus(place), "] = ", Signs.fromNatural(body, code, natural));
  }

  /**
   * Returns the loop for a code of whole bytes at a byte boundary. It finds where the codewords of
   * 64 bytes end all at once, so that none waits for the length of the one before.
   */
  private MethodSpec bytes() {
    Body body = scope.body().add("int at = cursor").add("byte[] window = this.window");
    body.open("while (i < stop && at <= limit - ", (BLOCK + Long.BYTES) * Byte.SIZE, ")")
        .add("int base = at >>> 3");
    body.add(
        "long ends = #PrimitiveWords.beforeLongCodeword(#PrimitiveWords.byteEnds(window, base))");
    body.when("ends == 0", "break").add("int next = base");
    body.open("if (ends == -1 && stop - i >= ", Long.BYTES, ")");
    oneByteRun(body);
    body.orElse();
    body.open("for (int last = i + #Math.min(stop - i, #Long.bitCount(ends)); i < last; i++)");
    store(body, 0, PrimitiveCalls.valueOf(code.natural(), "#Words.loadBytes(window, next)"));
    body.add("next = base + 1 + #Long.numberOfTrailingZeros(ends)").add("ends &= ends - 1").close();
    return BulkPace.loop(
        "takeBytes" + code.upperName(), "into", body.close().add("at = next << 3").close());
  }

  /** Takes eight codewords from each load, for as long as each has one byte. */
  private void oneByteRun(Body body) {
    body.add("int lastGroup = i + #Math.min(stop - i, (limit - at) >>> 3) - 8");
    body.open("for (; i <= lastGroup; i += 8, next += 8)");
    Expr bytes = body.let("bytes", Expr.longTerm("#Words.loadBytes(window, next)"));
    body.when("(" + bytes + " & 0x8080808080808080L) != 0", "break");
    for (int k = 0; k < Long.BYTES; k++) {
      store(body, k, bytes.shiftRight(ofInt(k).times(Byte.SIZE)).and(0xFF));
    }
    body.close();
  }

  /** Returns the loop that takes some codewords from each load, until they do not all fit. */
  private MethodSpec several(int count) {
    Body body = groups(count, 1);
    Expr word = body.let("word", order.load("at"));
    Expr total = ofInt(0);
    for (int k = 0; k < count; k++) {
      Taken taken = take(body, word, k);
      word = taken.rest();
      total = body.let("total", total.plus(taken.length()));
    }
    // Four lengths of garbage can add up past the largest int.
    body.when(total + " < 0 || " + total + " > #Words.GOOD_BITS", "break").add("at += ", total);
    return BulkPace.loop("take" + count + code.upperName(), "into", body.close());
  }

  /**
   * Returns the loop for codewords of which a word holds only one. It loads two words side by side,
   * so that the second codeword waits for the first one's length, but not for a load after that.
   */
  private MethodSpec wide() {
    Body body = groups(2, 2);
    Expr word = body.let("word", order.load("at"));
    Expr further = body.let("further", order.load("at + " + APART));
    Expr first = take(body, word, 0).length();
    Expr rest = order.skip(word, first).or(order.delay(further, ofInt(APART).minus(first)));
    Expr second = take(body, body.let("rest", rest), 1).length();
    body.when(first + " < 0 || " + first + " > " + APART, "break");
    body.when(second + " < 0 || " + second + " > #Words.GOOD_BITS", "break");
    body.add("at += ", first.plus(second));
    return BulkPace.loop("takeWide" + code.upperName(), "into", body.close());
  }

  /** Opens a loop whose every turn takes some codewords from some words. */
  private Body groups(int count, int words) {
    Body body = scope.body().add("int at = cursor").add("byte[] window = this.window");
    Expr bits = Expr.intTerm("#Words.GOOD_BITS").times(words);
    body.add("int groups = #Math.min((stop - i) / ", count, ", (limit - at) / (", bits, "))");
    Expr last = INDEX.plus(Expr.intTerm("groups").times(count));
    return body.open("for (int last = ", last, "; i < last; i += ", count, ")");
  }

  /**
   * Takes a word's first codeword. Its value is stored at once, even if it turns out to be garbage:
   * keeping it would spill registers on the path from one codeword to the next.
   */
  private Taken take(Body body, Expr word, int place) {
    if (!looksLengthsUp()) {
      Decoded decoded = new WordDecoder(body).decode(code.natural(), word);
      Expr length = body.let("length", decoded.length());
      store(body, place, decoded.value());
      return new Taken(length, body.let("word", order.skip(word, length)));
    }
    String lengths =
        scope.table("LENGTHS", TypeName.BYTE, "lengths", code.natural(), ", " + LENGTH_BITS);
    String cuts = scope.table("CUTS", TypeName.LONG, "cutsByLength", code.natural(), "");
    Expr pattern = order.field(word, ofInt(LENGTH_BITS)).toInt().and((1 << LENGTH_BITS) - 1);
    Expr length = body.let("length", Expr.intTerm(lengths + "[" + pattern + "]").and(63));
    // One rotation brings the next codeword to the top, and this one to the bottom.
    Expr rest = body.let("word", Expr.longTerm("#Long.rotateLeft(" + word + ", " + length + ")"));
    Expr codeword = rest.and(Expr.longTerm(cuts + "[" + length + "]"));
    store(body, place, codeword.minus(Expr.longTerm(cuts + "[" + length.plus(Long.SIZE) + "]")));
    return new Taken(length, rest);
  }

  /**
   * Tells whether a length from a table gives the value too, in half the instructions of the
   * formula.
   */
  private boolean looksLengthsUp() {
    return order == BitOrder.BIG
        && scope.family().tables() != CodecFamily.Tables.NEVER
        && code.natural() instanceof BucketCode buckets
        && WordDecoder.lengthTellsBucket(buckets)
        && !WordEncoder.marksItsStart(buckets)
        && Long.bitCount(buckets.size(0) + 1) == 1
        && buckets.size(0) < 1 << 8;
  }

  /** A long codeword stalls the lookups, and is then the one that the formula takes: no branch. */
  private MethodSpec dense() {
    Body body = scope.body().add("int at = cursor").add("int safe = limit - #Words.GOOD_BITS");
    body.open("while (i < stop - ", LOOKUPS * PER_ENTRY, " && at <= safe)");
    Expr word = body.let("word", order.load("at"));
    Expr used = ofInt(0);
    for (int lookup = 0; lookup < LOOKUPS; lookup++) {
      Expr pattern = order.field(word, ofInt(TABLE_BITS)).toInt();
      Expr run = body.let("run", Expr.longTerm(holderName() + ".TABLE[" + pattern + "]"));
      for (int k = 0; k < PER_ENTRY; k++) {
        Expr value = run.shiftRight(ofInt(16 + k * VALUE_BITS));
        store(body, k, k + 1 < PER_ENTRY ? value.and((1 << VALUE_BITS) - 1) : value);
      }
      body.add("i += ", run.toInt().shiftRight(ofInt(8)).and(0xFF));
      used = body.let("used", used.plus(run.toInt().and(0xFF)));
      word = body.let("word", order.skip(word, run.toInt()));
    }
    Decoded last = new WordDecoder(body).decode(code.natural(), word);
    Expr total = body.let("total", used.plus(last.length()));
    body.open("if (", total, " > #Words.GOOD_BITS)").add("at += ", used).add("break").close();
    store(body, 0, last.value());
    body.add("i++").add("at += ", total);
    return BulkPace.loop("takeShort" + code.upperName(), "into", body.close());
  }

  private String holderName() {
    // A class file is named after it, so it must not differ from another only in case.
    return "Runs_" + code.constantName();
  }

  private TypeSpec holder() {
    String source =
        code.isNatural() ? ClassScope.runtimeCode(code) : ClassScope.parsed(code.natural());
    String arguments = source + ", " + order.constant() + ", " + TABLE_BITS;
    return TypeSpec.classBuilder(holderName())
        .addJavadoc("Builds its table on first use.\n")
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .addField(
            FieldSpec.builder(ClassScope.LONGS, "TABLE", Modifier.STATIC, Modifier.FINAL)
                .initializer(scope.types().expand("#LookupTables.runs(" + arguments + ")"))
                .build())
        .build();
  }
}
