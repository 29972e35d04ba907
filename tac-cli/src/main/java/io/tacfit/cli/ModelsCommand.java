package io.tacfit.cli;

import io.tacfit.formula.BuiltInModel;
import io.tacfit.formula.Formula;
import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "models", description = "List the built-in models, with their formulas.")
final class ModelsCommand implements Callable<Integer> {
  @Mixin HelpOption help = new HelpOption();

  private final Console console;

  ModelsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Writer out = console.out();
    for (BuiltInModel model : Formula.builtInModels()) {
      out.write(
          model.name() + "(x) = " + model.expression() + "\n    " + model.description() + "\n");
    }
    out.write("\nThey add up, as in 'y ~ gaussian(x) + gaussian(x) + line(x)'.\n");
    return Main.FITTED;
  }
}
