package io.tacfit.core.inference;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Named quantities that follow from a fit, as {@link Intervals#derive} and {@link Intervals#invert}
 * give them. Immutable and thread-safe; the collections are copied.
 *
 * @param method how the limits were found: {@code wald}, {@code profile} or {@code bootstrap}
 * @param quantities by name, in order
 * @param notices what a reader must know of them, such as that one is undefined
 */
public record Derived(String method, Map<String, Quantity> quantities, List<String> notices) {
  /** Copies the collections. */
  public Derived {
    quantities = Collections.unmodifiableMap(new LinkedHashMap<>(quantities));
    notices = List.copyOf(notices);
  }

  /** Returns quantities whose limits are by the delta method, as from {@link Quantity#derive}. */
  public static Derived of(Map<String, Quantity> quantities) {
    return new Derived("wald", quantities, List.of());
  }

  /** Returns these followed by others of the same intervals. */
  public Derived plus(Derived more) {
    Map<String, Quantity> all = new LinkedHashMap<>(quantities);
    all.putAll(more.quantities);
    return new Derived(
        more.method, all, Stream.concat(notices.stream(), more.notices.stream()).toList());
  }
}
