package dev.bitloom.graph.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a user should hear of an import. A thousand shards do not make a thousand notes. */
final class Notes {
  private static final int MOST_OF_A_KIND = 10;
  private static final int WORDS_OF_A_KIND = 3;

  private final List<String> notes = new ArrayList<>();
  private final Map<List<String>, Long> counts = new HashMap<>();

  /** Adds a note. Those that start with the same words, numbers apart, are of one kind. */
  void add(String place, String text) {
    List<String> kind = Arrays.stream(text.split("[^a-zA-Z]+", -1)).limit(WORDS_OF_A_KIND).toList();
    long count = counts.merge(kind, 1L, Long::sum);
    if (count <= MOST_OF_A_KIND) {
      notes.add(
          place
              + ": "
              + text
              + (count < MOST_OF_A_KIND ? "" : " (any more such notes are left out)"));
    }
  }

  List<String> all() {
    return List.copyOf(notes);
  }
}
