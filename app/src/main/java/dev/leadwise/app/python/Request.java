package dev.leadwise.app.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A call from Python.
 *
 * @param inputs absolute paths
 * @param settings the values of each argument, under its name in Python
 */
record Request(String command, List<String> inputs, Map<String, List<String>> settings) {
  /** The same call on the command line. */
  String[] arguments() {
    List<String> arguments = new ArrayList<>(List.of(command));
    settings.forEach(
        (name, values) ->
            values.forEach(value -> arguments.add(PythonSpelling.flagOf(name) + "=" + value)));
    arguments.addAll(inputs);
    return arguments.toArray(String[]::new);
  }
}
