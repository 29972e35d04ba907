package io.tacfit.io.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Problem;
import io.tacfit.core.Proof;
import io.tacfit.core.inference.Landscape;
import io.tacfit.core.inference.Landscape.Axis;
import io.tacfit.formula.Formula;
import io.tacfit.io.internal.chart.Canvas;
import io.tacfit.io.internal.chart.Figure;
import io.tacfit.io.plot.Samples;
import io.tacfit.refine.Fitters;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class ProofFigureTest {
  private static final double[] X = Samples.even(30, 0.1, 8);
  private static final Problem PROBLEM =
      Formula.parse("y ~ a*exp(-(k*x)^p) + exp(q)")
          .on(X, Samples.noisy(X, x -> 5 * Math.exp(-0.5 * x) + 1, 0.02));
  private static final Fit FIT = Fitters.standard().fit(PROBLEM);

  /** Made-up boxes, of which only the drawing is asked. */
  private record Drawn(Map<String, Side> region, List<Box> partition) implements Proof {
    @Override
    public boolean proved() {
      return partition.stream().allMatch(Box::ruledOut);
    }

    @Override
    public boolean improved() {
      return false;
    }

    @Override
    public double lowerBound() {
      return 0;
    }

    @Override
    public Map<String, Double> leastSizes() {
      return Map.of();
    }

    @Override
    public double gap() {
      return DEFAULT_GAP;
    }

    @Override
    public long boxes() {
      return partition.size();
    }

    @Override
    public double termCap() {
      return 1;
    }

    @Override
    public Map<String, Side> doubt() {
      return Map.of();
    }

    @Override
    public String statement() {
      return "";
    }
  }

  /** Cuts k at these edges, and leaves one of the boxes open unless its number is negative. */
  private static Proof cut(int open, double... edges) {
    return new Drawn(
        Map.of("k", new Proof.Side(edges[0], edges[edges.length - 1])),
        IntStream.range(0, edges.length - 1)
            .mapToObj(
                i -> new Proof.Box(List.of(new Proof.Side(edges[i], edges[i + 1])), i != open))
            .toList());
  }

  private static Axis axis(Proof proof) {
    return ProofAxes.whole(FIT, proof).get(0);
  }

  @Test
  void evenBoxesGetAnEvenAxisAndDecadesOfEitherSignGetRoom() {
    assertThat(axis(cut(-1, -2, -1, 0, 1, 2)).knee()).isInfinite();
    Axis decades = axis(cut(-1, -1e6, -1e3, -1, -1e-3, 1e-3, 1, 1e3, 1e6));
    assertThat(decades.position(1) - decades.position(1e-3)).isBetween(0.1, 0.2);
    assertThat(axis(cut(-1, 1e-4, 1e-2, 1, 1e2, 1e4)).position(1)).isBetween(0.45, 0.55);
  }

  @Test
  void ofThreeParametersTheTwoThatAreSplitAreShown() {
    Map<String, Proof.Side> region = new LinkedHashMap<>();
    Proof.Side whole = new Proof.Side(-2, 2);
    List.of("k", "p", "q").forEach(name -> region.put(name, whole));
    List<Proof.Side> halves = List.of(new Proof.Side(-2, 0), new Proof.Side(0, 2));
    List<Proof.Box> boxes = new ArrayList<>();
    halves.forEach(k -> halves.forEach(q -> boxes.add(new Proof.Box(List.of(k, whole, q), true))));
    assertThat(ProofAxes.whole(FIT, new Drawn(region, boxes)))
        .map(Axis::name)
        .containsExactly("k", "q");
  }

  @Test
  void thereIsACloseUpOnlyOfSmallBoxes() {
    double k = FIT.parameter("k").estimate();
    Proof coarse = cut(-1, 0, 1, 2);
    assertThat(ProofAxes.close(FIT, coarse, List.of(axis(coarse)))).isEmpty();
    Proof fine = cut(-1, 0, k - 1e-4, k + 1e-4, 2);
    Axis close = ProofAxes.close(FIT, fine, List.of(axis(fine))).get(0);
    assertThat(close.high() - close.low()).isBetween(2e-4, 1e-2);
  }

  @Test
  void anOpenBoxIsRedHoweverNarrow() throws IOException {
    assertThat(redPixels(cut(-1, 0, 1, 1 + 1e-9, 2))).isZero();
    // The legend's swatch alone has 640.
    assertThat(redPixels(cut(1, 0, 1, 1 + 1e-9, 2))).isGreaterThan(1500);
  }

  private static long redPixels(Proof proof) throws IOException {
    Figure figure = new ProofFigure(proof, Landscape.over(FIT, List.of(axis(proof))));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(Canvas.png(figure, Figure.WIDE)));
    int width = image.getWidth();
    return IntStream.of(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .mapToObj(Color::new)
        .filter(colour -> colour.getRed() > colour.getBlue() + 50)
        .count();
  }

  @Test
  void aLandscapeOverOneAxisHoldsTheOtherParametersAsFitted() {
    Landscape landscape = Landscape.over(FIT, List.of(axis(cut(-1, 0.1, 1, 2))));
    Problem held =
        PROBLEM
            .withFixed("k", 2)
            .withFixed("p", FIT.parameter("p").estimate())
            .withFixed("q", FIT.parameter("q").estimate());
    double[] ssr = landscape.ssr()[0];
    assertThat(ssr[ssr.length - 1])
        .isCloseTo(Fitters.standard().fit(held).statistics().ssr(), withinPercentage(1e-6));
    assertThatThrownBy(() -> Landscape.over(FIT, List.of(new Axis("a", 0, 9, 1, 5))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nonlinear");
    assertThatThrownBy(() -> Landscape.over(FIT, List.of(new Axis("k", 1, 2, 1, 0.5))))
        .hasMessage("the axis of k does not hold its optimum");
  }
}
