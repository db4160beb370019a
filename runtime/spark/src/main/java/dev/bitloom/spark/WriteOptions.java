package dev.bitloom.spark;

import dev.bitloom.bv.BvShape;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.Effort;
import dev.bitloom.graph.internal.write.CodeText;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelMerge;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.Endianness;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The options of a save, as on the command line. They travel as text, and are all checked at once.
 */
final class WriteOptions implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String LABEL_KEY = "weight";

  /** A semicolon, or a comma before the next field's name and outside any brackets. */
  private static final Pattern BETWEEN_CODES =
      Pattern.compile("\\s*;\\s*(?![^()]*\\))|\\s*,\\s*(?=\\w+=)(?![^()]*\\))");

  private final Options options;
  private final Format format;

  /** What holds where no option is given. The codes are in the order of the fields. */
  record Format(
      Layout layout,
      int window,
      int maxRef,
      int minInterval,
      Endianness endianness,
      List<String> codes,
      String labelSpec)
      implements Serializable {
    static final Format DEFAULT = of(BvOptions.DEFAULT, Optional.empty());

    static Format of(BvOptions options, Optional<LabelCodec> codec) {
      return new Format(
          options.layout(),
          options.windowSize(),
          options.maxRefCount(),
          options.minIntervalLength(),
          options.endianness(),
          Arrays.stream(BvField.values())
              .map(field -> options.codes().get(field).toString())
              .toList(),
          codec.orElse(LabelCodec.gamma(LABEL_KEY)).spec());
    }

    /** Another layout has its own default for the window. */
    BvOptions toOptions(Layout wanted) {
      BvCodeSet set = BvCodeSet.DEFAULT;
      int next = 0;
      for (BvField field : BvField.values()) {
        set = set.with(field, CodeDefinition.parse(codes.get(next++)));
      }
      BvOptions base = BvOptions.DEFAULT.withLayout(wanted);
      return (wanted == layout ? base.withWindowSize(window) : base)
          .withMaxRefCount(maxRef)
          .withMinIntervalLength(minInterval)
          .withEndianness(endianness)
          .withCodes(set);
    }
  }

  private WriteOptions(Options options, Format format) {
    this.options = options;
    this.format = format;
  }

  WriteOptions(Map<String, String> given) {
    if (given.keySet().stream().anyMatch(name -> name.matches("(?i)fit[-_]?codes"))) {
      throw new IllegalArgumentException(
          "the option fitCodes needs a finished graph; give the codes that `bitloom tune` finds for a sample to the option code");
    } else if (given.containsKey("__partition_columns")) {
      throw new IllegalArgumentException(
          "a graph is one set of files, so it cannot be saved with partitionBy");
    }

    this.format = Format.DEFAULT;
    this.options =
        new Options(
            given,
            "writing",
            "nodes",
            "vertices",
            "layout",
            "noOffsets",
            "window",
            "maxRef",
            "minInterval",
            "effort",
            "endianness",
            "code",
            "labelCode",
            "merge",
            "weights",
            "noLabels");
    Stream.of(path(), compression(), codec(), merge(), nodes(), isCounted(), dropsLabels())
        .forEach(Objects::requireNonNull);
  }

  /** Returns these options, with another format for what they leave open. */
  WriteOptions over(Format old) {
    return new WriteOptions(options, old);
  }

  /** Returns these options, with labels of the kind that some arcs have. */
  WriteOptions forLabelsOf(Dataset<Row> arcs) {
    LabelCodec codec = LabelColumn.codec(arcs, LabelCodec.parse(format.labelSpec()).orElseThrow());
    WriteOptions typed =
        over(
            new Format(
                format.layout(),
                format.window(),
                format.maxRef(),
                format.minInterval(),
                format.endianness(),
                format.codes(),
                codec.spec()));
    Objects.requireNonNull(typed.codec());
    return typed;
  }

  Options given() {
    return options;
  }

  String path() {
    return options.path();
  }

  /** Returns the name of the view or the table that lists the nodes. */
  Optional<String> vertices() {
    return options.text("vertices");
  }

  Optional<Long> nodes() {
    return options.parsed(
        "nodes",
        text -> {
          long count = Long.parseLong(text);
          if (count < 0 || count > BvShape.MAX_NODES) {
            throw new IllegalArgumentException("it must be from 0 to 2^62");
          }
          return count;
        });
  }

  BvOptions compression() {
    Layout layout = options.choice("layout", List.of(Layout.values())).orElse(format.layout());
    if (layout == Layout.COMPACT && options.text("code").isPresent()) {
      throw new IllegalArgumentException(
          "the compact layout fits its own codes; leave out the option code");
    }
    BvOptions base =
        format
            .toOptions(layout)
            .withOffsets(!options.flag("noOffsets"))
            .withEffort(options.choice("effort", List.of(Effort.values())).orElse(Effort.FAST))
            .withEndianness(
                options
                    .choice("endianness", List.of(Endianness.values()))
                    .orElse(format.endianness()));
    base = with(base, "window", (old, text) -> old.withWindowSize(Integer.parseInt(text)));
    base =
        with(
            base,
            "maxRef",
            (old, text) ->
                old.withMaxRefCount(
                    text.matches("none|-1") ? BvOptions.UNBOUNDED : Integer.parseInt(text)));
    base =
        with(
            base,
            "minInterval",
            (old, text) ->
                old.withMinIntervalLength(text.equals("none") ? 0 : Integer.parseInt(text)));
    return with(
        base,
        "code",
        (old, text) ->
            old.withCodes(CodeText.assigned(old.codes(), List.of(BETWEEN_CODES.split(text, -1)))));
  }

  private BvOptions with(
      BvOptions old, String name, BiFunction<BvOptions, String, BvOptions> change) {
    return options.parsed(name, text -> change.apply(old, text)).orElse(old);
  }

  /** Returns the labels' codec, before any widening. */
  LabelCodec codec() {
    LabelCodec base = LabelCodec.parse(format.labelSpec()).orElseThrow();
    return options.parsed("labelCode", text -> CodeText.labelCodec(text, base)).orElse(base);
  }

  /** Rows have no order, so none of an arc's repeats is the first. */
  LabelMerge merge() {
    return options
        .choice("merge", List.of(LabelMerge.SUM, LabelMerge.MIN, LabelMerge.MAX))
        .orElse(LabelMerge.SUM);
  }

  boolean isCounted() {
    return options
        .choice("weights", List.of("count", "column"))
        .filter("count"::equals)
        .isPresent();
  }

  boolean dropsLabels() {
    return options.flag("noLabels");
  }

  /** Tells whether an option speaks of labels. */
  Optional<String> aboutLabels() {
    return Stream.of("labelCode", "merge", "weights")
        .filter(name -> options.text(name).isPresent())
        .findFirst();
  }
}
