package dev.bitloom.graph.internal.job;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** What a message may advise. Each front end has its own words for it, and Java's are here. */
public enum Remedy {
  IMPORT("TextImport", ""),
  NAMES("TextImport.names()", ""),
  NODES("TextImport.nodes", "%sL"),
  HEADER_ROWS("TextImport.headerRows", "%s"),
  FORMAT("TextImport.format", "GraphFormat.%s"),
  COLUMNS("TextImport.columns", "\"%s\""),
  SEPARATOR("TextImport.separator", "\"%s\""),
  ENCODING("TextImport.encoding", "Charset.forName(\"%s\")"),
  NO_QUOTES("TextImport.noQuotes()", ""),
  NO_COMMENTS("TextImport.noComments()", ""),
  UNDIRECTED("TextImport.undirected()", ""),
  BIPARTITE("TextImport.bipartite()", ""),
  VERTICES("TextImport.vertices", ""),
  VERTEX_COLUMNS("TextImport.vertexColumns", "\"%s\""),
  MEMBER("TextImport.member", ""),
  VERTEX_MEMBER("TextImport.vertexMember", ""),
  RENAME_REPEATS("VertexNames.renameRepeats()", ""),
  NAMES_WITH_MARKS("VertexNames.noComments()", ""),
  STRICT("TextImport.strict()", ""),
  WEIGHTS("TextImport.weights", "TextImport.Weights.%s"),
  MERGE_FIRST("LabelMerge.FIRST", ""),
  NO_LABELS("BvGraph.open", ""),
  TEMP_DIR("BuildOptions.withTempDir", ""),
  MAX_REF("BvOptions.withMaxRefCount", "%s"),
  /** Writes offsets that are absent. */
  INDEX("writeOffsets", ""),
  /** Writes offsets in place of bad ones. */
  REINDEX("a new writeOffsets", ""),
  /** Its argument is a size, such as 4g. */
  MORE_HEAP("-Xmx", "");

  private final String name;
  private final String argument;

  Remedy(String name, String argument) {
    this.name = name;
    this.argument = argument;
  }

  /** Returns this with arguments, which are numbers, the names of constants, or plain words. */
  public Advice with(Object... arguments) {
    return new Advice(this, Arrays.stream(arguments).map(String::valueOf).toList());
  }

  String inJava(List<String> arguments) {
    return arguments.isEmpty() || argument.isEmpty()
        ? name + String.join("", arguments)
        : arguments.stream()
            .map(argument::formatted)
            .collect(Collectors.joining(", ", name + "(", ")"));
  }
}
