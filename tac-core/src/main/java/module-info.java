import org.jspecify.annotations.NullMarked;

/** Problems, searches, fits and their statistics. */
@NullMarked
module io.tacfit.core {
  requires static transitive org.jspecify;

  exports io.tacfit.core;
}
