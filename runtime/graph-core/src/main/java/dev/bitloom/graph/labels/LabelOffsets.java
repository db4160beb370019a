package dev.bitloom.graph.labels;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;

/** Reads a {@code .labeloffsets} file from its start, and checks each offset. */
final class LabelOffsets {
  static final Message REMEDY =
      Message.of(
          "the labels are damaged or belong to another graph, or these are not their offsets, which ",
          Remedy.REINDEX,
          " rebuilds");

  private final BitSource source;
  private final StandardBigEndianReader reader;
  private final long labelBits;
  private long node;
  private long offset;

  LabelOffsets(BitSource source, long labelBits) {
    this.source = source;
    this.reader = new StandardBigEndianReader(source);
    this.labelBits = labelBits;
  }

  /** Returns where the labels of the next node start, or at last where all labels end. */
  long next() {
    long gap;
    try {
      gap = reader.readGamma();
    } catch (MalformedDataException e) {
      throw mismatch("the offsets end here, or are damaged");
    }
    if (gap > labelBits - offset) {
      throw mismatch("the offset is past the " + labelBits / Byte.SIZE + " bytes of the labels");
    } else if (node == 0 && gap != 0) {
      throw mismatch("the first offset is not 0");
    }
    node++;
    offset += gap;
    return offset;
  }

  long bitsRead() {
    return reader.position();
  }

  private MalformedDataException mismatch(String problem) {
    return Message.malformedAt(source.name(), reader.position(), problem + "; ", REMEDY)
        .atNode(Math.max(0, node - 1));
  }
}
