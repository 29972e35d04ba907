package io.tacfit.io.write;

import io.tacfit.core.fit.GroupFit;
import java.io.IOException;

/**
 * Writes the fits of groups as they come, so that they need not be kept. It belongs to one thread.
 *
 * <pre>{@code
 * GroupWriter groups = FitWriter.of(Format.CSV).groupsTo(out);
 * // Call groups.add for each result of GroupFits.forEach, and then:
 * groups.finish();
 * }</pre>
 */
public interface GroupWriter {
  /** Writes one more group, or holds it until the columns are known. */
  void add(GroupFit group) throws IOException;

  /** Completes the output and flushes it. */
  void finish() throws IOException;
}
