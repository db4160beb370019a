package dev.bitloom.tests.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes known graphs as tables in many styles, and fails if today's jar misreads or refuses one
 * that a release read correctly. Its arguments are the release's jar, today's, a directory to work
 * in, and the number of tables.
 */
public final class ReleasedTables {
  private final Random random;
  private final List<String> options = new ArrayList<>();
  private final Set<String> arcs = new TreeSet<>();
  private final StringBuilder text = new StringBuilder();

  private ReleasedTables(int seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean names = random.nextInt(3) == 0;
    boolean weighted = random.nextInt(4) == 0;
    String separator = any("\t", ",", " ", ";");
    String first = any("", "", "", "counted", "unnamed", "empty");
    String quotes = any("", "", "", "ends", "all", "words");
    List<String> further =
        weighted
            ? any(List.of("weight"), List.of("w", "time"))
            : any(List.of(), List.of(), List.of("w"), List.of("score", "kind"), List.of("time"));
    options.addAll(names ? List.of("--names") : List.of());
    options.addAll(weighted ? List.of("--weights", "column") : List.of());
    text.append(any("", "", "", "", "# made by hand\n", "My graph\n", "#edges here\n"));
    List<String> header =
        new ArrayList<>(
            first.equals("counted")
                ? List.of("id")
                : first.equals("empty") ? List.of("") : List.of());
    header.addAll(
        any(
            List.of("source", "target"),
            List.of("from", "to"),
            List.of("a", "b"),
            List.of("V1", "V2"),
            List.of("user_id", "friend_id")));
    header.addAll(first.isEmpty() && random.nextInt(4) == 0 ? List.of() : further);
    if (!first.isEmpty() || random.nextBoolean()) {
      text.append(
              header.stream()
                  .map(name -> quoted(name, !quotes.isEmpty()))
                  .collect(Collectors.joining(separator)))
          .append('\n');
    }
    IntFunction<String> node =
        names
            ? any(id -> "n" + id, id -> "www.site" + id + ".org", id -> "" + (1000 + id))
            : Integer::toString;
    int most = any(2, 10, 1000);
    int row = first.equals("empty") ? -1 : 0;
    // A filter leaves gaps among the numbers of the rows.
    int step = any(1, 1, 4);
    for (List<Integer> arc : graph()) {
      row += 1 + random.nextInt(step);
      List<String> fields =
          new ArrayList<>(
              first.isEmpty()
                  ? List.of()
                  : List.of(quoted("" + row, first.equals("unnamed") && !quotes.isEmpty())));
      arc.forEach(
          end ->
              fields.add(
                  quoted(
                      node.apply(end),
                      quotes.matches("ends|all") || (quotes.equals("words") && names))));
      int weight = 1 + random.nextInt(most);
      for (String column : further) {
        String value =
            switch (column) {
              case "time" -> "" + (1_600_000_000 + random.nextInt(1000));
              case "kind" -> any("road", "rail");
              case "score" -> "0." + weight;
              default -> "" + weight;
            };
        fields.add(quoted(value, quotes.equals("all")));
      }
      text.append(String.join(separator, fields)).append('\n');
      arcs.add(
          node.apply(arc.get(0)) + "\t" + node.apply(arc.get(1)) + (weighted ? "\t" + weight : ""));
    }
  }

  @SafeVarargs
  private <T> T any(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String quoted(String field, boolean quoted) {
    return quoted ? '"' + field + '"' : field;
  }

  /** Returns a path, a tree, a star, or a random graph with one side or two. */
  private List<List<Integer>> graph() {
    int size = any(2, 3, 5, 12, 70, 1500);
    int shape = random.nextInt(6);
    int from = random.nextInt(2);
    List<List<Integer>> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      all.add(
          switch (shape) {
            case 0 -> List.of(from + i, from + i + 1);
            case 1 -> List.of(from + i + 1, from + random.nextInt(i + 1));
            case 2 -> List.of(from, from + i + 1);
            case 3 -> List.of(random.nextInt(size), size + random.nextInt(size));
            case 4 -> List.of(random.nextInt(100 * size), random.nextInt(100 * size));
            default ->
                List.of(from + random.nextInt(2 + size / 3), from + random.nextInt(2 + size / 3));
          });
    }
    if (random.nextBoolean()) {
      all.sort(Comparator.comparing(arc -> arc.get(0)));
    }
    return all.stream().distinct().toList();
  }

  /** Returns nothing if a jar reads the graph, and otherwise what it says. */
  private String failure(Method run, Path graph) throws ReflectiveOperationException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(text.toString().getBytes(UTF_8));
    String[] compress =
        Stream.concat(
                Stream.of("compress", "-", graph.toString(), "--force", "--threads", "1"),
                options.stream())
            .toArray(String[]::new);
    String[] export =
        Stream.concat(
                Stream.of("export", graph.toString()), options.stream().filter("--names"::equals))
            .toArray(String[]::new);
    boolean right =
        run.invoke(null, in, out, err, compress).equals(0)
            && run.invoke(null, in, out, err, export).equals(0)
            && out.toString(UTF_8)
                .lines()
                .map(line -> line.replace("\"", ""))
                .collect(Collectors.toSet())
                .equals(arcs);
    return right ? "" : "it says: " + err.toString(UTF_8);
  }

  private static Method commandLine(String jar) throws Exception {
    ClassLoader loader =
        new URLClassLoader(
            new URL[] {Path.of(jar).toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    return loader
        .loadClass("dev.bitloom.cli.Main")
        .getMethod(
            "run", InputStream.class, OutputStream.class, OutputStream.class, String[].class);
  }

  /** Compares the two jars. */
  public static void main(String[] arguments) throws Exception {
    Method release = commandLine(arguments[0]);
    Method today = commandLine(arguments[1]);
    int tables = Integer.parseInt(arguments[3]);
    int kept = 0;
    int broken = 0;
    for (int seed = 0; seed < tables; seed++) {
      ReleasedTables table = new ReleasedTables(seed);
      if (table.failure(release, Path.of(arguments[2], "then")).isEmpty()) {
        String failure = table.failure(today, Path.of(arguments[2], "now"));
        if (failure.isEmpty()) {
          kept++;
        } else {
          broken++;
          System.out.printf(
              "table %d, %s:%n%s%n%s%n",
              seed,
              table.options,
              table.text.toString().lines().limit(6).collect(Collectors.joining("\n")),
              failure);
        }
      }
    }
    System.out.printf(
        "Of %d tables the release read %d correctly, and %d of those still are.%n",
        tables, kept + broken, kept);
    System.exit(broken == 0 && 2 * kept > tables ? 0 : 1);
  }
}
