import org.jspecify.annotations.NullMarked;

/** Contract tests for searches, refiners and models, and generated problems to score them on. */
@NullMarked
module io.tacfit.testkit {
  requires transitive io.tacfit.core;
  requires transitive org.junit.jupiter.api;
  requires io.tacfit.formula;

  exports io.tacfit.testkit;

  // The contracts' tests are not public, so that their names are not API.
  opens io.tacfit.testkit to
      org.junit.platform.commons;
}
