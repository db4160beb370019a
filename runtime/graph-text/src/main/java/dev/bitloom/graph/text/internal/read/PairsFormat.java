package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.job.Remedy;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.lines.Numbers;
import dev.bitloom.graph.text.internal.lines.Position;
import dev.bitloom.graph.text.internal.lines.Words;
import dev.bitloom.graph.text.internal.write.ArcPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.Set;

/**
 * A source and a target for each arc, as little-endian words, and nothing else.
 *
 * @param width the bytes of a word
 */
record PairsFormat(int width) implements Format {
  @Override
  public String title() {
    return "a file of " + Byte.SIZE * width + "-bit pairs";
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.BINARY, Trait.SIDES);
  }

  @Override
  public Optional<String> extension() {
    return Optional.of(".pairs" + Byte.SIZE * width);
  }

  @Override
  public Evidence evidence(Input input) {
    return extension().filter(input::isNamed).isPresent() ? Evidence.CERTAIN : Evidence.NONE;
  }

  @Override
  public void read(Input input, Intake intake) throws IOException {
    Words words = new Words(input.bytes());
    Position position = new Position(input.name, "pair");
    long anyTarget = 0;
    while (words.has(2 * width)) {
      position.number++;
      long source = words.next(width);
      long target = words.next(width);
      if (Long.compareUnsigned(source | target, Numbers.MAX_ID) > 0) {
        throw position.error(
            "an id is negative, or 2^62 or more; the words may be big-endian, or of another width");
      }
      anyTarget |= target;
      intake.arc(source, target, BigDecimal.ONE, position);
    }
    if (words.has(1)) {
      throw position.errorAt(
          position.number + 1,
          "the file ends inside a pair of "
              + 2 * width
              + " bytes; it is truncated, or is not "
              + title());
    } else if (anyTarget == 0
        && width < Long.BYTES
        && position.number > 0
        && position.number % 2 == 0) {
      intake.notes.add(
          input.name,
          "every target is 0; if the words have 64 bits, give ",
          Remedy.FORMAT.with("PAIRS64"));
    }
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of((graph, out, threads, progress) -> write(graph, out, progress));
  }

  private void write(Graph graph, OutputStream out, Progress progress) throws IOException {
    if (width < Long.BYTES && graph.numNodes() > 1L << Integer.SIZE) {
      throw new IllegalArgumentException(
          "the ids of " + graph.numNodes() + " nodes do not fit 32 bits; write 64-bit pairs");
    }
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    Pace pace = ArcPrinter.start(graph, progress);
    for (BatchCursor batch = graph.batches(); batch.next(); pace.step(batch.nodes())) {
      int[] starts = batch.starts();
      long[] targets = batch.targets();
      for (int i = 0; i < batch.nodes(); i++) {
        for (int arc = starts[i]; arc < starts[i + 1]; arc++) {
          if (width == Long.BYTES) {
            buffer.putLong(batch.firstNode() + i).putLong(targets[arc]);
          } else {
            buffer.putLong((batch.firstNode() + i) | (targets[arc] << Integer.SIZE));
          }
          if (!buffer.hasRemaining()) {
            out.write(buffer.array(), 0, buffer.position());
            buffer.clear();
          }
        }
      }
    }
    out.write(buffer.array(), 0, buffer.position());
    pace.flush();
  }
}
