package dev.bitloom.processor.emit;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitloom.model.BvField;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import javax.lang.model.element.Modifier;

/**
 * Emits the methods of a BV decoder that fill one array with many lists.
 *
 * <p>They make every check that {@code readRecord} makes, but never throw: at anything unusual they
 * return, with the decoder's position still at the start of that record. A list is built at {@code
 * to}. Its copied blocks wait just behind it, and behind those their merge with any intervals, each
 * followed by the number of nodes as a sentinel.
 *
 * <p>Loads may go past the window's good bits. The checks keep any bits within the arrays, and a
 * record counts only if it ends within the good ones.
 */
sealed class BvBatchEmitter permits CompactBatchEmitter {
  static final Expr WORD = Expr.longTerm("word");
  private static final Expr TAKEN = Expr.intTerm("taken");
  private static final TypeName INTS = ArrayTypeName.of(TypeName.INT);

  private final ClassScope scope;
  final BitOrder order;
  private final FieldCodes codes;
  Body body;
  private String giveUp = "";

  BvBatchEmitter(ClassScope scope, FieldCodes codes) {
    this.codes = codes;
    this.scope = scope;
    this.order = scope.order();
    this.body = scope.body();
  }

  void addTo(TypeSpec.Builder type) {
    type.addMethod(records()).addMethod(intervals());
  }

  private void begin(String onGivingUp) {
    giveUp = onGivingUp;
    body = scope.body().add("byte[] window = this.window").add("long word");
    codes.beginDecoding(body);
  }

  private MethodSpec records() {
    begin("return held");
    body.add("int at = cursor").add("int to = bounds[held]").add("long origin = position() - at");
    body.add("int room = roomForLists(lists, to)").add("int lastStart = refillMark()");
    beforeRecords();
    body.open("for (; held < stop && at <= lastStart; held++)");
    load();
    record();
    unless("at <= limit");
    body.add("cursor = at")
        .add("bounds[held + 1] = to")
        .add("marks[held] = (origin + at) << REFERENCE_BITS | distance")
        .close();
    return ClassScope.publicMethod("readRecords")
        .addAnnotation(Override.class)
        .returns(TypeName.INT)
        .addParameter(TypeName.LONG, "oldest")
        .addParameter(TypeName.INT, "held")
        .addParameter(TypeName.INT, "stop")
        .addParameter(ClassScope.LONGS, "lists")
        .addParameter(INTS, "bounds")
        .addParameter(ClassScope.LONGS, "marks")
        .addCode(body.add("return held").build())
        .build();
  }

  void beforeRecords() {}

  /** Moves {@code at} and {@code to} past a record, and declares its {@code distance}. */
  void record() {
    Expr length = read(FieldUse.of(BvField.OUTDEGREES), "stated");
    body.add("int taken = ", length).add("long distance = 0");
    unless("taken <= #Words.GOOD_BITS");
    body.open("if (stated == 0)").add("at += taken").orElse();
    unless("stated <= (room - to) >> 2");
    body.add("int outdegree = (int) stated").add("int copied = 0").add("int tail = to + outdegree");
    body.add("word = ", order.skip(WORD, length)).open("if (windowSize != 0)");
    Expr referenceLength = read(FieldUse.of(BvField.REFERENCES), "reference");
    body.add("taken += ", referenceLength)
        .add("word = ", order.skip(WORD, referenceLength))
        .add("distance = reference");
    unless("taken <= #Words.GOOD_BITS");
    body.close().open("if (distance == 0)").add("at += taken").orElse();
    body.add("taken += ", read(FieldUse.of(BvField.BLOCK_COUNTS), "blocks"));
    unless("taken <= #Words.GOOD_BITS && distance <= #Math.min(held, windowSize)");
    body.add("at += taken")
        .add("int from = bounds[held - (int) distance]")
        .add("int end = bounds[held - (int) distance + 1]");
    body.when("blocks == 0 && end - from == outdegree", "tail = to");
    FieldUse block = FieldUse.of(BvField.BLOCKS);
    blocks(block, block, block);
    body.when("copied == outdegree && tail != to", "copyRun(lists, tail, to, outdegree)");
    body.close().open("if (copied != outdegree)");
    extras();
    body.close().add("to += outdegree").close();
  }

  /** Takes the blocks in pairs of a copied and a skipped one, and then any last copied one. */
  final void blocks(FieldUse copied, FieldUse skipped, FieldUse lastCopied) {
    body.comment("The JIT compiler would take blocks >= 2 for a long loop, and compile it twice.");
    body.add("int bias = 0").open("for (; blocks >>> 1 != 0; blocks -= 2)");
    load();
    Expr first = read(copied, "kept");
    body.add("word = ", order.skip(WORD, first));
    body.add("taken = ", first.plus(read(skipped, "skipped"))).add("kept += bias");
    unless("taken <= #Words.GOOD_BITS && kept + skipped < end - from" + fitting("kept"));
    body.add("copyRun(lists, from, tail + copied, (int) kept)").add("copied += (int) kept");
    body.add("from += (int) (kept + skipped) + 1").add("at += taken").add("bias = 1").close();
    load();
    Expr last = read(lastCopied, "stored");
    body.comment("The last copied block is stored if the count is odd, and is otherwise the rest.");
    body.add("int odd = (int) -blocks").add("taken = ", last, " & odd");
    body.add("long size = ((stored + bias) & odd) | ((end - from) & ~odd)");
    unless("taken <= #Words.GOOD_BITS && size <= end - from" + fitting("size"));
    body.add("copyRun(lists, from, tail + copied, (int) size)")
        .add("copied += (int) size")
        .add("word = ", order.skip(WORD, TAKEN))
        .add("at += taken");
  }

  /** A compact record states no outdegree for its blocks to pass. */
  private String fitting(String size) {
    return codes.compact() ? "" : " && " + size + " <= outdegree - copied";
  }

  private void extras() {
    body.add("long node = oldest + held")
        .add("int left = outdegree - copied")
        .add("lists[tail + copied] = nodes");
    body.open("if (taken > bitsBeforeResiduals)");
    load();
    body.add("taken = 0").close().open("if (minInterval != 0)");
    takeMore(FieldUse.of(BvField.INTERVAL_COUNTS), "count");
    body.open("if (count != 0)").add("int merged = tail + outdegree + 1");
    body.add("long result = mergeIntervals(node, count, at, lists, tail, merged, left)");
    unless("result >= 0");
    body.add("at = (int) (result >>> 32)")
        .add("left -= (int) result")
        .add("copied += (int) result")
        .add("tail = merged");
    load();
    body.add("taken = 0").close().close();
    body.add("int next = to").open("if (left != 0)");
    takeMore(FieldUse.of(BvField.FIRST_RESIDUALS), "offset");
    body.add("long successor = ", Signs.fromNode("offset"));
    unless("successor >= 0");
    residuals("+=", this::merge);
    body.close();
    body.when("copied != 0", "copyRun(lists, tail, next, to + outdegree - next)");
  }

  /**
   * Emits the loop over the gaps, which move {@code successor} up or down. A load usually holds
   * two, so it takes two.
   */
  final void residuals(String move, Runnable merge) {
    FieldUse use = FieldUse.of(BvField.RESIDUALS);
    body.open("while (true)");
    merge.run();
    Expr first = take(use, "gap");
    body.add("successor ", move, " gap + 1").add("word = ", order.skip(WORD, first));
    Expr second = read(use, "nextGap");
    body.open("if (", first.plus(second), " <= #Words.GOOD_BITS)");
    codes.afterTaking(body, use);
    merge.run();
    body.add("successor ", move, " nextGap + 1").add("at += ", second).close().close();
  }

  final void merge() {
    body.comment("The sentinel sends a successor that is too large this way too.");
    body.open("if (lists[tail] <= successor)");
    unless("successor < nodes");
    body.open("for (long earlier = lists[tail]; earlier < successor; earlier = lists[++tail])")
        .add("lists[next++] = earlier")
        .close();
    unless("lists[tail] != successor");
    body.close().add("lists[next++] = successor").when("--left == 0", "break");
  }

  private MethodSpec intervals() {
    begin("return -1");
    body.add("int last = to - 1").add("int spanned = 0").add("long end = 0");
    body.open("for (; count != 0; count--)");
    take(FieldUse.intervalStart(codes, "spanned"), "gap");
    take(FieldUse.of(BvField.INTERVAL_LENGTHS), "excess");
    body.add("long start = spanned == 0 ? ", Signs.fromNode("gap"), " : end + 1 + gap")
        .add("end = start + excess + minInterval");
    unless("(start | end) >= 0 && end <= nodes && end - start <= room - spanned");
    body.open("for (long earlier = lists[from]; earlier < start; earlier = lists[++from])")
        .add("lists[to++] = earlier")
        .close();
    unless("lists[from] >= end");
    body.add("int size = (int) (end - start)").add("fillRun(lists, to, start, size)");
    body.add("to += size").add("spanned += size").close();
    body.comment("The sentinel comes along.")
        .add("copyRun(lists, from, to, last - room - from + 1)");
    return MethodSpec.methodBuilder("mergeIntervals")
        .addJavadoc(
            "Returns the position after them in the high half, and how many successors they hold in the low.\n")
        .addModifiers(Modifier.PRIVATE)
        .returns(TypeName.LONG)
        .addParameter(TypeName.LONG, "node")
        .addParameter(TypeName.LONG, "count")
        .addParameter(TypeName.INT, "at")
        .addParameter(ClassScope.LONGS, "lists")
        .addParameter(TypeName.INT, "from")
        .addParameter(TypeName.INT, "to")
        .addParameter(TypeName.INT, "room")
        .addCode(body.add("return (long) at << 32 | spanned").build())
        .build();
  }

  final void unless(String condition) {
    body.when("!(" + condition + ")", giveUp);
  }

  /** The test is the array's own, so the JIT compiler makes it once. */
  final void load() {
    unless("at >>> 3 < window.length - 7");
    body.add("word = ", order.load("at"));
  }

  /** Loads a word, takes one codeword from it, and returns its length. */
  final Expr take(FieldUse use, String variable) {
    load();
    Expr length = read(use, variable);
    codes.afterTaking(body, use);
    unless(length + " <= #Words.GOOD_BITS");
    body.add("at += ", length);
    return length;
  }

  /** Takes one codeword from what is left of the word, which saves the wait for a load. */
  final void takeMore(FieldUse use, String variable) {
    Expr length = read(use, variable);
    codes.afterTaking(body, use);
    body.add("taken += ", length);
    unless("taken <= #Words.GOOD_BITS");
    body.add("word = ", order.skip(WORD, length)).add("at += ", length);
  }

  /**
   * Declares the value at the front of the word, and returns its length. One that could overflow a
   * sum counts as too long.
   */
  final Expr read(FieldUse use, String variable) {
    BvField field = use.field();
    body.comment(codes.comment(field));
    Decoded decoded = codes.decode(body, use, WORD);
    body.add("long ", variable, " = ", decoded.value());
    boolean small = codes.largestInWord(field) < 1L << 61;
    return body.let(
        "length",
        small
            ? decoded.length()
            : decoded.length().or(Expr.intTerm("(" + variable + " >>> 61 == 0 ? 0 : 64)")));
  }
}
