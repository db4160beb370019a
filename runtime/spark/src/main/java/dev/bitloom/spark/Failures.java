package dev.bitloom.spark;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.internal.job.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import org.slf4j.LoggerFactory;

/** Words the library's failures and warnings for Spark's users. */
final class Failures {
  private Failures() {}

  static UncheckedIOException unchecked(IOException failure) {
    Object message =
        failure instanceof FileAlreadyExistsException exists && exists.getReason() == null
            ? exists.getFile() + " already exists; choose another path, or the save mode overwrite"
            : failure instanceof FileSystemException e && e.getReason() == null
                ? failure.toString()
                : Message.in(failure);
    return new UncheckedIOException(reworded(Message.of(message)), failure);
  }

  static RuntimeException reworded(MalformedDataException damage) {
    String message = reworded(Message.in(damage));
    return message.equals(damage.getMessage())
        ? damage
        : new UncheckedIOException(message, new IOException(message));
  }

  static void warn(Object message) {
    LoggerFactory.getLogger(BitloomSource.class).warn("{}", reworded(Message.of(message)));
  }

  static String reworded(Message message) {
    return message.worded(
        advice ->
            switch (advice.remedy()) {
              case INDEX -> "`bitloom index`";
              case REINDEX -> "`bitloom index --force`";
              case IMPORT -> "`bitloom compress`";
              case NO_LABELS -> "the option noLabels";
              default -> advice.inJava();
            });
  }
}
