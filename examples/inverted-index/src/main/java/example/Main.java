package example;

import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Builds and searches an index of the lines of a text. */
public final class Main {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");

  private Main() {}

  /** Runs one of the three commands. */
  public static void main(String[] arguments) throws IOException {
    String command = arguments.length == 0 ? "" : arguments[0];
    if (command.equals("build") && arguments.length == 4 && arguments[3].matches("big|little")) {
      Endianness order = Endianness.valueOf(arguments[3].toUpperCase(Locale.ROOT));
      InvertedIndex.write(invert(Path.of(arguments[1])), Path.of(arguments[2]), order);
    } else if (command.equals("find") && arguments.length > 2) {
      find(
          new InvertedIndex(Path.of(arguments[1])),
          List.of(arguments).subList(2, arguments.length));
    } else if (command.equals("gaps") && arguments.length == 2) {
      invert(Path.of(arguments[1])).values().forEach(Main::printGaps);
    } else {
      System.err.println("usage: build TEXT INDEX big|little, find INDEX WORD..., or gaps TEXT");
      System.exit(2);
    }
  }

  private static Map<String, int[]> invert(Path text) throws IOException {
    Map<String, List<Integer>> found = new TreeMap<>();
    List<String> lines = Files.readAllLines(text);
    for (int i = 0; i < lines.size(); i++) {
      int line = i + 1;
      WORD.matcher(lines.get(i).toLowerCase(Locale.ROOT))
          .results()
          .forEach(
              word -> found.computeIfAbsent(word.group(), absent -> new ArrayList<>()).add(line));
    }
    Map<String, int[]> lists = new TreeMap<>();
    found.forEach(
        (word, list) -> lists.put(word, list.stream().mapToInt(line -> line).distinct().toArray()));
    return lists;
  }

  private static void find(InvertedIndex index, List<String> words) {
    words.stream()
        .map(word -> index.linesOf(word.toLowerCase(Locale.ROOT)))
        .reduce(
            (some, others) ->
                Arrays.stream(some)
                    .filter(line -> Arrays.binarySearch(others, line) >= 0)
                    .toArray())
        .ifPresent(lines -> Arrays.stream(lines).forEach(System.out::println));
  }

  private static void printGaps(int[] lines) {
    for (int i = 0; i < lines.length; i++) {
      System.out.println(lines[i] - (i == 0 ? 0 : lines[i - 1]) - 1);
    }
  }
}
