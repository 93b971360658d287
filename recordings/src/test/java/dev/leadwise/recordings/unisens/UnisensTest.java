package dev.leadwise.recordings.unisens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Damage;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Read;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.Role;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnisensTest {
  private static final String XML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <unisens xmlns="http://www.unisens.org/unisens2.0" timestampStart="2024-03-22T08:15:00.250">
        <customAttributes><customAttribute key="personId" value="Secret"/></customAttributes>
        <signalEntry id="acc.bin" contentClass="acc" dataType="int16" lsbValue="0.25" sampleRate="50" unit="g">
          <binFileFormat endianess="LITTLE"/>
          <channel name="accX"/><channel name="accY"/><channel name="accZ"/>
        </signalEntry>
        <signalEntry id="ecg.bin" contentClass="ecg" dataType="uint16" baseline="40000" lsbValue="0.5" sampleRate="200" unit="mV">
          <binFileFormat endianess="BIG"/>
          <channel name="chest"/>
        </signalEntry>
        <signalEntry id="temp.csv" contentClass="temp" dataType="double" sampleRate="1" unit="Grad Celsius">
          <csvFileFormat decimalSeparator="," separator=";"/>
          <channel name="skin"/>
        </signalEntry>
        <eventEntry id="marker.csv" sampleRate="50"><csvFileFormat separator=";"/></eventEntry>
      </unisens>
      """;

  @TempDir Path parent;

  private Path export(String xml) throws IOException {
    Path folder = Files.createDirectories(parent.resolve("walk"));
    ByteBuffer ecg = ByteBuffer.allocate(2 * 400);
    IntStream.range(0, 400).forEach(i -> ecg.putShort((short) (39_990 + i)));
    ByteBuffer acc = ByteBuffer.allocate(6 * 99).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 99)
        .forEach(i -> acc.putShort((short) i).putShort((short) 0).putShort((short) -4));
    Files.write(folder.resolve("ecg.bin"), ecg.array());
    Files.write(folder.resolve("acc.bin"), acc.array());
    Files.writeString(folder.resolve("temp.csv"), "31,125\n31,5\n");
    Files.writeString(folder.resolve("marker.csv"), "20;M\n");
    return Files.writeString(folder.resolve("unisens.xml"), xml);
  }

  @Test
  void theFolderIsOneRecordingWithItsAccelerometer() throws IOException {
    Path xml = export(XML);
    assertThat(Inputs.expand(parent.resolve("walk"))).containsExactly(xml);
    assertThat(Inputs.expand(xml.resolveSibling("ecg.bin"))).containsExactly(xml);
    assertThat(Inputs.name(xml)).isEqualTo("walk");
    assertThat(Recordings.read(xml, Recording::files))
        .map(file -> file.getFileName().toString())
        .containsExactly("unisens.xml", "ecg.bin", "acc.bin", "temp.csv");
    Read read = Read.of(xml);
    assertThat(read.channels())
        .startsWith(new Channel("chest", "mV", 200, "ecg"), new Channel("accX", "g", 50, "acc"));
    assertThat(read.roles()).containsExactly(Role.ECG, Role.ACC, Role.ACC, Role.ACC, Role.OTHER);
    assertThat(read.first()).hasSize(400).startsWith(-5, -4.5).endsWith(194.5);
    assertThat(read.samples().get(3)).hasSize(100).endsWith(-1, Double.NaN);
    assertThat(read.samples().get(4)).containsExactly(31.125, 31.5);
    assertThat(read.start()).isEqualTo("2024-03-22T08:15:00.250");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aMissingFileCostsTheRecordingOnlyIfItIsTheEcg() throws IOException {
    Path xml = export(XML);
    Files.delete(xml.resolveSibling("acc.bin"));
    assertThat(Read.of(xml).said())
        .isEqualTo("acc.bin is left out. The file is not in the folder.");
    Files.delete(xml.resolveSibling("ecg.bin"));
    assertThatThrownBy(() -> Read.of(xml)).hasMessage("ecg.bin: The file is not in the folder.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../acc.bin", "..\\acc.bin", "/acc.bin", "C:acc.bin", ".."})
  void theXmlNamesOnlyFilesWithinItsFolder(String id) throws IOException {
    Files.write(parent.resolve("acc.bin"), new byte[600]);
    Path xml = export(XML.replace("acc.bin", id));
    assertThatThrownBy(() -> Read.of(xml)).hasMessageContaining("only files within its folder");
    assertThat(Inputs.partsOf(xml)).containsExactly("ecg.bin", "temp.csv", "marker.csv");
  }

  @Test
  void theLongestEcgSetsTheLength() throws IOException {
    String second =
        """
        <signalEntry id="ecg.bin" dataType="int16" sampleRate="%s">
          <binFileFormat/><channel name="ECG2"/>
        </signalEntry></unisens>
        """;
    Read read = Read.of(export(XML.replace("</unisens>", second.formatted("100"))));
    assertThat(read.first()).hasSize(800).endsWith(Double.NaN);
    assertThat(read.samples().get(1)).hasSize(400);
    assertThatThrownBy(() -> Read.of(export(XML.replace("</unisens>", second.formatted("0.0001")))))
        .hasMessageContaining("the limit is 7");
  }

  @Test
  void theXmlLoadsNoEntity() throws IOException {
    Path outside = Files.writeString(parent.resolve("outside.txt"), "<channel name=\"outside\"/>");
    Path xml =
        export(
            XML.replace(
                    "<unisens ",
                    "<!DOCTYPE unisens [<!ENTITY e SYSTEM \"" + outside.toUri() + "\">]><unisens ")
                .replace("<channel name=\"chest\"/>", "&e;"));
    assertThatThrownBy(() -> Read.of(xml)).hasMessageContaining("DOCTYPE");
  }

  @Test
  void theXmlHasALimit() {
    assertThatThrownBy(() -> Read.of(export(XML + " ".repeat(1 << 20))))
        .hasMessageContaining("limit of 1 MB");
  }

  @Test
  void aDamagedFolderIsReadOrRefused() throws IOException {
    Path xml = export(XML);
    assertThat(Damage.refusals(xml, xml)).isPositive();
    Damage.refusals(xml, xml.resolveSibling("ecg.bin"));
    assertThat(Damage.refusals(xml, xml.resolveSibling("temp.csv"))).isZero();
  }
}
