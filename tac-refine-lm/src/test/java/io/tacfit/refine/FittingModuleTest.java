package io.tacfit.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.Module;
import com.google.inject.multibindings.MapBinder;
import io.tacfit.core.Fit;
import io.tacfit.core.Problem;
import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.Stop;
import io.tacfit.core.fit.Fitter;
import org.junit.jupiter.api.Test;

class FittingModuleTest {
  private final Problem problem =
      Data.problem("a*exp(-k*x)", Data.simulate("5*exp(-x)", Data.even(20, 0, 4), 0.1, 1));

  private static Fitter inject(Module... modules) {
    return Guice.createInjector(modules).getInstance(Fitter.class);
  }

  @Test
  void chainsBySearchAndRefinerName() {
    Fit fit = inject(new FittingModule("tac", "gn")).fit(problem.withRange("k", 0, 3));
    assertThat(fit.search().stage().name()).isEqualTo("tac");
    assertThat(fit.refinement().name()).isEqualTo("gn");
  }

  @Test
  void aPluginCannotMakeAFitWorseThanTheSearch() {
    Refiner wild =
        (given, start) -> new Stage("wild", given.estimate(1, 1), 1, 0, Stop.CONVERGED, "done");
    Module plugin =
        binder ->
            MapBinder.newMapBinder(binder, String.class, Refiner.class)
                .addBinding("wild")
                .toInstance(wild);
    Fit fit = inject(new FittingModule("auto", "wild"), plugin).fit(problem);
    assertThat(fit.statistics().ssr()).isEqualTo(fit.search().stage().estimate().ssr());
    assertThat(fit.converged()).isFalse();
  }

  @Test
  void namesWhatIsBoundWhenANameIsNot() {
    assertThatThrownBy(() -> inject(new FittingModule("auto", "nm")))
        .hasRootCauseMessage("there is no refiner named nm; there are varpro, lm, gn and none");
  }
}
