import org.jspecify.annotations.NullMarked;

/** The tacfit command. It exports nothing. */
@NullMarked
module io.tacfit.cli {
  requires io.tacfit.formula;
  requires io.tacfit.io;
  requires io.tacfit.refine;
  requires info.picocli;

  opens io.tacfit.cli to
      info.picocli;
}
