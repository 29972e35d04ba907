package io.tacfit.core.internal.plugged;

import io.tacfit.core.InputException;
import io.tacfit.core.internal.model.Workspace;
import io.tacfit.core.spi.Model;
import java.util.List;

/** One model of a sum, and where its parameters and columns stand in the whole. */
final class Part {
  final Model model;
  final int firstTerm;
  final int columns;

  /** By entry of the model's {@code b}: the parameter of the whole. */
  final int[] arguments;

  final Workspace.RowCost costOfValues = new Workspace.RowCost();
  final Workspace.RowCost costOfDerivatives = new Workspace.RowCost();

  Part(Model model, int firstTerm, List<String> parameters) {
    this.model = model;
    this.firstTerm = firstTerm;
    columns = model.linear().size() + (model.hasOffset() ? 1 : 0);
    arguments = model.nonlinear().stream().mapToInt(parameters::indexOf).toArray();
    if (columns == 0) {
      throw new InputException("a model needs a linear parameter or an offset");
    }
  }
}
