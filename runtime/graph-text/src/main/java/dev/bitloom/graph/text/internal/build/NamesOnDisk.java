package dev.bitloom.graph.text.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.graph.internal.files.MappedScratch;
import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.spill.Budget;
import dev.bitloom.graph.internal.spill.FrontCoder;
import dev.bitloom.graph.internal.spill.NameSorter;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.internal.lines.Row;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/** Names that are sorted on disk, and then mapped. */
final class NamesOnDisk implements Closeable {
  private final Path directory;
  private final NameSorter sorter;
  private final ScratchFile file;
  private final ScratchFile.Segment coded;
  private final ScratchFile.Segment blocks;
  private long count;

  NamesOnDisk(Budget budget) throws IOException {
    this.directory = budget.directory();
    this.sorter = new NameSorter(budget);
    this.file = new ScratchFile(directory);
    this.coded = file.newSegment();
    this.blocks = file.newSegment();
  }

  void add(Row row, int column) {
    sorter.add(row.bytes, row.start(column), row.end(column));
  }

  void add(byte[] bytes, int from, int to) {
    sorter.add(bytes, from, to);
  }

  void add(String name) {
    byte[] bytes = name.getBytes(UTF_8);
    sorter.add(bytes, 0, bytes.length);
  }

  /** Ends the adding, and returns the rank of each name in the order in which they came. */
  LongSupplier sort() {
    FrontCoder coder = new FrontCoder(coded, blocks);
    LongSupplier ranks = sorter.finish(coder);
    count = coder.finish();
    return ranks;
  }

  /** Returns the names, with each one's rank for its node. */
  NodeNames map() throws IOException {
    return map(0, out -> {});
  }

  /**
   * Returns the names, given the tables from nodes to ranks and back, with entries of some bytes.
   */
  NodeNames map(int entryBytes, MappedScratch.Content tables) throws IOException {
    return MappedScratch.of(
        directory,
        out -> {
          out.write(FrontCoder.header(entryBytes, count));
          coded.read().transferTo(out);
          blocks.read().transferTo(out);
          tables.writeTo(out);
        },
        mapped -> NodeNames.map(mapped, count));
  }

  @Override
  public void close() throws IOException {
    try (sorter) {
      file.close();
    }
  }
}
