package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the worked examples of the architecture page. */
class ArchitecturePageTest {
  @TempDir Path root;

  @Test
  void theFeatureAndTheReaderWork() throws Exception {
    Path source =
        Files.writeString(
            root.resolve("Logger16.java"),
            """
            package dev.leadwise.features.quality;
            import dev.leadwise.features.signal.*;
            import dev.leadwise.recordings.recording.*;
            import dev.leadwise.recordings.text.*;
            import java.io.*;
            import java.nio.*;
            import java.nio.channels.*;
            import java.nio.file.*;
            import java.util.*;
            class Example {
              public static void main(String[] args) throws IOException {
                double[] sine = new double[Window.SAMPLES];
                Arrays.setAll(sine, i -> Math.sin(Math.PI * i / 16));
                System.out.println(CrestFactor.FEATURE.of(new Observation(new Bands(sine, () -> sine), null)));
                Rows rows = new Logger16().rows(Files.write(Path.of("a.i16"), new byte[] {0, 1, 1, 0})).open();
                System.out.println(List.of(rows.next(), rows.next(), rows.next()));
              }
            }
            """
                + String.join("", Manual.blocks(Path.of("docs/architecture.md"), "java")));
    String path = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    path,
                    "-d",
                    root.toString(),
                    source.toString()))
        .isZero();
    assertThat(
            new Manual(root)
                .run(
                    Forked.java(
                            "-cp",
                            path + File.pathSeparator + root,
                            "dev.leadwise.features.quality.Example")
                        .command()
                        .toArray(String[]::new)))
        .contains("1.41421", "[[time (ms), ECG], [0, 1], [5, 256]]");
  }
}
