import org.jspecify.annotations.NullMarked;

/** Models written as R formulas. */
@NullMarked
module io.tacfit.formula {
  requires transitive io.tacfit.core;
  requires org.apache.commons.numbers.gamma;

  exports io.tacfit.formula;
}
