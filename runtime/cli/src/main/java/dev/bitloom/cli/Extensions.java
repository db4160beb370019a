package dev.bitloom.cli;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The names of files that promise another program's format, which plain text would not keep. */
final class Extensions {
  private static final Pattern FOREIGN =
      Pattern.compile(
          "(?is).*\\.("
              // Graphs
              + "gexf|gml|graphmlz?|lgl|dot|gv|gdf|gt|tlp|xgmml|gephi|"
              // Tables and arrays
              + "parquet|pq|orc|avro|arrow|feather|npy|npz|h5|hdf5|mat|pkl|pickle|rds|rdata|"
              + "xlsx?|ods|jsonl?|xml|sqlite|duckdb|"
              // Containers other than gzip
              + "zst|xz|bz2|lz4|zip|7z|tar|tgz)(\\.gz)?");

  private Extensions() {}

  static boolean isForeign(Path file) {
    return FOREIGN.matcher(file.toString()).matches();
  }
}
