package io.tacfit.core.model;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.text.Words;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One term as the user stated it. */
record LambdaTerm(
    @Nullable String coefficient,
    List<String> nonlinear,
    TermFunction function,
    List<TermFunction> derivatives) {
  LambdaTerm {
    if (!derivatives.isEmpty() && derivatives.size() != nonlinear.size()) {
      throw new InputException(
          Words.count(derivatives.size(), "derivative")
              + " given for a term with "
              + Words.count(nonlinear.size(), "nonlinear parameter"));
    }
    if (Set.copyOf(nonlinear).size() < nonlinear.size()) {
      throw new InputException("a term lists a parameter twice: " + String.join(", ", nonlinear));
    }
  }
}
