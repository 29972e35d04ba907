package io.tacfit.spark;

import static io.tacfit.spark.LocalSpark.DECAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext$;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TaskTest {
  @AfterEach
  void leaveTheTask() {
    TaskContext$.MODULE$.unset();
  }

  @Test
  void stopsInTheMiddleOfASearchWhenKilledWithoutAnInterrupt() {
    // This may start the session, which Spark refuses to do inside a task.
    var readings = LocalSpark.readings(1);
    var context = TaskContext$.MODULE$.empty();
    TaskContext$.MODULE$.setTaskContext(context);
    // Settings are applied after the check that precedes each group.
    Recipe.Change kill =
        problem -> {
          context.markInterrupted("cancelled");
          return problem;
        };
    Recipe recipe =
        new Recipe(
            DECAY,
            List.of(),
            List.of(new Recipe.Setting("k", kill)),
            Map.of(),
            Map.of(),
            Chain.standard().withEffort(1000),
            Notation.PLAIN);
    GroupTask task =
        new GroupTask(recipe, List.of("time", "temp"), new int[] {1, 2}, new int[] {1, 2});
    assertThatThrownBy(() -> task.call(RowFactory.create(0), readings.iterator()))
        .isInstanceOfSatisfying(
            TaskKilledException.class, e -> assertThat(e.reason()).isEqualTo("cancelled"));
  }
}
