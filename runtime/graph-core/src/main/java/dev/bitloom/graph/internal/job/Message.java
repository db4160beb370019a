package dev.bitloom.graph.internal.job;

import dev.bitloom.bits.MalformedDataException;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Text with advice in it, which the command line words as flags, and Spark as options.
 *
 * @param parts strings and {@link Advice}
 */
public record Message(List<Serializable> parts) implements Serializable {
  public static final Message NONE = of();

  /** Joins messages, remedies and advice, and anything else as text. */
  public static Message of(Object... pieces) {
    List<Serializable> parts = new ArrayList<>();
    for (Object piece : pieces) {
      if (piece instanceof Message message) {
        parts.addAll(message.parts);
      } else if (piece instanceof Remedy remedy) {
        parts.add(remedy.with());
      } else {
        parts.add(piece instanceof Advice advice ? advice : String.valueOf(piece));
      }
    }
    return new Message(List.copyOf(parts));
  }

  /** Joins some pieces if a condition holds, and is otherwise empty. */
  public static Message when(boolean condition, Object... pieces) {
    return condition ? of(pieces) : NONE;
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** Returns the text, with a front end's words for the advice. */
  public String worded(Function<Advice, String> words) {
    return parts.stream()
        .map(part -> part instanceof Advice advice ? words.apply(advice) : part.toString())
        .collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return worded(Advice::inJava);
  }

  /** Makes an exception whose message ends with this text, and from which {@link #in} gets this. */
  public <T extends Exception> T as(Function<String, T> constructor) {
    T failure = constructor.apply(toString());
    if (parts.stream().anyMatch(Advice.class::isInstance)) {
      failure.addSuppressed(new Advised(this));
    }
    return failure;
  }

  public static MalformedDataException malformed(String source, Object... problem) {
    return of(problem).as(text -> new MalformedDataException(source, text));
  }

  public static MalformedDataException malformedAt(String source, long bit, Object... problem) {
    return of(problem).as(text -> new MalformedDataException(source, bit, text));
  }

  /** Returns a failure's message, with any advice that it carries. */
  public static Message in(Throwable failure) {
    String text = String.valueOf(failure.getMessage());
    for (Throwable at = failure; at != null; at = at.getCause()) {
      for (Throwable note : at.getSuppressed()) {
        if (note instanceof Advised advised && text.endsWith(advised.ending.toString())) {
          int start = text.length() - advised.ending.toString().length();
          return of(text.substring(0, start), advised.ending);
        }
      }
    }
    return of(text);
  }

  /** Returns the texts of some messages, as a list from which {@link #allIn} gets them back. */
  public static List<String> texts(List<Message> messages) {
    return new Texts(List.copyOf(messages));
  }

  public static List<Message> allIn(List<String> list) {
    return list instanceof Texts texts
        ? texts.messages
        : list.stream().map(text -> of(text)).toList();
  }

  /** Rides on exceptions, since their released types have no place for advice. */
  private static final class Advised extends Exception {
    private static final long serialVersionUID = 1;
    private final Message ending;

    Advised(Message ending) {
      super("the message has advice", null, false, false);
      this.ending = ending;
    }
  }

  private static final class Texts extends AbstractList<String> {
    private final List<Message> messages;

    Texts(List<Message> messages) {
      this.messages = messages;
    }

    @Override
    public String get(int index) {
      return messages.get(index).toString();
    }

    @Override
    public int size() {
      return messages.size();
    }
  }
}
