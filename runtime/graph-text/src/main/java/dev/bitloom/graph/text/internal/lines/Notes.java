package dev.bitloom.graph.text.internal.lines;

import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Audience;
import dev.bitloom.graph.internal.job.Message;
import dev.bitloom.graph.internal.job.Remedy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a user should hear of an import: warnings at once, and notes at the end. A thousand shards
 * do not make a thousand of either.
 */
public final class Notes {
  private static final int MOST_OF_A_KIND = 10;
  private static final int WORDS_OF_A_KIND = 3;

  private final Audience audience;
  private final boolean strict;
  private final List<Message> notes = new ArrayList<>();
  private final Map<List<String>, Long> counts = new HashMap<>();

  /** Takes who hears warnings, and whether one is an error instead. */
  public Notes(Progress progress, boolean strict) {
    this.audience = Audience.of(progress, progress::warn);
    this.strict = strict;
  }

  /** Adds a note. */
  public void add(String place, Object... text) {
    counted(place, Message.of(text)).ifPresent(notes::add);
  }

  /** Says that the graph may not be what the user means. */
  public void warn(String place, Object... text) {
    if (strict) {
      throw Message.malformed(place, Message.of(text), " (refused because of ", Remedy.STRICT, ")");
    }
    counted(place, Message.of(text)).ifPresent(audience::warn);
  }

  /** Texts that start with the same words, numbers and quotations apart, are of one kind. */
  private Optional<Message> counted(String place, Message text) {
    List<String> kind =
        Arrays.stream(text.toString().split("(\"[^\"]*+\"|[^a-zA-Z])++", -1))
            .limit(WORDS_OF_A_KIND)
            .toList();
    long count = counts.merge(kind, 1L, Long::sum);
    return count > MOST_OF_A_KIND
        ? Optional.empty()
        : Optional.of(
            Message.of(
                place,
                ": ",
                text,
                count < MOST_OF_A_KIND ? "" : " (any more such notes are left out)"));
  }

  public List<Message> all() {
    return List.copyOf(notes);
  }
}
