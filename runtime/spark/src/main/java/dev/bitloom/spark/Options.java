package dev.bitloom.spark;

import dev.bitloom.graph.internal.job.Excerpt;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;

/**
 * A reader's or a writer's options. Case and hyphens do not matter in their names, so maxRef is
 * max-ref. Those with a dot in their names are Hadoop's.
 */
final class Options implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, String> values = new HashMap<>();
  private final HashMap<String, String> hadoop = new HashMap<>();

  /** Refuses any option but the path, Hadoop's and the known ones. */
  Options(Map<String, String> given, String action, String... known) {
    Set<String> keys =
        Stream.concat(Stream.of("path"), Arrays.stream(known))
            .map(Options::key)
            .collect(Collectors.toSet());
    given.forEach(
        (name, value) -> {
          if (name.equalsIgnoreCase("paths")) {
            throw new IllegalArgumentException(
                "the option paths: a graph has one basename, so load each by itself");
          } else if (name.contains(".")) {
            if (value != null) {
              hadoop.put(name, value);
            }
          } else if (!keys.contains(key(name))) {
            throw new IllegalArgumentException(
                "unknown option "
                    + Excerpt.of(name)
                    + " for "
                    + action
                    + " a graph; the options are "
                    + String.join(", ", known));
          } else if (value != null) {
            values.put(key(name), value);
          }
        });
  }

  private static String key(String name) {
    return name.replaceAll("[-_]", "").toLowerCase(Locale.ROOT);
  }

  Map<String, String> ofHadoop() {
    return Map.copyOf(hadoop);
  }

  /** Returns a session's settings for Hadoop, with these options over them. */
  Configuration hadoop(SparkSession spark) {
    Configuration configuration = spark.sessionState().newHadoopConf();
    hadoop.forEach(configuration::set);
    return configuration;
  }

  String path() {
    return text("path")
        .filter(path -> !path.isEmpty())
        .orElseThrow(() -> new IllegalArgumentException("give the graph's basename as the path"));
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(values.get(key(name)));
  }

  /** Returns what a function makes of an option, and names the option if that refuses it. */
  <T> Optional<T> parsed(String name, Function<String, T> parser) {
    try {
      return text(name).map(String::strip).map(parser);
    } catch (IllegalArgumentException e) {
      String problem =
          e instanceof NumberFormatException
              ? "it must be a whole number, and not too large"
              : e.getMessage();
      throw new IllegalArgumentException(
          "the option " + name + " is " + Excerpt.of(text(name).orElse("")) + ": " + problem, e);
    }
  }

  /** Returns an option that is one of some constants. */
  <T> Optional<T> choice(String name, List<T> choices) {
    return parsed(
        name,
        text ->
            choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "it must be one of " + choices.toString().toLowerCase(Locale.ROOT))));
  }

  boolean flag(String name) {
    return choice(name, List.of(true, false)).orElse(false);
  }
}
