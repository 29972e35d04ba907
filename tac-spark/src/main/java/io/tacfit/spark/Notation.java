package io.tacfit.spark;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/** How cells write their numbers, and which words stand for a missing value. */
record Notation(char decimalMark, Set<String> missing) implements Serializable {
  static final Notation PLAIN = new Notation('.', Set.of());

  Notation {
    if (decimalMark != '.' && decimalMark != ',') {
      throw new InputException("the decimal mark must be a point or a comma");
    }
  }

  boolean isMissing(String cell) {
    return missing.contains(cell.strip());
  }

  double number(String cell) {
    if (decimalMark == '.') {
      return plainNumber(cell);
    }
    // A point may separate thousands, so it must not pass for the mark.
    if (cell.indexOf('.') >= 0) {
      throw notANumber(cell);
    }
    try {
      return plainNumber(cell.replace(',', '.'));
    } catch (InputException ofTheChangedText) {
      throw notANumber(cell);
    }
  }

  private static double plainNumber(String cell) {
    return Column.ofText(List.of(cell)).number(0);
  }

  private static InputException notANumber(String cell) {
    return new InputException("\"" + cell + "\" is not a number with a decimal comma");
  }
}
