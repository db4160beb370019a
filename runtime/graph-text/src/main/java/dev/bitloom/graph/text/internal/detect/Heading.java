package dev.bitloom.graph.text.internal.detect;

import dev.bitloom.graph.text.internal.lines.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a header calls one column.
 *
 * @param words the name's words, in lower case: {@code :START_ID(Person)} has start, id and person
 */
record Heading(List<String> words) {
  private static final int MAX_LENGTH = 200;
  private static final Pattern BREAK =
      Pattern.compile(
          "[^\\p{L}\\p{N}]++|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|(?<=\\p{L})(?=\\p{N})");
  private static final String THINGS =
      "id|ids|idx|index|key|node|vertex|name|url|uri|host|domain|page|title|user|account|address|addr|ip|station|airport|paper|article|gene|protein";

  /** A direction and a thing written as one word, as in srcip or nodeto. */
  private static final Pattern JOINED =
      Pattern.compile(
          "(source|src|from|start|target|tgt|dst|destination|dest|to|end)((?:"
              + THINGS
              + "){1,2})|((?:"
              + THINGS
              + "){1,2})(source|src|from|target|tgt|dst|dest|to)");

  private static final Pattern THING = Pattern.compile("(" + THINGS + "){1,2}");
  private static final Pattern TIME =
      Pattern.compile(
          "time|timestamp|ts|date|datetime|year|month|day|hour|epoch|since|until|valid|effective|created|updated|at");
  private static final Pattern WEIGHT = Pattern.compile("weights?|wt|wgt");
  private static final Pattern AMOUNT =
      Pattern.compile(
          "counts?|cnt|freq|frequency|cost|distance|dist|length|rating|score|value|amount|strength|capacity");
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "type|kind|relation|predicate|port|lat|lon|lng|latitude|longitude|degree|position|offset");

  /** What one node is to another of its kind. */
  private static final Pattern ROLE =
      Pattern.compile(
          "friend|follow\\w*|parent|child|manager|boss|superv\\w*|neighbou?r|partner|peer|contact|target|source|src|dst|other|next|prev\\w*|related|similar|link\\w*|ref\\w*|cit(ed|ing)|reply|to|from|trust\\w*|mention\\w*|retweet\\w*|coauthor|\\w+ee");

  /** Common kinds of thing. */
  private static final Pattern KIND =
      Pattern.compile(
          "(user|person|customer|author|actor|member|student|patient|item|movie|film|product|book|isbn|song|track|artist|album|video|game|business|post|paper|article|tag|group|category|course|drug|disease|gene)s?");

  static Heading of(Row row, int column) {
    List<String> words = new ArrayList<>();
    String text = row.text(column);
    for (String part : BREAK.split(text.length() > MAX_LENGTH ? "" : text, -1)) {
      String word = part.toLowerCase(Locale.ROOT);
      Matcher joined = JOINED.matcher(word);
      if (joined.matches()) {
        IntStream.rangeClosed(1, joined.groupCount())
            .mapToObj(joined::group)
            .filter(Objects::nonNull)
            .forEach(words::add);
      } else if (!word.isEmpty()) {
        words.add(word);
      }
    }
    return new Heading(words);
  }

  /** Tells whether the whole name, without its punctuation, matches a pattern. */
  boolean is(String pattern) {
    return String.join("", words).matches(pattern);
  }

  boolean has(Pattern word) {
    return words.stream().anyMatch(each -> word.matcher(each).matches());
  }

  /** Returns the name without its first word that matches a pattern, if it has one. */
  Optional<Heading> without(Pattern word) {
    for (int i = 0; i < words.size(); i++) {
      if (word.matcher(words.get(i)).matches()) {
        List<String> rest = new ArrayList<>(words);
        rest.remove(i);
        return Optional.of(new Heading(rest));
      }
    }
    return Optional.empty();
  }

  /** Tells whether the name speaks of something that a node may be. */
  boolean isThing() {
    return has(THING);
  }

  boolean isRole() {
    return has(ROLE);
  }

  /** Tells whether the name is nothing but words that headers use for nodes. */
  boolean isColumnName() {
    return !words.isEmpty()
        && words.stream()
            .allMatch(
                word ->
                    Stream.of(THING, KIND, ROLE).anyMatch(kind -> kind.matcher(word).matches()));
  }

  /** Tells whether two names are those of different kinds of thing, as user and item are. */
  boolean isOtherKindThan(Heading other) {
    List<Heading> both = List.of(this, other);
    long kinds = both.stream().filter(name -> name.has(KIND)).count();
    boolean ids = both.stream().allMatch(name -> name.is("\\p{L}{3,}id"));
    return Collections.disjoint(nouns(), other.nouns())
        && ((is("startid.+") && other.is("endid.+"))
            || (!isRole() && !other.isRole() && kinds >= (ids ? 1 : 2)));
  }

  private List<String> nouns() {
    return words.stream().filter(word -> !word.matches("id|start|end")).toList();
  }

  /** Returns the place of the only word in which two names of several words differ, or -1. */
  int differingWord(Heading other) {
    int size = other.words.size() == words.size() ? words.size() : 0;
    int[] differing =
        IntStream.range(0, size).filter(i -> !words.get(i).equals(other.words.get(i))).toArray();
    return size > 1 && differing.length == 1 ? differing[0] : -1;
  }

  /** Tells whether another name is this one's superior or inferior, as subtype is to type. */
  boolean isAboveOrBelow(Heading other) {
    return other.words.size() == 1
        && other.is("(sub|super)" + Pattern.quote(String.join("", words)));
  }

  boolean isTime() {
    return has(TIME);
  }

  boolean isWeight() {
    return has(WEIGHT);
  }

  /** Tells whether the name is that of a quantity that may serve as a weight. */
  boolean isAmount() {
    return has(AMOUNT) || is("w") || (!words.isEmpty() && words.get(0).matches("n|num"));
  }

  /** Tells whether the name is that of something that an arc has, and not of one of its ends. */
  boolean isAttribute() {
    return !is(".*id") && (isTime() || isWeight() || has(AMOUNT) || has(ATTRIBUTE));
  }

  /** Tells whether the name is one that programs give to the numbers of rows. */
  boolean isRowNumber() {
    return is("(edge|arc|link|row|record|rel)(id|no|nr|number|index)|index|idx|unnamed0");
  }
}
