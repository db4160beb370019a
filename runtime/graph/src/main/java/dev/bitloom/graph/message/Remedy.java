package dev.bitloom.graph.message;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The calls that messages advise. The library names its own API; a front end such as the command
 * line {@linkplain #reword rewords} each call as the option that makes it.
 */
public enum Remedy {
  /** Makes a graph of text. */
  IMPORT("TextImport.compress"),
  /** Takes nodes as names. */
  NAMES("TextImport.names"),
  /** Sets the number of nodes. */
  NODES("TextImport.nodes"),
  /** Sets the number of header rows. */
  HEADER_ROWS("TextImport.headerRows"),
  /** Sets the format of text. */
  FORMAT("TextImport.format"),
  /** Chooses the columns. */
  COLUMNS("TextImport.columns"),
  /** Sets what separates fields. */
  SEPARATOR("TextImport.separator"),
  /** Sets the encoding of text. */
  ENCODING("TextImport.encoding"),
  /** Takes double quotes as data. */
  NO_QUOTES("TextImport.noQuotes"),
  /** Takes comments as data. */
  NO_COMMENTS("TextImport.noComments"),
  /** Adds each arc's reverse. */
  UNDIRECTED("TextImport.undirected"),
  /** Keeps the ids of sources and of targets apart. */
  BIPARTITE("TextImport.bipartite"),
  /** Adds a list of vertices. */
  VERTICES("TextImport.vertices"),
  /** Sets where weights come from. */
  WEIGHTS("TextImport.weights"),
  /** Chooses how labels are merged. */
  MERGE("LabelMerge"),
  /** Leaves labels out. */
  NO_LABELS("BvGraph.open"),
  /** Sets where temporary files go. */
  TEMP_DIR("BuildOptions.withTempDir"),
  /** Bounds the chains of references. */
  MAX_REF("BvOptions.withMaxRefCount"),
  /** Writes offsets that are absent. */
  INDEX("writeOffsets"),
  /** Writes offsets in place of bad ones. */
  REINDEX("a new writeOffsets");

  private final String call;

  Remedy(String call) {
    this.call = call;
  }

  /** Returns the call with an argument, which is numbers or the name of a constant. */
  public String with(Object argument) {
    return call + "(" + argument + ")";
  }

  /** Returns the call with no argument. */
  @Override
  public String toString() {
    return with("");
  }

  /** Replaces each call in a message by what a function makes of it and of its argument. */
  public static String reword(String message, BiFunction<Remedy, String, String> words) {
    Map<String, Remedy> calls = new LinkedHashMap<>();
    Arrays.stream(values()).forEach(remedy -> calls.put(remedy.call, remedy));
    String any = calls.keySet().stream().map(Pattern::quote).collect(Collectors.joining("|"));
    return Pattern.compile("(?<= )(" + any + ")\\(([\\w,-]*)\\)")
        .matcher(message)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    words.apply(
                        Objects.requireNonNull(calls.get(match.group(1))), match.group(2))));
  }
}
