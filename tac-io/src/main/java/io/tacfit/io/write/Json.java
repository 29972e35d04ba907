package io.tacfit.io.write;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** JSON to and from maps and lists. Jackson's streaming layer starts far sooner than its binder. */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private Json() {}

  static Map<String, @Nullable Object> object() {
    return new LinkedHashMap<>();
  }

  /** Returns an array whose items are made only as they are written. */
  static <T> Iterable<Object> each(List<T> items, Function<T, ?> convert) {
    return () -> items.stream().<Object>map(convert).iterator();
  }

  /** An object with one long array, whose items are written as they come. */
  static final class Items {
    private final JsonGenerator json;

    Items(Map<String, ?> before, String key, Writer out) throws IOException {
      json = generator(out);
      json.writeStartObject();
      writeFields(before, json);
      json.writeArrayFieldStart(key);
    }

    void add(Object item) throws IOException {
      write(item, json);
    }

    void finish(Map<String, ?> after) throws IOException {
      json.writeEndArray();
      writeFields(after, json);
      json.writeEndObject();
      json.writeRaw('\n');
      json.close();
    }
  }

  private static JsonGenerator generator(Writer out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    return FACTORY
        .createGenerator(out)
        .setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
  }

  static void write(Map<String, ?> document, Writer out) throws IOException {
    try (JsonGenerator json = generator(out)) {
      write(document, json);
      json.writeRaw('\n');
    }
  }

  private static void writeFields(Map<?, ?> fields, JsonGenerator json) throws IOException {
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      json.writeFieldName(String.valueOf(field.getKey()));
      write(field.getValue(), json);
    }
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      writeFields(fields, json);
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof double[][] rows) {
      write(List.of(rows), json);
    } else if (value instanceof double[] numbers) {
      write(Arrays.stream(numbers).boxed().toList(), json);
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }

  /** Reads one value, with every number as a Double, and refuses anything after it. */
  static @Nullable Object read(InputStream in) throws IOException {
    try (JsonParser json = FACTORY.createParser(in)) {
      Object value = json.nextToken() == null ? null : read(json);
      if (json.nextToken() != null) {
        throw new JsonParseException(json, "there is more after the end");
      }
      return value;
    }
  }

  private static @Nullable Object read(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> fields = object();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        fields.put(name, read(json));
      }
      return fields;
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(json));
      }
      return items;
    }
    return switch (json.currentToken()) {
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> null;
    };
  }
}
