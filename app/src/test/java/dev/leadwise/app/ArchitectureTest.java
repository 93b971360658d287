package dev.leadwise.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.leadwise");

  @Test
  void modulesUseOnlyThoseBelowThem() {
    var layers = Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module :
        List.of(
            "features",
            "vector",
            "recordings",
            "datasets",
            "formats",
            "models",
            "inference",
            "reports",
            "training",
            "placement",
            "flags",
            "app")) {
      layers = layers.layer(module).definedBy("dev.leadwise." + module + "..");
    }
    layers
        .whereLayer("features")
        .mayNotAccessAnyLayer()
        .whereLayer("vector")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("vector")
        .mayOnlyAccessLayers("features")
        .whereLayer("recordings")
        .mayOnlyAccessLayers("features")
        .whereLayer("datasets")
        .mayOnlyAccessLayers("features", "recordings")
        .whereLayer("formats")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("formats")
        .mayOnlyAccessLayers("recordings")
        .whereLayer("models")
        .mayOnlyAccessLayers("features")
        .whereLayer("inference")
        .mayOnlyAccessLayers("features", "recordings", "models")
        .whereLayer("reports")
        .mayOnlyBeAccessedByLayers("training", "placement", "app")
        .whereLayer("placement")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("training")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("flags")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
    slices().matching("dev.leadwise.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void recordingsAndDatasetsTakeOnlyFiltersFromFeatures() {
    noClasses()
        .that()
        .resideInAnyPackage("..recordings..", "..datasets..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..features.beats..", "..features.quality..", "..features.channels..")
        .check(CLASSES);
  }

  @Test
  void frontEndsSpellTheSettingsOfEveryFailure() {
    noClasses()
        .that()
        .resideInAnyPackage("..app..", "..flags..")
        .should()
        .callMethod(InputException.class, "describe", IOException.class)
        .check(CLASSES);
  }

  @Test
  void noTextBelowTheFrontEndsHoldsAFlag() throws IOException {
    Pattern flag = Pattern.compile("(?m)^(?!\\s*(/?\\*|//)).*\"([^\"\\n]*\\s)?--[a-z].*");
    List<String> found = new ArrayList<>();
    for (String module :
        List.of(
            "recordings",
            "formats",
            "datasets",
            "models",
            "inference",
            "reports",
            "training",
            "placement")) {
      try (Stream<Path> files = Files.walk(Path.of(module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          flag.matcher(Files.readString(file))
              .results()
              .forEach(line -> found.add(file + ": " + line.group()));
        }
      }
    }
    assertThat(found).as("Pass a Setting to Message.of, and let the front end spell it").isEmpty();
  }

  @Test
  void featuresDoNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("..features..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio..", "java.net..")
        .check(CLASSES);
  }

  @Test
  void onlyTrainingUsesTheLearningLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..training..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.tribuo..", "libsvm..", "smile..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("..training.network..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ai.djl..")
        .check(CLASSES);
  }
}
