package io.tacfit.cli;

import io.tacfit.core.InputException;
import io.tacfit.core.NoFitException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Comparator;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The tacfit command: picks a subcommand, and turns every failure into a message and a status. */
@Command(
    name = "tacfit",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    description = "Fits a formula to data by nonlinear least squares, with no starting values.",
    footer = {
      "",
      "Example:",
      "  tacfit fit data.csv 'y ~ a*exp(-k*x) + c'",
      "",
      "Exit status: 0, a fit; 1, no converged fit, or a group failed; 2, a wrong call",
      "or unreadable input. For a command's options: tacfit COMMAND --help"
    })
public final class Main {
  static final int FITTED = 0;
  static final int NOT_FITTED = 1;
  static final int WRONG_CALL = 2;

  private Main() {}

  public static void main(String[] args) {
    if (args.length > 2 && (args[0].equals("fit") || args[0].equals("compare"))) {
      Rehearsal.startIfCoreIsSpare();
    }
    // No option has such a type, and picocli would load a class for each.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("tacfit.terminal"));
    Runtime.getRuntime().addShutdownHook(new Thread(console.interruption::raise));
    int status;
    try {
      status = run(args, console);
    } finally {
      console.interruption.finish();
    }
    System.exit(status);
  }

  static int run(String[] args, Console console) {
    try {
      int status =
          commandLine(args.length == 0 ? "" : args[0], console).execute(unlikeOptions(args));
      console.out().flush();
      return status;
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      console.error(
          "out of memory with a heap of "
              + megabytes
              + " MB; raise it, as in TACFIT_JAVA_OPTS=-Xmx"
              + (1 + megabytes / 512)
              + "g");
      return WRONG_CALL;
    } catch (IOException e) {
      return explain(e, console);
    }
  }

  /**
   * A formula or a constraint may begin with a minus; behind a space, it is not taken for an
   * option.
   */
  private static String[] unlikeOptions(String[] args) {
    String[] safe = args.clone();
    for (int i = 0; i < safe.length; i++) {
      boolean formula = args[i].chars().skip(2).anyMatch(sign -> "~=<>".indexOf(sign) >= 0);
      safe[i] =
          formula && args[i].startsWith("-") && !args[i].startsWith("--") ? " " + args[i] : args[i];
    }
    return safe;
  }

  /** Describing a subcommand costs start-up time, so only the one that is called is described. */
  static CommandLine commandLine(String called, Console console) {
    CommandLine line = new CommandLine(new Main());
    boolean all = !called.matches("fit|predict|compare|bench|models");
    if (all || called.equals("fit")) {
      line.addSubcommand(new FitCommand(console));
    }
    if (all || called.equals("predict")) {
      line.addSubcommand(new PredictCommand(console));
    }
    if (all || called.equals("compare")) {
      line.addSubcommand(new CompareCommand(console));
    }
    if (all || called.equals("bench")) {
      line.addSubcommand(new BenchCommand(console));
    }
    if (all || called.equals("models")) {
      line.addSubcommand(new ModelsCommand(console));
    }
    if (all) {
      line.addSubcommand(new CompletionCommand(console));
    }
    return line.setOut(new PrintWriter(console.out()))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, args) -> wrongCall(e, console))
        .setExecutionExceptionHandler((e, command, parsed) -> explain(e, console));
  }

  private static int wrongCall(CommandLine.ParameterException e, Console console) {
    String advice = "see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched) {
      if (!unmatched.getSuggestions().isEmpty()) {
        // The options that begin alike come in no useful order, and the shortest is the likeliest.
        advice =
            "did you mean "
                + String.join(
                    " or ",
                    unmatched.getSuggestions().stream()
                        .sorted(Comparator.comparingInt(String::length))
                        .toList())
                + "?";
      } else if (e.getCommandLine().getParent() != null && !unmatched.isUnknownOption()) {
        advice = "put a formula in quotes";
      }
    }
    console.error(e.getMessage() + "; " + advice);
    return WRONG_CALL;
  }

  private static int explain(Exception e, Console console) {
    String message = String.valueOf(e.getMessage());
    if (isClosedPipe(e)) {
      return FITTED; // The reader has what it wanted, as head does.
    }
    if (e instanceof InputException || e instanceof IOException) {
      console.error(e instanceof IOException ? "cannot write the output: " + message : message);
      return WRONG_CALL;
    }
    console.error(
        e instanceof NoFitException
            ? message
            : "unexpected failure: " + e + " at " + e.getStackTrace()[0]);
    return NOT_FITTED;
  }

  /**
   * The system words that failure in the user's language, so we learn the words by breaking a pipe
   * of our own.
   */
  private static boolean isClosedPipe(Exception e) {
    if (!(e instanceof IOException)) {
      return false;
    }
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException ours) {
      return Objects.equals(ours.getMessage(), e.getMessage());
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "tacfit "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
