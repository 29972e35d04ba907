package io.tacfit.io.internal.layout;

import io.tacfit.io.internal.options.Options;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Matches the cells of a header to the columns below it. */
final class HeaderNames {
  private HeaderNames() {}

  /** Returns the header with one cell for each column, where a known convention explains a gap. */
  static ClassifiedRow align(
      ClassifiedRow header, ClassifiedRow typical, List<ClassifiedRow> data, char delimiter) {
    List<String> names = header.cells;
    if (delimiter == Options.WHITESPACE && names.size() > typical.size()) {
      names = joinUnits(names);
      // NIST's files start the header with "Data:".
      if (names.size() == typical.size() + 1 && names.get(0).endsWith(":")) {
        names = names.subList(1, names.size());
      }
      if (names.size() > typical.size()) {
        List<String> phrases = joinUnits(joinClose(header));
        if (phrases.size() == typical.size()
            && phrases.size() > 1
            && phrases.stream().noneMatch(name -> name.contains(":") || name.contains("="))) {
          names = phrases;
        }
      }
      return header.withCells(names);
    }
    if (delimiter != Options.DETECT
        && names.size() + 1 == typical.size()
        && typical.usedWidth() == typical.size()
        && (names.size() > 1 || header.startsQuoted)
        && hasRowNames(data, delimiter)) {
      names = new ArrayList<>(names);
      names.add(0, "");
      return header.withCells(names);
    }
    return header;
  }

  /** Where wider gaps divide the columns, a single space is within a name. */
  private static List<String> joinClose(ClassifiedRow header) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < header.size(); i++) {
      String start = header.close.get(i) ? names.remove(names.size() - 1) + " " : "";
      names.add(start + header.cell(i));
    }
    return names;
  }

  private static List<String> joinUnits(List<String> words) {
    List<String> names = new ArrayList<>();
    for (String word : words) {
      if (!names.isEmpty() && (word.startsWith("(") || word.startsWith("["))) {
        names.add(names.remove(names.size() - 1) + " " + word);
      } else {
        names.add(word);
      }
    }
    return names;
  }

  /** Row names are distinct, and are quoted, words or a count from 1. */
  private static boolean hasRowNames(List<ClassifiedRow> data, char delimiter) {
    Set<String> seen = new HashSet<>();
    for (ClassifiedRow row : data) {
      // Between commas, 1,2,5 under x,y is as likely to be a decimal comma.
      boolean counted = delimiter != ',' && row.cell(0).equals(Integer.toString(seen.size() + 1));
      if (!seen.add(row.cell(0)) || !(row.startsQuoted || row.words.get(0) || counted)) {
        return false;
      }
    }
    return true;
  }

  static ClassifiedRow uncomment(ClassifiedRow comment, ClassifiedRow typical, char delimiter) {
    List<String> names = new ArrayList<>(comment.cells);
    String first = names.get(0).substring(1).strip();
    if (first.isEmpty() && (delimiter == Options.WHITESPACE || names.size() > typical.size())) {
      names.remove(0);
    } else if (!first.isEmpty()) {
      names.set(0, first);
    }
    return comment.withCells(names);
  }

  /** Puts each name on one line, and pads the list with empty names. */
  static List<String> tidy(List<String> cells, int leastWidth) {
    List<String> names = new ArrayList<>();
    for (String cell : cells) {
      char[] name = cell.toCharArray();
      for (int i = 0; i < name.length; i++) {
        name[i] = Character.isISOControl(name[i]) || name[i] == 0xA0 ? ' ' : name[i];
      }
      names.add(new String(name));
    }
    while (names.size() < leastWidth) {
      names.add("");
    }
    return names;
  }
}
