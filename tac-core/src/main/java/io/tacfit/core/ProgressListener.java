package io.tacfit.core;

/**
 * Hears how a long fit is getting on, as in {@code fitter.withProgress((task, done, total) ->
 * log(task))}. Calls may come from any thread, but never two at once for one fit.
 */
@FunctionalInterface
public interface ProgressListener {
  /** Reports that {@code done} steps of a task are finished, of at most {@code total}. */
  void advanced(String task, int done, int total);
}
