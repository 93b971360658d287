package dev.leadwise.placement.survey;

import dev.leadwise.models.JsonFormat;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Leads that are weighted sums of electrodes. */
public record Montage(String format, int version, List<Derived> leads) {
  private static final JsonFormat<Montage> FORMAT =
      new JsonFormat<>(
          "montage", 1, Montage.class, List.of("escalona-2022", "escalona-2020", "zhu-2019"));
  private static final int MOST_LEADS = 60;

  /** {@code weights} are by channel label; the ground, which is zero, is left out. */
  public record Derived(
      String name, Map<String, Double> weights, @Nullable Double angleDeg, @Nullable String place) {
    public Derived {
      if (name.isBlank()
          || weights.values().stream().allMatch(w -> w == 0)
          || !weights.values().stream().allMatch(Double::isFinite)
          || (angleDeg != null && !(Math.abs(angleDeg) <= 360))) {
        throw new IllegalArgumentException(
            "each lead needs a name, a weight that is not 0, and no angle beyond 360 degrees");
      }
    }
  }

  public Montage {
    if (leads.isEmpty()
        || leads.size() > MOST_LEADS
        || leads.stream().map(Derived::name).distinct().count() < leads.size()) {
      throw new IllegalArgumentException(
          "it needs 1 to " + MOST_LEADS + " leads, each with a name of its own");
    }
  }

  /** A shipped montage by its name, or any other by its path. */
  public static Montage load(String nameOrPath) throws IOException {
    return FORMAT.load(nameOrPath);
  }
}
