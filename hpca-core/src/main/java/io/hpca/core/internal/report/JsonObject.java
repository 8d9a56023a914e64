package io.hpca.core.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.hpca.core.internal.check.Require;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON object of numbers, text, maps and lists. An empty optional is written as null. */
public final class JsonObject {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** An object with one field for each name. */
  public static JsonObject byName(Collection<String> names, Function<String, Object> value) {
    var object = new JsonObject();
    names.forEach(name -> object.put(name, value.apply(name)));
    return object;
  }

  public JsonObject put(String key, Object value) {
    fields.put(key, value);
    return this;
  }

  /** Adds those of the fields whose keys are still free. */
  JsonObject putNew(Map<String, ?> more) {
    more.forEach(fields::putIfAbsent);
    return this;
  }

  String indented() {
    return write(true);
  }

  String compact() {
    return write(false);
  }

  private String write(boolean indent) {
    var text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(indent ? json.useDefaultPrettyPrinter() : json, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object given) throws IOException {
    Object value = plain(given);
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else if (value instanceof Boolean || value instanceof String || value instanceof Number) {
      json.writeObject(value);
    } else {
      throw Require.refusal(
          "The type of a JSON value",
          value.getClass().getName(),
          "a number, text, a map or a list");
    }
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof JsonObject object) {
      return object.fields;
    } else if (value instanceof Optional<?> optional) {
      return plain(optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    } else if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    } else if (value instanceof long[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    return value instanceof Temporal ? value.toString() : value;
  }
}
