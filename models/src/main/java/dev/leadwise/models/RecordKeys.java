package dev.leadwise.models;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dev.leadwise.features.quality.NameHints;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a JSON object's keys against a record's components, with messages that name the key. */
final class RecordKeys {
  private RecordKeys() {}

  static void check(JsonNode node, Type type, String path) {
    if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
      node.forEach(element -> check(element, list.getActualTypeArguments()[0], path));
    }
    if (!(type instanceof Class<?> record && record.isRecord() && node.isObject())) {
      return;
    }
    Map<String, RecordComponent> components = new LinkedHashMap<>();
    for (RecordComponent component : record.getRecordComponents()) {
      components.put(
          PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(component.getName()),
          component);
    }
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      if (!components.containsKey(entry.getKey())) {
        throw new IllegalArgumentException(
            "there is no key \"%s%s\"; %s"
                .formatted(
                    path,
                    entry.getKey(),
                    NameHints.hint(entry.getKey(), components.keySet(), "the keys there are")));
      }
    }
    components.forEach(
        (key, component) -> {
          if (node.hasNonNull(key)) {
            check(node.path(key), component.getGenericType(), path + key + ".");
          } else if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            throw new IllegalArgumentException("\"%s%s\" is missing".formatted(path, key));
          }
        });
  }
}
