package io.tacfit.core.fit;

import io.tacfit.core.Fit;
import io.tacfit.core.Table;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One group's fit, or why there is none. Immutable and thread-safe. See {@link GroupFits}. */
public final class GroupFit {
  private final Map<String, @Nullable String> labels;
  private final Table data;
  private final @Nullable Fit fit;
  private final @Nullable String error;

  GroupFit(
      Map<String, @Nullable String> labels, Table data, @Nullable Fit fit, @Nullable String error) {
    this.labels = labels;
    this.data = data;
    this.fit = fit;
    this.error = error;
  }

  /** Returns the group's label in each grouping column, in their order; null if it is missing. */
  public Map<String, @Nullable String> labels() {
    return labels;
  }

  /** Returns all the group's rows, whether or not they could be fitted. */
  public Table data() {
    return data;
  }

  /** Returns the fit, unless there is an error. */
  public Optional<Fit> fit() {
    return Optional.ofNullable(fit);
  }

  /** Returns why the group could not be fitted, unless it could. */
  public Optional<String> error() {
    return Optional.ofNullable(error);
  }
}
