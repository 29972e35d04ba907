package io.tacfit.bench.suite;

import io.tacfit.core.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The suite's command line. */
final class Options {
  static final String USAGE =
      """
      --problems N              problems for each family (default 40)
      --seed S                  default 1
      --families CHOICE         development, awkward, held-aside, systems, held-aside-systems,
                                all (default) or NAME[,NAME]
      --search NAME             auto (default), tac, prove, none, or a plug-in's name
      --descent NAME            the refiner for the automatic search's own descents
      --refiner NAME            varpro (default), lm, gn, none, or a plug-in's name
      --chain CHAIN             SEARCH[:DESCENT][+REFINER], in place of those three; may repeat
      --ranges SHARE            give ranges that hold the truth and are this share of it wide
      --starts SHARE            give starts that are within this share of the truth
      --profile FILE.png        draw the chains' performance profile, by evaluations
      --failures                also print one line for each failure
      --dump FAMILY:INDEX DIR   write one problem as CSV, and print its formula and truth
      TACFIT_PLUGINS adds jars of plug-ins to those of tac-examples.
      """;

  /** The problem that {@code --dump} names, and where it goes. */
  record DumpRequest(String family, int index, Path folder) {}

  private static final int MOST_PROBLEMS = 100_000;

  long seed = 1;
  boolean failures;
  boolean help;
  @Nullable Path profile;
  @Nullable DumpRequest dump;

  private int problems = 40;
  private String families = Families.ALL;
  private double rangeWidth;
  private double startError;
  private final List<String> chains = new ArrayList<>();
  private final Map<String, String> partsOfChain = new HashMap<>();

  Options(List<String> args) {
    Deque<String> rest = new ArrayDeque<>(args);
    while (!rest.isEmpty()) {
      String option = rest.remove();
      switch (option) {
        case "--problems" -> problems = within(option, value(option, rest), 1, MOST_PROBLEMS);
        case "--seed" -> seed = whole(option, value(option, rest));
        case "--families" -> families = value(option, rest);
        case "--search", "--descent", "--refiner" -> partsOfChain.put(option, value(option, rest));
        case "--chain" -> chains.add(value(option, rest));
        case "--ranges" -> rangeWidth = share(option, value(option, rest));
        case "--starts" -> startError = share(option, value(option, rest));
        case "--profile" -> profile = png(value(option, rest));
        case "--failures" -> failures = true;
        case "--dump" -> dump = dumpRequest(value(option, rest), value(option, rest));
        case "--help" -> help = true;
        default -> throw new InputException("unknown option " + option + "; try --help");
      }
    }
  }

  Scoring scoring() {
    return new Scoring(
        Families.select(families), seed, problems, new Hints(rangeWidth, startError));
  }

  List<Chain> chains() {
    if (chains.isEmpty()) {
      String descent = partsOfChain.get("--descent");
      return List.of(
          Chain.parse(
              partsOfChain.getOrDefault("--search", "auto")
                  + (descent == null ? "" : ":" + descent)
                  + "+"
                  + partsOfChain.getOrDefault("--refiner", "varpro")));
    }
    if (!partsOfChain.isEmpty()) {
      throw new InputException("give --chain, or --search, --descent and --refiner, but not both");
    }
    return chains.stream().distinct().map(Chain::parse).toList();
  }

  private static DumpRequest dumpRequest(String problem, String folder) {
    String[] parts = problem.split(":", -1);
    if (parts.length != 2) {
      throw new InputException("--dump needs FAMILY:INDEX, not " + problem);
    }
    return new DumpRequest(
        parts[0], within("the index", parts[1], 0, MOST_PROBLEMS - 1), Path.of(folder));
  }

  /** Checked now, since the run that comes before the drawing may take minutes. */
  private static Path png(String name) {
    if (!name.toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InputException("--profile needs a .png file, not " + name);
    }
    Path file = Path.of(name);
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
      throw new InputException("cannot write " + name + ": its folder does not exist");
    }
    return file;
  }

  private static String value(String option, Deque<String> rest) {
    if (rest.isEmpty()) {
      throw new InputException(option + " lacks a value");
    }
    return rest.remove();
  }

  private static double share(String option, String text) {
    String refusal = option + " must be a share above zero, such as 0.5, not " + text;
    try {
      double share = Double.parseDouble(text);
      if (share > 0 && Double.isFinite(share)) {
        return share;
      }
    } catch (NumberFormatException e) {
      throw new InputException(refusal, e);
    }
    throw new InputException(refusal);
  }

  private static int within(String what, String text, int low, int high) {
    long value = whole(what, text);
    if (value < low || value > high) {
      throw new InputException(what + " must be from " + low + " to " + high + ", not " + text);
    }
    return (int) value;
  }

  private static long whole(String what, String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new InputException(what + " must be a whole number, not " + text);
    }
  }
}
