package dev.bitloom.graph.text.internal.read;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitloom.graph.labels.LabelledGraph;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.internal.write.ArcPrinter;
import dev.bitloom.graph.text.internal.write.ArcRows;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** An edge list that is written with commas and a header. It is read as any other is. */
final class CsvFormat extends EdgeListFormat {
  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NAMES, Trait.IDENTIFIERS, Trait.WEIGHTS, Trait.COLUMNS, Trait.SIDES);
  }

  @Override
  public Optional<Writer> writer() {
    return Optional.of(rows(padded -> ArcRows.numbered(0, ',', padded)));
  }

  @Override
  public Optional<Function<NodeNames, Writer>> namedWriter() {
    return Optional.of(
        names -> {
          // An arc that is spelled like the header would be skipped as one.
          long source = names.node("source").orElse(-1);
          long target = names.node("target").orElse(-1);
          return rows(padded -> ArcRows.named(names, ',', padded, source, target));
        });
  }

  private static Writer rows(Function<Boolean, ArcRows> spelling) {
    return (graph, out, threads, progress) -> {
      ArcRows rows = spelling.apply(needsPadding(graph));
      String header = graph instanceof LabelledGraph ? "source,target,weight\n" : "source,target\n";
      out.write(header.getBytes(US_ASCII));
      ArcPrinter.print(graph, rows, out, threads, ArcPrinter.start(graph, progress));
    };
  }
}
