package io.tacfit.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** One embedded session for all tests, and some data. Spark stops it when the JVM exits. */
final class LocalSpark {
  static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2,2]") // Two threads, and two attempts at a task.
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.ui.enabled", false)
          .config("spark.sql.shuffle.partitions", 3)
          .config("spark.sql.adaptive.enabled", false) // It would merge the small partitions.
          .getOrCreate();

  static final String DECAY = "temp ~ a*exp(-k*time) + c";
  static final String READINGS = "sensor int, time double, temp double, sd double";

  private LocalSpark() {}

  static Dataset<Row> dataset(String schema, List<Row> rows) {
    return SPARK.createDataFrame(rows, StructType.fromDDL(schema));
  }

  /** Returns noisy cooling curves with two readings at each time, in the order that is fitted. */
  static List<Row> readings(int sensors) {
    Random random = new Random(7);
    List<Row> rows = new ArrayList<>();
    for (int sensor = 0; sensor < sensors; sensor++) {
      for (double time = 0; time < 10; time++) {
        double temp = 20 + 60 * Math.exp(-(0.2 + 0.03 * sensor) * time) + random.nextGaussian();
        rows.add(RowFactory.create(sensor, time, temp, 1 + time / 10));
        rows.add(RowFactory.create(sensor, time, temp + random.nextDouble(), 1.5));
      }
    }
    return rows;
  }

  static Double estimate(Row fit, String parameter) {
    return fit.<String, Double>getJavaMap(fit.fieldIndex("estimates")).get(parameter);
  }
}
