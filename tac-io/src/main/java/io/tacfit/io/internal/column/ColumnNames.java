package io.tacfit.io.internal.column;

import io.tacfit.core.Column;
import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives every column a name of its own. A name that several share fails when it is used. */
final class ColumnNames {
  private final List<String> unique = new ArrayList<>();
  private final BitSet numbered = new BitSet();
  private final Map<String, List<String>> shared = new LinkedHashMap<>();

  ColumnNames(List<String> given, boolean fromHeader) {
    Set<String> taken = new HashSet<>();
    for (String name : given) {
      if (!taken.add(name) && !name.isEmpty()) {
        shared.put(name, new ArrayList<>());
      }
    }
    for (int i = 0; i < given.size(); i++) {
      String name = given.get(i);
      List<String> namesakes = shared.get(name);
      if (namesakes != null) {
        name = claim(name + "_" + (namesakes.size() + 1), taken);
        namesakes.add(name);
      } else if (name.isEmpty()) {
        boolean pair = !fromHeader && given.size() <= 2;
        numbered.set(i, !pair);
        name = claim(pair ? "xy".substring(i, i + 1) : "V" + (i + 1), taken);
      }
      unique.add(name);
    }
  }

  private static String claim(String wanted, Set<String> taken) {
    StringBuilder name = new StringBuilder(wanted);
    while (!taken.add(name.toString())) {
      name.append('_');
    }
    return name.toString();
  }

  String unique(int column) {
    return unique.get(column);
  }

  /** Returns every name that the table answers to, the shared ones last. */
  List<String> all() {
    List<String> all = new ArrayList<>(unique);
    all.addAll(shared.keySet());
    return all;
  }

  String describe() {
    if (unique.size() <= 2) {
      return (unique.size() == 1 ? "the column is " : "the columns are ")
          + String.join(" and ", unique);
    }
    return "the columns are " + unique.get(0) + " to " + unique.get(unique.size() - 1);
  }

  /** Says which column of the file each numbered name is, if an empty one has shifted them. */
  Optional<String> describeShift(List<Integer> places) {
    List<String> shifted = new ArrayList<>();
    for (int i = 0; i < unique.size(); i++) {
      if (numbered.get(i) && places.get(i) != i + 1) {
        shifted.add(unique.get(i) + " is column " + places.get(i));
      }
    }
    return shifted.isEmpty()
        ? Optional.empty()
        : Optional.of("empty columns are not counted, so in the file " + Words.list(shifted));
  }

  /** Keeps each shared name in the table, or a formula would take it for a parameter. */
  void addAmbiguous(Table.Builder table, int rows) {
    for (Map.Entry<String, List<String>> entry : shared.entrySet()) {
      List<String> names = entry.getValue();
      String choices =
          names.get(0) + (names.size() == 2 ? " or " : " to ") + names.get(names.size() - 1);
      String refusal = names.size() + " columns are named " + entry.getKey() + "; write " + choices;
      table.add(entry.getKey(), new Refused(rows, refusal));
    }
  }

  private record Refused(int size, String message) implements Column {
    @Override
    public double number(int row) {
      throw new InputException(message);
    }

    @Override
    public String text(int row) {
      throw new InputException(message);
    }
  }
}
