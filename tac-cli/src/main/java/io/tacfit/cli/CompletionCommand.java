package io.tacfit.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "completion", description = "Print a completion script for bash and zsh.")
final class CompletionCommand implements Callable<Integer> {
  @Mixin HelpOption help = new HelpOption();

  private final Console console;

  CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    console.out().write(AutoComplete.bash("tacfit", Main.commandLine("", console)));
    return Main.FITTED;
  }
}
