package io.tacfit.formula.internal.model;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import io.tacfit.core.internal.model.SeparableModel;
import io.tacfit.core.internal.model.Term;
import io.tacfit.core.internal.plugged.PluggedModel;
import io.tacfit.core.text.Words;
import io.tacfit.formula.internal.dynamics.Dynamics;
import io.tacfit.formula.internal.dynamics.DynamicsSolver;
import io.tacfit.formula.internal.graph.BesselScaling;
import io.tacfit.formula.internal.graph.Node;
import io.tacfit.formula.internal.graph.Op;
import io.tacfit.formula.internal.syntax.Source;
import io.tacfit.formula.internal.syntax.Statement;
import io.tacfit.formula.internal.syntax.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands a model's differential equations to the module that solves them. */
final class DifferentialModel {
  private final Roles roles;
  private final Translation translation;
  private final Source source;
  private final List<Node> states = new ArrayList<>();
  private final List<Node> rates = new ArrayList<>();
  private final List<Node> initialValues = new ArrayList<>();
  private final Syntax startAsWritten;
  private final double start;

  /** Set once, when the model is made. */
  private @Nullable Dynamics dynamics;

  /** Takes a translation whose first predictor is the time. */
  DifferentialModel(Roles roles, Translation translation, Source source) {
    this.roles = roles;
    this.translation = translation;
    this.source = source;
    startAsWritten =
        Objects.requireNonNull(roles.initialValues.get(roles.rates.keySet().iterator().next()))
            .time();
    start = timeOf(startAsWritten);
    for (Statement rate : roles.rates.values()) {
      Statement initial = Objects.requireNonNull(roles.initialValues.get(rate.name()));
      if (timeOf(initial.time()) != start) {
        throw source.error(
            initial.time().start(),
            "all initial values must be at the same time, " + Words.number(start));
      }
      states.add(translation.translate(rate.left(), source));
      rates.add(translation.translate(rate.right(), source));
      Node value = translation.translate(initial.right(), source);
      if (value.parameters().length() > Translation.MOST_PARAMETERS
          || Node.partsOf(List.of(value)).contains(translation.graph.data(0))) {
        throw source.error(
            initial.right().start(),
            "an initial value cannot use a state or the time; give it a name of its own");
      }
      initialValues.add(value);
    }
  }

  private double timeOf(Syntax time) {
    double value = new Translation(List.of()).translate(time, source).constant();
    if (!Double.isFinite(value)) {
      throw source.error(time.start(), "the time of an initial value must be a number");
    }
    return value;
  }

  List<Node> expressions() {
    return Stream.concat(rates.stream(), initialValues.stream()).toList();
  }

  SeparableModel model(Node root, List<Node> seen, List<Node> indicators, Names names) {
    BitSet barred = new BitSet();
    Stream.concat(states.stream(), expressions().stream())
        .forEach(node -> barred.or(node.parameters()));
    Separation separation = Separation.of(translation.graph, root, barred);
    List<Integer> linear =
        separation.terms().stream().map(Term::coefficient).filter(p -> p != Term.NONE).toList();
    List<Integer> nonlinear =
        IntStream.range(0, names.parameters().size())
            .filter(p -> !linear.contains(p))
            .boxed()
            .toList();
    dynamics =
        new Dynamics(
            translation.graph,
            names.parameters(),
            states,
            BesselScaling.of(translation.graph, rates),
            BesselScaling.of(translation.graph, initialValues),
            start,
            linear,
            nonlinear,
            BesselScaling.of(translation.graph, separation.functions()),
            seen,
            indicators);
    return PluggedModel.behind(
        names.schema(),
        NaturalSigns.ofSystem(states, rates, root, separation, names.parameters().size()),
        solver().modelOf(dynamics),
        names.parameters());
  }

  private static DynamicsSolver solver() {
    return ServiceLoader.load(DynamicsSolver.class, Dynamics.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "differential equations need the module io.tacfit:tac-ode; add it to the class or module path"));
  }

  /** Refuses rows that the equations say nothing of, or that the solver cannot reach. */
  void checkTimes(Table rows) {
    double[] times = rows.numbers(roles.time());
    for (int row = 0; row < times.length; row++) {
      if (times[row] < start) {
        throw source.error(
            startAsWritten.start(),
            (rows.place(row) + ": " + roles.time() + " is " + Words.number(times[row]))
                + (", before the initial values at "
                    + Words.number(start)
                    + ". Give them at an earlier time, or leave such rows out (--where)"));
      }
    }
    solver().check(Objects.requireNonNull(dynamics), Predictor.read(translation.predictors, rows));
  }

  /**
   * A column in a rate or an initial value describes a whole experiment. These say where it seems
   * to be meant otherwise.
   */
  List<String> noticesOfConditions(Table rows) {
    double[][] x = Predictor.read(translation.predictors, rows);
    Set<Node> inRates = Node.partsOf(rates);
    Set<String> notices = new LinkedHashSet<>();
    for (Node part : Node.partsOf(expressions())) {
      if (part.op() == Op.DATA && part.index() > 0) {
        String column = translation.predictors.get(part.index()).column();
        String meaning =
            "each value of "
                + column
                + " is taken as an experiment of its own, in which it never changes; ";
        if (hasValueOnlyAtStart(x[part.index()], x[0])) {
          notices.add(
              meaning
                  + "some have no row after the first time, so repeat the value on all rows of its experiment");
        } else if (inRates.contains(part) && follows(x[part.index()], x[0])) {
          notices.add(
              meaning
                  + "if it is an input that varies, write it as an expression of "
                  + roles.time());
        }
      }
    }
    return List.copyOf(notices);
  }

  private static boolean hasValueOnlyAtStart(double[] values, double[] times) {
    Map<Double, Double> latest = new HashMap<>();
    for (int row = 0; row < times.length; row++) {
      latest.merge(values[row], times[row], Math::max);
    }
    double first = Arrays.stream(times).min().orElse(0);
    return latest.containsValue(first)
        && latest.values().stream().anyMatch(time -> time > first)
        && latest.size() < times.length;
  }

  /** Returns whether a column varies, and has a single value at each time. */
  private static boolean follows(double[] values, double[] times) {
    Map<Double, Double> byTime = new HashMap<>();
    for (int row = 0; row < times.length; row++) {
      Double earlier = byTime.put(times[row], values[row]);
      if (earlier != null && earlier != values[row]) {
        return false;
      }
    }
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }
}
