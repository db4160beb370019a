package dev.bitloom.graph;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.bv.GeneralFamily;
import dev.bitloom.bv.SuccessorList;
import dev.bitloom.model.BvField;
import java.util.Optional;
import java.util.function.Consumer;

/** Decodes one record with the general decoder, and reports each field as it is read. */
final class RecordTracer {
  private static final int SHOWN_BITS = 128;

  private final BvGraph graph;
  private final Consumer<StoredField> listener;
  private final BitReader bits;

  private final BvDecoder decoder;

  /** How many fields have been reported, and how many the decoder has read in this attempt. */
  private long reported;

  private long read;

  RecordTracer(BvGraph graph, Consumer<StoredField> listener) {
    this.graph = graph;
    this.listener = listener;
    this.bits = new BitReader(graph.records(), graph.endianness());
    Optional<CompactFamily> compact = graph.properties().compact();
    this.decoder =
        compact.isPresent()
            ? compact
                .get()
                .newTracingDecoder(graph.records(), graph.endianness(), graph.shape(), this::report)
            : new GeneralFamily(graph.codes())
                .newTracingDecoder(
                    graph.records(), graph.endianness(), graph.shape(), this::report);
  }

  void trace(long node) {
    long start = node == 0 ? 0 : graph.index().get(node);
    bits.position(start);
    SuccessorList[] referenced = {new SuccessorList()};
    try {
      decoder.position(start);
      int missing = decoder.readRecord(node, referenced, new SuccessorList());
      if (missing != 0) {
        BvCursor cursor = graph.newCursor(0, node);
        cursor.seek(node - missing);
        referenced[0] = cursor.list();
        read = 0;
        decoder.position(start);
        decoder.readRecord(node, referenced, new SuccessorList());
      }
    } catch (MalformedDataException e) {
      throw e.node().isPresent() ? e : e.atNode(node);
    }
  }

  private void report(BvField field, long value) {
    long start = bits.position();
    long length = decoder.position() - start;
    if (read++ < reported) {
      // The record is being read again, now that the list it refers to is at hand.
      return;
    }
    reported++;
    StringBuilder text = new StringBuilder();
    while (text.length() < Math.min(length, SHOWN_BITS)) {
      text.append(bits.readBits(1));
    }
    bits.position(start + length);
    listener.accept(new StoredField(field, value, start, length, text.toString()));
  }
}
