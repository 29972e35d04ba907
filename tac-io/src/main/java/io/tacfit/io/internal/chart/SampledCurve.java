package io.tacfit.io.internal.chart;

import io.tacfit.io.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * A function as a line in a panel. It is sampled more finely wherever it bends, and broken wherever
 * no sampling closes a jump, as at a pole.
 */
public final class SampledCurve {
  private static final int FIRST_NODES = 2000;
  private static final int MOST_NODES = 150_000;
  private static final int MOST_HALVINGS = 26;
  private static final int COLUMNS = 1000;

  /** A share of the panel's height that is well under a pixel. */
  private static final double TOLERANCE = 4e-4;

  private static final double JUMP = 0.02;

  /** Positions in ascending order. */
  public final double[] across;

  /** The heights there, as positions; NaN is a gap. */
  public final double[] up;

  private record Node(double across, double up, boolean roughAfter) {}

  /** Follows a function, which takes and returns arrays of positions, through the first nodes. */
  public SampledCurve(UnaryOperator<double[]> function, double[] first) {
    double[] heights = function.apply(first);
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < first.length; i++) {
      nodes.add(new Node(first[i], heights[i], i < first.length - 1));
    }
    int halvings = 0;
    for (; halvings < MOST_HALVINGS && nodes.size() < MOST_NODES; halvings++) {
      nodes = halved(nodes, function);
    }
    // A wave too fast to resolve is rough everywhere, but has no jumps.
    List<Node> kept = straightened(envelope(halvings == MOST_HALVINGS ? broken(nodes) : nodes));
    across = kept.stream().mapToDouble(Node::across).toArray();
    up = kept.stream().mapToDouble(Node::up).toArray();
  }

  /**
   * Returns nodes at uneven steps, so that no wave aliases, and at some that must not be missed.
   */
  public static double[] firstNodes(Span span, double[] landmarks) {
    SplittableRandom random = new SplittableRandom(1);
    double[] nodes = Arrays.copyOf(landmarks, landmarks.length + FIRST_NODES + 1);
    for (int i = 0; i <= FIRST_NODES; i++) {
      double shift = i == 0 || i == FIRST_NODES ? 0 : random.nextDouble(-0.4, 0.4);
      nodes[landmarks.length + i] = span.low() + span.width() * (i + shift) / FIRST_NODES;
    }
    Arrays.sort(nodes);
    return nodes;
  }

  /** Returns how many panel heights the line climbs and falls in all. */
  public double travel() {
    double travel = 0;
    for (int i = 1; i < up.length; i++) {
      travel += Double.isNaN(up[i] - up[i - 1]) ? 0 : Math.abs(up[i] - up[i - 1]);
    }
    return travel;
  }

  private static List<Node> halved(List<Node> nodes, UnaryOperator<double[]> function) {
    int[] rough = Vectors.where(nodes.size(), i -> nodes.get(i).roughAfter);
    if (rough.length == 0) {
      return nodes;
    }
    double[] middles =
        Vectors.tabulate(
            rough.length, i -> (nodes.get(rough[i]).across + nodes.get(rough[i] + 1).across) / 2);
    double[] heights = function.apply(middles);
    List<Node> finer = new ArrayList<>(nodes.size() + rough.length);
    for (int i = 0, next = 0; i < nodes.size(); i++) {
      Node left = nodes.get(i);
      if (!left.roughAfter) {
        finer.add(left);
        continue;
      }
      double right = nodes.get(i + 1).up;
      double middle = heights[next];
      boolean bends = Math.abs(middle - (left.up + right) / 2) > TOLERANCE;
      finer.add(new Node(left.across, left.up, bends || isEdge(left.up, middle)));
      finer.add(new Node(middles[next++], middle, bends || isEdge(middle, right)));
    }
    return finer;
  }

  private static boolean isEdge(double one, double other) {
    return Double.isNaN(one) != Double.isNaN(other);
  }

  private static List<Node> broken(List<Node> nodes) {
    List<Node> broken = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      broken.add(node);
      if (node.roughAfter && Math.abs(nodes.get(i + 1).up - node.up) > JUMP) {
        broken.add(new Node(node.across, Double.NaN, false));
      }
    }
    return broken;
  }

  /** Keeps the first, lowest, highest and last node of each unbroken run in a column. */
  private static List<Node> envelope(List<Node> nodes) {
    List<Node> kept = new ArrayList<>();
    for (int from = 0, to; from < nodes.size(); from = to) {
      Node first = nodes.get(from);
      int lowest = from;
      int highest = from;
      for (to = from + 1; to < nodes.size() && isSameRun(first, nodes.get(to)); to++) {
        lowest = nodes.get(to).up < nodes.get(lowest).up ? to : lowest;
        highest = nodes.get(to).up > nodes.get(highest).up ? to : highest;
      }
      for (int i = from; i < to; i++) {
        if (i == from || i == lowest || i == highest || i == to - 1) {
          kept.add(nodes.get(i));
        }
      }
    }
    return kept;
  }

  private static boolean isSameRun(Node first, Node node) {
    return !isEdge(first.up, node.up)
        && (int) (first.across * COLUMNS) == (int) (node.across * COLUMNS);
  }

  /** Drops nodes that lie on a chord, but keeps enough for a band around the line. */
  private static List<Node> straightened(List<Node> nodes) {
    List<Node> kept = new ArrayList<>();
    for (int from = 0, to; from < nodes.size(); from = to) {
      kept.add(nodes.get(from));
      to = from + 1;
      while (to + 1 < nodes.size() && isChord(nodes, from, to + 1)) {
        to++;
      }
    }
    return kept;
  }

  private static boolean isChord(List<Node> nodes, int from, int to) {
    Node left = nodes.get(from);
    double run = nodes.get(to).across - left.across;
    double slope = (nodes.get(to).up - left.up) / run;
    boolean straight = run < 0.01;
    for (int i = from + 1; i < to && straight; i++) {
      Node node = nodes.get(i);
      straight = Math.abs(left.up + slope * (node.across - left.across) - node.up) < TOLERANCE;
    }
    return straight;
  }
}
