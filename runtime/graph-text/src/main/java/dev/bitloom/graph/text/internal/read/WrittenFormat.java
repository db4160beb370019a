package dev.bitloom.graph.text.internal.read;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.names.NodeNames;
import dev.bitloom.graph.text.internal.lines.Input;
import dev.bitloom.graph.text.internal.write.GraphMlWriter;
import dev.bitloom.graph.text.internal.write.NpzWriter;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A format for other programs, which is never read. */
record WrittenFormat(
    String title,
    Optional<String> extension,
    Optional<Format.Writer> writer,
    Optional<Function<NodeNames, Format.Writer>> namedWriter)
    implements Format {
  static final Format NPZ =
      new WrittenFormat(
          "SciPy's sparse format",
          Optional.of(".npz"),
          Optional.of((graph, out, threads, progress) -> NpzWriter.write(graph, out, progress)),
          Optional.empty());

  static final Format GRAPHML =
      new WrittenFormat(
          "GraphML",
          Optional.of(".graphml"),
          Optional.of(graphMl(Optional.empty())),
          Optional.of(names -> graphMl(Optional.of(names))));

  private static Writer graphMl(Optional<NodeNames> ids) {
    return (graph, out, threads, progress) ->
        new GraphMlWriter(graph, ids).write(out, threads, progress);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.WEIGHTS, Trait.NAMES);
  }

  @Override
  public Evidence evidence(Input input) {
    return Evidence.NONE;
  }

  @Override
  public void read(Input input, Intake intake) {
    throw new MalformedDataException(
        input.name, title + " is only written; save the arcs as an edge list");
  }
}
