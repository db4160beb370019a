package dev.bitloom.cli;

import dev.bitloom.graph.internal.job.Advice;
import dev.bitloom.graph.internal.job.Message;
import java.util.Locale;

/** Words the library's advice as the command line's options. */
final class Flags {
  private Flags() {}

  static String into(Message message) {
    return message.worded(Flags::flag);
  }

  private static String flag(Advice advice) {
    String values = String.join(",", advice.arguments()).toLowerCase(Locale.ROOT);
    String given = values.isEmpty() ? "" : " " + values;
    return switch (advice.remedy()) {
      case IMPORT -> "`bitloom compress`";
      case NAMES -> "--names";
      case NODES -> "--nodes" + given;
      case HEADER_ROWS -> "--header" + given;
      case FORMAT -> "--format" + given;
      case COLUMNS -> "--columns" + given;
      case SEPARATOR -> "--separator" + given;
      case ENCODING -> "--encoding" + given;
      case NO_QUOTES -> "--no-quotes";
      case RENAME_REPEATS -> "--rename-repeats";
      case NO_COMMENTS, NAMES_WITH_MARKS -> "--no-comments";
      case UNDIRECTED -> "--undirected";
      case BIPARTITE -> "--bipartite";
      case VERTICES -> "--vertices";
      case VERTEX_COLUMNS -> "--vertex-columns" + given;
      case MEMBER -> "--member";
      case VERTEX_MEMBER -> "--vertex-member";
      case STRICT -> "--strict";
      case WEIGHTS -> "--weights" + given;
      case MERGE_FIRST -> "--merge first";
      case NO_LABELS -> "--no-labels";
      case MAX_REF -> "--max-ref" + given;
      case TEMP_DIR -> "--temp-dir";
      case INDEX -> "`bitloom index`";
      case REINDEX -> "`bitloom index --force`";
      case MORE_HEAP -> "JAVA_OPTS=-Xmx" + values;
    };
  }
}
