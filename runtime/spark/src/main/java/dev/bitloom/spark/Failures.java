package dev.bitloom.spark;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.message.Remedy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import org.slf4j.LoggerFactory;

/** Words the library's failures and warnings for Spark's users. */
final class Failures {
  private Failures() {}

  static UncheckedIOException unchecked(IOException failure) {
    String message =
        failure instanceof FileAlreadyExistsException exists && exists.getReason() == null
            ? exists.getFile() + " already exists; choose another path, or the save mode overwrite"
            : failure instanceof FileSystemException e && e.getReason() == null
                ? failure.toString()
                : String.valueOf(failure.getMessage());
    return new UncheckedIOException(reworded(message), failure);
  }

  static RuntimeException reworded(MalformedDataException damage) {
    String message = String.valueOf(damage.getMessage());
    return reworded(message).equals(message)
        ? damage
        : new UncheckedIOException(reworded(message), new IOException(reworded(message)));
  }

  static void warn(String message) {
    LoggerFactory.getLogger(BitloomSource.class).warn("{}", reworded(message));
  }

  static String reworded(String message) {
    return Remedy.reword(
        message,
        (remedy, argument) ->
            switch (remedy) {
              case INDEX -> "`bitloom index`";
              case REINDEX -> "`bitloom index --force`";
              case IMPORT -> "`bitloom compress`";
              case NO_LABELS -> "the option noLabels";
              default -> remedy.with(argument);
            });
  }
}
