package dev.bitloom.processor.emit;

import dev.bitloom.model.BvField;

/**
 * Emits what a batch does differently in the compact layout. The shape tells how many residuals
 * there are, so the copied blocks go just behind their room, and the list is built in place.
 */
final class CompactBatchEmitter extends BvBatchEmitter {
  CompactBatchEmitter(ClassScope scope, FieldCodes codes) {
    super(scope, codes);
  }

  @Override
  void record() {
    Expr length = read(FieldUse.of(BvField.OUTDEGREES), "shape");
    body.add("int taken = ", length).add("long distance = 0").add("at += taken");
    unless("taken <= #Words.GOOD_BITS && shape <= #CompactRecord.LAST_SHAPE");
    body.open("if (shape != 0)").add("word = ", order.skip(WORD, length));
    head();
    body.add("int spare = (room - to) >> 2");
    unless("below + above <= spare - (end - from)");
    body.add("int tail = to + (int) (below + above)").add("int copied = 0");
    body.open("if (distance != 0)");
    blocks(
        FieldUse.of(BvField.BLOCKS, "bias"),
        FieldUse.of(BvField.BLOCKS, "2 + (int) ((blocks - 3) >>> 63)"),
        FieldUse.of(BvField.BLOCKS, "4 + bias"));
    body.close().add("int after = tail + copied").open("if (shape >>> 3 != 0)");
    extras();
    body.close().add("to = after").open("if (statedEnd != 0)");
    unless("statedEnd == origin + at");
    body.add("statedEnd = 0").close().close();
  }

  @Override
  void beforeRecords() {
    body.add("statedEnd = 0");
  }

  private void head() {
    CompactCount.declareAll(body);
    body.add("int from = 0").add("int end = 0").open("if (blocks >= 0)");
    takeMore(FieldUse.of(BvField.REFERENCES), "back");
    unless("back < #Math.min(held, windowSize)");
    body.add("distance = back + 1")
        .add("from = bounds[held - (int) distance]")
        .add("end = bounds[held - (int) back]");
    body.close().open("if (#CompactRecord.hasMore(shape))");
    for (CompactCount count : CompactCount.values()) {
      body.open("if (", count.isAtMost(), ")");
      take(count.rest(), "rest");
      body.add(count, " += rest").close();
    }
    body.open("if (", CompactCount.IS_LONG, ")");
    take(CompactCount.LENGTH, "stated");
    body.add("statedEnd = origin + at + stated").close().close();
  }

  private void extras() {
    body.add("long node = oldest + held").add("lists[after] = nodes").open("if (runs != 0)");
    unless("minInterval != 0");
    body.add("spare -= after - to").add("int merged = after + spare + 1");
    body.add("long result = mergeIntervals(node, runs, at, lists, tail, merged, spare)");
    unless("result >= 0");
    body.add("at = (int) (result >>> 32)").add("after += (int) result");
    body.add("copyRun(lists, merged, tail, after - tail + 1)").close();
    body.add("int next = to").open("if (below != 0)");
    body.comment("The entries below the node go to the front, and are merged from their end.");
    body.open("for (long earlier = lists[tail]; earlier < node; earlier = lists[++tail])")
        .add("lists[next++] = earlier")
        .close();
    body.add("int low = next").add("next += (int) below").add("int place = next");
    body.add("long high = before(lists, low, to)");
    take(FieldUse.of(BvField.FIRST_RESIDUALS, 0), "near");
    body.add("long successor = node - 1 - near");
    residuals("-=", this::mergeDown);
    body.close().open("if (above != 0)").add("int left = (int) above");
    take(FieldUse.of(BvField.FIRST_RESIDUALS, 1), "offset");
    body.add("long successor = node + offset");
    residuals("+=", this::merge);
    body.close();
  }

  private void mergeDown() {
    body.open("while (high >= successor)");
    unless("high != successor && successor >= 0");
    body.add("lists[--place] = high").add("high = before(lists, --low, to)").close();
    body.add("lists[--place] = successor").when("place == low", "break");
  }
}
