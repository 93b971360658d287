package dev.leadwise.app;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each module to the few classes of the pipeline that it may use. */
class PipelineSurfaceTest {
  private static final String INTERNAL = "dev.leadwise.inference.internal.";

  /** To run the pipeline on a recording. */
  private static final List<String> RUNNING =
      List.of("Pipeline", "Settings", "OutputChoice", "Workers", "Layout", "InputChannel");

  /** To read its results. */
  private static final List<String> VERDICTS =
      List.of("Verdict", "ChannelVerdict", "Beats", "SelectedBy", "Trace");

  /** To feed it live. */
  private static final List<String> STREAMS =
      List.of("Feed", "StatusFeed", "ChannelDrift", "RawSegment");

  /** To get a window's candidates without judging them. */
  private static final List<String> CANDIDATES =
      List.of("Candidates", "Candidate", "RawSegment", "ChannelBuffer");

  /** To learn from what the stages compute. */
  private static final List<String> STAGES =
      List.of("Stages", "Draft", "BeatMethod", "SharedBeats");

  static Stream<Arguments> modules() {
    return Stream.of(
        Arguments.of("flags", List.of(RUNNING)),
        Arguments.of("placement", List.of(RUNNING, VERDICTS)),
        Arguments.of("app", List.of(RUNNING, VERDICTS, STREAMS)),
        Arguments.of("reports", List.of(RUNNING, VERDICTS, CANDIDATES)),
        Arguments.of("training", List.of(RUNNING, VERDICTS, CANDIDATES, STAGES)));
  }

  @ParameterizedTest
  @MethodSource("modules")
  void aModuleUsesOnlyItsSurfaces(String module, List<List<String>> surfaces) {
    Set<String> allowed = surfaces.stream().flatMap(List::stream).collect(Collectors.toSet());
    noClasses()
        .that()
        .resideInAPackage("dev.leadwise." + module + "..")
        .should()
        .dependOnClassesThat(
            describe(
                "are internal and outside " + surfaces,
                (JavaClass type) ->
                    type.getPackageName().startsWith(INTERNAL)
                        && !allowed.contains(outermostName(type))))
        .check(ArchitectureTest.CLASSES);
  }

  private static String outermostName(JavaClass type) {
    return type.getBaseComponentType().getName().replaceAll(".*\\.|\\$.*", "");
  }

  @Test
  void theStagesFormNoCycle() {
    slices().matching(INTERNAL + "(*)..").should().beFreeOfCycles().check(ArchitectureTest.CLASSES);
  }
}
