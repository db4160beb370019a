package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.internal.job.Message;
import java.util.List;

/**
 * How to read one edge list, and how sure that is.
 *
 * @param layout may have been worked out from several shards
 * @param problems the warnings of a doubtful plan, or the one reason against a wrong one
 */
public record Plan(Kind kind, Table table, Layout layout, List<Message> problems) {
  /** How sure a plan is. */
  public enum Kind {
    /** Options or a header name the ends, or there is nothing else that they could be. */
    STATED,
    /** The first two columns look like ends, and no other pair looks more so. */
    LIKELY,
    /** It is read, with a warning. */
    DOUBTFUL,
    /** It is refused. */
    WRONG
  }

  /** Returns the line that the problems are about. */
  public long line() {
    return table.sample.numbers().isEmpty() ? 1 : table.sample.numbers().get(0);
  }
}
