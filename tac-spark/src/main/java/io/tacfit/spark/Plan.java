package io.tacfit.spark;

import io.tacfit.core.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The driver's part: checks the call against the schema, and lays out the query. */
final class Plan {
  private Plan() {}

  static Dataset<Row> of(Recipe recipe, Dataset<Row> data, List<String> by) {
    if (data.isStreaming()) {
      throw new InputException(
          "a stream has no complete groups to fit; fit each batch in foreachBatch");
    }
    if (by.isEmpty()) {
      throw new InputException("name at least one group column");
    }
    StructType schema = data.schema();
    List<String> names = Arrays.stream(schema.fieldNames()).distinct().toList();
    Set<String> read = RecipeDryRun.columnsRead(recipe, names);
    List<String> used = names.stream().filter(read::contains).toList();

    // Columns go by position from here on, so dots, backticks and letter case mean nothing to
    // Spark.
    List<Column> shuffled = new ArrayList<>();
    StructType keys = new StructType();
    boolean proves = recipe.chain().proves();
    for (String name : by) {
      int position = position(schema, name);
      keys = keys.add(checkedKey(schema.apply(position), Results.schema(keys, proves)));
      shuffled.add(functions.col("c" + position));
    }
    List<String> carried = new ArrayList<>(by);
    for (String name : used) {
      int position = position(schema, name);
      checkValue(schema.apply(position));
      if (!by.contains(name)) {
        carried.add(name);
        shuffled.add(functions.col("c" + position));
      }
    }
    Dataset<Row> narrow =
        data.toDF(IntStream.range(0, schema.size()).mapToObj(i -> "c" + i).toArray(String[]::new))
            .select(shuffled.toArray(Column[]::new));
    Column[] groups = shuffled.subList(0, by.size()).toArray(Column[]::new);
    int[] sortOrder = used.stream().mapToInt(carried::indexOf).toArray();
    return narrow
        .groupBy(groups)
        .as(Encoders.row(narrow.select(groups).schema()), Encoders.row(narrow.schema()))
        .flatMapGroups(
            new GroupTask(
                recipe, names, names.stream().mapToInt(carried::indexOf).toArray(), sortOrder),
            Encoders.row(Results.schema(keys, proves)));
  }

  private static int position(StructType schema, String name) {
    List<String> names = List.of(schema.fieldNames());
    if (!names.contains(name)) {
      throw new InputException(
          "there is no column " + name + "; the columns are " + String.join(", ", names));
    }
    if (names.indexOf(name) != names.lastIndexOf(name)) {
      throw new InputException("two columns are named " + name + "; drop or rename one");
    }
    return names.indexOf(name);
  }

  private static StructField checkedKey(StructField key, StructType others) {
    // Spark ignores case in names, so it could not tell "SSR" from "ssr" in the result.
    for (String taken : others.fieldNames()) {
      if (taken.equalsIgnoreCase(key.name())) {
        throw new InputException(
            "the group column %s clashes with %s in the result; rename it or leave it out"
                .formatted(key.name(), taken));
      }
    }
    DataType type = key.dataType();
    if (!isCell(type) && !(type instanceof DatetimeType) && !(type instanceof BinaryType)) {
      throw wrongType(key, "group by numbers, strings, booleans, dates, timestamps or binaries");
    }
    return key;
  }

  private static void checkValue(StructField field) {
    if (field.dataType() instanceof DatetimeType) {
      throw wrongType(
          field,
          "a fit needs the time elapsed in a unit of your choice, as from datediff or"
              + " timestampdiff, or a string for a label");
    }
    if (!isCell(field.dataType())) {
      throw wrongType(field, "a fit reads numbers, strings and booleans");
    }
  }

  private static boolean isCell(DataType type) {
    return type instanceof NumericType || type instanceof StringType || type instanceof BooleanType;
  }

  private static InputException wrongType(StructField field, String remedy) {
    return new InputException(
        "column " + field.name() + " has type " + field.dataType().simpleString() + "; " + remedy);
  }
}
