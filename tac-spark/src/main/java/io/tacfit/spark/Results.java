package io.tacfit.spark;

import io.tacfit.core.Check;
import io.tacfit.core.Fit;
import io.tacfit.core.Parameter;
import io.tacfit.core.Proof;
import io.tacfit.core.inference.Derived;
import io.tacfit.core.inference.Quantity;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** The schema of the result, and its rows. */
final class Results {
  private static final StructType COLUMNS =
      StructType.fromDDL(
          """
          estimates map<string, double>, stdErrors map<string, double>,
          ssr double, observations int, df int, converged boolean not null,
          warnings array<struct<code: string, message: string, parameters: array<string>>> not null,
          notices array<string> not null, error string, failedChecks array<string> not null,
          maxResidual double
          """);

  private static final StructType PROOF =
      StructType.fromDDL("proved boolean not null, lowerBound double");

  private Results() {}

  static StructType schema(StructType keys, boolean withProof) {
    StructType schema = keys;
    for (StructField field : COLUMNS.fields()) {
      schema = schema.add(field);
    }
    for (StructField field : withProof ? PROOF.fields() : new StructField[0]) {
      schema = schema.add(field);
    }
    return schema;
  }

  /** Adds the columns of a proof to a row, given none for a group that failed. */
  static Row withProof(Row row, @Nullable Proof proof) {
    @Nullable Object[] cells = new Object[row.size() + PROOF.size()];
    for (int i = 0; i < row.size(); i++) {
      cells[i] = row.get(i);
    }
    cells[row.size()] = proof != null && proof.proved();
    cells[row.size() + 1] = proof == null ? null : orNull(proof.lowerBound());
    return RowFactory.create(cells);
  }

  static Row fitted(Row key, Fit fit, Derived derived) {
    return row(
        key,
        byName(fit, Parameter::estimate, derived, Quantity::estimate),
        byName(fit, Parameter::stdError, derived, Quantity::stdError),
        orNull(fit.statistics().ssr()),
        fit.statistics().observations(),
        fit.statistics().degreesOfFreedom(),
        fit.converged(),
        fit.warnings().stream()
            .map(w -> RowFactory.create(w.code(), w.message(), w.parameters().toArray()))
            .toArray(),
        Stream.concat(fit.problem().notices().stream(), derived.notices().stream()).toArray(),
        null,
        fit.checks().stream().filter(Check::failed).map(Check::name).toArray(),
        orNull(fit.statistics().maxResidual()));
  }

  static Row failed(Row key, RuntimeException cause) {
    Object[] none = {};
    return row(
        key, null, null, null, null, null, false, none, none, cause.getMessage(), none, null);
  }

  private static Row row(Row key, @Nullable Object... results) {
    @Nullable Object[] cells = new Object[key.size() + results.length];
    for (int i = 0; i < key.size(); i++) {
      cells[i] = withoutNegativeZero(key.get(i));
    }
    System.arraycopy(results, 0, cells, key.size(), results.length);
    return RowFactory.create(cells);
  }

  /** Spark groups -0.0 with 0.0, and takes the key from whichever row arrives first. */
  private static @Nullable Object withoutNegativeZero(@Nullable Object key) {
    if (key instanceof Double number) {
      return number + 0.0;
    }
    return key instanceof Float number ? (Object) (number + 0.0f) : key;
  }

  private static Object byName(
      Fit fit,
      ToDoubleFunction<Parameter> value,
      Derived derived,
      ToDoubleFunction<Quantity> valueOfDerived) {
    Map<String, @Nullable Double> values = new LinkedHashMap<>();
    for (Parameter parameter : fit.curve().parameters()) {
      values.put(parameter.name(), orNull(value.applyAsDouble(parameter)));
    }
    derived
        .quantities()
        .forEach(
            (name, quantity) ->
                values.putIfAbsent(name, orNull(valueOfDerived.applyAsDouble(quantity))));
    return CollectionConverters.asScala(values);
  }

  private static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
