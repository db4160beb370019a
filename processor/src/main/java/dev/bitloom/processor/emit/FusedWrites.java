package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;
import static dev.bitloom.processor.emit.Expr.ofLong;
import static dev.bitloom.processor.emit.Reach.WRITE_BITS;

import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.SignedCode;
import dev.bitloom.processor.emit.WordEncoder.Encoded;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.processor.model.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Emits the writing of numbers that are likely to fit in one append, or the sum of their lengths.
 * If any is in doubt, they go one by one, which finds the error if there is one.
 */
record FusedWrites(Body body, List<Slot> slots, List<Expr> numbers) {
  /**
   * Some bits, as one field.
   *
   * @param careful the statement that writes them if their length may say that there are none
   */
  private record Piece(Expr bits, Expr length, int longest, String careful) {}

  /**
   * Cuts neighbouring numbers into such groups, and emits each. A group's numbers are fetched only
   * when its turn comes, so that they stay in registers.
   */
  static void inGroups(
      Body body, List<Slot> slots, List<Expr> sources, Consumer<FusedWrites> emitter) {
    for (int from = 0, to = 1; from < slots.size(); from = to++) {
      while (to < slots.size()
          && Slot.bits(slots.subList(from, to + 1), Slot.LIKELY_BITS) <= WRITE_BITS) {
        to++;
      }
      List<Expr> numbers =
          sources.subList(from, to).stream().map(source -> body.keep("number", source)).toList();
      emitter.accept(new FusedWrites(body, slots.subList(from, to), numbers));
    }
  }

  /** Emits the writes one by one. */
  void writeSingly() {
    for (int i = 0; i < slots.size(); i++) {
      body.add(single(i));
    }
  }

  private String single(int index) {
    return "fields.write(" + slots.get(index).descriptor() + ", " + numbers.get(index) + ")";
  }

  /**
   * Emits the one append. All else goes to a method of its own, so that this one stays small enough
   * for the JIT compiler to take into its caller.
   *
   * @param adder adds a method that takes the numbers and has some body, and returns its name
   */
  void write(Function<Body, String> adder) {
    if (slots.size() == 1) {
      writeApart();
      return;
    }
    Body apart = body.scope().body();
    new FusedWrites(apart, slots, numbers).writeApart();
    String call =
        adder.apply(apart)
            + numbers.stream().map(Expr::text).collect(Collectors.joining(", ", "(", ")"));
    unlessInDoubt(
        () -> body.add(call),
        () -> {
          Piece whole = pieces().stream().reduce(this::join).orElseThrow();
          if (whole.longest() <= WRITE_BITS) {
            body.add(appending(whole));
          } else {
            body.open("if (", whole.length(), " <= ", WRITE_BITS, ")").add(appending(whole));
            body.orElse().add(call).close();
          }
        });
  }

  private void writeApart() {
    unlessInDoubt(this::writeSingly, () -> pieces().forEach(this::append));
  }

  /** Adds the lengths to the variable {@code reached}. */
  void measure() {
    unlessInDoubt(() -> addLengths(true), () -> addLengths(false));
  }

  private void addLengths(boolean carefully) {
    Expr total = ofInt(0);
    for (int i = 0; i < slots.size(); i++) {
      Scalar scalar = slots.get(i).scalar();
      if (carefully
          || scalar.code().filter(code -> Reach.leavesValuesOut(code.natural())).isPresent()) {
        body.add("reached += ", slots.get(i).descriptor(), ".length(", numbers.get(i), ")");
      } else if (scalar.isFixed()) {
        total = total.plus(scalar.width());
      } else {
        total =
            total.plus(
                new WordEncoder(body).length(scalar.code().orElseThrow().natural(), natural(i)));
      }
    }
    if (!total.is(0)) {
      body.add("reached += ", total);
    }
  }

  private Expr natural(int index) {
    return Signs.toNatural(
        body, slots.get(index).scalar().code().orElseThrow(), numbers.get(index).toLong());
  }

  private void unlessInDoubt(Runnable careful, Runnable quick) {
    List<String> doubts = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      Scalar scalar = slots.get(i).scalar();
      Expr number = numbers.get(i);
      long least = Math.max(scalar.min(), scalar.leastStored());
      long greatest = Math.min(scalar.max(), scalar.greatestStored());
      if (!scalar.isFixed()) {
        // Whichever sign comes first, the naturals of these values are within reach.
        NamedCode code = scalar.code().orElseThrow();
        long reach = Reach.writable(code.natural());
        boolean signed = code.definition() instanceof SignedCode;
        least = Math.max(least, signed ? -(reach >> 1) : 0);
        greatest = Math.min(greatest, signed ? reach >> 1 : reach);
      }
      // The JIT compiler makes one test of two that bound an int.
      if (least > scalar.kind().min) {
        doubts.add(number + " < " + (number.wide() ? ofLong(least) : ofInt(least)));
      }
      if (greatest < scalar.kind().max) {
        doubts.add(number + " > " + (number.wide() ? ofLong(greatest) : ofInt(greatest)));
      }
    }
    if (doubts.isEmpty()) {
      quick.run();
      return;
    }
    body.open("if (", String.join(" || ", doubts), ")");
    careful.run();
    body.orElse();
    quick.run();
    body.close();
  }

  /** Returns the codewords, and between them the fixed fields folded together. */
  private List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      Scalar scalar = slots.get(i).scalar();
      Expr number = numbers.get(i).toLong();
      int width = scalar.width();
      if (!scalar.isFixed()) {
        pieces.add(codeword(i));
      } else if (width <= WRITE_BITS) {
        addField(pieces, scalar.signed() ? number.and(ofLong(~(-1L << width))) : number, width);
      } else {
        int rest = width - Integer.SIZE;
        boolean big = body.scope().order() == BitOrder.BIG;
        addField(
            pieces,
            number.shiftRight(ofInt(big ? rest : 0)).and(ofLong(0xFFFFFFFFL)),
            Integer.SIZE);
        addField(
            pieces,
            number.shiftRight(ofInt(big ? 0 : Integer.SIZE)).and(ofLong(~(-1L << rest))),
            rest);
      }
    }
    return pieces;
  }

  private Piece codeword(int index) {
    CodeDefinition code = slots.get(index).scalar().code().orElseThrow().natural();
    Encoded encoded = new WordEncoder(body).encode(code, natural(index));
    Expr length = body.let("length", encoded.length());
    Expr bits = encoded.bits().toLong();
    return Reach.leavesValuesOut(code)
        ? new Piece(bits, length, WRITE_BITS + 1, single(index))
        : new Piece(bits, length, slots.get(index).longest(WRITE_BITS), "");
  }

  private void addField(List<Piece> pieces, Expr bits, int width) {
    Piece field = new Piece(bits, ofInt(width), width, "");
    int last = pieces.size() - 1;
    if (last >= 0 && pieces.get(last).length().constant().orElse(Long.SIZE) + width <= WRITE_BITS) {
      pieces.set(last, join(pieces.get(last), field));
    } else {
      pieces.add(field);
    }
  }

  private Piece join(Piece first, Piece second) {
    Expr bits =
        body.scope().order().join(first.bits(), first.length(), second.bits(), second.length());
    return new Piece(
        bits.toLong(),
        body.let("total", first.length().plus(second.length())),
        first.longest() + second.longest(),
        "");
  }

  private void append(Piece piece) {
    if (piece.careful().isEmpty()) {
      body.add(appending(piece));
    } else {
      body.open("if (", piece.length(), " <= ", WRITE_BITS, ")").add(appending(piece));
      body.orElse().add(piece.careful()).close();
    }
  }

  private String appending(Piece piece) {
    return "append"
        + body.scope().order().prefix()
        + "("
        + piece.bits()
        + ", "
        + piece.length()
        + ")";
  }
}
