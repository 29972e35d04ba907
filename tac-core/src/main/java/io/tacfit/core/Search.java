package io.tacfit.core;

/**
 * Finds estimates for a problem without being given any. The package {@code io.tacfit.core.search}
 * has the implementations. A search is called from several threads at once.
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
