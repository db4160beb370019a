package dev.bitloom.graph.text.internal.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which files of a directory or an archive hold data, going by their names. */
public final class Members {
  private static final Pattern HIDDEN =
      Pattern.compile("(^|/)(\\.[^./]|_SUCCESS|__MACOSX)|(^|/)[._][^/]*$|/$");
  private static final Pattern ABOUT =
      Pattern.compile(
          "(?i)(read_?-?me|licen[cs]e|copying|copyright|notice|changelog|cit(ation|ing)|authors|manifest"
              + "|(md5|sha[0-9]+)sums?|checksums?)\\b.*|(read_?me)_.*|.*[-_.]readme(\\.\\w+)?"
              + "|.*\\.(md|rst|pdf|html?|bib|tex|docx?|png|jpe?g|md5|sha[0-9]+|crc)"
              // KONECT's files beside out.NAME.
              + "|meta\\..*|(ent|rel)\\.[^.]+\\..+");
  private static final Pattern PART = Pattern.compile("(.*/)?part-([mr]-)?[0-9][^/]*");

  private Members() {}

  /**
   * Returns the data files in a directory, in the order of their names.
   *
   * @param notes hears of visible files that are passed over
   */
  public static List<Path> of(Path directory, BiConsumer<String, String> notes) throws IOException {
    List<Path> all;
    try (Stream<Path> listing = Files.list(directory)) {
      all = listing.sorted().toList();
    }
    List<Path> data = new ArrayList<>();
    for (Path file : all) {
      String name = String.valueOf(file.getFileName());
      if (name.equals("_temporary")) {
        notes.accept(file.toString(), "the job that writes these parts may not have finished");
      }
      if (isHidden(name)) {
        continue;
      }
      if (Files.isDirectory(file)) {
        throw new FileSystemException(
            directory.toString(),
            null,
            "holds the directory "
                + name
                + "; name the directories or the files that hold the data");
      } else if (describes(name)) {
        notes.accept(file.toString(), "passed over, as its name is not that of data");
      } else {
        data.add(file);
      }
    }
    if (data.isEmpty()) {
      throw new FileSystemException(
          directory.toString(), null, "is a directory with no data files");
    }
    return data;
  }

  static boolean isHidden(String path) {
    return HIDDEN.matcher(path).find();
  }

  /** Tells whether a file is about the data, as a README is. */
  static boolean describes(String path) {
    return ABOUT.matcher(path.substring(path.lastIndexOf('/') + 1)).matches();
  }

  /** Tells whether two files are shards that one job wrote. */
  static boolean areParts(String path, String other) {
    Matcher first = PART.matcher(path);
    Matcher second = PART.matcher(other);
    return first.matches() && second.matches() && Objects.equals(first.group(1), second.group(1));
  }

  /** Tells whether a file goes with a matrix, as SuiteSparse's NAME_b.mtx does with NAME.mtx. */
  static boolean accompanies(String path, String matrix) {
    return matrix.endsWith(".mtx") && path.startsWith(matrix.replaceFirst("\\.mtx$", "_"));
  }

  /**
   * Tells whether a file goes with a matrix that is still to come: it is called NAME_b.mtx or the
   * like in the directory NAME, or has such a suffix and is a dense array.
   */
  static boolean precedesMatrix(String path, byte[] start) {
    return path.matches("(.*/)?([^/]+)/\\2_[a-zA-Z][a-zA-Z0-9]?\\.mtx")
        || (path.matches(".*_[^/]+\\.mtx")
            && new String(start, ISO_8859_1)
                .matches("(?is)%%MatrixMarket\\s+matrix\\s+array\\b.*"));
  }
}
