package io.hpca.examples.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object out of plain maps and lists, so that Jackson needs no reflection. */
final class Fields {
  private final Map<String, @Nullable Object> map = new LinkedHashMap<>();

  /** Adds a field. An empty {@code Optional} becomes null. */
  Fields put(String key, Object value) {
    map.put(key, plain(value));
    return this;
  }

  Map<String, ?> map() {
    return map;
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Fields fields) {
      return fields.map;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Fields::plain).toList();
    }
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }
}
