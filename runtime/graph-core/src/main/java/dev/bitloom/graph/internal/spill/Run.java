package dev.bitloom.graph.internal.spill;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.job.Pace;
import java.io.IOException;

/**
 * Sorted arcs in a scratch file, as gaps. A source's first target is a signed step from the target
 * before it; a label is its width and then its bits.
 */
record Run(ScratchFile.Segment segment, long arcs, boolean labelled) {
  static Run write(ArcStream stream, boolean labelled, ScratchFile file) throws IOException {
    ScratchFile.Segment segment = file.newSegment();
    StandardBigEndianWriter out = new StandardBigEndianWriter(segment);
    long arcs = 0;
    long source = 0;
    long target = 0;
    for (Pace pace = new Pace(); stream.next(); arcs++, pace.step()) {
      long step = stream.target - target;
      out.writeGamma(stream.source - source);
      out.writeZeta3(stream.source == source ? step : step << 1 ^ step >> 63);
      if (labelled) {
        int width = Long.SIZE - Long.numberOfLeadingZeros(stream.label);
        out.writeGamma(width);
        out.writeBits(stream.label, width);
      }
      source = stream.source;
      target = stream.target;
    }
    out.flush();
    return new Run(segment, arcs, labelled);
  }

  ArcStream stream() {
    StandardBigEndianReader in = new StandardBigEndianReader(BitSource.of(segment.read()));
    return new ArcStream() {
      private long left = arcs;

      @Override
      public boolean next() {
        if (left == 0) {
          return false;
        }
        left--;
        long gap = in.readGamma();
        long step = in.readZeta3();
        source += gap;
        target += gap == 0 ? step : step >>> 1 ^ -(step & 1);
        if (labelled) {
          label = in.readBits((int) in.readGamma());
        }
        return true;
      }
    };
  }
}
