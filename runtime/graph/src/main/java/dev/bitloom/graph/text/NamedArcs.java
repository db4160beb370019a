package dev.bitloom.graph.text;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.job.Pace;
import dev.bitloom.graph.message.Remedy;
import dev.bitloom.graph.names.NameTable;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.temporary.ScratchFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Arcs between names. They wait on disk, since no node has an id until all names are known. */
final class NamedArcs implements Closeable {

  private final NameTable table = new NameTable();
  private final ScratchFile file;
  private final ScratchFile.Segment segment;
  private final StandardBigEndianWriter waiting;
  private long arcs;

  NamedArcs(Path tempDir) throws IOException {
    this.file = new ScratchFile(tempDir);
    this.segment = file.newSegment();
    this.waiting = new StandardBigEndianWriter(segment);
  }

  long ticket(Row row, int column, String what, Lines lines) {
    if (row.isEmpty(column)) {
      throw lines.error(
          "the "
              + what
              + " is missing in "
              + Lines.quoted(lines.text())
              + "; if rows at the top are not arcs, count them in "
              + Remedy.HEADER_ROWS);
    }
    try {
      return table.add(row.bytes, row.start(column), row.end(column));
    } catch (IllegalArgumentException e) {
      throw lines.error(
          "the " + what + " " + Lines.quoted(row.text(column)) + ": " + e.getMessage());
    }
  }

  void add(long source, long target, long weight) {
    waiting.writeZeta3(source);
    waiting.writeZeta3(target);
    waiting.writeGamma(weight);
    arcs++;
  }

  long size() {
    return arcs;
  }

  /** Gives the names and all arcs to a builder, and returns the number of nodes. */
  long moveTo(GraphBuilder builder, Progress progress) throws IOException {
    waiting.flush();
    NodeNames names = table.sort();
    builder.name(names);
    progress.start("sorting", "arcs", arcs);
    StandardBigEndianReader in = new StandardBigEndianReader(BitSource.of(segment.read()));
    Pace pace = new Pace(progress::advance);
    for (long arc = 0; arc < arcs; arc++, pace.step()) {
      builder.add(table.nodeOf(in.readZeta3()), table.nodeOf(in.readZeta3()), in.readGamma());
    }
    pace.flush();
    return names.size();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
