package io.tacfit.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacfit.core.InputException;
import io.tacfit.core.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A known table among what instruments and people put around it. */
class SurroundingsTest {
  private static final String[] PREAMBLE = {
    "Spectrum Data File",
    "User: lab",
    "Integration Time (sec): 1.0E-1",
    "Date:|14.10.2021",
    "Gain = 2",
    "[Settings]",
    "Samples|12|12",
    "Rate|100",
    "",
    "# exported by hand",
    "Application: reader||",
    "Start time:|2021-10-14 09:00",
    "*** run 2 ***"
  };
  private static final String[] ABOVE_HEADER = {
    "", "12", "1.5406", "[Data]", ">>>>>Begin Data<<<<<"
  };
  private static final String[] UNDER_HEADER = {
    "s|mV|K", "(s)|(V)|(K)", "---|---|---", "End Comments", "|sample A|sample B", "[Data]"
  };
  private static final String[] FOOTER = {
    "",
    "End Time:|15.10.2021 00:11:32",
    "Note: measured twice",
    "Mean|3.2|4.1",
    "SD|0.5|0.25",
    "##END=",
    ">>>>>End Data<<<<<",
    "Total|17|19"
  };
  private static final String ROWS = "0,9\n1,6.5\n2,5\n3,3.75\n";

  private final Reading in = new Reading();

  @Test
  void givesThatTableOrARefusalWithARemedyAndNeverOtherNumbers() {
    Random random = new Random(13);
    int read = 0;
    int trials = 3000;
    for (int trial = 0; trial < trials; trial++) {
      double[] t = IntStream.range(0, 5 + random.nextInt(20)).mapToDouble(i -> 0.5 * i).toArray();
      double[] signal = Arrays.stream(t).map(each -> (1 + random.nextInt(999)) / 4.0).toArray();
      List<String> lines = new ArrayList<>(some(PREAMBLE, 5, random));
      lines.addAll(some(ABOVE_HEADER, 1, random));
      lines.add("t|signal|heat");
      lines.addAll(some(UNDER_HEADER, 2, random));
      IntStream.range(0, t.length)
          .forEach(i -> lines.add(t[i] + "|" + signal[i] + "|" + (300 + random.nextInt(9))));
      lines.addAll(some(FOOTER, 3, random));
      String text =
          String.join(List.of("\n", "\r\n", "\r\r\n").get(random.nextInt(3)), lines)
              .replace('|', ",;\t ".charAt(random.nextInt(4)));
      try {
        Table table = Reading.read(in.reader.withExpectedColumn("signal"), text);
        assertThat(table.names()).as(text).contains("t", "signal");
        assertThat(table.numbers("signal")).as(text).containsExactly(signal);
        assertThat(table.numbers("t")).as(text).containsExactly(t);
        read++;
      } catch (InputException refusal) {
        assertThat(refusal).as(text).hasMessageContaining("--");
      }
    }
    assertThat(read).isGreaterThan(trials * 97 / 100);
  }

  private static List<String> some(String[] choices, int most, Random random) {
    List<String> shuffled = new ArrayList<>(List.of(choices));
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, random.nextInt(most + 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\nx,y\n",
        "x,y\n",
        "##END=\n##TITLE= dark\n",
        "\nSecond run\n",
        "\n\nLUMI\nx,y\ns,V\n"
      })
  void takesTheFirstOfBlocksThatHaveHeadsAndOffersTheOthers(String head) {
    String text = "x,y\n" + ROWS + head + "0,1\n1,2\n2,3\n";

    assertThat(in.read(text).numbers("y")).containsExactly(9, 6.5, 5, 3.75);
    assertThat(in.notices).singleElement().asString().contains("block 2", "--block");
    assertThat(Reading.read(in.reader.withBlock(2), text).numbers("y")).containsExactly(1, 2, 3);
    Reading.assertRefused(() -> Reading.read(in.reader.withBlock(3), text), "2 blocks");
  }

  @Test
  void blocksMayDifferInShape() {
    String text = "x,y\n" + ROWS + "\nwell,dose,od,heat\nA1,1,2,3\nA2,4,5,6\nA3,7,8,9\nA4,1,1,1\n";

    assertThat(in.read(text).names()).containsExactly("x", "y");
    assertThat(Reading.read(in.reader.withBlock(2), text).numbers("od"))
        .containsExactly(2, 5, 8, 1);
  }

  @Test
  void poolsBlocksThatOnlyBlankLinesDivideAndSaysSo() {
    String text = "x,y\n" + ROWS + "\n0,1\n1,2\n2,3\n";

    assertThat(in.read(text).size()).isEqualTo(7);
    assertThat(in.notices).singleElement().asString().contains("pooled", "--block");
    assertThat(Reading.read(in.reader.withBlock(2), text).numbers("y")).containsExactly(1, 2, 3);
    assertThat(Reading.read(in.reader.withBlock(1), text).size()).isEqualTo(4);
  }

  @Test
  void passesOverSummariesButNotAGroupWithTheNameOfOne() {
    assertThat(in.read("id,y\na,1\nb,2\nc,6\n\nMean,3\nStd. Dev.,2.6\n").numbers("y"))
        .containsExactly(1, 2, 6);
    assertThat(in.notices).singleElement().asString().contains("Mean");
    assertThat(in.read("id,y\nNSB,1\nNSB,2\nTotal,6\nTotal,7\n").size()).isEqualTo(4);
    assertThat(in.read("id,y\nNSB,1\nTotal,6\nNSB,2\nTotal,7\n").size()).isEqualTo(4);
    assertThat(in.read("id,y\nTotal,6\nNSB,1\nNSB,2\nTotal,7\n").size()).isEqualTo(4);
  }

  @Test
  void keepsTextWithinTheTableAsAnError() {
    Reading.assertRefused(
        () -> in.read("x,y\n" + ROWS + "pause,pause\n4,3\n5,2\n").numbers("x"),
        "line 6",
        "--missing");
    Reading.assertRefused(
        () -> in.read("x,y\n" + ROWS + "control,0.5\n").numbers("x"), "line 6", "control");
  }

  @Test
  void findsATableBelowAVeryLongPreamble() {
    assertThat(in.read("Setting : on\n".repeat(900) + "x,y\n" + ROWS).numbers("y")).hasSize(4);
  }

  @Test
  void saysWhichColumnOfTheFileEachNumberedNameIs() {
    assertThat(in.read("1,,2,3\n4,,5,6\n").numbers("V2")).containsExactly(2, 5);
    assertThat(in.notices).anyMatch(notice -> notice.contains("V2 is column 3"));
  }
}
