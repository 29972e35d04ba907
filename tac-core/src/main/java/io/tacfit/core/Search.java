package io.tacfit.core;

/**
 * Finds estimates for a problem without being given any. The package {@code io.tacfit.core.search}
 * has the built-in ones, and {@code io.tacfit.core.spi.Projector} all that they work with.
 *
 * <p>A search is called from several threads at once. It says {@link Stop#CONVERGED} only when a
 * test of its own is met. An estimate outside the bounds is moved onto them, and does not count as
 * converged.
 */
@FunctionalInterface
public interface Search {
  /**
   * Searches within the problem's bounds.
   *
   * @throws InputException if the problem lacks something that this search needs
   * @throws NoFitException if the model is not finite at any point tried
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  SearchResult search(Problem problem);
}
