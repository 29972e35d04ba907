package io.tacfit.core.internal.model;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Keeps what many fits of one model would each compute alike. A value is kept only once its key has
 * come twice, so a lone fit leaves nothing behind. No result may depend on what is kept.
 * Thread-safe.
 */
public final class Memo {
  /** Enough for a plate's few dilution series, and for its curves that lack a row. */
  private static final int MOST_KEPT = 64;

  private static final int MOST_SEEN = 4096;

  private final Map<Object, SoftReference<Object>> kept = new ConcurrentHashMap<>();
  private final Set<Integer> seen = ConcurrentHashMap.newKeySet();

  /** Returns the value for a key, which is made now unless it was kept. */
  public <T> T get(Object key, Class<T> type, Supplier<T> maker) {
    SoftReference<Object> reference = kept.get(key);
    Object known = reference == null ? null : reference.get();
    if (known != null) {
      return type.cast(known);
    }
    T made = maker.get();
    if (kept.size() >= MOST_KEPT || seen.size() >= MOST_SEEN) {
      kept.clear();
      seen.clear();
    }
    if (!seen.add(key.hashCode())) {
      kept.put(key, new SoftReference<>(made));
    }
    return made;
  }
}
