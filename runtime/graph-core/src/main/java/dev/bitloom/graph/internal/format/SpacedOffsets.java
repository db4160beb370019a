package dev.bitloom.graph.internal.format;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.bv.BvDecoder;
import java.util.function.Supplier;

/**
 * The offsets of a compact graph, whose index has only some of them. The others are found by
 * skipping records.
 *
 * @param entries the offsets that the index has
 */
public record SpacedOffsets(IndexHeader header, Offsets entries, Supplier<BvDecoder> decoders)
    implements Offsets {
  @Override
  public long get(long node) {
    return forOneThread().get(node);
  }

  @Override
  public Offsets forOneThread() {
    return through(decoders.get());
  }

  @Override
  public Offsets through(BvDecoder decoder) {
    return new Skipper(header, entries.forOneThread(), decoder);
  }

  /** Keeps the offsets that it has found since the last entry, for the references among them. */
  private static final class Skipper implements Offsets {
    private final IndexHeader header;
    private final Offsets entries;
    private final BvDecoder decoder;
    private final int spacing;
    private final long[] found;
    private long entry = -1;
    private int last;

    Skipper(IndexHeader header, Offsets entries, BvDecoder decoder) {
      this.header = header;
      this.entries = entries;
      this.decoder = decoder;
      this.spacing = header.spacing();
      this.found = new long[1 << spacing];
    }

    @Override
    public long get(long node) {
      if (node == header.nodes()) {
        return entries.get(header.entryFrom(node));
      } else if (node >>> spacing != entry) {
        found[0] = entries.get(node >>> spacing);
        entry = node >>> spacing;
        last = 0;
      }
      int place = (int) node & (found.length - 1);
      if (last < place) {
        try {
          decoder.position(found[last]);
          for (; last < place; last++) {
            decoder.skipRecord();
            found[last + 1] = decoder.position();
          }
        } catch (MalformedDataException e) {
          throw e.atNode(node - place + last);
        }
      }
      return found[place];
    }

    @Override
    public long estimate(long node) {
      return entries.estimate(node >>> spacing);
    }

    @Override
    public long span(long node) {
      // References reach about four times as far back as in the standard layout.
      return entries.span(node >>> spacing) >>> spacing << 2;
    }

    @Override
    public void getAll(long[] nodes, int count) {
      for (int i = 0; i < count; i++) {
        nodes[i] >>>= spacing;
      }
      entries.getAll(nodes, count);
    }
  }
}
