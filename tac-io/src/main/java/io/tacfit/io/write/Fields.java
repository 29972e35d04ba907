package io.tacfit.io.write;

import io.tacfit.core.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value read from JSON, with the name it stood under for when it is not what it should be. */
record Fields(String name, @Nullable Object value) {
  boolean has(String key) {
    return value instanceof Map<?, ?> fields && fields.containsKey(key);
  }

  Fields get(String key) {
    if (!has(key)) {
      throw new InputException("\"" + key + "\" is missing");
    }
    return new Fields(key, as(Map.class).get(key));
  }

  String text() {
    return as(String.class);
  }

  @Nullable String textOrNull() {
    return value == null ? null : text();
  }

  /** Returns NaN for null. */
  double number() {
    return value == null ? Double.NaN : as(Double.class);
  }

  double finiteNumber() {
    return as(Double.class);
  }

  boolean truth() {
    return as(Boolean.class);
  }

  <T> List<T> list(Function<Fields, T> convert) {
    List<T> items = new ArrayList<>();
    for (Object item : as(List.class)) {
      items.add(convert.apply(new Fields(name, item)));
    }
    return List.copyOf(items);
  }

  Map<String, Fields> members() {
    Map<String, Fields> members = new LinkedHashMap<>();
    for (Object key : as(Map.class).keySet()) {
      members.put(key.toString(), get(key.toString()));
    }
    return members;
  }

  private <T> T as(Class<T> type) {
    if (value == null || !type.isInstance(value)) {
      throw new InputException("\"" + name + "\" has a value of the wrong kind");
    }
    return type.cast(value);
  }
}
