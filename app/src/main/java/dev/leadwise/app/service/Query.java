package dev.leadwise.app.service;

import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.RoleChoice;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of {@code analyze}, as the parameters of a URL. {@code _} may stand for {@code -}.
 */
final class Query {
  /** How an error names a parameter. Warnings name flags, as those of a result folder do. */
  static final SettingSpelling SPELLING = setting -> "?" + setting.key() + "=";

  private static final List<String> COMMON =
      List.of(
          "model",
          "threshold",
          "acc-threshold",
          "hard-gate",
          "purpose",
          "select",
          "band",
          "beats",
          "ecg",
          "emg",
          "acc",
          "acc-unit",
          "selected");

  private final Map<String, String> values = new HashMap<>();

  /** {@code more} lists the parameters that this route takes beyond the common ones. */
  Query(Map<String, List<String>> parameters, String... more) {
    List<String> known = Stream.concat(COMMON.stream(), Stream.of(more)).toList();
    parameters.forEach(
        (given, all) -> {
          String key = given.replace('_', '-');
          if (!known.contains(key)) {
            throw Problem.badRequest(
                "There is no parameter \"%s\". The parameters are %s."
                    .formatted(Text.excerpt(given), String.join(", ", known)));
          }
          values.put(key, String.join(",", all));
        });
  }

  @Nullable String text(String key) {
    return values.get(key);
  }

  boolean flag(String key) {
    return switch (values.getOrDefault(key, "false").toLowerCase(Locale.ROOT)) {
      case "", "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw Problem.badRequest(key + " must be true or false.");
    };
  }

  Settings settings(ModelRegistry models) {
    Model model = models.find(text("model"));
    Double rateHz =
        number("rate", hz -> hz > 0 && hz <= Limits.RATE_HZ, "above 0 and at most 100000");
    Thresholds thresholds =
        model
            .thresholds()
            .with(
                number("threshold", p -> p >= 0 && p <= 1, "from 0 to 1"),
                number("acc-threshold", power -> power >= 0, "a number of 0 or more, or off"),
                flag("hard-gate"));
    try {
      Settings settings =
          new Settings(
              model,
              thresholds,
              new RoleChoice(labels("ecg"), labels("emg"), labels("acc"), text("acc-unit")),
              new ReadOptions(
                  rateHz == null ? Double.NaN : rateHz,
                  null,
                  ReadOptions.zoneNamed(text("time-zone"))));
      return settings.with(
          settings
              .output()
              .with(text("purpose"), text("select"), text("band"))
              .withBeats(text("beats")));
    } catch (SettingException e) {
      throw Problem.badRequest(e.text(SettingSpelling.KEYS));
    }
  }

  double maxLagSeconds() {
    return Objects.requireNonNullElse(
        number("max-lag", seconds -> seconds > 0 && seconds <= 86_400, "above 0 and at most 86400"),
        (double) Feed.MAX_LAG_SECONDS);
  }

  private @Nullable List<String> labels(String key) {
    String text = text(key);
    return text == null ? null : List.of(text.split(",", -1));
  }

  private @Nullable Double number(String key, DoublePredicate fits, String range) {
    String text = text(key);
    if (text == null) {
      return null;
    }
    double value = Thresholds.parseMotion(text);
    if (!fits.test(value)) {
      throw Problem.badRequest(key + " must be " + range + ".");
    }
    return value;
  }
}
