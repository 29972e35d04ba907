package example;

import io.tacfit.spark.SparkFitter;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The application in the manual's page on Spark. */
public final class FitFleet {
  private FitFleet() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> readings =
        spark.read().option("header", true).option("inferSchema", true).csv(args[0]);
    Dataset<Row> fits =
        SparkFitter.of("temp ~ a*exp(-k*time) + c")
            .withBounds("k", 0, Double.POSITIVE_INFINITY)
            .fit(readings, List.of("sensor"));
    fits.select("sensor", "estimates.k", "ssr", "converged", "warnings", "error")
        .write()
        .json(args[1]);
    spark.stop();
  }
}
