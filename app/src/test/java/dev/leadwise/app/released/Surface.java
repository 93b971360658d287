package dev.leadwise.app.released;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What other programs can rely on, as one line for each fact. A change that breaks one of them
 * changes or removes a line.
 */
final class Surface {
  private static final String API = "dev.leadwise.inference";
  private static final Set<String> PROSE = Set.of("description", "summary", "operationId");
  private static final Set<String> SENT_BY_CLIENTS = Set.of("Signals", "Declaration", "Chunk");

  private Surface() {}

  static Stream<String> javaApi() {
    return new ClassFileImporter()
        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages(API).stream()
            .filter(type -> type.getPackageName().equals(API))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(
                type ->
                    Stream.of(
                            Stream.of(type.toGenericString()),
                            Stream.of(type.getGenericInterfaces())
                                .map(
                                    parent ->
                                        type.getName() + " implements " + parent.getTypeName()),
                            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                            Stream.of(type.getFields()).map(Field::toGenericString),
                            Stream.of(type.getMethods())
                                .filter(method -> method.getDeclaringClass() == type)
                                .map(Method::toGenericString))
                        .flatMap(lines -> lines))
            .map(
                line ->
                    "java "
                        + line.replaceAll(
                            "java\\.(lang|util|io|nio\\.file)\\.(function\\.)?|dev\\.leadwise\\.inference\\.",
                            ""));
  }

  static Stream<String> flags(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    return Stream.concat(
        Stream.concat(
                Stream.of(
                    "needs "
                        + spec.args().stream()
                            .filter(ArgSpec::required)
                            .map(Surface::name)
                            .sorted()
                            .toList()),
                spec.args().stream().filter(arg -> !arg.inherited()).map(Surface::describe))
            .map(fact -> spec.qualifiedName() + " " + fact),
        command.getSubcommands().values().stream().flatMap(Surface::flags));
  }

  private static String name(ArgSpec arg) {
    return arg instanceof OptionSpec option ? option.longestName() : arg.paramLabel();
  }

  private static String describe(ArgSpec arg) {
    String kind =
        arg.auxiliaryTypes()[0]
            .getSimpleName()
            .toLowerCase(Locale.ROOT)
            .replaceAll("int(eger)?|long", "integer");
    Object usual = arg.defaultValue() == null ? arg.initialValue() : arg.defaultValue();
    return name(arg)
        + ": "
        + arg.arity()
        + " "
        + kind
        + (arg.isMultiValue() ? ", repeatable" : "")
        + (arg.splitRegex().isEmpty() ? "" : ", split at " + arg.splitRegex())
        // The default of --threads is the machine's.
        + (usual == null || usual.equals(false) || name(arg).equals("--threads")
            ? ""
            : ", default " + usual);
  }

  static Stream<String> routes(JsonNode document) {
    List<String> lines = new ArrayList<>();
    document
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, operation) -> {
                      String route = "http " + method + " " + path;
                      List<JsonNode> parameters =
                          operation
                              .path("parameters")
                              .valueStream()
                              .map(
                                  p ->
                                      p.has("$ref")
                                          ? document.at(p.get("$ref").asText().substring(1))
                                          : p)
                              .toList();
                      lines.add(
                          route
                              + " needs "
                              + parameters.stream()
                                  .filter(p -> p.path("required").asBoolean())
                                  .map(p -> p.get("name").asText())
                                  .toList());
                      parameters.forEach(
                          p ->
                              schema(
                                  route + "?" + p.get("name").asText(),
                                  p.get("schema"),
                                  false,
                                  lines));
                      Map.of(" takes ", "/requestBody/content", " gives ", "/responses/200/content")
                          .forEach(
                              (verb, at) ->
                                  operation
                                      .at(at)
                                      .forEachEntry(
                                          (type, body) ->
                                              schema(
                                                  route + verb + type,
                                                  body.path("schema"),
                                                  false,
                                                  lines)));
                    }));
    document
        .at("/components/schemas")
        .forEachEntry(
            (name, schema) ->
                schema("json " + name, schema, SENT_BY_CLIENTS.contains(name), lines));
    return lines.stream();
  }

  /** A reply may gain a key that it always has, but a request may not. */
  private static void schema(String path, JsonNode schema, boolean sent, List<String> lines) {
    lines.add(
        path
            + ": "
            + schema
                .propertyStream()
                .filter(
                    e ->
                        !PROSE.contains(e.getKey())
                            && !Set.of("properties", "required", "items", "oneOf", "enum")
                                .contains(e.getKey()))
                .map(e -> e.getValue().toString().replaceAll("\"|#/components/schemas/", ""))
                .collect(Collectors.joining(" ")));
    List<String> required = schema.path("required").valueStream().map(JsonNode::asText).toList();
    if (sent && schema.has("properties")) {
      lines.add(path + " needs " + required);
    }
    schema
        .path("properties")
        .forEachEntry(
            (key, own) ->
                schema(path + "." + key + (required.contains(key) ? "" : "?"), own, sent, lines));
    schema.path("enum").forEach(value -> lines.add(path + "=" + value.asText()));
    schema
        .path("oneOf")
        .forEach(
            one ->
                schema(
                    path + "<" + one.at("/properties/type/const").asText() + ">",
                    one,
                    sent,
                    lines));
    if (schema.has("items")) {
      schema(path + "[]", schema.get("items"), sent, lines);
    }
  }
}
