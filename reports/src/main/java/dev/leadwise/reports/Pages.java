package dev.leadwise.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.files.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** Fills the page templates. Every value is escaped, so a user's text stays text. */
public final class Pages {
  private Pages() {}

  /**
   * Writes a page with the style sheet and the scripts inlined. Its content security policy allows
   * only those scripts.
   */
  public static void write(Path file, String template, Map<String, ?> values, String... scripts)
      throws IOException {
    AtomicFiles.write(file, out -> fill(out, template, values, scripts));
  }

  /** As {@link #write}, but returns the page, for serving. */
  public static String text(String template, Map<String, ?> values, String... scripts)
      throws IOException {
    StringWriter out = new StringWriter();
    fill(out, template, values, scripts);
    return out.toString();
  }

  private static void fill(Writer out, String template, Map<String, ?> values, String... scripts)
      throws IOException {
    Map<String, Object> all = new HashMap<>(values);
    all.put("style", resource("page.css"));
    all.put("script", joined(scripts));
    all.put("scriptHash", scriptHash(scripts));
    Template page =
        Mustache.compiler()
            .withLoader(name -> new StringReader(resource(name)))
            .emptyStringIsFalse(true)
            .compile(resource(template));
    page.execute(all, out);
  }

  private static String joined(String... scripts) throws IOException {
    StringBuilder script = new StringBuilder();
    for (String name : scripts) {
      script.append(resource(name));
    }
    return script.toString();
  }

  static String scriptHash(String... scripts) throws IOException {
    return Base64.getEncoder()
        .encodeToString(HexFormat.of().parseHex(Sha256.of(joined(scripts).getBytes(UTF_8))));
  }

  /** For a section tag: JSON that is written as it is made, and cannot end its script element. */
  public static Object embedded(Object data) {
    return (Mustache.Lambda) (fragment, out) -> Json.writeInPage(data, out);
  }

  /** A part that the pages share, such as {@code page.css}. */
  public static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Pages.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
